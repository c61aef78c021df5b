package han

import (
	"bytes"
	"unicode/utf8"
)

// LastBreak returns the best place to cut UTF-8 text that goes on: after the last
// clause mark in its second half, or else after a space, or else between two characters.
func LastBreak(text []byte) int {
	half := len(text) / 2
	for _, marks := range []string{"\n。！？；，", " \t、"} {
		if at := bytes.LastIndexAny(text[half:], marks); at >= 0 {
			_, size := utf8.DecodeRune(text[half+at:])
			return half + at + size
		}
	}
	end := len(text) - 1
	for end > half && !utf8.RuneStart(text[end]) {
		end--
	}
	return end
}
