// Package terminal prepares users' text for a terminal, and shows progress there.
package terminal

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Line makes s one harmless line: white space becomes a space, and a character
// that could steer the terminal or reorder the line becomes U+FFFD.
func Line(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\r' || r == '\t':
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// Columns is the width of text in a terminal.
func Columns(text string) (columns int) {
	for _, c := range text {
		switch kind := width.LookupRune(c).Kind(); {
		case unicode.In(c, unicode.Mn, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			columns += 2
		default:
			columns++
		}
	}
	return columns
}
