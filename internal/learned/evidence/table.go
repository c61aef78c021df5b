package evidence

import (
	"cmp"
	"slices"

	"example.com/shengci/internal/base/mapped"
	"example.com/shengci/ngram"
)

// Table has a Row for each string.
type Table struct {
	// Characters counts the Han characters seen.
	Characters int64

	// The listed strings come first. After them are the rare ones, which are taken in as they are seen.
	keys []ngram.Key
	// rows come in pages, so that taking in more never needs room for a second copy.
	rows             []*[pageSize]packedRow
	listed, rareRoom int
	index            *ngram.Index
	carried          [][signalCount]int64
	warmth           uint64
}

// NewTable returns an empty Table of the counted strings.
// Of the others it takes in up to rareRoom, those that the tagger likes best.
func NewTable(counted []ngram.Counted, rareRoom int) *Table {
	t := &Table{keys: mapped.Table[ngram.Key](len(counted))}
	for i, item := range counted {
		t.keys[i] = item.Key
	}
	for len(t.rows)*pageSize < len(t.keys) {
		t.addPage()
	}
	t.listed, t.rareRoom, t.index = len(counted), rareRoom, ngram.NewIndex(t.keys)
	return t
}

const pageSize = 1 << 15

func (t *Table) addPage() {
	t.rows = append(t.rows, (*[pageSize]packedRow)(mapped.Table[packedRow](pageSize)))
}

func (t *Table) at(place int) *packedRow { return &t.rows[uint(place)/pageSize][uint(place)%pageSize] }

// Add sums sightings into the table. They must come in the corpus's order.
func (t *Table) Add(sightings *Sightings) {
	const readAhead = 64
	keys := sightings.keys
	for batch := range slices.Chunk(sightings.all, readAhead) {
		// Reading ahead in a loop of its own overlaps the waits for memory.
		for i := range batch {
			if batch[i].place >= 0 {
				r := t.at(int(batch[i].place))
				t.warmth += uint64(r.Uses) + r.lanes[0] + r.lanes[7] + uint64(r.pending)
			}
		}
		for i := range batch {
			place := int(batch[i].place)
			if place < 0 {
				place, keys = t.addRare(keys[0]), keys[1:]
			}
			r := t.at(place)
			if r.add(sightings, &batch[i], t.Characters); r.pending == mostPending {
				t.carry(r)
			}
		}
	}
	t.Characters += int64(sightings.characters)
	t.makeRoom()
}

func (t *Table) addRare(key ngram.Key) (place int) {
	if place, t.keys = len(t.keys), append(t.keys, key); place == len(t.rows)*pageSize {
		t.addPage()
	}
	*t.at(place) = packedRow{}
	return place
}

// carry returns the row's full sums, once it has moved the lanes there.
func (t *Table) carry(r *packedRow) *[signalCount]int64 {
	if r.carried == 0 {
		t.carried = append(t.carried, [signalCount]int64{})
		r.carried = int32(len(t.carried))
	}
	sums := &t.carried[r.carried-1]
	r.addLanes(sums)
	r.lanes, r.pending = [len(r.lanes)]uint64{}, 0
	return sums
}

// merge adds a row from a later stretch of the corpus, whose positions count from start.
func (t *Table) merge(r *packedRow, later *Row, start int64) {
	r.join(&later.Outline, start)
	if int64(r.pending)+int64(later.Uses) >= mostPending {
		sums := t.carry(r)
		for signal, sum := range later.sums {
			sums[signal] += sum
		}
		return
	}
	r.pending += int32(later.Uses)
	for signal, sum := range later.sums {
		lane, shift := laneOf(signal)
		r.lanes[lane] += uint64(sum) << shift
	}
}

func (t *Table) makeRoom() {
	if len(t.keys)-t.listed > t.rareRoom*5/4 {
		t.trim()
	}
}

// trim gives each rare string one row, and keeps the likeliest. Their order never tells how the corpus was divided.
func (t *Table) trim() {
	type rare struct {
		key         uint64
		place, cost int32
	}
	all := make([]rare, 0, len(t.keys)-t.listed)
	for place := t.listed; place < len(t.keys); place++ {
		r := t.at(place)
		lane, shift := laneOf(int(Unlikeliness))
		all = append(all, rare{t.keys[place].Low, int32(place), int32(uint16(r.lanes[lane]>>shift)) / max(r.pending, 1)})
	}
	slices.SortFunc(all, func(a, b rare) int { return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.place, b.place)) })
	kept := all[:0]
	for _, next := range all {
		if len(kept) == 0 || kept[len(kept)-1].key != next.key {
			kept = append(kept, next)
			continue
		}
		var later Row
		t.merge(t.at(int(kept[len(kept)-1].place)), t.Row(int(next.place), &later), 0)
	}
	if len(kept) > t.rareRoom {
		slices.SortStableFunc(kept, func(a, b rare) int { return cmp.Compare(a.cost, b.cost) })
		kept = kept[:t.rareRoom]
	}
	// Back in the order in which they were seen, each row moves only down.
	slices.SortFunc(kept, func(a, b rare) int { return cmp.Compare(a.place, b.place) })
	for i, r := range kept {
		t.keys[t.listed+i], *t.at(t.listed + i) = t.keys[r.place], *t.at(int(r.place))
	}
	t.keys = t.keys[:t.listed+len(kept)]
}

// Finish must follow the last Add or Import, and come before the rows are read.
func (t *Table) Finish() {
	if len(t.keys) > t.listed {
		t.trim()
		t.listed, t.index = len(t.keys), ngram.NewIndex(t.keys)
	}
}

// Len returns the number of rows. A listed string that was never seen has one with no uses.
func (t *Table) Len() int { return len(t.keys) }

// Find returns a string's place, or -1.
func (t *Table) Find(key ngram.Key) int { return int(t.index.Find(key)) }

// Key returns that of the string at a place.
func (t *Table) Key(place int) ngram.Key { return t.keys[place] }

// Outline is the quick way to a part of a Row.
func (t *Table) Outline(place int) *Outline { return &t.at(place).Outline }

// Row fills in the row at a place, and returns it.
func (t *Table) Row(place int, into *Row) *Row {
	r := t.at(place)
	*into = Row{Key: t.keys[place], Outline: r.Outline}
	if r.carried > 0 {
		into.sums = t.carried[r.carried-1]
	}
	r.addLanes(&into.sums)
	return into
}
