package rank

import (
	"unicode/utf8"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/ngram"
)

// spelling gives the probability that an unknown word is spelled a certain way,
// as an ordinary word, as a Chinese name and as a transliteration.
type spelling struct {
	morphology *morphology
	rowOf      []uint16
	rows       []characterOdds
	lengths    [ngram.MaxLength + 1]float32
	// The numbers of characters that the lexicon has in each slot, in each place, and in all.
	slotTotals  [slotCount]float32
	placeTotals [placeCount]float32
	total       float32
}

// characterOdds is a character's probability in each role. It fills one cache line.
type characterOdds struct {
	slots                   [slotCount]float32
	surname, given, foreign float32
	anywhere                float32
}

// A place in a word is first, inner or last.
const placeCount = 3

var placeOf = [slotCount]int{0, 2, 0, 1, 2, 0, 1, 1, 2, 0, 1, 2}

const (
	// commonCharacters is about how many a writer uses. Each has one use beyond the lexicon's.
	commonCharacters = 5000
	// A slot's estimate leans on its place's, and that on the character's, as if on backing characters.
	backing = 3000
	// Lengths lean, as if on lengthBacking words, on each being half as common as the one before.
	lengthBacking = 200
)

func newSpelling(m *morphology, tables *configs.Tables) *spelling {
	s := &spelling{morphology: m, rowOf: m.rowOf, rows: make([]characterOdds, len(m.rows))}
	for _, row := range m.rows {
		for slot, count := range row.slots {
			s.slotTotals[slot] += float32(count)
			s.placeTotals[placeOf[slot]] += float32(count)
			s.total += float32(count)
		}
	}
	words := float32(0)
	for _, count := range m.lengths {
		words += float32(count)
	}
	for length := 2; length <= ngram.MaxLength; length++ {
		s.lengths[length] = (float32(m.lengths[length]) + lengthBacking/float32(int(1)<<(length-1))) / (words + lengthBacking)
	}
	s.estimate(&s.rows[0], new(characterCounts))
	for i := 1; i < len(m.rows); i++ {
		s.estimate(&s.rows[i], &m.rows[i])
	}
	s.addNames(tables)
	return s
}

func (s *spelling) estimate(row *characterOdds, counts *characterCounts) {
	var places [placeCount]float32
	for slot, count := range counts.slots {
		places[placeOf[slot]] += float32(count)
	}
	row.anywhere = (places[0] + places[1] + places[2] + 1) / (s.total + commonCharacters)
	for slot, count := range counts.slots {
		place := (places[placeOf[slot]] + backing*row.anywhere) / (s.placeTotals[placeOf[slot]] + backing)
		row.slots[slot] = (float32(count) + backing*place) / (s.slotTotals[slot] + backing)
	}
}

// without returns the characters of a known word as they would be if the lexicon lacked it.
func (s *spelling) without(word []rune) []*characterOdds {
	rows, characters := make([]characterOdds, len(word)), make([]*characterOdds, len(word))
	for i, c := range word {
		counts := s.morphology.rows[s.rowOf[c]]
		for j, other := range word {
			if slot := slotsByLength[len(word)][j]; other == c {
				counts.slots[slot] = max(counts.slots[slot]-1, 0)
			}
		}
		rows[i], characters[i] = *s.of(c), &rows[i]
		s.estimate(&rows[i], &counts)
	}
	return characters
}

// Lexicons have few names, so the character tables stand in for counts.
const (
	// Surnames follow Zipf's law down their table: the first has about 3%, as 王 has of names in print.
	surnameScale, surnameOffset = 0.25, 8
	// A character of the given-name table has an equal share of most given names.
	listedGiven = 0.0015
	// Any other has a tenth of its share of words, and a little more, as parents like rare ones.
	unlistedGivenShare, leastGiven = 0.1, 2e-5
	barredGiven                    = leastGiven / 10
	// A character of the transliteration table has foreignUses beyond those in the lexicon's foreign words.
	foreignUses, foreignBacking = 3, 1000
	unlistedForeignShare        = 0.03
)

func (s *spelling) addNames(tables *configs.Tables) {
	foreignTotal := float32(foreignBacking)
	for i := 1; i < len(s.rows); i++ {
		row := &s.rows[i]
		row.given, row.foreign = unlistedGivenShare*row.anywhere+leastGiven, unlistedForeignShare*row.anywhere
		foreignTotal += float32(s.morphology.rows[i].foreign)
	}
	each := func(table []string, change func(place int, row uint16)) {
		for place, item := range table {
			if c, size := utf8.DecodeRuneInString(item); size == len(item) && han.Is(c) && s.rowOf[c] != 0 {
				change(place+1, s.rowOf[c])
			}
		}
	}
	each(tables.Surnames, func(place int, row uint16) { s.rows[row].surname = surnameScale / float32(place+surnameOffset) })
	each(tables.Given, func(_ int, row uint16) { s.rows[row].given += listedGiven })
	each(tables.Barred, func(_ int, row uint16) { s.rows[row].given = barredGiven })
	each(tables.Transliteration, func(_ int, row uint16) {
		s.rows[row].foreign += float32(s.morphology.rows[row].foreign+foreignUses) / foreignTotal
	})
}

func (s *spelling) of(c rune) *characterOdds {
	return &s.rows[s.rowOf[min(c, rune(ngram.FirstWord-1))]]
}

// surnameStrength is 1 for a character that is no surname, and over 100 for the commonest.
func (c *characterOdds) surnameStrength() float64 { return float64(c.surname)*commonCharacters + 1 }

// spelled is the probability of some characters as each sort of unknown word.
type spelled struct{ word, name, foreign float64 }

// The rough shares of each sort among unknown words, of each form among names, and of each length among transliterations.
const (
	wordShare, nameShare, foreignShare            = 0.7, 0.2, 0.1
	shortNameShare, givenOnlyShare, fullNameShare = 0.2, 0.3, 0.5
)

var foreignLengths = [ngram.MaxLength + 1]float32{2: 0.2, 3: 0.35, 4: 0.25, 5: 0.12, 6: 0.05, 7: 0.02, 8: 0.01}

// spell takes two to eight characters.
func (s *spelling) spell(characters []*characterOdds) spelled {
	length := len(characters)
	p := spelled{word: float64(s.lengths[length]), foreign: float64(foreignLengths[length])}
	slots := &slotsByLength[length]
	for i, c := range characters {
		p.word *= float64(c.slots[slots[i]])
		p.foreign *= float64(c.foreign)
	}
	switch length {
	case 2:
		p.name = float64(shortNameShare*characters[0].surname+givenOnlyShare*characters[0].given) * float64(characters[1].given)
	case 3:
		p.name = fullNameShare * float64(characters[0].surname) * float64(characters[1].given*characters[2].given)
	}
	return p
}

// anySort is the probability as an unknown word of any sort.
func (p spelled) anySort() float64 {
	return wordShare*p.word + nameShare*p.name + foreignShare*p.foreign
}
