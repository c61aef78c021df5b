package model

import (
	"slices"

	"example.com/shengci/ngram"
)

// lattice sums over every way to read a passage, in which a token stands alone
// with weight 1 or joins a span that has its own weight.
type lattice struct{ shrink, chances, cuts []float64 }

// posteriors returns the probability of each span, and of a boundary before each
// token. Spans are in order of their ends. The results are valid until the next call.
func (l *lattice) posteriors(tokens int, spans []ngram.Span, weights []float64) (chances, cuts []float64) {
	// The forward sums would overflow, so keep only shrink[t], the sum before token t-1 over that before t.
	shrink := slices.Grow(l.shrink[:0], tokens+1)[:tokens+1]
	chances = slices.Grow(l.chances[:0], len(spans))[:len(spans)]
	next := 0
	for end := int32(1); int(end) <= tokens; end++ {
		sum, scale, from := 1.0, 1.0, end-1
		for ; next < len(spans) && spans[next].End == end; next++ {
			for ; from > spans[next].First; from-- {
				scale *= shrink[from]
			}
			chances[next] = weights[next] * scale
			sum += chances[next]
		}
		shrink[end] = 1 / sum
	}

	cuts = slices.Grow(l.cuts[:0], tokens+1)[:tokens+1]
	clear(cuts)
	cuts[tokens] = 1
	for end := int32(tokens); end > 0; end-- {
		share := cuts[end] * shrink[end]
		cuts[end-1] += share
		for ; next > 0 && spans[next-1].End == end; next-- {
			chances[next-1] *= share
			cuts[spans[next-1].First] += chances[next-1]
		}
	}
	l.shrink, l.chances, l.cuts = shrink, chances, cuts
	return chances, cuts
}
