package scan

import (
	"context"

	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/ngram"
	"example.com/shengci/pipeline/internal/terms"
)

// TermCounting says which runs of words to count.
type TermCounting struct {
	Vocabulary terms.Vocabulary
	// Most is how many of the commonest to keep.
	Most int
}

// CountTerms counts the runs of words, and the single words.
var CountTerms = define("count-terms",
	func(s *Setup, pass *Pass, given TermCounting) (Scan, func(context.Context) (ngram.Frequent, error)) {
		newReader := given.Vocabulary.Readers()
		return counting(s, pass, "counting terms", given.Most, func() func(*ngram.Passage, ngram.Adder) {
			return newReader().Count
		})
	})

// TermWeighing is the runs to gather evidence on.
type TermWeighing struct {
	Vocabulary terms.Vocabulary
	Frequent   []ngram.Counted
	// Recall gives merge the evidence of earlier runs. A task has none.
	Recall func(merge func(terms.Row))
}

// WeighTerms gathers what stands around each occurrence of the runs.
var WeighTerms = define("observe-terms",
	func(_ *Setup, pass *Pass, given TermWeighing) (Scan, func(context.Context) (*terms.Table, error)) {
		table := terms.NewTable(given.Frequent)
		if given.Recall != nil {
			given.Recall(table.Merge)
		}
		return Scan{
			Map: func(ctx context.Context, part *Part) error {
				_, err := blocks[*terms.Reader, terms.Sightings]{
					stage: "weighing terms", newWorker: given.Vocabulary.Readers(), consume: table.Add,
					work: func(reader *terms.Reader, block []passages.Segmented, sightings *terms.Sightings) error {
						reader.Observe(table, block, sightings)
						return nil
					},
				}.read(ctx, part, pass)
				return err
			},
			Encode: func(_ context.Context, out *sections.Writer) error {
				table.Rows(func(rows []terms.Row) { sections.Put(out, "rows", rows) })
				return nil
			},
			Merge: sections.Handlers{"rows": sections.EachValue(table.Merge)},
		}, resultAt(&table)
	})
