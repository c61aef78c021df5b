package features

// spelling is how like the run's own lexicon a string is spelled.
var spelling = Family{
	"spelling",
	columns(
		// How much likelier it is as one unknown word than as its pieces, and how likely for each character.
		whole("gain", func(s *Subject) float32 { return min(max(s.gain, -25), 25) }),
		whole("likelihood", func(s *Subject) float32 { return s.likelihood / float32(len(s.Text)) }),
		// How much its outer character prefers that end of such a word, and the words that have it there.
		sided("preference", func(s *Subject, side int) float32 {
			at := side * (len(s.Text) - 1)
			return log2(s.own.inSlot(s.Text[at], slotOf(at, len(s.Text))) / s.own.anywhere(s.Text[at]))
		}),
		sided("words alike", func(s *Subject, side int) float32 { return log2(1 + s.wordsAlike(side)) }),
		// The same for each use of a single character as a token: high for 疹, low for 上.
		sided("affix rate", func(s *Subject, side int) float32 {
			return flag(len(s.outer(side)) == 1) * log2((s.wordsAlike(side)+0.1)/(s.ends[side]-s.count+2))
		}),
		// The lexicon's long words with the same two characters at that end.
		sided("long words alike", func(s *Subject, side int) float32 { return log2(1 + float32(s.own.ends[endOf(s.Text, side)])) }),
	),
	func(s *Subject) (_, _ float32) { return s.gain, 0 },
}

// Each estimate leans on the next more general one, as if on so many characters.
const backing = 3000

func (h *habits) anywhere(c rune) float32 {
	return (h.of(c).all + 1) / (h.all + backing)
}

func (h *habits) inSlot(c rune, slot int) float32 {
	return (h.of(c).slots[slot] + backing*h.anywhere(c)) / (h.totals[slot] + backing)
}

func (s *Subject) wordsAlike(side int) float32 {
	at := side * (len(s.Text) - 1)
	return s.own.of(s.Text[at]).slots[slotOf(at, len(s.Text))]
}

func (s *Subject) loadSpelling() {
	lengths := &s.own.lengths
	s.likelihood = log2((lengths[min(len(s.Text), longWord)] + 1) / (lengths[2] + lengths[3] + lengths[longWord] + 3))
	for i, c := range s.Text {
		s.likelihood += log2(s.own.inSlot(c, slotOf(i, len(s.Text))))
	}
	s.gain = s.likelihood
	for _, piece := range s.Pieces {
		s.gain -= log2((max(s.usesOf(piece)-s.count, 0) + 0.5) / (s.tokens + backing))
	}
}
