package main

import (
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

// TestExport gives its scripts a fixed run, so that they do not depend on what discovery finds.
func TestExport(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata/export", Setup: func(env *testscript.Env) error {
		w, err := runs.Begin(filepath.Join(env.WorkDir, "run"))
		if err != nil {
			return err
		}
		defer w.Abort()
		file, err := w.Create(runs.CandidatesFile)
		if err != nil {
			return err
		}
		if err := lexicon.WriteCandidates(file, []lexicon.Candidate{
			{Word: "躺平", Count: 12, Kind: lexicon.Other, Accepted: true},
			{Word: "5G基站", Count: 30, Kind: lexicon.Compound, Accepted: true},
			{Word: "平了", Count: 40, Kind: lexicon.Other},
		}); err != nil {
			return err
		}
		return w.Commit(runs.Record{Run: 1})
	}})
}
