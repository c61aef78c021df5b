// Package evidence notes each occurrence of the pool's strings, and sums what it notes for each string.
// The sums are whole numbers, so they are the same however the corpus was divided.
package evidence

import (
	"math"
	"slices"

	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/ngram"
)

// Sightings are the occurrences found in some passages, whose text must not change until a Table has added them.
type Sightings struct {
	all []sighting
	// keys has those of the sightings that the table does not list.
	keys       []ngram.Key
	passages   []observed
	characters int32
}

// observed is a passage, and where its sightings end.
type observed struct {
	tagger.Marked
	end int
}

type sighting struct {
	// place is the string's in the table, or -1. from is in its passage, and position in the Han characters of them all.
	place, from, position int32
	flags                 flags
	// chances has the signals up to firstRole.
	chances [firstRole - flagCount]uint8
	// These are by side. A neighbour is a hash of the character outside, from 0 to 63.
	roles             [2]tagger.Role
	leads, neighbours [2]uint8
	length            uint8
}

// Reset empties s and keeps its memory.
func (s *Sightings) Reset() {
	*s = Sightings{all: s.all[:0], keys: s.keys[:0], passages: s.passages[:0]}
}

// A string seen once has only the tagger to speak for it, and is not kept if that costs more than mostRareCost.
const mostRareCost = 7 * tagger.Nat

// Observer finds the occurrences of a table's strings. Each goroutine needs its own.
type Observer struct {
	// Also, if not nil, has strings to take in although the table does not list them.
	Also *ngram.Index

	table   *Table
	company *company
	speller pool.Speller
	costs   tagger.Costs
	places  []int32
	// joints is by place in the text, and set only where a pool.Unit starts or ends.
	joints []joint
}

// joint is the place between two units.
type joint struct {
	position int32
	// These sum insideByRole: over the units before the last one, and up to the next one inclusive.
	// A byte may wrap, but no difference within a string does.
	beforeLast, withNext uint32
	// flags has Crossed, and ByStray where the unit outside is one character, for each side that a string may have here.
	flags flags
}

// NewObserver returns an Observer for the table.
func (t *Table) NewObserver() *Observer { return &Observer{table: t, company: loadCompany()} }

// Observe adds the passage's occurrences to into.
func (o *Observer) Observe(p *pool.Passage, into *Sightings) {
	spans := o.speller.Owned(p)
	o.places = o.table.index.AppendPlaces(o.places[:0], spans)
	o.costs.Load(&p.Marked)
	into.characters = o.setJoints(p, into.characters)
	first := len(into.all)
	all, count := slices.Grow(into.all, len(spans))[:first+len(spans)], first
	for i, place := range o.places {
		s := &all[count]
		s.place, s.from, s.length = place, spans[i].First, uint8(spans[i].End-spans[i].First)
		if count += int(^uint32(place) >> 31); o.table.rareRoom > 0 && place < 0 && o.admits(p, spans[i]) {
			into.keys, count = append(into.keys, spans[i].Key), count+1
		}
	}
	for i := first; i < count; i++ {
		o.describe(&all[i], &p.Marked)
	}
	into.all, into.passages = all[:count], append(into.passages, observed{p.Marked, count})
}

// admits decides on a string that the table does not list.
func (o *Observer) admits(p *pool.Passage, span ngram.Span) bool {
	// Some standards make a word of a given name, which is as likely as the full one.
	from, to := span.First, span.End
	cost := o.costs.Least(from, to)
	if to-from == 2 && p.At(from-1).Role == tagger.Person && p.Marks[from].Role == tagger.Person {
		cost = min(cost, o.costs.Least(from-1, to))
	}
	return cost <= mostRareCost || o.Also != nil && o.Also.Find(span.Key) >= 0
}

// setJoints is given the position of the passage's start, and returns that of its end.
func (o *Observer) setJoints(p *pool.Passage, position int32) int32 {
	o.joints = slices.Grow(o.joints[:0], len(p.Text)+1)[:len(p.Text)+1]
	joints, from, beforeLast, inside, followsSingle := o.joints, int32(0), uint32(0), uint32(0), flags(0)
	for _, u := range p.Units {
		size, withNext := u.Size(), inside+insideByRole[p.Marks[from].Role%16]
		isSingle := flags(uint32(size-2) >> 31)
		joints[from] = joint{position, beforeLast, withNext, flags(u.Opens()^1)*3<<Crossed | (followsSingle|isSingle<<Right)<<ByStray}
		isCounted := uint32(o.company.classOf(p.Text[from])-hanCharacter) < 2
		if uint32(from-p.From) >= uint32(p.To-p.From) {
			isCounted = false
		}
		counted := int32(0)
		if isCounted {
			counted = size
		}
		from, position, beforeLast, inside, followsSingle = from+size, position+counted, inside, withNext, isSingle
	}
	joints[from] = joint{position: position, beforeLast: beforeLast, flags: followsSingle << ByStray}
	return position
}

func (o *Observer) describe(s *sighting, p *tagger.Marked) {
	from, to := s.from, s.from+int32(s.length)
	first, last, before, after := p.Marks[from], p.Marks[to-1], p.At(from-1), p.At(to)
	left, right := '\n', '\n'
	if from > 0 {
		left = p.Text[from-1]
	}
	if int(to) < len(p.Text) {
		right = p.Text[to]
	}
	start, end := &o.joints[from], &o.joints[to]
	const strays, ones = 3 << ByStray, 0x01010101
	own := start.flags&(1<<Crossed|1<<ByStray) | end.flags&(2<<Crossed|2<<ByStray)
	beside := o.company.flags[Left][o.company.classOf(left)%16][before.Role%16] |
		o.company.flags[Right][o.company.classOf(right)%16][after.Role%16]
	// A string of one unit has less than nothing inside. The product gathers the low bit of each byte.
	counts := uint32(max(int32(end.beforeLast-start.withNext), 0))
	inside := flags((counts + 0x7F*ones) >> 7 & ones * 0x01020408 >> 24)
	s.position, s.flags = start.position, (beside|own)&^strays|beside&own&strays|inside<<VerbInside

	fine, coarse := o.costs.Of(from, to)
	c := &s.chances
	c[0], c[1] = first.Cut[tagger.Fine].Chance(), after.Cut[tagger.Fine].Chance()
	c[2], c[3] = first.Cut[tagger.Coarse].Chance(), after.Cut[tagger.Coarse].Chance()
	c[4], c[5], c[6] = fine.Chance(), coarse.Chance(), uint8(min(fine, coarse, math.MaxUint8))
	c[7] = -uint8(beside >> ByBreak & (beside >> (ByBreak + Right)) & 1)
	s.roles[Left], s.leads[Left], s.neighbours[Left] = first.Role, first.Lead.Chance(), uint8(uint32(left)*0x9E3779B1>>26)
	s.roles[Right], s.leads[Right], s.neighbours[Right] = last.Role, last.Lead.Chance(), uint8(uint32(right)*0x9E3779B1>>26)
}
