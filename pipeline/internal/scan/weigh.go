package scan

import (
	"context"

	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/ngram"
	"example.com/shengci/rank"
)

// Weighing is the strings to weigh, as rank.NewTable takes them.
type Weighing struct {
	Repeated []ngram.Counted
	OnceRoom int
	Tally    *ngram.Tally
	// Ranker returns the Ranker for that tally. A task makes its own.
	Ranker func() *rank.Ranker
}

// NewRanker returns the pass's Ranker.
func (s *Setup) NewRanker(pass *Pass, tally *ngram.Tally, verdicts map[string]bool) *rank.Ranker {
	return rank.New(pass.Words, tally, pass.SegmentedSample(), rank.Options{
		Tables: s.Segmenting.Tables, Seed: s.Config.Learned.Seed, Without: s.Config.Learned.Without,
		Workers: s.Memory.Workers, Verdicts: verdicts, Found: pass.Found,
	})
}

// Weigh gathers the learned method's evidence on each occurrence of the strings.
var Weigh = define("observe", func(s *Setup, pass *Pass, given Weighing) (Scan, func(context.Context) (*rank.Table, error)) {
	table := rank.NewTable(given.Repeated, given.OnceRoom)
	if given.Ranker == nil {
		given.Ranker = func() *rank.Ranker { return s.NewRanker(pass, given.Tally, nil) }
	}
	return Scan{
		Map: func(ctx context.Context, part *Part) error {
			ranker := given.Ranker()
			_, err := blocks[*rank.Observer, rank.Sightings]{
				stage: "weighing", newWorker: func() *rank.Observer { return ranker.NewObserver(table) },
				work: func(observer *rank.Observer, block []passages.Segmented, sightings *rank.Sightings) error {
					sightings.Reset()
					for i := range block {
						observer.Observe(&block[i].Passage, sightings)
					}
					return nil
				},
				consume: func(_ []passages.Segmented, sightings *rank.Sightings) { table.Add(sightings) },
			}.read(ctx, part, pass)
			return err
		},
		Encode: func(_ context.Context, out *sections.Writer) error {
			table.Export(func(part []byte) { sections.Put(out, "evidence", part) })
			return nil
		},
		Merge: sections.Handlers{"evidence": table.Import},
	}, resultAt(&table)
})
