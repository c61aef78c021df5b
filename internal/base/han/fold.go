package han

import (
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Matching and counting see folded text, and output keeps what was typed. So folding
// turns one character into one, and a place in the one text is a place in the other.

// Dot stands for every spelling of the dot between the parts of a foreign name.
const Dot = '·'

// Fold maps full-width ASCII to ASCII, radicals and compatibility forms to their Han characters,
// the name dot's spellings to Dot, and strokes that are typed as separators to those.
// The Chinese comma stays, or it would pass for a thousands separator.
func Fold(r rune) rune {
	switch {
	case r >= 0xFF01 && r <= 0xFF5E && r != '，':
		return r - 0xFEE0
	case IsVariant(r):
		r = Unified(r)
	}
	switch r {
	case '\u30FB', '\u2022', '\u2027', '\uFF65', '\u2219', '\u22C5', '\u0387', '\u2E31':
		return Dot
	case '\uFE52', '\u2024':
		return '.'
	case '丨':
		return '|'
	case '丶':
		return '、'
	}
	return r
}

// IsVariant reports whether r lies in a block of radicals or of compatibility ideographs.
func IsVariant(r rune) bool {
	return r >= 0x2E80 && r <= 0x2FD5 || r >= 0xF900 && r <= 0xFAFF || r >= 0x2F800 && r <= 0x2FA1F
}

// Unified returns the Han character that a variant stands for, or r if there is none.
func Unified(r rune) rune {
	if unified, ok := unifiedForms()[r]; ok {
		return unified
	}
	return r
}

// supplementRadicals pairs the radicals that are characters too, but have no compatibility mapping, with those.
const supplementRadicals = "⺎兀⺏尣⺐尢⺒巳⺓幺⺛旡⺝月⺞歺⺠民⺩王⺫目⺬示⺯糹⺽臼⻁虎⻄西⻅见⻆角⻉贝⻋车⻑長⻒镸⻓长⻔门⻗雨⻘青" +
	"⻙韦⻚页⻛风⻜飞⻝食⻡首⻢马⻣骨⻤鬼⻥鱼⻦鸟⻧卤⻨麦⻩黄⻪黾⻫斉⻬齐⻭歯⻮齿⻯竜⻰龙⻱龜⻲亀"

var unifiedForms = sync.OnceValue(func() map[rune]rune {
	forms := map[rune]rune{}
	for _, block := range [...][2]rune{{0x2E80, 0x2FD5}, {0xF900, 0xFAFF}, {0x2F800, 0x2FA1F}} {
		for r := block[0]; r <= block[1]; r++ {
			forms[r], _ = utf8.DecodeRuneInString(norm.NFKC.String(string(r)))
		}
	}
	pairs := []rune(supplementRadicals)
	for i := 0; i < len(pairs); i += 2 {
		forms[pairs[i]] = pairs[i+1]
	}
	return forms
})

// AppendFolded decodes UTF-8 text onto dst, folded. A bad byte becomes one U+FFFD,
// and a full stop between two Han characters a Dot.
func AppendFolded(dst []rune, text []byte) []rune {
	first := len(dst)
	for i := 0; i < len(text); {
		lead := text[i]
		// Nearly all Han text takes this branch.
		if lead >= 0xE4 && lead <= 0xE9 && i+2 < len(text) && text[i+1]&0xC0 == 0x80 && text[i+2]&0xC0 == 0x80 {
			if r := rune(lead&0x0F)<<12 | rune(text[i+1]&0x3F)<<6 | rune(text[i+2]&0x3F); r != '丨' && r != '丶' {
				dst, i = append(dst, r), i+3
				continue
			}
		}
		r, size := rune(lead), 1
		if lead >= utf8.RuneSelf {
			r, size = utf8.DecodeRune(text[i:])
			r = Fold(r)
		}
		if i += size; r == '.' && len(dst) > first && Is(dst[len(dst)-1]) {
			if next, _ := utf8.DecodeRune(text[i:]); Is(Fold(next)) {
				r = Dot
			}
		}
		dst = append(dst, r)
	}
	return dst
}

// AppendWord appends the form by which a word is matched: folded, and without invisible characters.
func AppendWord(dst []rune, word string) []rune {
	kept := len(dst)
	dst = AppendFolded(dst, []byte(word))
	for _, r := range dst[kept:] {
		if !IsInvisible(r) {
			dst[kept] = r
			kept++
		}
	}
	return dst[:kept]
}

// FoldString returns the form by which s is matched.
func FoldString(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return s
	}
	var buffer [32]rune
	return string(AppendWord(buffer[:0], s))
}
