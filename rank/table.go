package rank

import (
	"cmp"
	"slices"

	"example.com/shengci/internal/base/mapped"
	"example.com/shengci/ngram"
)

// Table gathers evidence on the strings of a corpus.
type Table struct {
	keys     []ngram.Key
	evidence evidenceList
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
	t := &Table{keys: mapped.Table[ngram.Key](len(counted)), evidence: newEvidenceList(counted), onceRoom: onceRoom}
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
		t.warmth += t.evidence.add(batch, t.characters)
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
	return row{place: place, key: t.keys[place], evidence: t.evidence.at(place, scratch)}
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
