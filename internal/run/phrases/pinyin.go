package phrases

import (
	"strings"

	"example.com/shengci/internal/base/pinyin"
	"example.com/shengci/lexicon"
)

// Pinyin returns a candidate's syllables, with spaces between them.
func Pinyin(c *lexicon.Candidate) string {
	isChineseName := c.Kind == lexicon.Person && (c.Class == "" || c.Class == lexicon.PersonClass)
	return strings.Join(pinyin.Syllables(c.Word, c.Split, isChineseName), " ")
}
