// Package unaligned finds the candidates that are no run of whole Han tokens, and so
// are not counted with the rest: those that a known word crosses, and dotted names.
package unaligned

import (
	"example.com/shengci/internal/base/han"
	"example.com/shengci/ngram"
)

// Crossed is some single characters and half of the two-character word beside
// them, as 岚汐果 is in 岚 汐 果然. Its Span includes the whole of that word.
type Crossed struct {
	ngram.Span
	// From and To are its place in the text.
	From, To int32
	// AtEnd says that the known word is its last token, and not its first.
	AtEnd bool
}

const mostSingles = 5

// AppendCrossed appends the crossed strings that the passage owns. They hold no function character.
func AppendCrossed(all []Crossed, p *ngram.Passage, function han.Set) []Crossed {
	isPlain := func(at int32) bool { return han.Is(p.Text[at]) && !function.Has(p.Text[at]) }
	isStray := func(t int32) bool {
		return t >= 0 && int(t) < len(p.Tokens) && p.Tokens[t].End-p.Start(t) == 1 && isPlain(p.Start(t))
	}
	add := func(c Crossed) {
		key, fits := ngram.KeyOf(p.Text[c.From:c.To])
		if c.Key = key; fits && p.Owns(c.First) {
			all = append(all, c)
		}
	}
	start := int32(0)
	for i, token := range p.Tokens {
		if t := int32(i); token.End-start == 2 && token.ID >= 0 && han.Is(p.Text[start]) && han.Is(p.Text[start+1]) {
			for n := int32(1); n <= mostSingles && isStray(t-n) && isPlain(start); n++ {
				add(Crossed{ngram.Span{First: t - n, End: t + 1}, start - n, start + 1, true})
			}
			for n := int32(1); n <= mostSingles && isStray(t+n) && isPlain(start+1); n++ {
				add(Crossed{ngram.Span{First: t, End: t + n + 1}, start + 1, token.End + n, false})
			}
		}
		start = token.End
	}
	return all
}
