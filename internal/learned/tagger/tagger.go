// Package tagger marks each character of a text with the odds that a word starts there, and with that word's role.
//
// It is a small convolutional network that has learned to imitate a far slower tagger. It reads
// text through the built-in lexicon, so its marks do not depend on the lexicon of a run.
package tagger

import (
	"math"
	"slices"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/mapped"
	"example.com/shengci/internal/learned/network"
	"example.com/shengci/ngram"
	"example.com/shengci/segment"
)

// Role is a word's part in its sentence.
type Role uint8

// The roles. The first eight are classes too, in the order of tags.Classes.
const (
	Person Role = iota
	Place
	Organisation
	Name
	Noun
	Verb
	Adjective
	Idiom
	VerbalNoun
	Quantity
	Locative
	Adverb
	Grammar
	Punctuation
	roleCount
)

// Odds is a natural logarithm of odds, in eighths.
type Odds int8

// Nat is 1 as Odds and as a Cost.
const Nat = 8

// Standards differ on where words end. A Fine one cuts 国家 能源 局, and a Coarse one keeps names whole.
const Fine, Coarse = 0, 1

// Mark is what the tagger says of one character.
type Mark struct {
	// Cut is the odds, by each standard, that a word starts at the character.
	Cut  [2]Odds
	Role Role
	// Lead is the odds of that role against the next best.
	Lead Odds
}

// StartsWord is 1 if a word more likely starts at the character than not, by the fine standard, and otherwise 0.
func (m Mark) StartsWord() uint8 { return uint8(-m.Cut[Fine]) >> 7 }

var outside = Mark{[2]Odds{math.MaxInt8, math.MaxInt8}, Punctuation, math.MaxInt8}

// Marked is a passage with a Mark for each character.
type Marked struct {
	ngram.Passage
	Marks []Mark
}

// At returns a character's Mark, or that of a space for a place just outside the text.
func (m *Marked) At(place int32) Mark {
	if uint(place) < uint(len(m.Marks)) {
		return m.Marks[place]
	}
	return outside
}

// Tagger marks text. Each goroutine needs its own.
type Tagger struct {
	model   *Model
	cutter  *segment.Cutter
	text    []rune
	tokens  []segment.Token
	inputs  []Input
	rows    []row
	scratch network.Scratch
}

// NewTagger returns a Tagger that uses the model.
func (m *Model) NewTagger() *Tagger { return &Tagger{model: m, cutter: m.segmenter.NewCutter()} }

// AppendMarks appends a Mark for each character of a folded text. To save time, tokens
// may be what the default segmenter makes of it with the model's Words; otherwise it is nil.
func (t *Tagger) AppendMarks(marks []Mark, text []rune, tokens []segment.Token) []Mark {
	if t.text = t.model.AppendSimplified(t.text[:0], text); tokens == nil || !slices.Equal(t.text, text) {
		t.tokens = t.cutter.Cut(t.tokens[:0], t.text)
		tokens = t.tokens
	}
	t.inputs = t.model.AppendInputs(t.inputs[:0], t.text, tokens)
	// Each stretch between spaces is read alone, so that an id or a time stamp beside it changes nothing.
	for from := 0; from < len(text); {
		to, hasHan := from, false
		for ; to < len(text) && t.inputs[to].Character != '\n'; to++ {
			hasHan = hasHan || han.Is(text[to])
		}
		if hasHan {
			marks, from = t.appendStretch(marks, t.inputs[from:to]), to
		}
		for ; from <= to && from < len(text); from++ {
			marks = append(marks, outside)
		}
	}
	return marks
}

// Mark returns the passage with its marks.
func (t *Tagger) Mark(p ngram.Passage) Marked { return Marked{p, t.AppendMarks(nil, p.Text, nil)} }

func (t *Tagger) appendStretch(marks []Mark, inputs []Input) []Mark {
	t.rows = t.model.appendRows(t.rows[:0], inputs)
	layers := t.model.layers
	all := layers.Apply(mapped.Cast[int16](t.rows), width, &t.scratch)
	for outputs := range slices.Chunk(all, layers[len(layers)-1].Outputs) {
		// With its role in the low bits, the best score is found with no branch to guess.
		best, second := int32(math.MinInt32), int32(math.MinInt32)
		for role, score := range (*[roleCount]int16)(outputs[2:]) {
			tagged := int32(score)<<8 | int32(role)
			best, second = max(best, tagged), max(second, min(best, tagged))
		}
		cut := [2]Odds{oddsOf(int32(outputs[Fine])), oddsOf(int32(outputs[Coarse]))}
		marks = append(marks, Mark{cut, Role(best), oddsOf(best>>8 - second>>8)})
	}
	return marks
}

func oddsOf(output int32) Odds {
	return Odds(min(max(output/(network.One/Nat), -math.MaxInt8), math.MaxInt8))
}
