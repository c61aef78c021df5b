package filters

import (
	"unicode/utf8"

	"example.com/shengci/lexicon"
)

// HeldByNeighbour catches the pieces of strings too long to be counted, such as
// the first four characters of 布宜诺斯艾利斯. If nine in ten of a candidate's
// occurrences stand beside one token, and the two make more than four characters,
// it returns the number that do; otherwise 0.
func HeldByNeighbour(c *lexicon.Candidate) int64 {
	if c.Kind == lexicon.Person { // a name may well always follow its title
		return 0
	}
	for _, side := range [][]lexicon.Tally{c.Left, c.Right} {
		if len(side) > 0 && side[0].Count*10 >= c.RawCount*9 && utf8.RuneCountInString(c.Word+side[0].Text) > 4 {
			return side[0].Count
		}
	}
	return 0
}
