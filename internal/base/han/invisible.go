package han

import (
	"bytes"
	"slices"
	"unicode"
	"unicode/utf8"
)

const joiner, emojiStyle = '\u200D', '\uFE0F'

// IsInvisible reports whether r shows nothing, and so parts no word: a soft hyphen,
// a zero-width space or joiner, a direction mark, a byte-order mark or a variation selector.
func IsInvisible(r rune) bool {
	switch {
	case r >= 0x2070 && r < 0xFE00:
		return false
	case r < 0x2070:
		return r == 0xAD || r >= 0x200B && r <= 0x200F || r >= 0x202A && r <= 0x202E || r >= 0x2060
	}
	return r <= 0xFE0F || r == 0xFEFF || r >= 0xE0100 && r <= 0xE01EF
}

func isEmoji(r rune) bool      { return r >= 0x1F000 && r <= 0x1FAFF || r >= 0x2100 && unicode.IsSymbol(r) }
func isFlagLetter(r rune) bool { return r >= 0x1F1E6 && r <= 0x1F1FF }

// extendsEmoji reports whether r is a skin tone, a key cap, or a letter of a region's flag.
func extendsEmoji(r rune) bool {
	return r >= 0x1F3FB && r <= 0x1F3FF || r == 0x20E3 || r >= 0xE0020 && r <= 0xE007F
}

func makesCluster(r rune) bool { return IsInvisible(r) || extendsEmoji(r) || isFlagLetter(r) }

// clusterMakers has a bit for each such character of the basic plane.
var clusterMakers = func() (bits [1024]uint64) {
	for _, block := range [...][2]rune{{0, 0xFF}, {0x2000, 0x20FF}, {0xFE00, 0xFEFF}} {
		for r := block[0]; r <= block[1]; r++ {
			if makesCluster(r) {
				bits[r/64] |= 1 << (r % 64)
			}
		}
	}
	return bits
}()

// HasClusters reports whether ClusterEnd could take two characters of text for one.
func HasClusters(text []rune) bool {
	// A test of each character's range would be guessed wrong at every mark.
	var found uint64
	var planes rune
	for _, r := range text {
		found, planes = found|clusterMakers[uint16(r)/64]>>(uint16(r)%64), planes|r
	}
	return (found&1 != 0 || planes > 0xFFFF) && slices.ContainsFunc(text, makesCluster)
}

// ClusterEnd returns the end of what a reader sees as the one character text[start]:
// with the invisible characters after it, or the rest of its emoji sequence.
func ClusterEnd(text []rune, start int) int {
	base, end := text[start], start+1
	if isFlagLetter(base) && end < len(text) && isFlagLetter(text[end]) {
		end++
	}
	for ; end < len(text); end++ {
		r := text[end]
		if !IsInvisible(r) && (!extendsEmoji(r) || Is(base)) && (text[end-1] != joiner || !isEmoji(base) || !isEmoji(r)) {
			break
		}
	}
	return end
}

// Plain rewrites UTF-8 text in place, without invisible characters and with radicals and
// compatibility forms as their Han characters. Emoji keep their joiners.
func Plain(text []byte) []byte {
	if !needsPlain(text) {
		return text
	}
	kept, inEmoji := 0, false
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRune(text[i:])
		typed := text[i : i+size]
		i += size
		if IsInvisible(r) && (!inEmoji || r != joiner && r != emojiStyle) {
			continue
		}
		inEmoji = IsInvisible(r) || r < 0x2E80 && isEmoji(r) || r >= 0x1F000 && r <= 0x1FAFF
		if IsVariant(r) && utf8.RuneLen(Unified(r)) <= size {
			kept += utf8.EncodeRune(text[kept:], Unified(r))
		} else {
			kept += copy(text[kept:], typed)
		}
	}
	return text[:kept]
}

// needsPlain looks only at the lead bytes that such characters have, which is many times faster than decoding.
func needsPlain(text []byte) bool {
	for _, lead := range [...]byte{0xC2, 0xE2, 0xEF, 0xF0, 0xF3} {
		for rest := text; ; rest = rest[1:] {
			at := bytes.IndexByte(rest, lead)
			if at < 0 {
				break
			}
			rest = rest[at:]
			if r, _ := utf8.DecodeRune(rest); IsInvisible(r) || IsVariant(r) {
				return true
			}
		}
	}
	return false
}
