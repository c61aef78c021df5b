// Package ngram counts the strings that segmentation leaves in pieces: exactly,
// within a memory budget, and in parts that merge.
package ngram

import (
	"cmp"
	"unicode/utf16"

	"example.com/shengci/internal/base/han"
)

// MaxLength is the longest string that a Key holds. A character outside the
// basic plane, such as 𠮷, takes the room of two.
const MaxLength = 8

// Key is a short string packed as UTF-16, its first unit in the lowest bits. It
// depends on no corpus or lexicon, so counts made anywhere can merge.
type Key struct{ Low, High uint64 }

// KeyOf packs text, and reports whether it fits.
func KeyOf(text []rune) (key Key, fits bool) {
	key, units := pack(text)
	return key, units <= MaxLength
}

// KeyOfWord packs a word as typed, and reports whether it fits.
func KeyOfWord(word string) (key Key, fits bool) {
	var buffer [2 * MaxLength]rune
	return KeyOf(han.AppendFolded(buffer[:0], []byte(word)))
}

func pack(text []rune) (key Key, units int) {
	for i := len(text) - 1; i >= 0; i-- {
		if r := text[i]; r < 0x10000 {
			key, units = Key{key.Low<<16 | uint64(r), key.High<<16 | key.Low>>48}, units+1
		} else {
			first, second := utf16.EncodeRune(r)
			key, units = key.after(Key{Low: uint64(first) | uint64(second)<<16}, 2), units+2
		}
	}
	return key, units
}

// after returns k with a prefix of so many units put before it.
func (k Key) after(prefix Key, units int) Key {
	shift := uint(units) * 16
	// Go gives 0 for a shift of 64 or more, and so for one that wrapped below 0.
	return Key{k.Low<<shift | prefix.Low, k.High<<shift | k.Low>>(64-shift) | k.Low<<(shift-64) | prefix.High}
}

// AppendTo appends the key's characters.
func (k Key) AppendTo(text []rune) []rune {
	for ; k.Low != 0; k = (Key{k.Low>>16 | k.High<<48, k.High >> 16}) {
		if unit := rune(uint16(k.Low)); unit >= 0xDC00 && unit <= 0xDFFF {
			text[len(text)-1] = utf16.DecodeRune(text[len(text)-1], unit)
		} else {
			text = append(text, unit)
		}
	}
	return text
}

func (k Key) String() string {
	var buffer [MaxLength]rune
	return string(k.AppendTo(buffer[:0]))
}

// Hash mixes the key's bits. It is the same on every machine.
func (k Key) Hash() uint64 {
	h := (k.Low ^ k.High*0xD6E8FEB86659FD93) * 0x9E3779B97F4A7C15
	h = (h ^ h>>32) * 0xBF58476D1CE4E5B9
	return h ^ h>>29
}

// Compare gives keys a fixed order, which is not that of their text.
func (k Key) Compare(other Key) int {
	if k.Low != other.Low {
		return cmp.Compare(k.Low, other.Low)
	}
	return cmp.Compare(k.High, other.High)
}
