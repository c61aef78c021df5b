// Package han classifies and folds characters, the same way for every stage.
package han

import "unicode"

// Is reports whether r is a Han character of any Unicode block. The two
// ideographic planes count whole, so that characters newer than Go's tables do too.
func Is(r rune) bool {
	switch {
	case r >= 0x4E00:
		return r <= 0x9FFF || r >= 0xF900 && r <= 0xFAFF || r >= 0x20000 && r <= 0x3FFFF
	case r >= 0x3400:
		return r <= 0x4DBF
	}
	return r == '〇'
}

// Contains reports whether s has a Han character.
func Contains(s string) bool {
	for _, r := range s {
		if Is(r) {
			return true
		}
	}
	return false
}

// Count returns the number of Han characters in text.
func Count[Text string | []byte](text Text) (n int) {
	for _, r := range string(text) {
		if Is(r) {
			n++
		}
	}
	return n
}

// IsDigit reports whether the folded character r is an Arabic digit.
func IsDigit(r rune) bool { return r >= '0' && r <= '9' }

// IsLetter reports whether the folded character r is a letter of an alphabet
// that is written with spaces, whose runs are never cut.
func IsLetter(r rune) bool {
	if r < 0x80 {
		return r|0x20 >= 'a' && r|0x20 <= 'z'
	}
	return (r < 0x530 || r >= 0x1E00 && r <= 0x1FFF) && (unicode.IsLetter(r) || unicode.IsMark(r))
}

// IsAlphanumeric reports whether the folded character r is a digit or a letter.
func IsAlphanumeric(r rune) bool { return r < 0x2000 && (IsDigit(r) || IsLetter(r)) }

// IsSpace reports whether r is white space.
func IsSpace(r rune) bool { return r == 0x3000 || r <= 0x205F && unicode.IsSpace(r) }
