package scan

import (
	"context"

	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/ngram"
)

// Count counts the strings of the pass's shape, and gives the commonest.
var Count = define("count", func(s *Setup, pass *Pass, _ Nothing) (Scan, func(context.Context) (ngram.Frequent, error)) {
	return counting(s, pass, "counting", s.Config.Thresholds.MaxCandidates, func() func(*ngram.Passage, ngram.Adder) {
		spanner := ngram.NewSpanner(pass.Shape)
		return func(p *ngram.Passage, adder ngram.Adder) { adder.AddSpans(p, spanner.Spans(p)) }
	})
})

// countTotals follows a partition's strings.
type countTotals struct{ Least, Distinct int64 }

// counting is a scan that counts keys exactly, and keeps up to most of the commonest.
// newFinder makes, for one goroutine, the function that adds a passage's keys.
func counting(s *Setup, pass *Pass, stage string, most int,
	newFinder func() func(*ngram.Passage, ngram.Adder),
) (Scan, func(context.Context) (ngram.Frequent, error)) {
	type worker struct {
		find  func(*ngram.Passage, ngram.Adder)
		adder ngram.Adder
	}
	counter := ngram.NewCounter(s.Memory.Counts, s.Scratch)
	shuffled := counter.NewAdder()
	var partitions []ngram.Frequent
	var incoming []ngram.Counted
	scan := Scan{
		Map: func(ctx context.Context, part *Part) error {
			workers, err := blocks[worker, Nothing]{
				stage: stage, newWorker: func() worker { return worker{newFinder(), counter.NewAdder()} },
				work: func(w worker, block []passages.Segmented, _ *Nothing) error {
					for i := range block {
						w.find(&block[i].Passage, w.adder)
					}
					return counter.Err()
				},
			}.read(ctx, part, pass)
			for _, w := range workers {
				w.adder.Flush()
			}
			return err
		},
		Shuffle: &Shuffle{
			Encode: func(ctx context.Context, out *sections.Writer, from, to int) error {
				return counter.EachWithin(ctx, from, to, 1, func(batch []ngram.Counted) { sections.Put(out, "counts", batch) })
			},
			Merge: sections.Handlers{"counts": sections.EachValue(shuffled.AddCounted)},
		},
		Encode: func(ctx context.Context, out *sections.Writer) error {
			shuffled.Flush()
			s.Progress(pass.Stage("adding up"), 0, 0)
			commonest := ngram.NewCommonest(1, most)
			err := counter.Each(ctx, s.Memory.Workers, commonest.Add)
			kept := commonest.Result()
			sections.Put(out, "counts", kept.Strings)
			sections.Put(out, "totals", []countTotals{{kept.Least, kept.Distinct}})
			return err
		},
		Merge: sections.Handlers{
			"counts": sections.Into(&incoming),
			"totals": sections.EachValue(func(totals countTotals) {
				partitions = append(partitions, ngram.Frequent{Strings: incoming, Least: totals.Least, Distinct: totals.Distinct})
				incoming, partitions = nil, []ngram.Frequent{commonestOf(partitions, most)}
			}),
		},
		Close: counter.Close,
	}
	return scan, func(context.Context) (ngram.Frequent, error) { return partitions[0], nil }
}

func commonestOf(partitions []ngram.Frequent, most int) ngram.Frequent {
	if len(partitions) == 1 {
		return partitions[0]
	}
	commonest := ngram.NewCommonest(1, most)
	for _, partition := range partitions {
		commonest.Merge(partition)
	}
	return commonest.Result()
}
