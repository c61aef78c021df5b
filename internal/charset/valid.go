package charset

import (
	"encoding/binary"
	"unicode/utf8"
)

// ValidUTF8 is utf8.Valid, but faster on Han text.
func ValidUTF8(text []byte) bool { return validPrefix(text) == len(text) }

// validPrefix returns the length of the longest prefix of text that is whole UTF-8 characters.
// utf8.Valid is quick only on ASCII and does not say where it stopped.
func validPrefix(text []byte) int {
	const (
		twoWideMask = 0xC0C0F0_C0C0F0
		twoWide     = 0x8080E0_8080E0
		// After any three-byte lead but E0 and ED, every continuation byte is allowed.
		easyLeads = 0xFFFF &^ (1<<0x0 | 1<<0xD)
	)
	i := 0
	for i < len(text) {
		for i+8 <= len(text) {
			x := binary.LittleEndian.Uint64(text[i : i+8])
			if x&twoWideMask == twoWide && (uint32(easyLeads)>>(x&15))&(uint32(easyLeads)>>(x>>24&15))&1 != 0 {
				i += 6
			} else if x&0x8080808080808080 == 0 {
				i += 8
			} else if x&0x80 == 0 {
				i++
			} else {
				break
			}
		}
		r, size := utf8.DecodeRune(text[i:])
		if r == utf8.RuneError && size <= 1 {
			break
		}
		i += size
	}
	return i
}
