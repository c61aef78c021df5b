package model

import (
	"math"
	"slices"
	"unicode/utf8"

	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/ngram"
)

// Contest settles overlaps among scored strings. Each goroutine needs its own.
type Contest struct{ lattice lattice }

// Unrivalled returns, for each span of a passage, the chance that it keeps its characters from the spans that it overlaps.
// Spans are in order of their ends, and each has the odds that its string is a word. The result is valid until the next call.
func (c *Contest) Unrivalled(spans []ngram.Span, odds []float64) []float64 {
	chances := c.lattice.posteriors(spans, odds)
	for i, weight := range odds {
		if weight == 0 {
			chances[i] = 1
		} else {
			chances[i] = min(chances[i]*(1+weight)/weight, 1)
		}
	}
	return chances
}

// surest bounds a Weight, or nothing could rival a sure word.
const surest = 50

// Weight is the string's odds in a Contest. One that is likelier a term takes no part: the words in it stay words.
func (s *Scored) Weight() float64 {
	if s.IsTerm() {
		return 0
	}
	return min(s.WordChance/max(1-s.WordChance, 0), surest)
}

// Weights returns each string's Weight, or that of its verdict, times that of all the ways to read it as shorter strings.
//
// The obvious way is to let a string and its parts compete on their own odds. But being surely a word
// does not make 土星 the word in 土星环: if the whole is a word it wins, however sure its parts are.
func Weights(scored []*Scored, verdicts map[string]bool) []float64 {
	weights, keys, byLength := make([]float64, len(scored)), make([]ngram.Key, len(scored)), make([][]int, pool.MaxLength+1)
	for i := range scored {
		keys[i], weights[i] = scored[i].Key, scored[i].Weight()
		if isRight, decided := verdicts[scored[i].Word]; decided && !scored[i].IsTerm() {
			weights[i] = map[bool]float64{true: surest}[isRight]
		}
		if length := utf8.RuneCountInString(scored[i].Word); weights[i] > 0 && length > 2 && length <= pool.MaxLength {
			byLength[length] = append(byLength[length], i)
		}
	}
	index := ngram.NewIndex(keys)
	for _, i := range slices.Concat(byLength...) {
		var readings [pool.MaxLength + 1]float64
		text := []rune(scored[i].Word)
		readings[0] = 1
		for to := 1; to <= len(text); to++ {
			readings[to] = readings[to-1]
			for from := range to - 1 {
				if part := index.Find(pool.KeyOf(text[from:to])); part >= 0 && int(part) != i {
					readings[to] += readings[from] * weights[part]
				}
			}
		}
		weights[i] *= readings[len(text)]
	}
	return weights
}

// leastHolder is the chance from which a term is worth setting against the strings in it.
const leastHolder = 0.15

// noteHolders tells each string of the terms that hold it.
func noteHolders(scored []*Scored) {
	keys := make([]ngram.Key, len(scored))
	for i := range scored {
		keys[i] = scored[i].Key
	}
	index := ngram.NewIndex(keys)
	for i := range scored {
		if whole := scored[i]; whole.IsTerm() && whole.Count > 1 && whole.Chance() >= leastHolder {
			text := []rune(whole.Word)
			for from := range text {
				for to := from + 2; to <= len(text); to++ {
					if at := index.Find(pool.KeyOf(text[from:to])); at >= 0 && int(at) != i {
						scored[at].heldBy(whole)
					}
				}
			}
		}
	}
}

func (s *Scored) heldBy(term *Scored) {
	s.Held = max(s.Held, term.Chance()*min(float64(term.Count)/float64(s.Count), 1))
	if term.Count >= s.Count && term.Chance() > s.Chance() {
		s.piece = max(s.piece, term.Chance())
	}
}

// TermConfidence is the chance that s is a term, or else a word with the given confidence. A string
// that never occurs outside one likelier term is only a piece of that, if that is a term.
func (s *Scored) TermConfidence(asWord float64) float64 {
	return discounted(s.TermChance+asWord, 1-s.piece)
}

// discounted multiplies the odds of a chance by a share.
func discounted(chance, share float64) float64 {
	return chance * share / max(chance*share+1-chance, math.SmallestNonzeroFloat64)
}

// IsTerm reports whether the string is likelier a term than a word.
func (s *Scored) IsTerm() bool { return s.TermChance > s.WordChance }

// Confidence is the chance that s is a word, given the mean share of its
// occurrences that no rival owns, and the number that are more likely its own.
func (s *Scored) Confidence(unrivalled float64, free int64) float64 {
	if free > 1 { // a word can also be part of a longer one
		unrivalled = math.Sqrt(unrivalled)
	}
	return discounted(s.WordChance, unrivalled)
}
