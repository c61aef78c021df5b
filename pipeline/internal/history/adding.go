package history

import (
	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// These are what the stages ask of a History. Unless it Adds, each answers as for a first run.

// Characters returns the word-forming powers that go on, if any do: a day's news is too little to tell them by.
func (h *History) Characters() []runs.Character {
	if !h.adds {
		return nil
	}
	return h.Record.Characters
}

// Accepted returns the words and the terms that stay so.
func (h *History) Accepted() [][]lexicon.Candidate {
	return [][]lexicon.Candidate{runs.Accepted(h.Words.candidates), runs.Accepted(h.Terms.candidates)}
}

// RecallText gives mark each unit of text that was read before.
func (h *History) RecallText(mark func(passages.Mark)) error {
	return h.readState(sections.Handlers{"seen": sections.EachValue(func(hash uint64) { mark(passages.Mark{Hash: hash}) })})
}

// LeastToWeigh returns the count from which the new text's strings are weighed. Earlier counts may make up the rest.
func (h *History) LeastToWeigh(listed int) int64 {
	if h.adds {
		return 1
	}
	return int64(listed)
}

// MostPasses limits the setting: a further pass would need the earlier text.
func (h *History) MostPasses(setting int) int {
	if h.adds {
		return 1
	}
	return setting
}

// LacksTerms reports whether some earlier text was read with no search for terms, so that they cannot be added to.
func (h *History) LacksTerms() bool { return h.adds && h.Record.Terms == nil }

// Uses returns about how often the text that is added to has a token of the given lexicon.
func (h *History) Uses(symbol ngram.Symbol, words *lexicon.Lexicon) float64 {
	if !h.adds {
		return 0
	}
	id, known := int(symbol-ngram.FirstWord), true
	if symbol < ngram.FirstWord {
		id, known = words.Find(string(rune(symbol)))
	}
	if !known || id >= len(h.Known) {
		return 0
	}
	return h.Known[id].Weight * float64(h.Record.Corpus.Tokens)
}
