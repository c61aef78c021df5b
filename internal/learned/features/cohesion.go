package features

import (
	"example.com/shengci/internal/learned/evidence"
	"example.com/shengci/ngram"
)

// cohesion is how much a string is used, and how well its parts hold together.
var cohesion = Family{
	"cohesion",
	columns(
		whole("uses", func(s *Subject) float32 { return log2(s.count) }),
		whole("rarity", func(s *Subject) float32 { return 1 / s.count }),
		whole("rate", func(s *Subject) float32 { return log2(s.count / min(max(s.tokens, leastText), mostText)) }),
		// How much more its uses clump than chance would have them. A text repeats its subject, and varies its phrases.
		whole("clumping", func(s *Subject) float32 {
			perGap := (s.count - 1) * evidence.BurstGap / float32(s.Table.Characters+evidence.BurstGap)
			return log2((1 + (s.count-1)/(1+perGap+perGap*perGap/2)) / float32(s.Bursts))
		}),
		whole("information", func(s *Subject) float32 { return s.information }),
		whole("own share", func(s *Subject) float32 { return log2(s.ownShare) }),
		// Its share of the uses of its outer piece, and of what is left without that.
		sided("share of end", func(s *Subject, side int) float32 { return log2(s.count / s.ends[side]) }),
		sided("share of rest", func(s *Subject, side int) float32 { return log2(s.count / s.rests[side]) }),
		// How often a single outer character is a word elsewhere: for each of its uses as a token, and in any word.
		sided("freedom", func(s *Subject, side int) float32 { return s.freeUses(side, s.ends[side]) }),
		sided("alone", func(s *Subject, side int) float32 {
			return s.freeUses(side, float32(s.tally.Characters[min(s.outer(side)[0], rune(ngram.FirstWord-1))]))
		}),
	),
	func(s *Subject) (_, _ float32) { return s.information, s.ownShare },
}

// The model has met corpora of leastText to mostText tokens. Beyond those, size tells it nothing.
const leastText, mostText = 2_000, 8_000_000

// freeUses is the log of the share of some uses of a single outer character in which it is no piece of a likely word.
func (s *Subject) freeUses(side int, uses float32) float32 {
	piece := s.outer(side)
	if len(piece) > 1 {
		return 0
	}
	free := max(s.ends[side]-s.bound[piece[0]]-s.count*(1-s.wordChance()), 0)
	return log2((free + 0.5) / (max(uses-s.count, free) + 2))
}
