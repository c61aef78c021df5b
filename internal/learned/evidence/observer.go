// Package evidence notes each occurrence of the pool's strings, and sums what it notes for each string.
// The sums are whole numbers, so they are the same however the corpus was divided.
package evidence

import (
	"encoding/binary"
	"math"
	"slices"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/ngram"
)

// Sightings are the occurrences found in some passages.
type Sightings struct {
	all []sighting
	// keys has those of the sightings that the table does not list.
	keys []ngram.Key
	// joints and text are those of all the passages, one after another.
	joints []joint
	text   []rune
	// cuts says for each character whether a token starts there, and a word of the tagger's.
	cuts       []uint8
	characters int32
}

const opensToken, opensWord = 1, 2

// joint is the place before a pool.Unit.
type joint struct {
	// edges is by the side that a string has there.
	edges [2]edge
	// from is in the text, and position in Han characters.
	from, position int32
	// inside sums insideByRole over the units before. A byte may wrap, but no difference within a string does.
	inside uint32
}

type sighting struct {
	// place is the string's in the table, or -1.
	place, first, end int32
	// whole has a byte for each signal from FineWord.
	whole uint64
}

// Reset empties s and keeps its memory.
func (s *Sightings) Reset() {
	*s = Sightings{all: s.all[:0], keys: s.keys[:0], joints: s.joints[:0], text: s.text[:0], cuts: s.cuts[:0]}
}

// A string seen once has only the tagger to speak for it, and is not kept if that costs more than mostRareCost.
const mostRareCost = 7 * tagger.Nat

// Observer finds the occurrences of a table's strings. Each goroutine needs its own.
type Observer struct {
	// Also, if not nil, has strings to take in although the table does not list them.
	Also *ngram.Index

	table    *Table
	proposer pool.Proposer
	places   []int32
}

// NewObserver returns an Observer for the table.
func (t *Table) NewObserver() *Observer { return &Observer{table: t} }

// Observe adds the passage's occurrences to into.
func (o *Observer) Observe(p *tagger.Marked, into *Sightings) {
	spans := o.proposer.Spans(p)
	o.places = o.table.index.AppendPlaces(o.places[:0], spans)
	offset := o.addJoints(p, into)
	for i, span := range spans {
		from, to := o.proposer.Units[span.First].From, o.proposer.Units[span.End].From
		if from >= p.From && from < p.To && (o.places[i] >= 0 || o.admits(p, span.Key, from, to)) {
			o.sight(span, o.places[i], offset, into)
		}
	}
}

// ObserveAt adds only the occurrence of a listed string at p.Text[from:to], where tokens must start and end.
func (o *Observer) ObserveAt(p *tagger.Marked, from, to int32, into *Sightings) {
	o.proposer.Load(p)
	unitAt := func(place int32) int32 {
		return int32(slices.IndexFunc(o.proposer.Units, func(u pool.Unit) bool { return u.From == place }))
	}
	span := ngram.Span{Key: pool.KeyOf(p.Text[from:to]), First: unitAt(from), End: unitAt(to)}
	o.sight(span, o.table.index.Find(span.Key), o.addJoints(p, into), into)
}

// admits decides on a string that the table does not list.
func (o *Observer) admits(p *tagger.Marked, key ngram.Key, from, to int32) bool {
	if o.table.rareRoom == 0 {
		return false
	}
	// Some standards make a word of a given name, which is as likely as the full one.
	cost := o.proposer.Costs.Least(from, to)
	if to-from == 2 && p.At(from-1).Role == tagger.Person && p.Marks[from].Role == tagger.Person {
		cost = min(cost, o.proposer.Costs.Least(from-1, to))
	}
	return cost <= mostRareCost || o.Also != nil && o.Also.Find(key) >= 0
}

func (o *Observer) sight(span ngram.Span, place, offset int32, into *Sightings) {
	s := sighting{place: place, first: offset + span.First, end: offset + span.End}
	first, end := &into.joints[s.first], &into.joints[s.end]
	fine, coarse := o.proposer.Costs.Of(o.proposer.Units[span.First].From, o.proposer.Units[span.End].From)
	bounded := first.edges[Left].signals[ByBreak] & end.edges[Right].signals[ByBreak]
	inside := uint32(0)
	if s.end-s.first > 2 {
		const ones = 0x01010101
		counts := into.joints[s.end-1].inside - into.joints[s.first+1].inside
		inside = (counts + 0x7F*ones) >> 7 & ones * yes
	}
	signals := [...]uint8{fine.Chance(), coarse.Chance(), uint8(min(fine, coarse, math.MaxUint8)), bounded}
	s.whole = uint64(binary.LittleEndian.Uint32(signals[:])) | uint64(inside)<<32
	if into.all = append(into.all, s); place < 0 {
		into.keys = append(into.keys, span.Key)
	}
}

// addJoints returns the index of the passage's first.
func (o *Observer) addJoints(p *tagger.Marked, into *Sightings) int32 {
	units, offset, start := o.proposer.Units, len(into.joints), int32(len(into.text))
	into.text = append(into.text, p.Text...)
	for _, mark := range p.Marks {
		into.cuts = append(into.cuts, mark.StartsWord()*opensWord)
	}
	into.joints = slices.Grow(into.joints, len(units))[:offset+len(units)]
	inside := uint32(0)
	for i, u := range units {
		j, next := &into.joints[offset+i], units[min(i+1, len(units)-1)].From
		j.from, j.position, j.inside = start+u.From, into.characters, inside
		j.edges[Left].describe(p, u.From, Left, !u.Opens, i > 0 && u.From-units[i-1].From == 1)
		j.edges[Right].describe(p, u.From, Right, !u.Opens, next-u.From == 1)
		if next == u.From {
			break
		}
		if inside += insideByRole[p.Marks[u.From].Role]; u.Opens {
			into.cuts[j.from] |= opensToken
		}
		if han.Is(p.Text[u.From]) && u.From >= p.From && u.From < p.To {
			into.characters += next - u.From
		}
	}
	return int32(offset)
}
