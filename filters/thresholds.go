package filters

import (
	"slices"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// String is a counted string on its way through the rules.
type String struct {
	Key ngram.Key
	// Cuts marks where its tokens end, as ngram.Passage.Cuts does.
	Cuts     uint8
	Kind     lexicon.Kind
	RawCount int64

	// Judge sets the rest.

	// Count is what is left of RawCount after overlaps.
	Count int64
	// Function is the function character that the string has, or 0.
	Function rune
	// Phrase says that a common one-character word is part of it.
	Phrase   bool
	Accepted bool
	Rule     lexicon.Rule
}

// Proposed reports whether the string has the form of a name or an affixed word.
func (s *String) Proposed() bool { return s.Kind == lexicon.Person || s.Kind == lexicon.Affixed }

func (s *String) survives() bool { return s.Function == 0 && !s.Phrase || s.Proposed() }

// edges has bit i set if a token starts or ends before character i.
func (s *String) edges(length int) uint { return uint(s.Cuts)<<1 | 1 | 1<<length }

// Limits are the thresholds of the classic method.
type Limits struct {
	// MinProposedCount applies to names and affixed words, and MinCount to the rest.
	MinCount, MinProposedCount int64
	MaxWFP                     float64
	// DropPhrases adds a rule that is not the paper's; see String.Phrase.
	DropPhrases bool
}

// Least returns the count that s must reach.
func (l Limits) Least(s *String) int64 {
	if s.Proposed() {
		return l.MinProposedCount
	}
	return l.MinCount
}

// Judge gives every string its verdict. It can be called again with other limits.
func Judge(all []String, powers []Power, limits Limits) {
	var function han.Set
	alone := map[rune]int64{}
	for _, power := range powers {
		alone[power.Character] = power.Alone
		if power.IsFunction(limits.MaxWFP) {
			function.Add(power.Character)
		}
	}
	var text []rune
	for i := range all {
		s := &all[i]
		s.Count, s.Function, text = s.RawCount, 0, s.Key.AppendTo(text[:0])
		if at := slices.IndexFunc(text, function.Has); at >= 0 {
			s.Function = text[at]
		}
		s.Phrase = limits.DropPhrases && s.Function == 0 && isPhrase(s, text, alone)
	}
	subtractOverlaps(all, limits)
	for i := range all {
		s := &all[i]
		s.Accepted = s.survives() && s.Count >= limits.Least(s)
		switch {
		case !s.survives() && s.Phrase:
			s.Rule = lexicon.ByPhrase
		case !s.survives():
			s.Rule = lexicon.ByFunctionCharacter
		case !s.Accepted && s.RawCount >= limits.Least(s):
			s.Rule = lexicon.ByOverlap
		case s.Accepted && s.Proposed():
			s.Rule = lexicon.ByProposal
		default:
			s.Rule = lexicon.ByCount
		}
	}
}
