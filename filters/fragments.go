package filters

import (
	"slices"
	"unicode/utf8"

	"example.com/shengci/lexicon"
)

// HeldByNeighbour catches the pieces of strings that were too long to count or
// were dropped, such as 布宜诺斯 of 布宜诺斯艾利斯. If four in five of a candidate's
// occurrences stand beside one token, it returns the number that do; otherwise 0.
// A word may well always follow 的, or a name its title, so those do not hold.
func HeldByNeighbour(c *lexicon.Candidate, powers []Power) int64 {
	for _, side := range [][]lexicon.Tally{c.Left, c.Right} {
		if len(side) == 0 || side[0].Count*5 < c.RawCount*4 {
			continue
		}
		first, size := utf8.DecodeRuneInString(side[0].Text)
		if size < len(side[0].Text) && c.Kind == lexicon.Person {
			continue
		}
		if size < len(side[0].Text) ||
			!slices.ContainsFunc(powers, func(p Power) bool { return p.Character == first && p.ClosedClass }) {
			return side[0].Count
		}
	}
	return 0
}
