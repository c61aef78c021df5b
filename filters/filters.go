// Package filters holds the rules by which Nie, Hannan and Jin tell new words
// from other strings: function characters, names, affixes, overlap and thresholds.
package filters

import (
	"slices"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
)

// Rules recognises the forms of words from the character tables. It is safe for concurrent use.
type Rules struct {
	surnames, barred, prefixes, suffixes han.Set
	longSurnames                         map[[2]rune]bool
	closedClass, given, foreign          han.Set
	numerals, ordinals, classifiers      han.Set
}

// NewRules returns the rules over the given tables.
func NewRules(tables *configs.Tables) *Rules {
	r := &Rules{
		barred: han.NewSet(tables.Barred...), prefixes: han.NewSet(tables.Prefixes...), suffixes: han.NewSet(tables.Suffixes...),
		closedClass: han.NewSet(tables.Function...), given: han.NewSet(tables.Given...),
		foreign:  han.NewSet(tables.Transliteration...),
		numerals: han.NewSet(tables.Numerals...), ordinals: han.NewSet(tables.Ordinals...),
		classifiers:  han.NewSet(tables.Classifiers...),
		longSurnames: map[[2]rune]bool{},
	}
	for _, surname := range tables.Surnames {
		if characters := []rune(surname); len(characters) == 2 {
			r.longSurnames[[2]rune(characters)] = true
		} else {
			r.surnames.Add(characters[0])
		}
	}
	return r
}

// Kind tells the sort of word from its text and the lengths of the tokens that it was split into.
func (r *Rules) Kind(text []rune, lengths []int) lexicon.Kind {
	switch {
	case r.isTransliteration(text, lengths):
		return lexicon.Transliteration
	case r.IsName(text, lengths):
		return lexicon.Person
	case r.IsAffixed(text, lengths):
		return lexicon.Affixed
	case slices.Contains(lengths, 1):
		return lexicon.Other
	}
	return lexicon.Compound
}
