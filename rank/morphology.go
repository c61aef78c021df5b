package rank

import (
	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// A slot is a place in a word of some length. Words of five or more characters
// share three: first, inner and last.
const slotCount = 12

var slotsByLength = [ngram.MaxLength + 1][ngram.MaxLength]uint8{
	2: {0, 1}, 3: {2, 3, 4}, 4: {5, 6, 7, 8},
	5: {9, 10, 10, 10, 11}, 6: {9, 10, 10, 10, 10, 11}, 7: {9, 10, 10, 10, 10, 10, 11}, 8: {9, 10, 10, 10, 10, 10, 10, 11},
}

// morphology counts how the lexicon's words are built.
type morphology struct {
	words   *lexicon.Lexicon
	foreign han.Set
	// rowOf numbers the corpus's Han characters from 1; all others share row 0.
	rowOf   []uint16
	rows    []characterCounts
	lengths [ngram.MaxLength + 1]int32
	// opens and closes count, by symbol, the words made of that token and one other.
	opens, closes []int32
}

type characterCounts struct {
	slots [slotCount]int32
	// foreign counts uses in words spelled wholly by sound.
	foreign int32
}

// mostStudiedWords bounds the words studied beyond those that the corpus uses.
const mostStudiedWords = 100_000

func newMorphology(words *lexicon.Lexicon, tally *ngram.Tally, foreign han.Set, found int) *morphology {
	m := &morphology{
		words: words, foreign: foreign, rowOf: make([]uint16, ngram.FirstWord), rows: make([]characterCounts, 1),
		opens: make([]int32, len(tally.Tokens)), closes: make([]int32, len(tally.Tokens)),
	}
	for c, count := range tally.Characters {
		if count > 0 && han.Is(rune(c)) && len(m.rows) < 1<<16 {
			m.rowOf[c] = uint16(len(m.rows))
			m.rows = append(m.rows, characterCounts{})
		}
	}
	stride := (words.Len()-found)/mostStudiedWords + 1
	var scratch wordScratch
	for id := range words.Len() {
		if id%stride == 0 || tally.Tokens[int(ngram.FirstWord)+id] > 0 {
			m.count(id, &scratch)
		}
	}
	return m
}

type wordScratch struct {
	text        []rune
	heads, tail []lexicon.Match
}

func (m *morphology) count(id int, s *wordScratch) {
	s.text = s.text[:0]
	foreign := true
	for _, c := range m.words.Word(id) {
		if !han.Is(c) {
			return
		}
		s.text, foreign = append(s.text, c), foreign && m.foreign.Has(c)
	}
	text := s.text
	if len(text) < 2 || len(text) > ngram.MaxLength {
		return
	}
	m.lengths[len(text)]++
	for i, c := range text {
		row := &m.rows[m.rowOf[c]]
		row.slots[slotsByLength[len(text)][i]]++
		if foreign && len(text) > 2 {
			row.foreign++
		}
	}
	if len(text) == 2 {
		return
	}
	s.heads = m.words.AppendMatches(s.heads[:0], text[:len(text)-1])
	for _, head := range s.heads {
		rest := text[head.Length:]
		s.tail = m.words.AppendMatches(s.tail[:0], rest)
		if tail := s.tail[len(s.tail)-1]; int(tail.Length) == len(rest) {
			m.opens[ngram.SymbolOf(text[:head.Length], head.ID)]++
			m.closes[ngram.SymbolOf(rest, tail.ID)]++
		}
	}
}
