package evidence

import (
	"math"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/tagger"
)

// The sides of a string.
const Left, Right = 0, 1

// Signal is one thing that is noted of an occurrence, as a number from 0 to 255.
type Signal int

// These are noted at each side.
const (
	// FineCut and CoarseCut are the tagger's chances that a word ends there.
	FineCut Signal = iota
	CoarseCut
	// Crossed says that the edge lies inside a known word.
	Crossed
	// The rest of this group say what stands beside the string. A stray is a single character with a meaning of its own.
	ByBreak
	ByQuote
	ByTitleMark
	ByGrammar
	ByPossessive
	ByVerb
	ByNoun
	ByQuantity
	ByStray
	// FirstRole, plus a tagger.Role up to Adverb, is the chance that the string's outer character has that role.
	FirstRole
	sideSignals = FirstRole + Signal(tagger.Adverb) + 1
)

// These are noted of the whole.
const (
	// FineWord and CoarseWord are the tagger's chances that it is a word, and Unlikeliness the tagger.Cost of the greater.
	FineWord = 2*sideSignals + iota
	CoarseWord
	Unlikeliness
	// Bounded says that it has a break at both sides.
	Bounded
	// These say that some part of it, other than the first and the last, has such a role.
	VerbInside
	GrammarInside
	PersonInside
	QuantityInside
	signalCount
)

// At returns a side's signal.
func (s Signal) At(side int) Signal { return s + Signal(side)*sideSignals }

const yes = math.MaxUint8

// edge is what a string that starts or ends at some place has at that side.
type edge struct {
	signals [sideSignals]uint8
	// neighbour is a hash of the character outside, from 0 to 63.
	neighbour uint8
}

var (
	quotes     = [2]han.Set{han.NewSet(`“‘「『"`), han.NewSet(`”’」』"`)}
	titleMarks = [2]han.Set{han.NewSet("《〈【"), han.NewSet("》〉】")}

	byRole = [...]Signal{
		tagger.Person: ByNoun, tagger.Place: ByNoun, tagger.Organisation: ByNoun, tagger.Name: ByNoun, tagger.Noun: ByNoun,
		tagger.VerbalNoun: ByNoun, tagger.Verb: ByVerb, tagger.Idiom: ByVerb, tagger.Adjective: ByQuantity,
		tagger.Quantity: ByQuantity, tagger.Locative: ByGrammar, tagger.Adverb: ByGrammar, tagger.Grammar: ByGrammar,
		tagger.Punctuation: ByGrammar,
	}
	// insideByRole has a byte for each of the four signals from VerbInside.
	insideByRole = [...]uint32{
		tagger.Verb: 1, tagger.Locative: 1 << 8, tagger.Adverb: 1 << 8, tagger.Grammar: 1 << 8,
		tagger.Person: 1 << 16, tagger.Quantity: 1 << 24, tagger.Punctuation: 0,
	}
)

// describe fills in the edge of a string whose given side is at a place of the text.
// isStray says that the token outside is one character.
func (e *edge) describe(p *tagger.Marked, place int32, side int, isCrossed, isStray bool) {
	own, outside := place-int32(side), place-1+int32(side)
	cut, mark, c := p.At(place).Cut, p.At(own), '\n'
	if uint(outside) < uint(len(p.Text)) {
		c = p.Text[outside]
	}
	*e = edge{neighbour: uint8(uint32(c) * 0x9E3779B1 >> 26)}
	e.signals[FineCut], e.signals[CoarseCut] = cut[tagger.Fine].Chance(), cut[tagger.Coarse].Chance()
	if mark.Role <= tagger.Adverb {
		e.signals[FirstRole+Signal(mark.Role)] = mark.Lead.Chance()
	}
	if isCrossed {
		e.signals[Crossed] = yes
	}
	switch {
	case c == '的':
		e.signals[ByPossessive] = yes
	case han.Is(c):
		company := byRole[p.Marks[outside].Role]
		if e.signals[company] = yes; isStray && company != ByGrammar {
			e.signals[ByStray] = yes
		}
	case han.IsDigit(c):
		e.signals[ByQuantity] = yes
	case han.IsLetter(c):
		e.signals[ByNoun] = yes
	case quotes[side].Has(c):
		e.signals[ByBreak], e.signals[ByQuote] = yes, yes
	case titleMarks[side].Has(c):
		e.signals[ByBreak], e.signals[ByTitleMark] = yes, yes
	default:
		e.signals[ByBreak] = yes
	}
}
