// Package drafts takes from a text what its writers say of their own terms: a gloss, a short form or a definition.
package drafts

import (
	"slices"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/ngram"
)

// Sort is a column of an entry.
type Sort uint8

// The sorts.
const (
	Gloss Sort = iota
	Abbreviation
	Definition
)

// Draft is one value for a column.
type Draft struct {
	Sort  Sort
	Text  string
	Merit int32
}

// Beats orders the drafts for one column, whatever order they were found in.
func (d Draft) Beats(other Draft) bool {
	return d.Merit > other.Merit || d.Merit == other.Merit && d.Text < other.Text
}

// Passage is some text, with the strings in it that may get drafts.
type Passage struct {
	// Text is the Typed text, folded.
	Text  []rune
	Typed []byte
	// Spans are places in Text, in order of their ends. Chance gives each one's of being a word or a term.
	Spans  []ngram.Span
	Chance func(span int) float32
}

// Reader reads passages. The zero value is ready, and each goroutine needs its own.
type Reader struct {
	Passage
	emit   func(span int, draft Draft)
	tagger *tagger.Tagger
	marks  []tagger.Mark
	text   []rune
}

// Read emits the drafts that a passage gives for its spans.
func (r *Reader) Read(p Passage, emit func(span int, draft Draft)) error {
	if r.tagger == nil {
		model, err := tagger.Fitted()
		if err != nil {
			return err
		}
		r.tagger = model.NewTagger()
	}
	r.Passage, r.emit = p, emit
	if slices.Contains(r.Text, han.Dot) {
		r.restoreStops()
	}
	for at, c := range r.Text {
		if !mayBeCue[uint16(c)%uint16(len(mayBeCue))] {
			continue
		}
		switch c {
		case '(':
			r.readBrackets(at)
		case '称', '稱':
			r.readShortForm(at)
			r.readNaming(at)
		case '叫':
			r.readNaming(at)
		case '是', '指':
			r.readStatement(at)
		}
	}
	return nil
}

// mayBeCue spares nearly every character the guesses of a switch.
var mayBeCue = func() (table [1 << 12]bool) {
	for _, c := range "(称稱叫是指" {
		table[int(c)%len(table)] = true
	}
	return table
}()

// restoreStops undoes folding where it took for a name's dot the full stop that journals print.
func (r *Reader) restoreStops() {
	r.text = r.text[:0]
	for _, c := range string(r.Typed) {
		if c != '.' && c != '．' {
			r.text = append(r.text, r.Text[len(r.text)])
		} else {
			r.text = append(r.text, '.')
		}
	}
	r.Text = r.text
}

// at returns a character, or a line break for a place outside the text.
func (r *Reader) at(place int) rune {
	if place < 0 || place >= len(r.Text) {
		return '\n'
	}
	return r.Text[place]
}

// after returns the end of the first of some words that starts at a place, or that place.
func (r *Reader) after(place int, words ...string) int {
	for _, word := range words {
		end := place
		for _, c := range word {
			if end++; r.at(end-1) != c {
				end = place
				break
			}
		}
		if end > place {
			return end
		}
	}
	return place
}

// before returns the start of the first of some words that ends at a place, or that place.
func (r *Reader) before(place int, words ...string) int {
	for _, word := range words {
		if start := place - len(word)/len("字"); r.after(start, word) == place {
			return start
		}
	}
	return place
}

// skip moves over the characters that fit, to the right for a step of 1, and to the left for -1.
func (r *Reader) skip(place, step int, fits func(rune) bool) int {
	for c := r.at(place + min(step, 0)); c != '\n' && fits(c); c = r.at(place + min(step, 0)) {
		place += step
	}
	return place
}

// spanAt returns the number of the span with these edges, or -1.
func (r *Reader) spanAt(from, to int) int {
	i, _ := slices.BinarySearchFunc(r.Spans, int32(to), func(s ngram.Span, end int32) int { return int(s.End - end) })
	for ; i < len(r.Spans) && int(r.Spans[i].End) == to; i++ {
		if int(r.Spans[i].First) == from {
			return i
		}
	}
	return -1
}

var (
	// Text that has lost its markup may still have the asterisks of emphasis.
	openingQuotes, closingQuotes = han.NewSet("“‘「『《<\"'*"), han.NewSet("”’」』》>\"'*")
	commas                       = han.NewSet("，,;")
)

func isInTerm(c rune) bool { return han.Is(c) || han.IsAlphanumeric(c) || c == '-' || c == han.Dot }
