package social

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
)

// hanSize is the bytes of a Han character of the basic plane.
const hanSize = 3

// repeatAt knows one character three times or more. Digits, as in 二〇〇〇年, are none.
func repeatAt(line []byte, at int) (end int) {
	if len(line)-at < 3*hanSize || line[at] < 0xE3 || line[at+2] != line[at+2+hanSize] {
		return 0
	}
	if r, _ := utf8.DecodeRune(line[at:]); !han.Is(r) || r > 0xFFFF || strings.ContainsRune("〇零一二三四五六七八九", r) {
		return 0
	}
	for end = at; bytes.HasPrefix(line[end:], line[at:at+hanSize]); {
		end += hanSize
	}
	if end-at < 3*hanSize {
		return 0
	}
	return end
}

// hasRepeat compares three bytes in every four with the next three. Some such three lie in a repeat's first six.
func hasRepeat(text []byte) bool {
	const step, threes, ones, signs = 32, 0x00FFFFFF00FFFFFF, 1<<32 | 1, 1<<63 | 1<<31
	from := 0
	for ; from+step+hanSize <= len(text); from += step {
		block := (*[step + hanSize]byte)(text[from:])
		same := func(at int) uint64 {
			return (binary.LittleEndian.Uint64(block[at:])^binary.LittleEndian.Uint64(block[at+hanSize:]))&threes - ones
		}
		if (same(0)|same(8)|same(16)|same(24))&signs != 0 && hasRepeatFrom(text, from-hanSize, from+step) {
			return true
		}
	}
	return hasRepeatFrom(text, from-hanSize, len(text))
}

func hasRepeatFrom(text []byte, from, to int) bool {
	for at := max(from, 0); at < to; at++ {
		if at+2*hanSize < len(text) && text[at+1] == text[at+1+hanSize] && repeatAt(text, at) > 0 {
			return true
		}
	}
	return false
}

// isEcho tells a cry from what prose has too: a quoted saying, or words that meet, as in 新的一年年年有余。
func (c *Cleaner) isEcho(line []byte, from, to int) bool {
	r, _ := utf8.DecodeRune(line[from:])
	before, _ := utf8.DecodeLastRune(line[:from])
	after, _ := utf8.DecodeRune(line[to:])
	// Unicode orders characters by radical, and cries are written with the mouth.
	if isCry := r >= '口' && r < '囗' && r != '品'; isCry || to-from > 3*hanSize || c.echoed[string(r)] {
		return true
	}
	return (!isQuote(before) || !isQuote(after)) && (!isInsideClause(line, from, to) || !isSentence(line))
}
