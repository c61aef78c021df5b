// Package learnedtest makes marked passages for the tests of the packages beside it.
package learnedtest

import (
	"slices"
	"strings"
	"testing"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/segment"
)

// Corpus is a text as a run sees it, with a passage for each line.
type Corpus struct {
	Words    *lexicon.Lexicon
	Tally    *ngram.Tally
	Passages []tagger.Marked
}

// Read segments and marks a text. With no entries, it uses the built-in lexicon.
func Read(t testing.TB, text string, entries ...lexicon.Entry) Corpus {
	t.Helper()
	fitted, err := tagger.Fitted()
	if err != nil {
		t.Fatal(err)
	}
	c := Corpus{Words: fitted.Words}
	if len(entries) > 0 {
		c.Words = lexicon.New(slices.Values(entries))
	}
	segmenter, err := segment.New(c.Words, segment.Options{})
	if err != nil {
		t.Fatal(err)
	}
	c.Tally = ngram.NewTally(c.Words.Len())
	cutter, marker := segmenter.NewCutter(), fitted.NewTagger()
	for line := range strings.Lines(text) {
		p := ngram.Passage{Text: han.AppendFolded(nil, []byte(line))}
		p.Tokens, p.To = cutter.Cut(nil, p.Text), int32(len(p.Text))
		c.Tally.Add(&p)
		c.Passages = append(c.Passages, marker.Mark(p))
	}
	return c
}
