package ngram

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"sync"

	"example.com/shengci/internal/base/han"
)

// Walking back from each token takes a number of steps that the processor cannot guess. The zero Shape's strings
// have two, three or four characters, so shortSpans writes all three, and only then counts each as kept or not.

// shortSpans sets s.spans for the zero Shape. It gives up on a passage that has a rare Han character.
func (s *Spanner) shortSpans(p *Passage) bool {
	// units has two bytes for each character, after four that stand for the text before. Those that break strings are 0.
	s.units = append(s.units[:0], make([]byte, 8+2*len(p.Text))...)
	if !putCommon(s.units[8:], p.Text) {
		return false
	}
	units := s.units
	spans, count := slices.Grow(s.spans[:0], 3*len(p.Tokens))[:3*len(p.Tokens)], uint32(0)
	// Bit i stands for the character that is i+1 before the token's end.
	var starts, singles uint32
	start := int32(0)
	for i, token := range p.Tokens {
		const tops = 0x8000_8000_8000_8000
		length, end := uint32(min(token.End-start, 8)), int32(i+1)
		earlier := starts << length
		starts, singles, start = earlier|1<<(length-1), singles<<length|one(length == 1), token.End
		last := binary.LittleEndian.Uint64(units[2*token.End:])
		breaks := ^(last | last<<1) & tops
		first := end - 1 - int32(earlier>>1&1)
		spans[count] = Span{Key{Low: last >> 32}, first, end}
		count += earlier >> 1 & one(breaks>>32 == 0)
		first -= int32(earlier >> 2 & 1)
		spans[count] = Span{Key{Low: last >> 16}, first, end}
		count += earlier >> 2 & one(breaks>>16 == 0)
		spans[count] = Span{Key{Low: last}, end - int32(bits.OnesCount32(starts&15)), end}
		counts := one(singles&15 != 0)
		if s.surnameStarts.Has(rune(uint16(last))) && starts&15 == 0b1010 && s.surnames[Key{Low: last & 0xFFFF_FFFF}] {
			counts = 1
		}
		count += earlier >> 3 & one(breaks == 0) & counts
	}
	s.spans = spans[:count]
	return true
}

const commonHan, otherHan = 1, 2

// sorts has the sort of each character of the basic plane, and last the one of all beyond it.
var sorts = sync.OnceValue(func() (sorts *[1 << 16]uint8) {
	sorts = &[1 << 16]uint8{0xFFFF: otherHan}
	for r := range rune(0xFFFF) {
		if r >= 0x4E00 && r <= 0x9FFF {
			sorts[r] = commonHan
		} else if han.Is(r) {
			sorts[r] = otherHan
		}
	}
	return sorts
})

// putCommon writes the common Han characters of text, and reports whether it has no others.
func putCommon(units []byte, text []rune) bool {
	sorts, seen := sorts(), uint8(0)
	for i, r := range text {
		sort := sorts[uint16(min(r, 0xFFFF))]
		unit := uint16(r) * uint16(sort)
		units[2*i+1], units[2*i], seen = byte(unit>>8), byte(unit), seen|sort
	}
	return seen&otherHan == 0
}

func one(is bool) uint32 {
	if is {
		return 1
	}
	return 0
}
