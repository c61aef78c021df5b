package rank

import (
	"example.com/shengci/internal/learned/model"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// Scored is a string with the model's view of it, before overlaps are settled.
type Scored struct {
	Key ngram.Key
	// Cuts marks where its tokens end, as ngram.Passage.Cuts does.
	Cuts  uint8
	Kind  lexicon.Kind
	Count int64

	scored model.Scored
}

// Recalled returns a word that an earlier run accepted, as if it had just scored so.
func Recalled(word lexicon.Candidate) (s Scored, fits bool) {
	return scoredOf(*model.Recalled(&word, false))
}

// Word returns the string's text. A name that is too long for a Key has only this: its Key is a hash.
func (s *Scored) Word() string {
	if s.scored.Word != "" {
		return s.scored.Word
	}
	return s.Key.String()
}

// Split returns the string's tokens, with a space between them.
func (s *Scored) Split() string {
	if s.scored.Split != "" {
		return s.scored.Split
	}
	return pool.SplitOf(s.Key, s.Cuts)
}

// Crossed reports whether the string was mostly seen with a known word across its edge.
func (s *Scored) Crossed() bool { return s.scored.Crossed }

// Spread is the number of stretches of the corpus, each about an article apart, that use the string.
func (s *Scored) Spread() int64 { return s.scored.Spread }

// Weight is the string's weight in a Contest.
func (s *Scored) Weight() float64 { return s.scored.Weight() }

// Confidence is the chance that s is a word, given the mean share of its
// occurrences that no rival owns, and the number that are more likely its own.
func (s *Scored) Confidence(unrivalled float64, free int64) float64 {
	return s.scored.Confidence(unrivalled, free)
}

// Grounds returns the evidence that put the string's Confidence on its side of a cut-off, the deciding evidence first.
func (s *Scored) Grounds(unrivalled float64, free int64, cutOff float64) []lexicon.Ground {
	return s.scored.WordGrounds(unrivalled, free, cutOff)
}

// Reasons returns up to three codes for the strongest evidence, strongest first:
// a group's name, and + or - for the way that it points. They are those of Grounds at even odds.
func (s *Scored) Reasons(unrivalled float64) (codes []string) {
	for _, ground := range s.Grounds(unrivalled, s.Count, 0.5) {
		codes = append(codes, ground.Reason)
	}
	return codes
}

// Contest settles overlaps among scored strings. Each goroutine needs its own.
type Contest struct{ contest model.Contest }

// Unrivalled returns, for each span of a passage, the chance
// that it keeps its characters from the spans that it overlaps. Each span has the
// odds that its string is a word. The result is valid until the next call.
func (c *Contest) Unrivalled(_ int, spans []ngram.Span, odds []float64) []float64 {
	return c.contest.Unrivalled(spans, odds)
}

// Importance orders accepted words: the sure, frequent and widespread first, and compounds of known words later.
func Importance(kind lexicon.Kind, confidence float64, count, passages int64) float64 {
	const compoundShare = 0.7 // a reader can guess a compound, and needs it less
	importance := (&model.Scored{Spread: passages}).Importance(confidence, count)
	if kind == lexicon.Compound {
		importance *= compoundShare
	}
	return importance
}
