package han

import (
	"encoding/binary"
	"math"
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
		if room := dst[len(dst):cap(dst)]; len(room) > 0 {
			n := decodeCommon(room, text[i:])
			if dst, i = dst[:len(dst)+n], i+3*n; i == len(text) {
				break
			}
		}
		r, size := rune(text[i]), 1
		if r >= utf8.RuneSelf {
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

// decodeCommon decodes the characters at the start of text that take three bytes and do not fold: nearly all
// Han characters, and the commonest punctuation, at which it would be costly to stop. It returns their number.
func decodeCommon(dst []rune, text []byte) (n int) {
	for ; n < len(dst) && len(text) >= 4; n, text = n+1, text[3:] {
		bytes := binary.LittleEndian.Uint32(text)
		r := bytes&0x0F<<12 | bytes>>2&0xFC0 | bytes>>16&0x3F
		if bytes&0xC0C0F0 != 0x8080E0 || common[r>>6%1024]>>(r%64)&1 == 0 {
			break
		}
		dst[n] = rune(r)
	}
	return n
}

// common has a bit for each of those.
var common = func() (bits [1024]uint64) {
	for word := 0x3400 / 64; word < 0xA000/64; word++ {
		bits[word] = math.MaxUint64
	}
	for _, r := range "丨丶，。、“”《》—" {
		bits[r/64] ^= 1 << (r % 64)
	}
	return bits
}()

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
