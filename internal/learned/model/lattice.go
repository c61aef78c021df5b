package model

import (
	"slices"

	"example.com/shengci/ngram"
)

// lattice sums over every way to read a passage: a choice of spans that do not overlap, weighted by the product of theirs.
type lattice struct {
	steps   []step
	chances []float64
}

// step is the readings that use only the first so many spans.
type step struct {
	// The sums of their weights would overflow, so shrink has only the sum of the step before over this one's.
	shrink float64
	// chance is that of a reading's passing through the step. The last span may follow those of the step numbered free.
	chance float64
	free   int
}

// posteriors returns the probability of each span. Spans are in order of their ends. The result is valid until the next call.
func (l *lattice) posteriors(spans []ngram.Span, weights []float64) []float64 {
	l.steps, l.chances = slices.Grow(l.steps[:0], len(spans)+1)[:len(spans)+1], slices.Grow(l.chances[:0], len(spans))[:len(spans)]
	steps, chances := l.steps, l.chances
	for i := range spans {
		weight, free := weights[i], i
		for ; weight != 0 && free > 0 && spans[free-1].End > spans[i].First; free-- {
			weight *= steps[free].shrink
		}
		steps[i+1] = step{shrink: 1 / (1 + weight), free: free}
		chances[i] = weight * steps[i+1].shrink
	}
	steps[len(spans)].chance = 1
	for i := len(spans) - 1; i >= 0; i-- {
		s := &steps[i+1]
		chances[i] *= s.chance
		steps[i].chance += s.chance * s.shrink
		steps[s.free].chance += chances[i]
	}
	return chances
}
