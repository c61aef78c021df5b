package rank

import (
	"slices"

	"example.com/shengci/ngram"
)

// Contest settles overlaps among scored strings. Each goroutine needs its own.
type Contest struct{ lattice lattice }

// Unrivalled returns, for each span of a passage with so many tokens, the chance
// that it keeps its characters from the spans that it overlaps. Each span has the
// odds that its string is a word. The result is valid until the next call.
func (c *Contest) Unrivalled(tokens int, spans []ngram.Span, odds []float64) []float64 {
	if !slices.ContainsFunc(odds, func(weight float64) bool { return weight != 0 }) {
		tokens = 0 // there is nothing to settle
	}
	chances, _ := c.lattice.posteriors(tokens, spans, odds)
	for i, weight := range odds {
		if weight == 0 {
			chances[i] = 1
		} else {
			chances[i] = min(chances[i]*(1+weight)/weight, 1)
		}
	}
	return chances
}
