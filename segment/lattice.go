package segment

import (
	"slices"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
)

// lattice offers every algorithm the same choices: the lexicon's words and the
// tokens that rules make.
type lattice struct {
	words   *lexicon.Lexicon
	numbers *numberRules
	text    []rune
	// warmTo is where the text that lexicon.Warm has seen ends, and warmth keeps its result alive.
	warmTo int
	warmth uint32
}

// lastAlphabetic is above every digit and letter, and below every Han character.
const lastAlphabetic = 0x2000

// appendEdges appends the tokens that may start at text[at], shortest first.
// There is always at least one, and none ends inside a run of letters or digits.
func (l *lattice) appendEdges(dst []lexicon.Match, at int) []lexicon.Match {
	first, rest := len(dst), l.text[at:]
	if at >= l.warmTo {
		l.warmTo, l.warmth = at+256, l.words.Warm(rest)
	}
	dst = l.words.AppendMatches(dst, rest)
	// Written without a loop for the usual lengths, as the processor cannot guess where one would end.
	longest := int(dst[len(dst)-1].Length)
	lowest := min(rest[0], rest[longest>>1], rest[(longest-1)>>1], rest[longest-1])
	if longest > 4 {
		lowest = slices.Min(rest[:longest])
	}
	if lowest < lastAlphabetic || l.numbers.starts.Has(rest[0]) {
		dst = append(dst[:first], l.applyRules(dst[first:], at)...)
	}
	return dst
}

// needsRules reports whether the sweep's position i, which is text[at], may have other edges than the sweep shows.
func (l *lattice) needsRules(sweep *lexicon.Sweep, i, at int) bool {
	return sweep.Partial[i] != 0 || l.numbers.starts.Has(l.text[at])
}

func (l *lattice) applyRules(edges []lexicon.Match, at int) []lexicon.Match {
	var buffer [4]int
	class, ends := int32(Number), buffer[:0]
	if han.IsAlphanumeric(l.text[at]) {
		if end, numeric := runEnd(l.text, at); !numeric {
			class, ends = Letters, append(ends, linkEnd(l.text, at, end))
		} else if date := dateEnd(l.text, at, end); date > end {
			ends = append(ends, date)
		} else {
			ends = l.numbers.appendAfterDigits(ends, l.text, at, end)
		}
		edges = slices.DeleteFunc(edges, func(m lexicon.Match) bool { return at+int(m.Length) < ends[0] })
	} else {
		ends = l.numbers.appendPhrases(ends, l.text, at)
	}
	edges = slices.DeleteFunc(edges, func(m lexicon.Match) bool { return runContinues(l.text, at+int(m.Length)) })
	for _, end := range ends {
		length := int32(end - at)
		i, known := slices.BinarySearchFunc(edges, length, func(m lexicon.Match, length int32) int {
			return int(m.Length - length)
		})
		switch made := (lexicon.Match{Length: length, ID: class, Cost: l.words.TypicalCost()}); {
		case !known:
			edges = slices.Insert(edges, i, made)
		case edges[i].ID == Unknown:
			edges[i] = made
		default:
			edges[i].Cost = min(edges[i].Cost, made.Cost)
		}
	}
	if len(edges) == 0 { // at lies within a run, on its connecting mark
		edges = append(edges, lexicon.Match{Length: 1, ID: Unknown, Cost: l.words.TypicalCost()})
	}
	return edges
}

// runEnd returns the end of the run of letters and digits that starts at text[at].
func runEnd(text []rune, at int) (end int, numeric bool) {
	numeric = han.IsDigit(text[at])
	for end = at + 1; runContinues(text, end); end++ {
		numeric = numeric && !han.IsLetter(text[end])
	}
	return end, numeric
}

// runContinues reports whether a cut before text[at] would split a run of letters
// and digits, such as AIRPODS, 3.14, 1,000, 10:30, F-16 or a@b.cn.
func runContinues(text []rune, at int) bool {
	if at >= len(text) || text[at] >= lastAlphabetic {
		return false
	}
	before, after := han.IsAlphanumeric(text[at-1]), han.IsAlphanumeric(text[at])
	return before && (after || connects(text, at)) || after && connects(text, at-1)
}

// connects reports whether the mark text[at] joins the characters on its two sides.
func connects(text []rune, at int) bool {
	if at == 0 || at+1 >= len(text) || !han.IsAlphanumeric(text[at-1]) || !han.IsAlphanumeric(text[at+1]) {
		return false
	}
	digits := han.IsDigit(text[at-1]) && han.IsDigit(text[at+1])
	switch text[at] {
	case '.', '_', '@', '&', '\'':
		return true
	case '-':
		return !digits
	case ':', han.Dot:
		return digits
	case ',':
		return digits && spanOf(text, at+1, han.IsDigit) == at+4
	}
	return false
}

// longestNumber bounds how far a rule looks ahead, which keeps cutting linear.
const longestNumber = 32

// spanOf returns the end of the characters from text[at] that belong.
func spanOf(text []rune, at int, belongs func(rune) bool) int {
	limit := min(len(text), at+longestNumber)
	for at < limit && belongs(text[at]) {
		at++
	}
	return at
}
