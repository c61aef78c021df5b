package lexicon

import (
	"iter"
	"strings"
	"unicode/utf8"
)

// gse's simplified list has lost the counts of some of its commonest words: 为 has
// 100 and 给 has 3, where 爲 and 給 have 295,952 and 69,480. The traditional list
// was converted from the same source, so it can give them back.

// leastRestored is the count from which a word is worth restoring, and is seldom shared by chance.
const leastRestored = 50

// longestRestored is two characters, in bytes: longer words would double the work for little gain.
const longestRestored = 6

// restoredCounts yields common traditional entries in their simplified spelling.
func restoredCounts(simplified, traditional iter.Seq[Entry]) iter.Seq[Entry] {
	type signature struct {
		count  int64
		tag    string
		length int
	}
	signatureOf := func(e Entry) signature { return signature{e.Count, e.Tag, utf8.RuneCountInString(e.Word)} }
	listed, twins := map[string]bool{}, map[signature][]string{}
	for e := range simplified {
		if len(e.Word) > longestRestored {
			continue
		}
		if listed[e.Word] = true; e.Count >= leastRestored {
			twins[signatureOf(e)] = append(twins[signatureOf(e)], e.Word)
		}
	}
	// Two words with one signature that differ in one character show how it is simplified.
	votes, simpler := map[[2]rune]int{}, map[rune]rune{}
	var common []Entry
	for e := range traditional {
		if e.Count < leastRestored || len(e.Word) > longestRestored {
			continue
		}
		if common = append(common, e); listed[e.Word] {
			continue
		}
		word := []rune(e.Word)
		for _, twin := range twins[signatureOf(e)] {
			var pair [2]rune
			differences := 0
			for i, r := range []rune(twin) {
				if r != word[i] {
					pair, differences = [2]rune{word[i], r}, differences+1
				}
			}
			if differences == 1 && len(word) > 1 {
				if votes[pair]++; votes[pair] > max(1, votes[[2]rune{pair[0], simpler[pair[0]]}]) {
					simpler[pair[0]] = pair[1]
				}
			}
		}
	}
	return func(yield func(Entry) bool) {
		for _, e := range common {
			word := strings.Map(func(r rune) rune {
				if s, ok := simpler[r]; ok {
					return s
				}
				return r
			}, e.Word)
			if word != e.Word && listed[word] {
				if e.Word = word; !yield(e) {
					return
				}
			}
		}
	}
}
