package segment

import (
	"fmt"
	"math"
	"slices"

	"example.com/shengci/internal/base/han"
)

// binding is maximum matching with word binding force (Wong and Chan 1996). When
// a one-character word follows a word, those two are split again by the largest
// product of forces. A force is a relative frequency: with raw counts, every
// further word would raise the product.
type binding struct {
	choices
	frequencies *frequencies
	trace       *Trace
	steps       []step
}

func prepareBinding(s *Segmenter, options Options) func() algorithm {
	frequencies := newFrequencies(s, options)
	trace := options.Trace.follow("binding force keeps the longest match", "binding force splits it anew")
	return func() algorithm { return &binding{frequencies: frequencies, trace: trace} }
}

func (b *binding) cut(tokens []Token, l *lattice) []Token {
	b.reset(l, 0)
	previous := 0 // where the last token starts
	for at := 0; at < len(l.text); {
		b.advance(previous)
		edges := b.at(at)
		longest := edges[len(edges)-1]
		end := at + int(longest.Length)
		tokens = append(tokens, Token{int32(end), longest.ID})
		if longest.Length == 1 && at-previous > 1 && han.Is(l.text[at]) {
			tokens = b.appendStrongest(tokens[:len(tokens)-2], previous, end)
			at = end - int(b.steps[end-previous].length)
		}
		previous, at = at, end
	}
	return tokens
}

// appendStrongest appends the split of text[start:end] with the largest product of forces.
func (b *binding) appendStrongest(tokens []Token, start, end int) []Token {
	const unreached = math.MaxInt64
	size := end - start
	b.steps = slices.Grow(b.steps[:0], size+1)[:size+1]
	steps := b.steps
	for i := range steps {
		steps[i].cost = unreached
	}
	steps[0].cost = 0
	for i := range size {
		if steps[i].cost == unreached {
			continue
		}
		for _, edge := range b.at(start + i) {
			to := i + int(edge.Length)
			if to > size {
				break
			}
			// On a tie the shorter last word wins, as it does in forward matching.
			if cost := steps[i].cost + int64(b.frequencies.cost(edge, b.text[start+i])); cost <= steps[to].cost {
				steps[to] = step{cost, edge.Length, edge.ID}
			}
		}
	}
	first := len(tokens)
	for at := size; at > 0; at -= int(steps[at].length) {
		tokens = append(tokens, Token{int32(start + at), steps[at].id})
	}
	slices.Reverse(tokens[first:])
	if b.trace != nil {
		b.describe(start, end, tokens[first:])
	}
	return tokens
}

// describe shows the longest match, the winner, and the strongest split for each
// word that takes in the last character. With no second reading it says nothing.
func (b *binding) describe(start, end int, winner []Token) {
	won := make([]int, len(winner))
	for i, token := range winner {
		won[i] = int(token.End)
	}
	splits := [][]int{{end - 1, end}, won}
	for from := start + 1; from < end-1; from++ {
		if _, fits := b.costOf(from, end); fits && b.steps[from-start].cost != math.MaxInt64 {
			ends := []int{end}
			for at := from; at > start; at -= int(b.steps[at-start].length) {
				ends = slices.Insert(ends, 0, at)
			}
			splits = append(splits, ends)
		}
	}
	var readings []reading
	for _, ends := range splits {
		if slices.ContainsFunc(readings, func(r reading) bool { return slices.Equal(r.ends, ends) }) {
			continue
		}
		from, total := start, int64(0)
		for _, to := range ends {
			cost, _ := b.costOf(from, to)
			from, total = to, total+cost
		}
		readings = append(readings, reading{ends, fmt.Sprintf("force %.2e", math.Exp(-nats(total))), slices.Equal(ends, won)})
	}
	if len(readings) > 1 {
		b.trace.record(b.text, start, readings, min(1, slices.IndexFunc(readings, func(r reading) bool { return r.chosen })))
	}
}

func (b *binding) costOf(from, to int) (cost int64, isToken bool) {
	if from > 0 && runContinues(b.text, from) {
		return 0, false
	}
	for _, edge := range b.at(from) {
		if from+int(edge.Length) == to {
			return int64(b.frequencies.cost(edge, b.text[from])), true
		}
	}
	return 0, false
}

// step is the best way found to reach a position.
type step struct {
	cost       int64
	length, id int32
}
