package history

import (
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/pipeline/internal/terms"
)

// LacksTerms reports whether some earlier text was read with no search for terms, so that its counts are missing.
func (h *History) LacksTerms() bool { return h.adds && h.Record.Terms == nil }

// AddTermCounts is AddCounts for the runs of words.
func (h *History) AddTermCounts(counted ngram.Frequent, limit int) ngram.Frequent {
	sums, _ := addCounts(h.termCounts, counted, limit)
	return sums
}

// RecallTerms gives merge the earlier evidence on each run of words.
func (h *History) RecallTerms(merge func(terms.Row)) {
	for _, row := range h.termRows {
		merge(row)
	}
}

// DescribeTerms adds what the earlier runs found of each term. Their verdicts do not last: all the evidence is at hand.
func (h *History) DescribeTerms(candidates []lexicon.Candidate, examples int) {
	KeepRuns(candidates, h.Earlier.Terms)
	if !h.adds {
		return
	}
	earlier := make(map[string]*lexicon.Candidate, len(h.Earlier.Terms))
	for i := range h.Earlier.Terms {
		earlier[h.Earlier.Terms[i].Word] = &h.Earlier.Terms[i]
	}
	for i := range candidates {
		if was := earlier[candidates[i].Word]; was != nil {
			addDescription(&candidates[i], was, examples)
		}
	}
}
