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
	steps []step
}

// step is the cheapest way found to reach a position.
type step struct {
	cost       int64
	length, id int32
}

func prepareProbable(*Segmenter, Options) func() algorithm {
	return func() algorithm { return new(cheapest) }
}

func prepareFewest(*Segmenter, Options) func() algorithm {
	return func() algorithm { return &cheapest{toll: 1 << 28} }
}

func (c *cheapest) cut(tokens []Token, l *lattice) []Token {
	const unreached = math.MaxInt64
	steps, edges := slices.Grow(c.steps[:0], len(l.text)+1)[:len(l.text)+1], c.edges
	for i := range steps {
		steps[i].cost = unreached
	}
	steps[0].cost = 0
	for at := range l.text {
		cost := steps[at].cost
		if cost == unreached {
			continue
		}
		cost += c.toll
		edges = l.appendEdges(edges[:0], at)
		for _, edge := range edges {
			if to := &steps[at+int(edge.Length)]; cost+int64(edge.Cost) < to.cost {
				*to = step{cost + int64(edge.Cost), edge.Length, edge.ID}
			}
		}
	}
	first := len(tokens)
	for at := int32(len(l.text)); at > 0; at -= steps[at].length {
		tokens = append(tokens, Token{at, steps[at].id})
	}
	slices.Reverse(tokens[first:])
	c.steps, c.edges = steps, edges
	return tokens
}
