package lexicon

import (
	"slices"
	"strings"

	"example.com/shengci/internal/base/han"
)

// spellings parts a headword from what flashcards put in brackets after it: its spelling in
// the other script, where a dash may stand for the same character, or else its reading.
//
//	岚汐果[嵐汐果]   岚汐果[嵐--]   岚汐果[lan2 xi1 guo3]
func spellings(headword string) (words []string, found bool) {
	inner, isClosed := strings.CutSuffix(headword, "]")
	if !isClosed {
		return nil, false
	}
	word, inner, _ := strings.Cut(inner, "[")
	if word = trim(word); !han.Contains(word) {
		return nil, false
	}
	if !han.Contains(inner) {
		isNumbered := strings.ContainsAny(inner, "12345") && isName(strings.NewReplacer(" ", "", ":", "").Replace(inner))
		return []string{word}, isNumbered || isReading(strings.Fields(inner), word)
	}
	own, other := []rune(word), []rune(trim(inner))
	if len(own) != len(other) {
		return nil, false
	}
	for i, c := range other {
		if c == '-' || c == '－' {
			other[i] = own[i]
		}
	}
	return slices.Compact([]string{word, string(other)}), true
}

func isCategory(line string) bool { return len(line) > 2 && strings.HasPrefix(line, "//") }

// areFlashcards reports whether the lines are Pleco's: a headword, and perhaps its reading and a definition after tabs.
// A line that starts with // names a category.
func areFlashcards(sample []string) bool {
	cards := slices.DeleteFunc(slices.Clone(sample), isCategory)
	isPlecos := len(cards) < len(sample)
	fits := most(cards, func(line string) bool {
		cells := strings.Split(line, "\t")
		_, isBracketed := spellings(trim(cells[0]))
		isPlecos = isPlecos || isBracketed
		isWord := isBracketed || han.Contains(cells[0]) && !hasSpace(trim(cells[0])) && !isMarked(cells[0])
		reading := cellAt(cells, 1)
		isTagged := len(cells) == 2 && len(reading) <= 2 && isTag(reading)
		return isWord && !han.Contains(reading) && !isTagged && !slices.ContainsFunc(cells, isNumber)
	})
	// A list that mixes plain words with jieba's lines may have such comments too.
	hasFields := func(line string) bool {
		headword, _, _ := strings.Cut(line, "\t")
		fields := strings.Fields(headword)
		return len(fields) > 1 && describe(new(Entry), fields[1:]) && han.Contains(fields[0])
	}
	return isPlecos && fits && !slices.ContainsFunc(cards, hasFields)
}

func (r *entryReader) readFlashcards(text string) {
	number := 0
	for line := range strings.Lines(text) {
		number++
		if headword, _, _ := strings.Cut(trim(line), "\t"); !isComment(headword) && !isCategory(headword) {
			r.add(number, Entry{Word: headword})
		}
	}
}
