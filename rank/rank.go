// Package rank scores candidate words with a model that it trains on the user's
// own corpus and lexicon. Known words, each described as if the lexicon lacked it,
// show what unknown ones look like.
//
// Evidence goes one way: observe.go notes each occurrence, table.go sums them for
// each string, features.go measures the sums, train.go fits the model, and
// model.go has the formula of the score.
package rank

import (
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"example.com/shengci/configs"
	"example.com/shengci/filters"
	"example.com/shengci/internal/base/han"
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
	// Found is the number of words at the lexicon's end that an earlier pass found. They are scored again.
	Found int
}

// Ranker knows one corpus under one lexicon.
type Ranker struct {
	options Options
	words   *lexicon.Lexicon
	tally   *ngram.Tally
	sample  []ngram.Passage
	rules   *filters.Rules
	without [groupCount]bool

	function, foreign, numerals, units han.Set

	morphology *morphology
	spelling   *spelling
	usage
	hiddenWords []hiddenWord
}

// roundUnits may follow a number as a classifier does: 三十多家, 二十余人.
const roundUnits = "多余餘几幾"

// New returns a Ranker for a corpus with the given tally, of which sample is a part to learn from.
func New(words *lexicon.Lexicon, tally *ngram.Tally, sample []ngram.Passage, options Options) *Ranker {
	tables := options.Tables
	r := &Ranker{
		options: options, words: words, tally: tally, sample: sample, rules: filters.NewRules(tables),
		function: han.NewSet(tables.Function...), foreign: han.NewSet(tables.Transliteration...),
		numerals: han.NewSet(tables.Numerals...),
		units:    han.NewSet(append([]string{roundUnits}, tables.Classifiers...)...),
	}
	for group, name := range groupNames {
		r.without[group] = slices.Contains(options.Without, name)
	}
	r.without[builtinGroup] = r.without[builtinGroup] || words.Len() == options.Found || holdsBuiltin(words)
	r.morphology = newMorphology(words, tally, r.foreign, options.Found)
	r.spelling = newSpelling(r.morphology, tables)
	r.studyTokens()
	r.chooseHidden()
	return r
}

// Shape returns the shape of the strings that a Ranker weighs.
func Shape(tables *configs.Tables) ngram.Shape {
	return ngram.Shape{Wide: true, Function: tables.Function}
}

// batchSize is the number of rows that a goroutine takes at a time.
const batchSize = 4096

// describeRows calls visit with each row of the table that can be a candidate or is a
// hidden word, and that wanted lets through. It returns what visit kept, in batches and in the rows' order.
func describeRows[T any](ctx context.Context, r *Ranker, table rows,
	wanted func(row) bool, visit func(s *subject, kept []T) []T,
) ([][]T, error) {
	batches := make([][]T, (table.size()+batchSize-1)/batchSize)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(max(r.options.Workers, 1))
	for batch := range batches {
		group.Go(func() error {
			s := subject{Ranker: r, table: table.Table}
			for i := batch * batchSize; i < min((batch+1)*batchSize, table.size()); i++ {
				if next := table.at(i, &s.scratch); wanted(next) && s.load(next) {
					batches[batch] = visit(&s, batches[batch])
				}
			}
			return ctx.Err()
		})
	}
	err := group.Wait()
	return batches, err
}
