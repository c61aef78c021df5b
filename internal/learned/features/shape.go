package features

import (
	"math/bits"
	"slices"
	"unicode"

	"example.com/shengci/internal/base/han"
)

// shape is a string's length and pieces, and what the character tables say of it.
var shape = Family{
	"rules",
	columns(
		whole("length", func(s *Subject) float32 { return log2(float32(len(s.Text))) }),
		holds("two characters", func(s *Subject) bool { return len(s.Text) == 2 }),
		holds("three characters", func(s *Subject) bool { return len(s.Text) == 3 }),
		holds("four characters", func(s *Subject) bool { return len(s.Text) == 4 }),
		whole("pieces", func(s *Subject) float32 { return log2(float32(len(s.Pieces))) }),
		whole("tagger's words", func(s *Subject) float32 { return log2(float32(bits.OnesCount32(s.Words | 1))) }),
		sided("single", func(s *Subject, side int) float32 { return flag(len(s.outer(side)) == 1) }),
		holds("all single", func(s *Subject) bool { return len(s.Pieces) == len(s.Text) }),
		holds("none single", func(s *Subject) bool { return !slices.Contains(s.lengths, 1) }),
		sided("function character", func(s *Subject, side int) float32 { return flag(s.isFunction(s.outer(side))) }),
		whole("function characters", (*Subject).functionPieces),
		whole("numerals", func(s *Subject) float32 { return s.shareIn(s.numerals.Has) }),
		holds("numeral first", func(s *Subject) bool { return s.numerals.Has(s.Text[0]) }),
		whole("foreign characters", func(s *Subject) float32 { return s.shareIn(s.foreign.Has) }),
		whole("characters of given names", func(s *Subject) float32 { return s.shareIn(s.given.Has) }),
		holds("name rule", func(s *Subject) bool { return len(s.Text) <= 4 && s.rules.IsName(s.Text, s.lengths) }),
		holds("affix rule", (*Subject).IsAffixed),
		whole("letters", func(s *Subject) float32 { return s.shareIn(han.IsAlphanumeric) }),
		whole("capitals", func(s *Subject) float32 {
			return s.shareIn(func(c rune) bool { return c < 0x2000 && unicode.IsUpper(c) })
		}),
		holds("dotted", func(s *Subject) bool { return slices.Contains(s.Text, han.Dot) }),
		holds("bracketed", func(s *Subject) bool { return slices.Contains(s.Text, '(') }),
		sided("doubled", func(s *Subject, side int) float32 {
			at := side * (len(s.Text) - 2)
			return flag(s.Text[at] == s.Text[at+1])
		}),
	),
	func(s *Subject) (_, _ float32) { return float32(len(s.Pieces)), s.functionPieces() },
}

func (s *Subject) isFunction(piece []rune) bool { return len(piece) == 1 && s.function.Has(piece[0]) }

func (s *Subject) functionPieces() (count float32) {
	for _, piece := range s.Pieces {
		count += flag(s.isFunction(piece))
	}
	return count
}
