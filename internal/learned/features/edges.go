package features

import "example.com/shengci/internal/learned/evidence"

// edges is where the tagger ends words, in a string and around it.
var edges = Family{
	"tagger",
	columns(
		meanOdds("fine word", evidence.FineWord),
		meanOdds("coarse word", evidence.CoarseWord),
		whole("word", (*Subject).wordChance),
		whole("unlikeliness", func(s *Subject) float32 { return log2(s.Mean(evidence.Unlikeliness) + 0.01) }),
		sided("fine cut", func(s *Subject, side int) float32 { return logit(s.Mean(evidence.FineCut.At(side))) }),
		sided("coarse cut", func(s *Subject, side int) float32 { return logit(s.Mean(evidence.CoarseCut.At(side))) }),
		sidedMean("crossed", evidence.Crossed),
	),
	func(s *Subject) (_, _ float32) {
		return s.wordChance(), min(s.Mean(evidence.FineCut.At(left)), s.Mean(evidence.FineCut.At(right)))
	},
}

func meanOdds(name string, signal evidence.Signal) []Column {
	return whole(name, func(s *Subject) float32 { return logit(s.Mean(signal)) })
}
