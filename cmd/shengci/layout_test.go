package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "example.com/shengci/"

// layers lists the folders from the bottom up. A package may import from its own folder and from
// lower layers, never from a folder beside it.
var layers = [][]string{
	{"internal/base"}, {"internal/format"}, {"configs"}, {"corpus", "lexicon"},
	{"segment"}, {"ngram"}, {"filters"}, {"internal/learned"}, {"internal/stage", "rank"},
	{"internal/run"}, {"pipeline", "report", "eval"}, {"cmd", "bench"},
}

// pipelineLayers does the same inside pipeline.
var pipelineLayers = [][]string{
	{"pipeline/internal/concord"},
	{"pipeline/internal/scan"},
	{"pipeline/internal/shard", "pipeline/internal/history"}, {"pipeline/internal/judge", "pipeline/internal/explain"},
}

func placeIn(layers [][]string, path string) (layer int, folder string) {
	for layer, folders := range layers {
		for _, folder := range folders {
			if strings.HasPrefix(path+"/", module+folder+"/") {
				return layer, folder
			}
		}
	}
	return -1, ""
}

func TestImportsPointOneWay(t *testing.T) {
	// The tests of report and eval count too, so that neither needs pipeline for anything.
	const format = `{{.ImportPath}} {{join .Imports " "}}` +
		`{{if or (eq .Name "report") (eq .Name "eval")}} {{join .TestImports " "}} {{join .XTestImports " "}}{{end}}`
	output, err := exec.Command("go", "list", "-f", format, module+"...").Output()
	if err != nil {
		t.Fatal(err)
	}
	checked := 0
	for line := range strings.Lines(string(output)) {
		paths := strings.Fields(line)
		if layer, _ := placeIn(layers, paths[0]); layer < 0 {
			t.Errorf("%s is in no layer", paths[0])
		}
		for _, order := range [][][]string{layers, pipelineLayers} {
			own, ownFolder := placeIn(order, paths[0])
			for _, imported := range paths[1:] {
				layer, folder := placeIn(order, imported)
				if own < 0 || layer < 0 || folder == ownFolder {
					continue
				}
				checked++
				if layer >= own {
					t.Errorf("%s imports %s", paths[0], imported)
				}
			}
		}
	}
	if checked == 0 {
		t.Error("no import was checked")
	}
}

func TestTheTopStaysSmall(t *testing.T) {
	folders, err := os.ReadDir("../../internal")
	if err != nil || len(folders) > 6 {
		t.Errorf("internal has %d folders; %v", len(folders), err)
	}
	files, _ := filepath.Glob("../../pipeline/*.go")
	files = slices.DeleteFunc(files, func(name string) bool { return strings.HasSuffix(name, "_test.go") })
	if len(files) == 0 || len(files) > 10 {
		t.Errorf("pipeline has %d source files", len(files))
	}
}
