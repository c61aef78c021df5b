package evidence

import (
	"encoding/binary"
	"math"
	"math/bits"
	"unicode/utf16"

	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/ngram"
)

// Row is all that is known of one string.
type Row struct {
	Key ngram.Key
	Outline
	sums [signalCount]int64
}

// Outline is the part of a Row that is no sum of signals.
type Outline struct {
	// Uses counts the occurrences, and Bursts the runs of them with no more than BurstGap between.
	Uses, Bursts uint32
	// Tokens and Words have bit i set if, at the first occurrence, a token or a word of the tagger's starts at character i.
	Tokens, Words uint32
	// first and last are positions in the corpus, in Han characters.
	first, last int64
	// seen has a bit for each neighbour, by its hash. That needs no table for each string.
	seen [2]uint64
	text [pool.MaxLength]uint16
}

// BurstGap is about the length of an article. Files and lines would not do: a novel is one file.
const BurstGap = 2000

// AppendText appends the string's characters.
func (o *Outline) AppendText(text []rune) []rune {
	for i := 0; i < len(o.text) && o.text[i] != 0; i++ {
		c := rune(o.text[i])
		if utf16.IsSurrogate(c) {
			i++
			c = utf16.DecodeRune(c, rune(o.text[i]))
		}
		text = append(text, c)
	}
	return text
}

// Mean returns a signal's mean over the occurrences, from 0 to 1.
func (r *Row) Mean(signal Signal) float32 { return float32(r.sums[signal]) / (yes * float32(r.Uses)) }

// Variety estimates the different neighbours at a side. Each break counts as a new one.
func (r *Row) Variety(side int) float32 {
	return min(max(varietyOfBits[bits.OnesCount64(r.seen[side])]+float32(r.sums[ByBreak.At(side)])/yes, 1), float32(r.Uses))
}

var varietyOfBits = func() (variety [65]float32) {
	for set := range variety {
		variety[set] = float32(-64 * math.Log((64.5-float64(set))/64.5))
	}
	return variety
}()

// join takes in the outline of a later stretch of the corpus, whose positions count from start.
func (o *Outline) join(later *Outline, start int64) {
	if o.Uses == 0 {
		o.text, o.Tokens, o.Words, o.first = later.text, later.Tokens, later.Words, start+later.first
	} else if start+later.first-o.last <= BurstGap {
		o.Bursts--
	}
	o.Uses, o.Bursts, o.last = o.Uses+later.Uses, o.Bursts+later.Bursts, start+later.last
	o.seen[Left], o.seen[Right] = o.seen[Left]|later.seen[Left], o.seen[Right]|later.seen[Right]
}

// packedRow is a Row as a table keeps it. Most strings are rare, so sums of 16 bits do for them, and those can be
// added four at a time. Before they can overflow they are carried to full ones, which only a frequent string has.
type packedRow struct {
	Outline
	// lanes has a pair of numbers for every eight signals: the even ones' sums, and the odd ones'.
	lanes [signalCount / 4]uint64
	// pending is the number of uses in lanes, and carried the place of the full sums, from 1.
	pending, carried int32
}

const mostPending = math.MaxUint16 / yes

func laneOf(signal int) (lane, shift int) { return signal/8*2 + signal%2, signal % 8 / 2 * 16 }

// add takes in one of the sightings, whose positions count from start.
func (r *packedRow) add(all *Sightings, s *sighting, start int64) {
	first, end := &all.joints[s.first], &all.joints[s.end]
	position := start + int64(first.position)
	if r.Uses == 0 {
		r.first, r.Bursts = position, 1
		r.spell(all.text[first.from:end.from], all.cuts[first.from:end.from])
	} else if position-r.last > BurstGap {
		r.Bursts++
	}
	r.Uses, r.pending, r.last = r.Uses+1, r.pending+1, position
	for side, e := range [2]*edge{&first.edges[Left], &end.edges[Right]} {
		r.seen[side] |= uint64(^e.signals[ByBreak]&1) << e.neighbour
		for i := 0; i < len(e.signals); i += 8 {
			r.addEight(side*len(e.signals)+i, binary.LittleEndian.Uint64(e.signals[i:]))
		}
	}
	r.addEight(int(FineWord), s.whole)
}

func (r *packedRow) addEight(first int, signals uint64) {
	const evenBytes = 0x00FF00FF00FF00FF
	r.lanes[first/4] += signals & evenBytes
	r.lanes[first/4+1] += signals >> 8 & evenBytes
}

func (o *Outline) spell(text []rune, cuts []uint8) {
	units := o.text[:0]
	for i, c := range text {
		units = utf16.AppendRune(units, c)
		o.Tokens, o.Words = o.Tokens|uint32(cuts[i]&opensToken)<<i, o.Words|uint32(cuts[i]/opensWord)<<i
	}
}

// addLanes adds the sums that have not been carried.
func (r *packedRow) addLanes(to *[signalCount]int64) {
	for signal := range to {
		lane, shift := laneOf(signal)
		to[signal] += int64(uint16(r.lanes[lane] >> shift))
	}
}
