// Package rank scores candidate words with a model that it trains on the user's
// own corpus and lexicon: it hides known words, and learns what their pieces look like.
package rank

import (
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"example.com/shengci/configs"
	"example.com/shengci/filters"
	"example.com/shengci/internal/han"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// Options configures a Ranker.
type Options struct {
	Tables *configs.Tables
	Seed   int64
	// Without names feature groups to leave out.
	Without []string
	Workers int
	// Verdicts holds people's decisions: true for a word, false for a string that is none.
	Verdicts map[string]bool
}

// Ranker knows one corpus under one lexicon.
type Ranker struct {
	options Options
	words   *lexicon.Lexicon
	sample  []ngram.Passage
	rules   *filters.Rules
	without [groupCount]bool
	actual  *view

	function, foreign, numerals, given han.Set
}

// New returns a Ranker for a corpus with the given tally, of which sample is a part to learn from.
func New(words *lexicon.Lexicon, tally *ngram.Tally, sample []ngram.Passage, options Options) *Ranker {
	tables := options.Tables
	r := &Ranker{
		options: options, words: words, sample: sample, rules: filters.NewRules(tables),
		function: han.NewSet(tables.Function...), foreign: han.NewSet(tables.Transliteration...),
		numerals: han.NewSet(tables.Numerals...), given: han.NewSet(tables.Given...),
	}
	for i, group := range groups {
		r.without[i] = slices.Contains(options.Without, group.name)
	}
	r.actual = r.newView(tally, newMorphology(words, tally, r.foreign), sample)
	return r
}

// Shape returns the shape of the strings that a Ranker weighs.
func Shape(tables *configs.Tables) ngram.Shape {
	return ngram.Shape{Wide: true, Function: tables.Function}
}

// inParallel calls work with 0 to count-1, on up to so many goroutines.
func inParallel(ctx context.Context, workers, count int, work func(ctx context.Context, i int) error) error {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(max(workers, 1))
	for i := range count {
		group.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			return work(ctx, i)
		})
	}
	return group.Wait()
}
