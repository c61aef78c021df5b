package pipeline

import (
	"iter"

	"example.com/shengci/internal/weights"
	"example.com/shengci/lexicon"
)

func (r *run) grow(p *pass, accepted []lexicon.Candidate) iter.Seq[lexicon.Entry] {
	seen := weights.Pass{Words: p.words, Tally: p.tally, Tokens: r.record.Corpus.Tokens, KeepKnown: r.earlier != nil}
	return weights.Grow(seen, r.config, accepted)
}
