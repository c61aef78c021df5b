package evidence

import (
	"math"
	"sync"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/tagger"
)

// The sides of a string.
const Left, Right = 0, 1

// Signal is one thing that is noted of an occurrence. One that is noted at each side is two: see At.
type Signal int

// These are true or false, at each side.
const (
	// Crossed says that the edge lies inside a known word.
	Crossed Signal = 2 * iota
	// The rest say what stands beside the string. A stray is a single character with a meaning of its own.
	ByBreak
	ByQuote
	ByTitleMark
	ByGrammar
	ByPossessive
	ByVerb
	ByNoun
	ByQuantity
	ByStray
)

// These say that some part of it, other than the first and the last, has such a role.
const (
	VerbInside = ByStray + 2 + iota
	GrammarInside
	PersonInside
	QuantityInside
	flagCount
)

// These are chances, in 255ths.
const (
	// FineCut and CoarseCut are the tagger's chances that a word ends at a side.
	FineCut, CoarseCut = flagCount, flagCount + 2
	// FineWord and CoarseWord are its chances that the string is a word, and Unlikeliness the tagger.Cost of the greater.
	FineWord, CoarseWord, Unlikeliness = flagCount + 4, flagCount + 5, flagCount + 6
	// Bounded says that it has a break at both sides.
	Bounded   = flagCount + 7
	firstRole = flagCount + 8
	// SignalCount is the number of all signals.
	SignalCount = firstRole + 2*Signal(tagger.Adverb+1)
)

// OfRole is the chance that the outer character at a side has a role, which may be any up to tagger.Adverb.
func OfRole(role tagger.Role) Signal { return firstRole + 2*Signal(role) }

// At returns a side's signal.
func (s Signal) At(side int) Signal { return s + Signal(side) }

const yes = math.MaxUint8

// flags has a bit for each Signal below flagCount.
type flags uint32

// A class is what a character tells of the string that it stands beside.
type class uint8

const (
	otherBreak class = iota
	hanCharacter
	possessive
	digit
	letter
	straightQuote
	// Each of these is two: the one that opens, and the one that closes.
	quote     = straightQuote + 1
	titleMark = quote + 2
)

// company tells what stands beside a string.
type company struct {
	classes [1 << 16]class
	// flags is by side, and by the class and the role of the character there. It takes every Han character for a unit.
	flags [2][16][16]flags
}

func (c *company) classOf(r rune) class {
	if r > 0xFFFF && han.Is(r) {
		return hanCharacter
	}
	return c.classes[min(uint32(r), 0xFFFF)]
}

var loadCompany = sync.OnceValue(func() *company {
	c := new(company)
	for r := range rune(len(c.classes)) {
		switch {
		case han.Is(r):
			c.classes[r] = hanCharacter
		case han.IsDigit(r):
			c.classes[r] = digit
		case han.IsLetter(r):
			c.classes[r] = letter
		}
	}
	for class, members := range map[class]string{
		possessive: "的", straightQuote: `"`, quote + Left: "“‘「『", quote + Right: "”’」』",
		titleMark + Left: "《〈【", titleMark + Right: "》〉】",
	} {
		for _, r := range members {
			c.classes[r] = class
		}
	}
	for side := range c.flags {
		for outside := range c.flags[side] {
			for role := range byRole {
				c.flags[side][outside][role] = flagsBeside(class(outside), byRole[role], class(side)) << side
			}
		}
	}
	return c
})

func flagsBeside(outside class, ofRole Signal, side class) flags {
	switch outside {
	case hanCharacter:
		if ofRole == ByGrammar {
			return 1 << ByGrammar
		}
		return 1<<ofRole | 1<<ByStray
	case possessive:
		return 1 << ByPossessive
	case digit:
		return 1 << ByQuantity
	case letter:
		return 1 << ByNoun
	case straightQuote, quote + side:
		return 1<<ByBreak | 1<<ByQuote
	case titleMark + side:
		return 1<<ByBreak | 1<<ByTitleMark
	}
	return 1 << ByBreak
}

var (
	byRole = [...]Signal{
		tagger.Person: ByNoun, tagger.Place: ByNoun, tagger.Organisation: ByNoun, tagger.Name: ByNoun, tagger.Noun: ByNoun,
		tagger.VerbalNoun: ByNoun, tagger.Verb: ByVerb, tagger.Idiom: ByVerb, tagger.Adjective: ByQuantity,
		tagger.Quantity: ByQuantity, tagger.Locative: ByGrammar, tagger.Adverb: ByGrammar, tagger.Grammar: ByGrammar,
		tagger.Punctuation: ByGrammar,
	}
	// insideByRole has a byte for each of the four signals from VerbInside.
	insideByRole = [16]uint32{
		tagger.Verb: 1, tagger.Locative: 1 << 8, tagger.Adverb: 1 << 8, tagger.Grammar: 1 << 8,
		tagger.Person: 1 << 16, tagger.Quantity: 1 << 24,
	}
)
