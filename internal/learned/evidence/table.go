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
	spellings        []*[pageSize]Spelling
	listed, rareRoom int
	index            *ngram.Index
	// These have what the rows carry.
	highs  []highSums
	fulls  []sums
	warmth uint64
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
	t.spellings = append(t.spellings, new([pageSize]Spelling))
}

func (t *Table) at(place int) *packedRow { return &t.rows[uint(place)/pageSize][uint(place)%pageSize] }

func (t *Table) spelling(place int) *Spelling {
	return &t.spellings[uint(place)/pageSize][uint(place)%pageSize]
}

// Add sums sightings into the table. They must come in the corpus's order.
func (t *Table) Add(sightings *Sightings) {
	const readAhead = 64
	keys, passages := sightings.keys, sightings.passages
	for first := 0; first < len(sightings.all); first += readAhead {
		batch, warmth := sightings.all[first:min(first+readAhead, len(sightings.all))], t.warmth
		// Reading ahead in a loop of its own overlaps the waits for memory.
		for i := range batch {
			if batch[i].place >= 0 {
				r := t.at(int(batch[i].place))
				warmth += uint64(r.Uses) + uint64(r.pending)
			}
		}
		t.warmth = warmth
		for i := range batch {
			s := &batch[i]
			place, position := int(s.place), t.Characters+int64(s.position)
			if place < 0 {
				place, keys = t.addRare(keys[0]), keys[1:]
			}
			r := t.at(place)
			if r.Uses == 0 {
				for passages[0].end <= first+i {
					passages = passages[1:]
				}
				t.spelling(place).spell(&passages[0].Marked, s.from, s.from+int32(s.length), position)
			}
			if r.add(s, position); r.pending == mostPending {
				t.store(r, t.sumsOf(r))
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

// wholeRow is a row that needs no table. It holds no pointer and no padding.
type wholeRow struct {
	key ngram.Key
	Usage
	Spelling
	sums sums
}

func (t *Table) whole(place int) wholeRow {
	r := t.at(place)
	return wholeRow{t.keys[place], r.Usage, *t.spelling(place), t.sumsOf(r)}
}

// merge adds a row from a later stretch of the corpus, whose positions count from start.
func (t *Table) merge(place int, later *wholeRow, start int64) {
	r := t.at(place)
	if r.Uses == 0 {
		*t.spelling(place) = later.Spelling
		t.spelling(place).first += start
	} else if start+later.first-r.last <= BurstGap {
		r.Bursts--
	}
	r.Uses, r.Bursts, r.last = r.Uses+later.Uses, r.Bursts+later.Bursts, start+later.last
	r.seen[Left], r.seen[Right] = r.seen[Left]|later.seen[Left], r.seen[Right]|later.seen[Right]
	all := t.sumsOf(r)
	for signal, sum := range later.sums {
		all[signal] += sum
	}
	t.store(r, all)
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
		all = append(all, rare{t.keys[place].Low, int32(place), int32(r.short(Unlikeliness)) / int32(max(r.pending, 1))})
	}
	slices.SortFunc(all, func(a, b rare) int { return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.place, b.place)) })
	kept := all[:0]
	for _, next := range all {
		if len(kept) == 0 || kept[len(kept)-1].key != next.key {
			kept = append(kept, next)
			continue
		}
		later := t.whole(int(next.place))
		t.merge(int(kept[len(kept)-1].place), &later, 0)
	}
	if len(kept) > t.rareRoom {
		slices.SortStableFunc(kept, func(a, b rare) int { return cmp.Compare(a.cost, b.cost) })
		kept = kept[:t.rareRoom]
	}
	// Back in the order in which they were seen, each row moves only down.
	slices.SortFunc(kept, func(a, b rare) int { return cmp.Compare(a.place, b.place) })
	for i, r := range kept {
		from, to := int(r.place), t.listed+i
		t.keys[to], *t.at(to), *t.spelling(to) = t.keys[from], *t.at(from), *t.spelling(from)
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

// Uses is the quick way to that part of a Row.
func (t *Table) Uses(place int) uint32 { return t.at(place).Uses }

// Mean is the quick way to another.
func (t *Table) Mean(place int, signal Signal) float32 {
	r, most := t.at(place), float32(1)
	if signal >= flagCount {
		most = yes
	}
	return float32(r.short(signal)+t.carried(r, signal)) / (most * float32(max(r.Uses, 1)))
}

// Row fills in the row at a place, and returns it.
func (t *Table) Row(place int, into *Row) *Row {
	r := t.at(place)
	into.Key, into.Usage, into.Spelling = t.keys[place], r.Usage, *t.spelling(place)
	all, uses := t.sumsOf(r), float32(max(r.Uses, 1))
	for signal, sum := range all[:flagCount] {
		into.means[signal] = float32(sum) / uses
	}
	for signal := flagCount; signal < SignalCount; signal++ {
		into.means[signal] = float32(all[signal]) / (yes * uses)
	}
	return into
}
