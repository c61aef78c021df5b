package rank

import (
	"math"

	"example.com/shengci/internal/base/mapped"
	"example.com/shengci/ngram"
)

// sums adds up the sightings of one string. It is all whole numbers, so the sums
// are the same however the corpus was divided.
type sums[Count uint16 | uint32, Sum int32 | int64] struct {
	count, afterNumber Count
	// bursts counts the runs of occurrences with no more than burstGap between them.
	bursts Count
	cuts   uint8
	// first and last are positions in the corpus, in Han characters.
	first, last int64
	sides       [2]sideSums[Count, Sum]
}

// evidence has room for any string. Nearly all fit smallEvidence, which is two cache lines.
type (
	evidence      = sums[uint32, int64]
	smallEvidence = sums[uint16, int32]
)

// burstGap is about the length of an article. Files and lines would not do: a novel is one file.
const burstGap = 2000

type sideSums[Count uint16 | uint32, Sum int32 | int64] struct {
	// Neighbouring characters are hashed to 64 bits for their variety, and to 8
	// counts for their balance. That needs no table for each string.
	seen    uint64
	balance [8]Count
	sums    [sideSignals]Sum
}

// add takes in a sighting whose position counts from start.
func (e *sums[Count, Sum]) add(s *sighting, start int64) {
	position := start + int64(s.position)
	if e.count == 0 {
		e.cuts, e.first, e.bursts = s.cuts, position, 1
	} else if position-e.last > burstGap {
		e.bursts++
	}
	e.count, e.afterNumber, e.last = e.count+1, e.afterNumber+Count(s.afterNumber), position
	for side := range e.sides {
		to, signals := &e.sides[side], &s.sides[side]
		for i, signal := range signals {
			to.sums[i] += Sum(signal)
		}
		if signals[atBreak] == 0 {
			to.seen |= 1 << (s.neighbours[side] >> 2)
			to.balance[s.neighbours[side]&7]++
		}
	}
}

// merge takes in the evidence of a later stretch of the corpus, whose positions count from start.
func (e *sums[Count, Sum]) merge(later *evidence, start int64) {
	if e.count == 0 {
		e.cuts, e.first = later.cuts, start+later.first
	} else if start+later.first-e.last <= burstGap {
		e.bursts--
	}
	e.count, e.afterNumber = e.count+Count(later.count), e.afterNumber+Count(later.afterNumber)
	e.bursts, e.last = e.bursts+Count(later.bursts), start+later.last
	for side := range e.sides {
		to, from := &e.sides[side], &later.sides[side]
		to.seen |= from.seen
		for i, count := range from.balance {
			to.balance[i] += Count(count)
		}
		for i, sum := range from.sums {
			to.sums[i] += Sum(sum)
		}
	}
}

func (e *sums[Count, Sum]) widen(into *evidence) *evidence {
	into.count, into.afterNumber, into.bursts = uint32(e.count), uint32(e.afterNumber), uint32(e.bursts)
	into.cuts, into.first, into.last = e.cuts, e.first, e.last
	for side := range e.sides {
		to, from := &into.sides[side], &e.sides[side]
		to.seen = from.seen
		for i, count := range from.balance {
			to.balance[i] = uint32(count)
		}
		for i, sum := range from.sums {
			to.sums[i] = int64(sum)
		}
	}
	return into
}

// evidenceList has the evidence on strings by their places: in full up to the last that needs it, and small after.
type evidenceList struct {
	full  []evidence
	small []smallEvidence
}

func newEvidenceList(counted []ngram.Counted) evidenceList {
	full := len(counted)
	for full > 0 && counted[full-1].Count <= math.MaxUint16 {
		full--
	}
	return evidenceList{make([]evidence, full), mapped.Table[smallEvidence](len(counted) - full)}
}

// at may put the evidence in scratch.
func (l *evidenceList) at(place int, scratch *evidence) *evidence {
	if place < len(l.full) {
		return &l.full[place]
	}
	return l.small[place-len(l.full)].widen(scratch)
}

func (l *evidenceList) count(place int) uint32 {
	if place < len(l.full) {
		return l.full[place].count
	}
	return uint32(l.small[place-len(l.full)].count)
}

// add returns a number that means nothing.
func (l *evidenceList) add(sightings []sighting, start int64) (warmth int64) {
	// Reading ahead in a loop of its own overlaps the waits for memory.
	for i := range sightings {
		if place := int(sightings[i].place) - len(l.full); place >= 0 {
			warmth += l.small[place].last + int64(l.small[place].sides[right].sums[sideSignals-1])
		}
	}
	for i := range sightings {
		if place := int(sightings[i].place); place < len(l.full) {
			l.full[place].add(&sightings[i], start)
		} else {
			l.small[place-len(l.full)].add(&sightings[i], start)
		}
	}
	return warmth
}

func (l *evidenceList) merge(place int, later *evidence, start int64) {
	if place < len(l.full) {
		l.full[place].merge(later, start)
	} else {
		l.small[place-len(l.full)].merge(later, start)
	}
}
