package scan

import (
	"context"

	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/ngram"
)

// Counts is what the first scan of a pass shows: its tokens and characters, and the commonest strings.
type Counts struct {
	Tally   *ngram.Tally
	Strings ngram.Frequent
}

// Counting chooses the strings: the pool's, or else the classic method's.
type Counting struct{ OfPool bool }

func (c Counting) layers() passages.Layers {
	if c.OfPool {
		return passages.Units
	}
	return 0
}

// counter is one goroutine's share of the counting.
type counter struct {
	tally *ngram.Tally
	adder ngram.Adder
	// spanner is nil for the pool's strings.
	spanner *ngram.Spanner
	speller pool.Speller
}

func (c *counter) count(p *passages.Segmented) {
	if c.tally.Add(&p.Marked.Passage); c.spanner != nil {
		c.adder.AddSpans(&p.Marked.Passage, c.spanner.Spans(&p.Marked.Passage))
		return
	}
	for _, span := range c.speller.Owned(&p.Passage) {
		c.adder.Add(span.Key)
	}
}

// countTotals follows a partition's strings.
type countTotals struct{ Least, Distinct int64 }

// Count segments the corpus, and counts exactly.
var Count = define("count", func(s *Setup, pass *Pass, given Counting) (Scan, func(context.Context) (Counts, error)) {
	most := s.Config.Thresholds.MaxCandidates
	strings := ngram.NewCounter(s.Memory.Counts, s.Scratch)
	shuffled, tallies := strings.NewAdder(), tallySum{words: pass.Words}
	var partitions []ngram.Frequent
	var incoming []ngram.Counted
	scan := Scan{
		Map: func(ctx context.Context, part *Part) error {
			counters, err := blocks[*counter, Nothing]{
				stage: "segmenting", layers: given.layers(),
				newWorker: func() *counter {
					c := &counter{tally: ngram.NewTally(pass.Words.Len()), adder: strings.NewAdder()}
					if !given.OfPool {
						c.spanner = ngram.NewSpanner(s.Shape())
					}
					return c
				},
				work: func(c *counter, block []passages.Segmented, _ *Nothing) error {
					for i := range block {
						c.count(&block[i])
					}
					return strings.Err()
				},
			}.read(ctx, part, pass)
			for _, c := range counters {
				c.adder.Flush()
				tallies.add(c.tally)
			}
			return err
		},
		Shuffle: &Shuffle{
			Encode: func(ctx context.Context, out *sections.Writer, from, to int) error {
				tallies.handOver(out) // to the first partition
				return strings.EachWithin(ctx, from, to, 1, func(batch []ngram.Counted) { sections.Put(out, "counts", batch) })
			},
			Merge: sections.Handlers{"counts": sections.EachValue(shuffled.AddCounted), "tally": sections.EachValue(tallies.take)},
		},
		Encode: func(ctx context.Context, out *sections.Writer) error {
			shuffled.Flush()
			s.Progress(pass.Stage("counting"), 0, 0)
			commonest := ngram.NewCommonest(1, most)
			err := strings.Each(ctx, s.Memory.Workers, commonest.Add)
			strings.Close()
			s.MakeRoom()
			kept := commonest.Result()
			sections.Put(out, "counts", kept.Strings)
			sections.Put(out, "totals", []countTotals{{kept.Least, kept.Distinct}})
			tallies.handOver(out)
			return err
		},
		Merge: sections.Handlers{
			"counts": sections.Into(&incoming), "tally": sections.EachValue(tallies.take),
			"totals": sections.EachValue(func(totals countTotals) {
				partitions = append(partitions, ngram.Frequent{Strings: incoming, Least: totals.Least, Distinct: totals.Distinct})
				incoming, partitions = nil, []ngram.Frequent{commonestOf(partitions, most)}
			}),
		},
		Close: strings.Close,
	}
	return scan, func(context.Context) (Counts, error) { return Counts{tallies.whole(), partitions[0]}, nil }
})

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
