package filters

import (
	"cmp"
	"slices"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// The sizes for which Nie, Hannan and Jin give their WFP values.
const (
	paperCharacters = 790_000
	paperWords      = 50_000
)

// Power is a character's word-forming power.
type Power struct {
	Character rune
	// Words counts the lexicon's words with the character, and Occurrences its uses in the corpus.
	Words, Occurrences int64
	// Alone counts its uses as a token, if that makes it a frequent one; otherwise it is 0.
	Alone int64
	// WFP is Words / Occurrences as it would be with the paper's corpus and lexicon sizes.
	WFP         float64
	ClosedClass bool
}

// IsFunction reports whether the character is a function character at the given cut-off.
func (p Power) IsFunction(maxWFP float64) bool { return p.ClosedClass || p.WFP < maxWFP }

// Powers returns the power of each frequent or closed-class character, weakest
// first.
func (r *Rules) Powers(words *lexicon.Lexicon, tally *ngram.Tally) []Power {
	occurrences := tally.Characters
	containing, lastWord := make([]int32, len(occurrences)), make([]int32, len(occurrences))
	for id := range words.Len() {
		for _, c := range words.Word(id) {
			if int(c) < len(lastWord) && lastWord[c] != int32(id)+1 {
				containing[c], lastWord[c] = containing[c]+1, int32(id)+1
			}
		}
	}
	_, total := tally.Totals()
	// A rare character may be in few words only because it is rare. In a small
	// corpus, a new word's own characters must not pass for frequent.
	frequent := max(total/10_000, 100)
	scale := float64(total) / paperCharacters * paperWords / float64(max(words.Len(), 1))
	var powers []Power
	for c, count := range occurrences {
		if count == 0 {
			continue
		}
		closed := r.closedClass.Has(rune(c))
		if closed || count >= frequent && containing[c] > 0 && han.Is(rune(c)) {
			power := Power{Character: rune(c), Words: int64(containing[c]), Occurrences: count, ClosedClass: closed}
			if power.WFP = float64(power.Words) / float64(count) * scale; tally.Tokens[c] >= frequent {
				power.Alone = tally.Tokens[c]
			}
			powers = append(powers, power)
		}
	}
	slices.SortStableFunc(powers, func(a, b Power) int { return cmp.Compare(a.WFP, b.WFP) })
	return powers
}
