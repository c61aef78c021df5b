package charset

import "unicode/utf8"

// utf8.Valid is quick only on ASCII, and does not say where it stopped. This automaton
// has no branch to mispredict: a state is a bit offset, and a byte's row holds the next
// state at each offset, so a step is one shift.

const (
	stateBits = 6
	stateMask = 1<<stateBits - 1
)

const (
	invalid uint64 = iota * stateBits
	between
	oneMore
	twoMore
	threeMore
	afterE0
	afterED
	afterF0
	afterF4
)

// steps follows the table of well-formed sequences in RFC 3629.
var steps = func() (rows [256]uint64) {
	for _, s := range [...]struct{ from, first, last, to uint64 }{
		{between, 0x00, 0x7F, between}, {between, 0xC2, 0xDF, oneMore},
		{between, 0xE0, 0xE0, afterE0}, {between, 0xE1, 0xEC, twoMore}, {between, 0xED, 0xED, afterED},
		{between, 0xEE, 0xEF, twoMore},
		{between, 0xF0, 0xF0, afterF0}, {between, 0xF1, 0xF3, threeMore}, {between, 0xF4, 0xF4, afterF4},
		{oneMore, 0x80, 0xBF, between}, {twoMore, 0x80, 0xBF, oneMore}, {threeMore, 0x80, 0xBF, twoMore},
		{afterE0, 0xA0, 0xBF, oneMore}, {afterED, 0x80, 0x9F, oneMore}, {afterF0, 0x90, 0xBF, twoMore},
		{afterF4, 0x80, 0x8F, twoMore},
	} {
		for b := s.first; b <= s.last; b++ {
			rows[b] |= s.to << s.from
		}
	}
	return rows
}()

// ValidUTF8 is utf8.Valid, but faster on Han text.
func ValidUTF8(text []byte) bool {
	state := between
	for ; len(text) >= 6; text = text[6:] {
		state = steps[text[0]] >> (state & stateMask)
		state = steps[text[1]] >> (state & stateMask)
		state = steps[text[2]] >> (state & stateMask)
		state = steps[text[3]] >> (state & stateMask)
		state = steps[text[4]] >> (state & stateMask)
		state = steps[text[5]] >> (state & stateMask)
	}
	for _, b := range text {
		state = steps[b] >> (state & stateMask)
	}
	return state&stateMask == between
}

// validPrefix returns the length of the longest prefix of text that is whole UTF-8 characters.
func validPrefix(text []byte) int {
	const blockSize = 512
	i := 0
	for i < len(text) {
		end := min(i+blockSize, len(text))
		for extra := 1; extra < utf8.UTFMax && end < len(text) && !utf8.RuneStart(text[end]); extra++ {
			end++
		}
		if !ValidUTF8(text[i:end]) {
			break
		}
		i = end
	}
	for i < len(text) {
		r, size := utf8.DecodeRune(text[i:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		i += size
	}
	return i
}
