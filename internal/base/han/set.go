package han

// Set is a set of characters. The zero value is empty.
type Set struct{ bits []uint64 }

// NewSet returns the set of all characters in the given strings.
func NewSet(members ...string) Set {
	var s Set
	for _, member := range members {
		for _, r := range member {
			s.Add(r)
		}
	}
	return s
}

// Add puts r in the set.
func (s *Set) Add(r rune) {
	// With room for the whole basic plane, the test of length in Has is one that the processor can guess.
	if missing := int(max(r, 0xFFFF)>>6) + 1 - len(s.bits); missing > 0 {
		s.bits = append(s.bits, make([]uint64, missing)...)
	}
	s.bits[r>>6] |= 1 << (r & 63)
}

// Has reports whether r is in the set.
func (s Set) Has(r rune) bool {
	return uint(r>>6) < uint(len(s.bits)) && s.bits[r>>6]&(1<<(r&63)) != 0
}
