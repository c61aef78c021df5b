package main

import (
	"os/exec"
	"strings"
	"testing"
)

func TestImportsPointOneWay(t *testing.T) {
	const module = "example.com/shengci/"
	// A package may depend, directly or not, only on those of its own layer or a lower one.
	layers := map[string]int{
		"configs": 0, "corpus": 1, "lexicon": 1, "segment": 2, "ngram": 2, "filters": 2, "rank": 2,
		"pipeline": 3, "report": 3, "eval": 3,
	}
	output, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, module+"...").Output()
	if err != nil {
		t.Fatal(err)
	}
	layerOf := func(path string) (int, bool) {
		top, _, _ := strings.Cut(strings.TrimPrefix(path, module), "/")
		layer, known := layers[top]
		return layer, known && strings.HasPrefix(path, module)
	}
	checked := 0
	for line := range strings.Lines(string(output)) {
		paths := strings.Fields(line)
		own, known := layerOf(paths[0])
		for _, dependency := range paths[1:] {
			if layer, listed := layerOf(dependency); known && listed {
				if checked++; layer > own {
					t.Errorf("%s depends on %s", paths[0], dependency)
				}
			}
		}
	}
	if checked == 0 {
		t.Error("no import was checked")
	}
}
