package rank

import (
	"unicode/utf8"

	"example.com/shengci/configs"
	"example.com/shengci/internal/han"
	"example.com/shengci/ngram"
)

// spelling gives the probability that an unknown word is spelled a certain way,
// as an ordinary word, as a Chinese name and as a transliteration.
type spelling struct {
	rowOf   []uint16
	rows    []characterOdds
	lengths [ngram.MaxLength + 1]float32
}

// characterOdds fills one cache line.
type characterOdds struct {
	slots                   [slotCount]float32
	surname, given, foreign float32
	anywhere                float32
}

// placeOf is the place in a word that each slot stands for: first, inner or last.
var placeOf = [slotCount]int{0, 2, 0, 1, 2, 0, 1, 1, 2, 0, 1, 2}

func newSpelling(m *morphology, tables *configs.Tables) *spelling {
	// Each estimate leans on the next coarser one as if on so many characters.
	const backing = 3000
	s := &spelling{rowOf: m.rowOf, rows: make([]characterOdds, len(m.rows))}
	var slotTotals [slotCount]float32
	var placeTotals [3]float32
	var total, foreignTotal, words float32
	for _, row := range m.rows {
		for slot, count := range row.slots {
			slotTotals[slot] += float32(count)
			placeTotals[placeOf[slot]] += float32(count)
			total += float32(count)
		}
		foreignTotal += float32(row.foreign)
	}
	for _, count := range m.lengths {
		words += float32(count)
	}
	for length := 2; length <= ngram.MaxLength; length++ {
		s.lengths[length] = (float32(m.lengths[length]) + 200/float32(int(1)<<(length-1))) / (words + 200)
	}
	for i := 1; i < len(m.rows); i++ {
		var places [3]float32
		for slot, count := range m.rows[i].slots {
			places[placeOf[slot]] += float32(count)
		}
		row := &s.rows[i]
		row.anywhere = (places[0] + places[1] + places[2] + 1) / (total + 5000)
		for slot, count := range m.rows[i].slots {
			place := (places[placeOf[slot]] + backing*row.anywhere) / (placeTotals[placeOf[slot]] + backing)
			row.slots[slot] = (float32(count) + backing*place) / (slotTotals[slot] + backing)
		}
		row.given, row.foreign = 0.1*row.anywhere+2e-5, 0.03*row.anywhere
	}
	s.rows[0].anywhere = 1e-4
	for slot := range slotCount {
		s.rows[0].slots[slot] = 1e-4
	}
	s.addNames(m, tables, foreignTotal)
	return s
}

func (s *spelling) addNames(m *morphology, tables *configs.Tables, foreignTotal float32) {
	each := func(table []string, change func(row uint16)) {
		for _, item := range table {
			if c, size := utf8.DecodeRuneInString(item); size == len(item) && han.Is(c) && s.rowOf[c] != 0 {
				change(s.rowOf[c])
			}
		}
	}
	// The table has the commoner surnames first.
	place := float32(0)
	each(tables.Surnames, func(row uint16) {
		place++
		s.rows[row].surname = 0.25 / (place + 8)
	})
	each(tables.Given, func(row uint16) { s.rows[row].given += 0.0015 })
	each(tables.Barred, func(row uint16) { s.rows[row].given = 2e-6 })
	each(tables.Transliteration, func(row uint16) {
		s.rows[row].foreign += (float32(m.rows[row].foreign) + 3) / (foreignTotal + 1000)
	})
}

func (s *spelling) of(c rune) *characterOdds {
	return &s.rows[s.rowOf[min(c, rune(ngram.FirstWord-1))]]
}

var foreignLengths = [ngram.MaxLength + 1]float32{2: 0.2, 3: 0.35, 4: 0.25, 5: 0.12, 6: 0.05, 7: 0.02, 8: 0.01}

// probabilities returns the probability of two to eight characters under each model.
func (s *spelling) probabilities(characters []*characterOdds) (word, name, foreign float64) {
	length := len(characters)
	word, foreign = float64(s.lengths[length]), float64(foreignLengths[length])
	slots := &slotsByLength[length]
	for i, c := range characters {
		word *= float64(c.slots[slots[i]])
		foreign *= float64(c.foreign)
	}
	switch length {
	case 2:
		name = float64(0.2*characters[0].surname+0.3*characters[0].given) * float64(characters[1].given)
	case 3:
		name = 0.5 * float64(characters[0].surname) * float64(characters[1].given*characters[2].given)
	}
	return word, name, foreign
}

// blend is the probability of an unknown word of any sort.
func blend(word, name, foreign float64) float64 { return 0.7*word + 0.2*name + 0.1*foreign }
