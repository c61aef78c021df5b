package han

import (
	"strings"
	"unicode/utf8"
)

// AppendFolded decodes UTF-8 text onto dst, folded. A bad byte becomes one U+FFFD.
func AppendFolded(dst []rune, text []byte) []rune {
	for i := 0; i < len(text); {
		lead := text[i]
		switch {
		case lead < utf8.RuneSelf:
			dst = append(dst, rune(lead))
			i++
		case lead >= 0xE4 && lead <= 0xE9 && i+2 < len(text) && text[i+1]&0xC0 == 0x80 && text[i+2]&0xC0 == 0x80:
			// Nearly all Han text takes this branch, and none of it folds.
			dst = append(dst, rune(lead&0x0F)<<12|rune(text[i+1]&0x3F)<<6|rune(text[i+2]&0x3F))
			i += 3
		default:
			r, size := utf8.DecodeRune(text[i:])
			dst = append(dst, Fold(r))
			i += size
		}
	}
	return dst
}

// FoldString folds every character of s.
func FoldString(s string) string { return strings.Map(Fold, s) }
