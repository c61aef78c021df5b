package unaligned

import (
	"iter"
	"math"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/ngram"
)

// Chain is runs of Han tokens joined by dots, as in 总统 埃 马 纽 埃尔 · 马克龙 表示.
// A name in it starts between First and FirstDot, and ends after LastDot, by End.
type Chain struct{ First, FirstDot, LastDot, End int32 }

const mostDots = 3

// Chains yields the chains that the passage owns. Each part has at most ngram.MaxLength characters.
func Chains(p *ngram.Passage) iter.Seq[Chain] {
	return func(yield func(Chain) bool) {
		for t := int32(1); int(t) < len(p.Tokens); t++ {
			if !isDotAt(p, t) {
				continue
			}
			c := Chain{First: reach(p, t, -1), FirstDot: t, LastDot: t, End: reach(p, t, 1) + 1}
			for dots := 1; dots < mostDots && c.End > c.LastDot+1 && isDotAt(p, c.End) && reach(p, c.End, 1) > c.End; dots++ {
				c.LastDot, c.End = c.End, reach(p, c.End, 1)+1
			}
			t = c.LastDot
			if c.First < c.FirstDot && c.End > c.LastDot+1 && p.Owns(c.FirstDot) && !yield(c) {
				return
			}
		}
	}
}

func isDotAt(p *ngram.Passage, token int32) bool {
	return int(token) < len(p.Tokens) && p.Text[p.Tokens[token].End-1] == han.Dot && p.Tokens[token].End-p.Start(token) == 1
}

// reach returns the farthest token of the part on one side of a dot, or the dot if there is none.
func reach(p *ngram.Passage, dot, step int32) int32 {
	last, length := dot, int32(0)
	for t := dot + step; t >= 0 && int(t) < len(p.Tokens); t += step {
		length += p.Tokens[t].End - p.Start(t)
		if length > ngram.MaxLength || !han.Is(p.Text[p.Start(t)]) || !han.Is(p.Text[p.Tokens[t].End-1]) {
			break
		}
		last = t
	}
	return last
}

// KeyOfName stands in for a dotted name, which may be too long for a Key. It is a hash, and no other string's Key.
func KeyOfName(name []rune) ngram.Key {
	key := ngram.Key{High: math.MaxUint64}
	for _, c := range name {
		key.Low = ngram.Key{Low: key.Low, High: uint64(c)}.Hash()
	}
	return key
}
