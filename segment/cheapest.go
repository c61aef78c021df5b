package segment

import (
	"math"
	"slices"

	"example.com/shengci/lexicon"
)

// cheapest finds the chain of least total cost. With no toll that is the most
// probable chain; with a toll above any word's cost it has the fewest words, and
// probability breaks the ties. Remaining ties go to the longer last word.
type cheapest struct {
	toll  int64
	edges []lexicon.Match
	// best has the cheapest way found to each position, and ids the last word on it.
	best []way
	ids  []int32
	// longer has, by their ends, the lengths that are too great for a way.
	longer map[int32]int32
	sweep  lexicon.Sweep
}

// way is a cost, with the length of its last word below it, inverted. The least is thus the one to take.
type way int64

const (
	lengthBits = 8
	mostLength = 1<<lengthBits - 1
	unreached  = way(math.MaxInt64 / 2)
)

func (w way) then(cost int64, length int32) way {
	return (w | mostLength) + way(cost<<lengthBits) - way(length)
}

func prepareProbable(*Segmenter, Options) func() algorithm {
	return func() algorithm { return &cheapest{longer: map[int32]int32{}} }
}

func prepareFewest(*Segmenter, Options) func() algorithm {
	return func() algorithm { return &cheapest{toll: 1 << 28, longer: map[int32]int32{}} }
}

func (c *cheapest) cut(tokens []Token, l *lattice) []Token {
	size := len(l.text) + lexicon.SweptLength + 1
	c.best, c.ids = slices.Grow(c.best[:0], size)[:size], slices.Grow(c.ids[:0], size)[:size]
	for i := range c.best {
		c.best[i] = unreached
	}
	c.best[0], l.warmTo = 0, len(l.text)
	clear(c.longer)
	for from := 0; from < len(l.text); from += lexicon.SweepSize {
		c.sweep.Fill(l.words, l.text[from:])
		c.advance(l, from, min(len(l.text)-from, lexicon.SweepSize))
	}
	first := len(tokens)
	for at := int32(len(l.text)); at > 0; {
		tokens = append(tokens, Token{at, c.ids[at]})
		length := int32(^c.best[at] & mostLength)
		if length == mostLength {
			length = c.longer[at]
		}
		at -= length
	}
	slices.Reverse(tokens[first:])
	return tokens
}

// advance offers the words that start at count positions, which have been swept.
func (c *cheapest) advance(l *lattice, from, count int) {
	for i := range count {
		at := from + i
		here := c.best[at]
		switch {
		case here >= unreached:
		case l.needsRules(&c.sweep, i, at):
			c.offerEdges(l, at)
		default:
			here += way(c.toll << lengthBits)
			best, ids := (*[lexicon.SweptLength]way)(c.best[at+1:]), (*[lexicon.SweptLength]int32)(c.ids[at+1:])
			costs, words := &c.sweep.Costs[i], &c.sweep.IDs[i]
			offer(&best[0], &ids[0], here, costs[0], words[0], 1)
			offer(&best[1], &ids[1], here, costs[1], words[1], 2)
			offer(&best[2], &ids[2], here, costs[2], words[2], 3)
			offer(&best[3], &ids[3], here, costs[3], words[3], 4)
		}
	}
}

// offer has no branch, as the processor could not guess it.
func offer(best *way, last *int32, from way, cost lexicon.Cost, id, length int32) {
	next, was, word := from.then(int64(cost), length), *best, *last
	if cost == lexicon.NoMatch {
		next = unreached
	}
	if next < was {
		was, word = next, id
	}
	*best, *last = was, word
}

func (c *cheapest) offerEdges(l *lattice, at int) {
	c.edges = l.appendEdges(c.edges[:0], at)
	for _, edge := range c.edges {
		end := int32(at) + edge.Length
		if next := c.best[at].then(c.toll+int64(edge.Cost), min(edge.Length, mostLength)); next < c.best[end] {
			c.best[end], c.ids[end] = next, edge.ID
			if edge.Length >= mostLength {
				c.longer[end] = edge.Length
			}
		}
	}
}
