// Package pinyin looks up Mandarin readings and compares them by sound.
package pinyin

import (
	"strings"
	"unicode/utf8"

	gopinyin "github.com/mozillazg/go-pinyin"
)

// Readings returns the readings of a character with tone marks, the usual one
// first, or nil if it has none.
func Readings(r rune) []string {
	all, ok := gopinyin.PinyinDict[int(r)]
	if !ok {
		return nil
	}
	return strings.Split(all, ",")
}

// Syllables returns a word's pinyin with tone marks, a syllable for each Han
// character. A run of other characters, such as 5G, stands as one element.
// split is the word cut by spaces into the known words that it is read by, and may be empty.
func Syllables(word, split string, isChineseName bool) []string {
	syllables := make([]string, 0, utf8.RuneCountInString(word))
	reader, inRun := newReader(word, split), false
	for i, r := range []rune(word) {
		readings := gopinyin.PinyinDict[int(r)]
		switch {
		case readings != "":
			syllables = append(syllables, reader.readingOf(i, readings, isChineseName))
		case inRun:
			syllables[len(syllables)-1] += string(r)
		default:
			syllables = append(syllables, string(r))
		}
		inRun = readings == ""
	}
	return syllables
}

// Plain returns a syllable without its tone mark, and with ü as v, as it is typed.
func Plain(syllable string) string {
	return strings.Map(func(r rune) rune {
		if r < 0x80 {
			return r
		}
		for _, forms := range [...]string{"aāáǎà", "eēéěèêếề", "iīíǐì", "oōóǒò", "uūúǔù", "vüǖǘǚǜ", "nńňǹ", "mḿ"} {
			if strings.ContainsRune(forms, r) {
				return rune(forms[0])
			}
		}
		if r >= 0x300 && r <= 0x36F {
			return -1 // a combining tone mark
		}
		return r
	}, syllable)
}

// Near returns a key that is the same for syllables that speakers and typists
// confuse: those that differ only in tone, in zh/z, ch/c, sh/s or n/l, or in a final -ng/-n.
func Near(syllable string) string {
	key := Plain(syllable)
	switch {
	case len(key) > 2 && key[1] == 'h':
		key = key[:1] + key[2:]
	case len(key) > 1 && key[0] == 'n' && key != "ng":
		key = "l" + key[1:]
	}
	return strings.TrimSuffix(key, "g")
}
