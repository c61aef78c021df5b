package rank

import (
	"cmp"
	"slices"

	"example.com/shengci/internal/mapped"
	"example.com/shengci/ngram"
)

// evidence sums the sightings of one string. It is all whole numbers, so the sums
// are the same however the corpus was divided.
type evidence struct {
	count, passages uint32
	// lastPassage is the one last counted, from 1.
	lastPassage uint32
	cuts        uint8
	chance      int64
	odds        int64
	sides       [2]sideEvidence
}

type sideEvidence struct {
	// Neighbouring characters are hashed to 64 bits for their variety, and to 8
	// counts for their balance. That needs no table for each string.
	seen    uint64
	balance [8]uint32
	sums    [sideSignals]int64
}

func (e *evidence) add(s *sighting, passage uint32) {
	if e.count++; e.count == 1 {
		e.cuts = s.cuts
	}
	if e.lastPassage != passage {
		e.passages, e.lastPassage = e.passages+1, passage
	}
	e.chance += int64(s.chance)
	e.odds += int64(s.odds)
	for side := range e.sides {
		to, signals := &e.sides[side], &s.sides[side]
		for i, signal := range signals {
			to.sums[i] += int64(signal)
		}
		if signals[sideBreak] == 0 {
			to.seen |= 1 << (s.neighbours[side] >> 2)
			to.balance[s.neighbours[side]&7]++
		}
	}
}

// Table gathers evidence on the strings of a corpus.
type Table struct {
	keys     []ngram.Key
	evidence []evidence
	index    *ngram.Index
	passages uint32
	once     []onceSeen
	onceRoom int
	warmth   int64
}

type onceSeen struct {
	key      ngram.Key
	sighting sighting
}

// NewTable returns an empty Table for the given strings. With onceRoom above 0,
// they must be all that are repeated: any other then occurs once, and up to so
// many of the most promising are taken in as they are seen.
func NewTable(counted []ngram.Counted, onceRoom int) *Table {
	t := &Table{keys: mapped.Table[ngram.Key](len(counted)), evidence: mapped.Table[evidence](len(counted)), onceRoom: onceRoom}
	for i, item := range counted {
		t.keys[i] = item.Key
	}
	t.index = ngram.NewIndex(t.keys)
	return t
}

// Add sums sightings into the table. They must come in the corpus's order.
func (t *Table) Add(sightings *Sightings) {
	for batch := range slices.Chunk(sightings.counted, 128) {
		// Reading ahead in a loop of its own overlaps the waits for memory.
		for i := range batch {
			e := &t.evidence[batch[i].place]
			t.warmth += e.odds + e.sides[left].sums[0] + int64(e.sides[right].seen) + e.sides[right].sums[sideSignals-1]
		}
		for i := range batch {
			t.evidence[batch[i].place].add(&batch[i], t.passages+uint32(batch[i].passage)+1)
		}
	}
	t.passages += uint32(sightings.passages)
	t.addOnce(sightings.once)
}

func (t *Table) addOnce(seen []onceSeen) {
	if t.once = append(t.once, seen...); len(t.once) > t.onceRoom*5/4 {
		t.trimOnce()
	}
}

// trimOnce sorts even when all fit, so that the order never tells how the corpus was divided.
func (t *Table) trimOnce() {
	slices.SortFunc(t.once, func(a, b onceSeen) int {
		if a.sighting.odds != b.sighting.odds {
			return cmp.Compare(b.sighting.odds, a.sighting.odds)
		}
		return a.key.Compare(b.key)
	})
	t.once = t.once[:min(len(t.once), t.onceRoom)]
}

// size returns the number of strings, those seen once included.
func (t *Table) size() int { return len(t.keys) + len(t.once) }

// row returns a string and its evidence, for which it may use scratch.
func (t *Table) row(i int, scratch *evidence) (ngram.Key, *evidence) {
	if i < len(t.keys) {
		return t.keys[i], &t.evidence[i]
	}
	seen := &t.once[i-len(t.keys)]
	*scratch = evidence{}
	scratch.add(&seen.sighting, 1)
	return seen.key, scratch
}
