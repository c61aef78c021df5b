package rank

import (
	"cmp"
	"slices"

	"example.com/shengci/internal/stage/unaligned"
	"example.com/shengci/ngram"
)

// A word that a known word crosses wherever it stands is never a run of whole tokens.
// Taking every half-word would swamp the table, so such a string is noted only where
// its spelling nearly pays for breaking the known word, and only if it has no other row.

// crossedSeen is one occurrence of a crossed string.
type crossedSeen struct {
	onceSeen
	// start is where the sighting's position counts from.
	start int64
	// breaking is how much likelier the known word's halves are than the word: mostly far below 0.
	breaking level
	side     uint8
}

const (
	// mostCrossed bounds the memory that they take. Past it, the best spelled stay.
	mostCrossed = 50_000
	// leastCrossedGain is what the spelling must reach once the known word is paid for.
	leastCrossedGain = -4 * levelsPerBit
	// breakingWeight is the log odds lost for each bit of breaking.
	breakingWeight = 0.25
)

func (o *Observer) observeCrossed(p *ngram.Passage, into *Sightings) {
	o.crossed = unaligned.AppendCrossed(o.crossed[:0], p, o.ranker.function)
	for _, c := range o.crossed {
		before, after := o.tokens[c.First], o.tokens[c.End+1]
		word, singles, side := o.tokens[c.First+1], o.tokens[c.First+2:c.End+1], left
		if c.AtEnd {
			word, singles, side = o.tokens[c.End], o.tokens[c.First+1:c.End], right
		}
		halves := [2]tokenFacts{o.halfOf(p, &word, word.start), o.halfOf(p, &word, word.start+1)}
		rarity := halves[1-side].rarity
		for i := range singles {
			rarity *= singles[i].rarity
		}
		characters := o.characters[c.From:c.To]
		s := crossedSeen{breaking: min(levelOf(word.rarity/halves[0].rarity/halves[1].rarity), 0), side: uint8(side)}
		gain := int(gainLevel(o.ranker.spelling, characters, rarity)) + int(s.breaking)
		if gain < leastCrossedGain || o.table.index.Find(c.Key) >= 0 {
			continue
		}
		if c.AtEnd {
			after = halves[right]
		} else {
			before = halves[left]
		}
		s.key, s.sighting.gain, s.sighting.cuts = c.Key, level(gain), 1<<(len(characters)-1)-1
		o.surround(&s.sighting, &before, &after, characters, rarity)
		s.sighting.sides[left][rival], s.sighting.sides[right][rival] = before.pair, noGain
		if !c.AtEnd {
			s.sighting.sides[right][rival] = singles[len(singles)-1].pair
		}
		into.crossed = append(into.crossed, s)
	}
}

// halfOf describes one character of a word as if it were a token.
func (o *Observer) halfOf(p *ngram.Passage, word *tokenFacts, at int32) tokenFacts {
	c := p.Text[at]
	traits := o.ranker.traitsOf(min(ngram.Symbol(c), ngram.FirstWord-1))
	return tokenFacts{
		rarity: o.ranker.rarityOf(traits), start: at, end: at + 1, position: word.position,
		signals: traits.signals, hashes: [2]uint8{hashCharacter(c), hashCharacter(c)}, pair: noGain,
	}
}

// addCrossed takes sightings whose positions count from start.
func (t *Table) addCrossed(seen []crossedSeen, start int64) {
	for _, s := range seen {
		s.start += start
		t.crossed = append(t.crossed, s)
	}
	if len(t.crossed) > mostCrossed*5/4 {
		t.trimCrossed()
	}
}

func (t *Table) trimCrossed() {
	slices.SortStableFunc(t.crossed, func(a, b crossedSeen) int { return compareOnce(a.onceSeen, b.onceSeen) })
	t.crossed = t.crossed[:min(len(t.crossed), mostCrossed)]
}

// crossedRow sums the sightings of one crossed string.
type crossedRow struct {
	key      ngram.Key
	evidence evidence
	// breaking is the cheapest of its sightings', and side the side of that one.
	breaking level
	side     uint8
}

// sumCrossed leaves out the strings that have another row.
func (t *Table) sumCrossed(hidden []hiddenWord) (rows []crossedRow) {
	placeOf := map[ngram.Key]int{}
	inOrder := slices.Clone(t.crossed)
	slices.SortStableFunc(inOrder, func(a, b crossedSeen) int {
		return cmp.Compare(a.start+int64(a.sighting.position), b.start+int64(b.sighting.position))
	})
	for i := range inOrder {
		s := &inOrder[i]
		place, seen := placeOf[s.key]
		if !seen {
			place, placeOf[s.key] = len(rows), len(rows)
			rows = append(rows, crossedRow{key: s.key, breaking: s.breaking, side: s.side})
		}
		row := &rows[place]
		row.evidence.add(&s.sighting, s.start)
		if s.breaking > row.breaking {
			row.breaking, row.side = s.breaking, s.side
		}
	}
	for i := range t.once {
		delete(placeOf, t.once[i].key)
	}
	for i := range hidden {
		delete(placeOf, hidden[i].key)
	}
	return slices.DeleteFunc(rows, func(row crossedRow) bool {
		_, kept := placeOf[row.key]
		return !kept
	})
}

// crossingCost is the log odds that a crossed string loses for breaking a known word.
// The more different words cross it, the likelier that they are the accident.
func (s *subject) crossingCost() float32 {
	if s.crossed == nil {
		return 0
	}
	return -breakingWeight * float32(s.crossed.breaking) / levelsPerBit / float32(s.variety[s.crossed.side])
}
