package features

import (
	"example.com/shengci/internal/learned/evidence"
	"example.com/shengci/internal/learned/pool"
)

// rivals is the longer strings that hold a string, and the shorter ones that it holds.
var rivals = Family{
	"nested",
	columns(
		// The share of its uses that one further token takes, and the different tokens that extend it.
		sided("held", (*Subject).held),
		sided("held, log odds", func(s *Subject, side int) float32 { return logit(s.held(side)) * flag(s.Uses > 1) }),
		sided("extensions", func(s *Subject, side int) float32 { return log2(1 + s.nesting[s.place].extensions[side]) }),
		// The share that ends a phrase with that one token more.
		sided("completed", func(s *Subject, side int) float32 { return s.nesting[s.place].completed[side] / s.count }),
		whole("inside words", func(s *Subject) float32 { return min(s.nesting[s.place].inWords/s.count, 1) }),
		// The tagger's chance that it is a word without its outer piece.
		sided("rest is a word", func(s *Subject, side int) float32 {
			if place := s.Table.Find(pool.KeyOf(s.rest(side))); place >= 0 {
				return max(s.Table.Mean(place, evidence.FineWord), s.Table.Mean(place, evidence.CoarseWord))
			}
			return 0
		}),
	),
	func(s *Subject) (_, _ float32) { return s.held(left), s.held(right) },
}

// nesting counts a string's uses inside others.
type nesting struct {
	// By side: the uses of the commonest string with one more token there, the most of those that end a phrase, and their number.
	held, completed, extensions [2]float32
	inWords                     float32
}

func (s *Subject) held(side int) float32 { return min(s.nesting[s.place].held[side]/s.count, 1) }

// rest is the text without the piece at a side.
func (s *Subject) rest(side int) []rune {
	if side == left {
		return s.Text[len(s.outer(left)):]
	}
	return s.Text[:len(s.Text)-len(s.outer(right))]
}

// likelyWord is the tagger's chance from which a string is worth counting as a word.
const likelyWord = 0.1

// noteNesting tells the strings inside the subject of it.
func (v *Survey) noteNesting(s *Subject) {
	for side := range 2 {
		if place := v.Table.Find(pool.KeyOf(s.rest(side))); place >= 0 && len(s.Pieces) > 2 && s.Uses > 1 {
			n := &v.nesting[place]
			ends := s.Mean(evidence.ByBreak.At(side)) + s.Mean(evidence.ByGrammar.At(side)) +
				s.Mean(evidence.ByPossessive.At(side))
			n.held[side], n.completed[side] = max(n.held[side], s.count), max(n.completed[side], s.count*ends)
			n.extensions[side]++
		}
	}
	if s.wordChance() < likelyWord {
		return
	}
	uses, from := s.count*s.wordChance(), 0
	for first, piece := range s.Pieces {
		if len(piece) == 1 {
			v.bound[piece[0]] += uses
		}
		to := from + len(piece)
		for _, next := range s.Pieces[first+1:] {
			to += len(next)
			if place := v.Table.Find(pool.KeyOf(s.Text[from:to])); place >= 0 && place != s.place {
				v.nesting[place].inWords += uses
			}
		}
		from += len(piece)
	}
}
