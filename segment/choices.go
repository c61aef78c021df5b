package segment

import (
	"slices"
	"unicode"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
)

// choices remembers the lattice's edges, for the algorithms that look ahead and
// so come to a position several times.
type choices struct {
	*lattice
	// spans[i] locates in edges those of position base+i; it is zero until they are asked for.
	base  int
	spans []struct{ from, to int32 }
	edges []lexicon.Match
}

// remembered is how far the memory reaches back, which keeps it in the processor's cache.
const remembered = 256

func (c *choices) reset(l *lattice, base int) {
	c.lattice, c.base, c.edges = l, base, c.edges[:0]
	c.spans = slices.Grow(c.spans[:0], 2*remembered)[:2*remembered]
	clear(c.spans)
}

// advance promises that no position before the given one will be asked for again.
func (c *choices) advance(position int) {
	if position-c.base > remembered {
		c.reset(c.lattice, position)
	}
}

// at returns the tokens that may start at a position, shortest first.
func (c *choices) at(position int) []lexicon.Match {
	if i := position - c.base; i < len(c.spans) && c.spans[i].to > 0 {
		return c.edges[c.spans[i].from:c.spans[i].to]
	}
	return c.find(position)
}

func (c *choices) find(position int) []lexicon.Match {
	from := len(c.edges)
	c.edges = c.appendEdges(c.edges, position)
	if i := position - c.base; i < len(c.spans) {
		c.spans[i].from, c.spans[i].to = int32(from), int32(len(c.edges))
	}
	return c.edges[from:]
}

// endsPhrase reports whether looking ahead stops at a position: at punctuation,
// white space or the end of the text.
func (c *choices) endsPhrase(position int) bool {
	return position >= len(c.text) ||
		uint32(c.text[position]-firstCommon) > lastCommon-firstCommon && isSeparator(c.text[position])
}

func isSeparator(r rune) bool { return !han.Is(r) && !unicode.IsLetter(r) && !han.IsDigit(r) }
