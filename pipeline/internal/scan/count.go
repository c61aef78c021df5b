package scan

import (
	"context"

	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/ngram"
)

// Count counts the strings of the classic method, and gives the commonest.
var Count = define("count", func(s *Setup, pass *Pass, _ Nothing) (Scan, func(context.Context) (ngram.Frequent, error)) {
	return counting(s, pass, false, func(adder ngram.Adder) func(*tagger.Marked) {
		spanner := ngram.NewSpanner(s.Shape())
		return func(p *tagger.Marked) { adder.AddSpans(&p.Passage, spanner.Spans(&p.Passage)) }
	})
})

// CountPool does the same for the strings of the pool.
var CountPool = define("count-pool", func(s *Setup, pass *Pass, _ Nothing) (Scan, func(context.Context) (ngram.Frequent, error)) {
	return counting(s, pass, true, func(adder ngram.Adder) func(*tagger.Marked) {
		var proposer pool.Proposer
		return func(p *tagger.Marked) { proposer.Count(p, adder.Add) }
	})
})

// countTotals follows a partition's strings.
type countTotals struct{ Least, Distinct int64 }

// counting is a scan that counts keys exactly, and keeps the commonest.
// newFinder makes, for one goroutine, the function that adds a passage's keys.
func counting(s *Setup, pass *Pass, marked bool,
	newFinder func(ngram.Adder) func(*tagger.Marked),
) (Scan, func(context.Context) (ngram.Frequent, error)) {
	type worker struct {
		find  func(*tagger.Marked)
		adder ngram.Adder
	}
	most := s.Config.Thresholds.MaxCandidates
	counter := ngram.NewCounter(s.Memory.Counts, s.Scratch)
	shuffled := counter.NewAdder()
	var partitions []ngram.Frequent
	var incoming []ngram.Counted
	scan := Scan{
		Map: func(ctx context.Context, part *Part) error {
			workers, err := blocks[worker, Nothing]{
				stage: "counting", marked: marked,
				newWorker: func() worker {
					adder := counter.NewAdder()
					return worker{newFinder(adder), adder}
				},
				work: func(w worker, block []passages.Segmented, _ *Nothing) error {
					for i := range block {
						w.find(&block[i].Marked)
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
