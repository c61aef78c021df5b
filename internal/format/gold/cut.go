package gold

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
)

// Cut is how the words of a line are set apart. The zero value means that they are not.
type Cut struct {
	// separator is ' ' for any white space, '/' or '|'. tag is '/', '_', '#' or 0.
	separator, tag byte
	// byCharacter says that even the letters and digits stand alone.
	byCharacter bool
}

const (
	// Cut text has words of under two characters on average, and nearly half have only one.
	// Keywords, and clauses with spaces for commas, have longer ones and hardly any so short.
	longestMeanWord  = 2.7
	leastSingleShare = 0.12
	leastWords       = 8
	// widestToken is the bytes of a long word with a long tag.
	widestToken = 20
)

// SniffCut tells whether a sample of Chinese text is already cut into words, and how.
func SniffCut(sample []byte) Cut {
	for _, separator := range [...]byte{' ', '|', '/'} {
		found := bytes.Count(sample, []byte{separator})
		if separator == ' ' {
			found += bytes.Count(sample, []byte("\u3000"))
		}
		if found < leastWords-1 || found*widestToken < len(sample)-bytes.Count(sample, []byte{'\n'})*widestToken {
			continue
		}
		cut := Cut{separator: separator}
		if separator == ' ' {
			cut = cut.refined(string(sample))
		}
		if fits, byCharacter := cut.fits(string(sample)); fits {
			cut.byCharacter = byCharacter
			return cut
		}
	}
	return Cut{}
}

// refined tells 他/r 来/v and 他/ 来 from words with only spaces between them.
func (c Cut) refined(sample string) Cut {
	var chinese []string
	for token := range strings.FieldsSeq(sample) {
		if han.Contains(token) {
			chinese = append(chinese, token)
		}
	}
	if tag, share := tagSeparator([]Sentence{{Words: chinese}}); share >= taggedShare {
		c.tag = tag
		return c
	}
	for _, separator := range [...]byte{'/', '|'} {
		if 2*strings.Count(sample, string(separator)+" ") > len(chinese) {
			c.separator = separator
		}
	}
	return c
}

func (c Cut) fits(sample string) (fits, byCharacter bool) {
	var words, characters, singles, joined int
	for line := range strings.Lines(sample) {
		inLine := 0
		for _, word := range c.words(line) {
			if length := han.Count(word); length > 0 {
				inLine, characters = inLine+1, characters+length
				if utf8.RuneCountInString(word) == 1 {
					singles++
				}
			}
		}
		words, joined = words+inLine, joined+max(inLine-1, 0)
	}
	isShort := float64(characters) <= longestMeanWord*float64(words) && float64(singles) >= leastSingleShare*float64(words)
	return words >= leastWords && 3*joined >= 2*words && (isShort || c.tag != 0), singles == words
}

func (c Cut) words(line string) []string {
	words := strings.FieldsFunc(line, func(r rune) bool { return r == rune(c.separator) || han.IsSpace(r) })
	if c.tag == 0 {
		return words
	}
	for i, token := range words {
		words[i], _ = untag(token, c.tag)
	}
	if len(words) > 0 && isLineID(words[0]) {
		return words[1:]
	}
	return words
}

// String describes the text, as in "it is ...".
func (c Cut) String() string {
	switch {
	case c.tag != 0:
		return "cut into words and tagged"
	case c.byCharacter:
		return "spaced by character"
	}
	return "cut into words"
}

// Separates reports whether b stands between words.
func (c Cut) Separates(b byte) bool { return b == c.separator || b == '\n' }

// Undo rewrites text in place as it was before it was cut.
func (c Cut) Undo(text []byte) []byte {
	cut, whole := string(text), text[:0]
	for cut != "" {
		end := strings.IndexAny(cut, "\t\n")
		if end < 0 {
			end = len(cut)
		}
		for _, word := range c.words(cut[:end]) {
			if !c.byCharacter && NeedsSpace(whole, word) {
				whole = append(whole, ' ')
			}
			whole = append(whole, word...)
		}
		next := min(end+1, len(cut))
		whole, cut = append(whole, cut[end:next]...), cut[next:]
	}
	return whole
}

// NeedsSpace reports whether a word would run into the text before it, as two English words would.
func NeedsSpace(before []byte, word string) bool {
	last, _ := utf8.DecodeLastRune(before)
	first, _ := utf8.DecodeRuneInString(word)
	return han.IsAlphanumeric(last) && han.IsAlphanumeric(first)
}
