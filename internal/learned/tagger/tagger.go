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
	if t.model.hasTraditional(text) {
		t.text = t.model.AppendSimplified(t.text[:0], text)
		text, tokens = t.text, nil
	}
	if tokens == nil {
		t.tokens = t.cutter.Cut(t.tokens[:0], text)
		tokens = t.tokens
	}
	t.inputs = t.model.AppendInputs(t.inputs[:0], text, tokens)
	// Each stretch between spaces is read alone, so that an id or a time stamp beside it changes nothing.
	for from := 0; from < len(text); {
		to := from
		for to < len(text) && t.inputs[to].Character != '\n' {
			to++
		}
		if slices.ContainsFunc(text[from:to], han.Is) {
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
	m, size := t.model, len(inputs)+2*t.model.reach
	t.rows = slices.Grow(t.rows[:0], size)[:size]
	for i := range m.reach {
		t.rows[i], t.rows[size-1-i] = m.space, m.space
	}
	m.fill(t.rows[m.reach:], inputs)
	first := len(marks)
	marks = slices.Grow(marks, len(inputs))[:first+len(inputs)]
	readOutputs(marks[first:], mapped.Cast[outputs](m.layers.Apply(mapped.Cast[uint8](t.rows), width, &t.scratch)))
	return marks
}
