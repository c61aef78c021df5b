package features

import "example.com/shengci/internal/learned/evidence"

// neighbours is the words that stand beside a string.
var neighbours = Family{
	"neighbours",
	columns(
		sided("variety", func(s *Subject, side int) float32 { return log2(s.Variety(side)) }),
		sided("variety for its uses", func(s *Subject, side int) float32 { return log2(s.Variety(side) / min(s.count, 100)) }),
		sidedMean("by a break", evidence.ByBreak),
		sidedMean("by grammar", evidence.ByGrammar),
		sidedMean("by a possessive", evidence.ByPossessive),
		sidedMean("by a verb", evidence.ByVerb),
		sidedMean("by a noun", evidence.ByNoun),
		sidedMean("by a quantity", evidence.ByQuantity),
		sidedMean("by a stray", evidence.ByStray),
	),
	func(s *Subject) (_, _ float32) { return s.Variety(left), s.Variety(right) },
}

// marks is the punctuation around it. Writers quote coinages and mark titles; bylines and headings stand alone.
var marks = Family{
	"marks",
	columns(
		whole("quoted", func(s *Subject) float32 { return logit(s.between(evidence.ByQuote)) }),
		whole("titled", func(s *Subject) float32 { return logit(s.between(evidence.ByTitleMark)) }),
		mean("alone", evidence.Bounded),
	),
	func(s *Subject) (_, _ float32) { return s.between(evidence.ByQuote), s.between(evidence.ByTitleMark) },
}

func (s *Subject) between(mark evidence.Signal) float32 {
	return min(s.Mean(mark.At(left)), s.Mean(mark.At(right)), s.Mean(evidence.Bounded))
}
