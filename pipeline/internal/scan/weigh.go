package scan

import (
	"context"

	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/learned/evidence"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/ngram"
)

// Weighing is the strings to weigh, as evidence.NewTable takes them.
type Weighing struct {
	Repeated []ngram.Counted
	RareRoom int
}

// Weigh gathers the evidence on each occurrence of the pool's strings.
var Weigh = define("observe", func(_ *Setup, pass *Pass, given Weighing) (Scan, func(context.Context) (*evidence.Table, error)) {
	table := evidence.NewTable(given.Repeated, given.RareRoom)
	return Scan{
		Map: func(ctx context.Context, part *Part) error {
			_, err := blocks[*evidence.Observer, evidence.Sightings]{
				stage: "weighing", layers: passages.Marks | passages.Units, newWorker: table.NewObserver,
				work: func(observer *evidence.Observer, block []passages.Segmented, sightings *evidence.Sightings) error {
					sightings.Reset()
					for i := range block {
						observer.Observe(&block[i].Passage, sightings)
					}
					return nil
				},
				consume: func(_ []passages.Segmented, sightings *evidence.Sightings) { table.Add(sightings) },
			}.read(ctx, part, pass)
			if err == nil {
				part.stream.ForgetMarks()
			}
			return err
		},
		Encode: func(_ context.Context, out *sections.Writer) error {
			table.Export(func(part []byte) { sections.Put(out, "evidence", part) })
			return nil
		},
		Merge: sections.Handlers{"evidence": table.Import},
	}, resultAt(&table)
})
