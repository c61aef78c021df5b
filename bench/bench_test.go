//go:build unix

package main

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"
)

func TestChooseRows(t *testing.T) {
	rows, err := chooseRows("sentence,slow")
	var names []string
	for _, r := range rows {
		names = append(names, r.name)
	}
	if err != nil || !slices.Equal(names, []string{"gzip", "hanlp-discover", "jieba-hmm", "gse", "sentence"}) {
		t.Errorf("got %v, %v", names, err)
	}
	if _, err := chooseRows("ours,nonsense"); err == nil {
		t.Error("an unknown row passed")
	}
}

func TestRatiosComeFromMediansOfRowsThatRan(t *testing.T) {
	got := ratiosTable(map[string]result{
		"gzip": {wall: []float64{4}}, "fmm-1": {wall: []float64{9, 1, 0.5}}, "rjieba": {wall: []float64{3, 5}},
		"fmm-2": {wall: []float64{0.1}, err: errors.New("failed the second time")},
	})
	want := "---|\n| fmm-1 | times as fast as rjieba | 4.00 | ≥ 5 | no |\n| fmm-1 | time in gzips | 0.25 | ≤ 0.36 | yes |\n"
	if !strings.HasSuffix(got, want) {
		t.Errorf("got %s", got)
	}
}

func TestABaselineRunsBesideEachRowOfOurs(t *testing.T) {
	rows, _ := chooseRows("segment-1,gse")
	rows = withBaseline(rows, "c5ab030")
	if len(rows) != 4 || rows[1].command != "TOOLS/baseline segment --workers 1 TEXT" || rows[2].name != "segment-1" {
		t.Fatalf("got %+v", rows)
	}
	got := ratiosTable(map[string]result{rows[1].name: {wall: []float64{4}}, rows[2].name: {wall: []float64{3}}})
	if !strings.HasSuffix(got, "---|\n| segment-1 | share of the time of was-segment-1 | 0.75 | ≤ 0.9 | yes |\n") {
		t.Errorf("got %s", got)
	}
}

func TestAFailingRowSpoilsNoOther(t *testing.T) {
	b := &bench{scratch: t.TempDir()}
	for _, name := range []string{textFile, warmUpFile} {
		if err := os.WriteFile(b.path(name), []byte("文"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	results := b.timeAll(t.Context(), []row{
		{name: "fails", command: "false"}, {name: "silent", command: "true"},
		{name: "quick", command: "cat TEXT"}, {name: "slow", groups: "slow", command: "cat < TEXT"},
	}, options{repeats: 3, slowRepeats: 1})
	if results["fails"].err == nil || results["silent"].err == nil ||
		len(results["quick"].wall) != 3 || len(results["slow"].wall) != 1 || results["slow"].peakBytes < 100_000 {
		t.Errorf("got %+v", results)
	}
}
