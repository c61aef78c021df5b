package evidence

import (
	"math"
	"math/bits"
	"slices"
	"unicode/utf16"

	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/ngram"
	"example.com/shengci/segment"
)

// Row is all that is known of one string.
type Row struct {
	Key ngram.Key
	Usage
	Spelling
	means [SignalCount]float32
}

// Usage is the part of a Row that each occurrence changes, but for the signals.
type Usage struct {
	// Uses counts the occurrences, and Bursts the runs of them with no more than BurstGap between.
	Uses, Bursts uint32
	// last is a position in the corpus, in Han characters.
	last int64
	// seen has a bit for each neighbour, by its hash. That needs no table for each string.
	seen [2]uint64
}

// Spelling is the part that the first occurrence sets.
type Spelling struct {
	// Tokens and Words have bit i set if a token, or a word of the tagger's, starts at character i.
	Tokens, Words uint32
	first         int64
	text          [pool.MaxLength]uint16
}

// BurstGap is about the length of an article. Files and lines would not do: a novel is one file.
const BurstGap = 2000

// AppendText appends the string's characters.
func (s *Spelling) AppendText(text []rune) []rune {
	for i := 0; i < len(s.text) && s.text[i] != 0; i++ {
		c := rune(s.text[i])
		if utf16.IsSurrogate(c) {
			i++
			c = utf16.DecodeRune(c, rune(s.text[i]))
		}
		text = append(text, c)
	}
	return text
}

func (s *Spelling) spell(p *tagger.Marked, from, to int32, position int64) {
	*s = Spelling{first: position}
	units := s.text[:0]
	for at := from; at < to; at++ {
		units, s.Words = utf16.AppendRune(units, p.Text[at]), s.Words|uint32(p.Marks[at].StartsWord())<<(at-from)
	}
	token, opens := slices.BinarySearchFunc(p.Tokens, from, func(t segment.Token, from int32) int { return int(t.End - from) })
	if from == 0 && !opens {
		s.Tokens = 1
	}
	for ; p.Tokens[token].End < to; token++ {
		s.Tokens |= 1 << (p.Tokens[token].End - from)
	}
}

// Mean returns a signal's mean over the occurrences, from 0 to 1.
func (r *Row) Mean(signal Signal) float32 { return r.means[signal] }

// Variety estimates the different neighbours at a side. Each break counts as a new one.
func (r *Row) Variety(side int) float32 {
	uses := float32(r.Uses)
	return min(max(varietyOfBits[bits.OnesCount64(r.seen[side])]+float32(r.means[ByBreak.At(side)]*uses), 1), uses)
}

var varietyOfBits = func() (variety [65]float32) {
	for set := range variety {
		variety[set] = float32(-64 * math.Log((64.5-float64(set))/64.5))
	}
	return variety
}()

// sums has one for each Signal.
type sums [SignalCount]int64

// packedRow is what a table adds each occurrence to, in two cache lines. Most strings are rare, so short
// sums do for them. Before those can overflow they are carried; see carry.go.
type packedRow struct {
	Usage
	// flags has a byte for each.
	flags [flagCount / 8]uint64
	// chances ends with room for the roles that are no Signal, which share it.
	chances [SignalCount - flagCount + 1]uint16
	// pending bounds the uses in the short sums. carried is a place among the high sums from 1, or the full ones from -1.
	pending uint16
	carried int32
}

const mostPending = math.MaxUint8

// spreadBits gives each bit a byte.
var spreadBits = func() (spread [256]uint64) {
	for i := range spread {
		for bit := range 8 {
			spread[i] |= uint64(i>>bit&1) << (8 * bit)
		}
	}
	return spread
}()

// add takes in a sighting at a position of the corpus.
func (r *packedRow) add(s *sighting, position int64) {
	opensBurst := uint32(uint64(BurstGap-(position-r.last))>>63) | uint32((uint64(r.Uses)-1)>>63)
	r.Uses, r.Bursts, r.last, r.pending = r.Uses+1, r.Bursts+opensBurst, position, r.pending+1
	r.seen[Left] |= uint64(^s.flags>>ByBreak&1) << (s.neighbours[Left] % 64)
	r.seen[Right] |= uint64(^s.flags>>(ByBreak+Right)&1) << (s.neighbours[Right] % 64)
	r.flags[0] += spreadBits[uint8(s.flags)]
	r.flags[1] += spreadBits[uint8(s.flags>>8)]
	r.flags[2] += spreadBits[uint8(s.flags>>16)]
	to, c := &r.chances, &s.chances
	to[0], to[1], to[2], to[3] = to[0]+uint16(c[0]), to[1]+uint16(c[1]), to[2]+uint16(c[2]), to[3]+uint16(c[3])
	to[4], to[5], to[6], to[7] = to[4]+uint16(c[4]), to[5]+uint16(c[5]), to[6]+uint16(c[6]), to[7]+uint16(c[7])
	to[roleLanes[Left][s.roles[Left]%16]] += uint16(s.leads[Left])
	to[roleLanes[Right][s.roles[Right]%16]] += uint16(s.leads[Right])
}

// roleLanes has the place in a packedRow's chances for each side and role.
var roleLanes = func() (lanes [2][16]uint8) {
	for side := range lanes {
		for role := range lanes[side] {
			lanes[side][role] = uint8(min(OfRole(tagger.Role(role)).At(side), SignalCount) - flagCount)
		}
	}
	return lanes
}()

// short returns a sum that has not been carried.
func (r *packedRow) short(signal Signal) int64 {
	if signal < flagCount {
		return int64(uint8(r.flags[signal/8] >> (signal % 8 * 8)))
	}
	return int64(r.chances[signal-flagCount])
}
