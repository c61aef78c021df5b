package report

import (
	"net/http"
	"slices"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

// serveKnown says whether the lexicons that the run was given have a word.
func (v *reviewer) serveKnown(w http.ResponseWriter, r *http.Request) {
	isKnown, err := wasGiven(v.run, r.URL.Query().Get("q"))
	reply(w, isKnown, err)
}

func wasGiven(folder, word string) (bool, error) {
	run, err := runs.Open(folder)
	if err != nil || run.Record.KnownWords == 0 {
		return false, err
	}
	entries, err := run.Entries()
	word = han.FoldString(word)
	return slices.ContainsFunc(entries[:min(run.Record.KnownWords, len(entries))], func(e lexicon.Entry) bool {
		return han.FoldString(e.Word) == word
	}), err
}
