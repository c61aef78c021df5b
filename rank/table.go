package rank

import (
	"cmp"
	"slices"

	"example.com/shengci/internal/base/mapped"
	"example.com/shengci/ngram"
)

// evidence sums the sightings of one string. It is all whole numbers, so the sums
// are the same however the corpus was divided.
type evidence struct {
	count, afterNumber uint32
	// bursts counts the runs of occurrences with no more than burstGap between them.
	bursts uint32
	cuts   uint8
	// first and last are positions in the corpus, in Han characters.
	first, last int64
	sides       [2]sideEvidence
}

// burstGap is about the length of an article. Files and lines would not do: a novel is one file.
const burstGap = 2000

type sideEvidence struct {
	// Neighbouring characters are hashed to 64 bits for their variety, and to 8
	// counts for their balance. That needs no table for each string.
	seen    uint64
	balance [8]uint32
	sums    [sideSignals]int64
}

// add takes in a sighting whose position counts from start.
func (e *evidence) add(s *sighting, start int64) {
	position := start + int64(s.position)
	if e.count == 0 {
		e.cuts, e.first, e.bursts = s.cuts, position, 1
	} else if position-e.last > burstGap {
		e.bursts++
	}
	e.count, e.afterNumber, e.last = e.count+1, e.afterNumber+uint32(s.afterNumber), position
	for side := range e.sides {
		to, signals := &e.sides[side], &s.sides[side]
		for i, signal := range signals {
			to.sums[i] += int64(signal)
		}
		if signals[atBreak] == 0 {
			to.seen |= 1 << (s.neighbours[side] >> 2)
			to.balance[s.neighbours[side]&7]++
		}
	}
}

// merge takes in the evidence of a later stretch of the corpus, whose positions count from start.
func (e *evidence) merge(later *evidence, start int64) {
	if e.count == 0 {
		e.cuts, e.first = later.cuts, start+later.first
	} else if start+later.first-e.last <= burstGap {
		e.bursts--
	}
	e.count, e.afterNumber = e.count+later.count, e.afterNumber+later.afterNumber
	e.bursts, e.last = e.bursts+later.bursts, start+later.last
	for side := range e.sides {
		to, from := &e.sides[side], &later.sides[side]
		to.seen |= from.seen
		for i, count := range from.balance {
			to.balance[i] += count
		}
		for i, sum := range from.sums {
			to.sums[i] += sum
		}
	}
}

// Table gathers evidence on the strings of a corpus.
type Table struct {
	keys     []ngram.Key
	evidence []evidence
	index    *ngram.Index
	// leastListed is the count of the rarest of those strings.
	leastListed int64
	// once holds the sightings of strings seen once, and hidden the evidence on a Ranker's hidden words.
	once     []onceSeen
	onceRoom int
	hidden   []evidence
	crossed  []crossedSeen
	chains   []string
	// characters counts the Han characters seen.
	characters int64
	warmth     int64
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
		t.keys[i], t.leastListed = item.Key, min(cmp.Or(t.leastListed, item.Count), item.Count)
	}
	t.index = ngram.NewIndex(t.keys)
	return t
}

// Add sums sightings into the table. They must come in the corpus's order.
func (t *Table) Add(sightings *Sightings) {
	const readAhead = 128
	for batch := range slices.Chunk(sightings.counted, readAhead) {
		// Reading ahead in a loop of its own overlaps the waits for memory.
		for i := range batch {
			e := &t.evidence[batch[i].place]
			t.warmth += e.last + e.sides[left].sums[0] + int64(e.sides[right].seen) + e.sides[right].sums[sideSignals-1]
		}
		for i := range batch {
			t.evidence[batch[i].place].add(&batch[i], t.characters)
		}
	}
	for i := range sightings.hidden {
		t.hiddenAt(int(sightings.hidden[i].place)).add(&sightings.hidden[i], t.characters)
	}
	t.addCrossed(sightings.crossed, t.characters)
	t.characters += int64(sightings.characters)
	t.addOnce(sightings.once)
	t.addChains(sightings.chains)
}

// hiddenAt returns the evidence on a hidden word. The table learns their number as it meets them.
func (t *Table) hiddenAt(place int) *evidence {
	if missing := place + 1 - len(t.hidden); missing > 0 {
		t.hidden = append(t.hidden, make([]evidence, missing)...)
	}
	return &t.hidden[place]
}

func (t *Table) addOnce(seen []onceSeen) {
	t.once = append(t.once, seen...)
	if len(t.once) > t.onceRoom*5/4 {
		t.trimOnce()
	}
}

// trim sorts even what all fits, so that the order never tells how the corpus was divided.
func (t *Table) trim() {
	t.trimOnce()
	t.trimCrossed()
	t.trimChains()
}

// compareOnce puts the most promising first.
func compareOnce(a, b onceSeen) int {
	if a.sighting.gain != b.sighting.gain {
		return cmp.Compare(b.sighting.gain, a.sighting.gain)
	}
	return a.key.Compare(b.key)
}

func (t *Table) trimOnce() {
	slices.SortFunc(t.once, compareOnce)
	t.once = t.once[:min(len(t.once), t.onceRoom)]
}

// row is a string and its evidence.
type row struct {
	place    int
	key      ngram.Key
	evidence *evidence
	// hidden and crossed are nil unless the string is of that sort.
	hidden  *hiddenWord
	crossed *crossedRow
}

// isKnown reports whether the row is a word of the user's lexicon.
func (r row) isKnown() bool { return r.hidden != nil && !r.hidden.found }

// rows is a table that has seen the whole corpus: its repeated strings, those seen once, the crossed, and the hidden words.
type rows struct {
	*Table
	crossedRows []crossedRow
	hiddenWords []hiddenWord
}

func (t *Table) rows(hidden []hiddenWord) rows {
	t.trim()
	return rows{t, t.sumCrossed(hidden), hidden}
}

func (t rows) size() int { return len(t.keys) + len(t.once) + len(t.crossedRows) + len(t.hidden) }

// at may put the evidence in scratch.
func (t rows) at(place int, scratch *evidence) row {
	once := place - len(t.keys)
	crossed := once - len(t.once)
	switch hidden := crossed - len(t.crossedRows); {
	case hidden >= 0:
		return row{place: place, key: t.hiddenWords[hidden].key, evidence: &t.hidden[hidden], hidden: &t.hiddenWords[hidden]}
	case crossed >= 0:
		c := &t.crossedRows[crossed]
		return row{place: place, key: c.key, evidence: &c.evidence, crossed: c}
	case once >= 0:
		*scratch = evidence{}
		scratch.add(&t.once[once].sighting, 0)
		return row{place: place, key: t.once[once].key, evidence: scratch}
	}
	return row{place: place, key: t.keys[place], evidence: &t.evidence[place]}
}

// wouldList reports whether a hidden word would have a row if it were unknown.
// Training on one that would not teaches that to be rare is to be a word.
func (t *Table) wouldList(r row) bool {
	if r.evidence.count > 1 {
		return int64(r.evidence.count) >= t.leastCount()
	}
	return len(t.once) > 0 && r.hidden.gain >= t.once[len(t.once)-1].sighting.gain
}

// leastCount is the count of the rarest strings that the table can have.
func (t *Table) leastCount() int64 {
	if t.onceRoom > 0 {
		return 1
	}
	return max(t.leastListed, 1)
}
