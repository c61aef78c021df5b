package pinyin

import (
	"cmp"
	_ "embed"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
)

// phrases is what generate.py makes of pypinyin's phrase readings.
// Each line is a key, a tab and a value; a reading that is never in doubt is empty.
//
//	佛教   fó jiào    a phrase
//	厦大?  xià dà     two characters, as longer phrases read them
//	长+    zhǎng      a character as a long word's suffix; ^ is a word's start, - its middle and $ its end
//	=      銀银…      traditional characters, each with its simplified one
//	?      佛长…      the characters whose readings are ever in doubt
//
//go:embed phrases.txt
var phrases string

const longestPhrase = 8

var table = sync.OnceValue(func() map[string]string {
	values := make(map[string]string, strings.Count(phrases, "\n"))
	for line := range strings.SplitSeq(phrases, "\n") {
		key, value, _ := strings.Cut(line, "\t")
		values[key] = value
	}
	maps.Copy(values, amendments)
	return values
})

var simplified = sync.OnceValue(func() map[rune]rune {
	forms := map[rune]rune{}
	for pair := range slices.Chunk([]rune(table()["="]), 2) {
		forms[pair[0]] = pair[1]
	}
	return forms
})

var doubtful = sync.OnceValue(func() han.Set {
	characters := table()["?"]
	for _, rule := range neighbourRules {
		characters += string(rule.character)
	}
	return han.NewSet(characters + habits)
})

// reader reads one word, in simplified characters.
type reader struct {
	word []rune
	// cuts has the places where a known word of several characters starts or ends.
	cuts []int
}

func newReader(word, split string) reader {
	r := reader{word: []rune(word)}
	for i, c := range r.word {
		r.word[i] = cmp.Or(simplified()[c], c)
	}
	at := 0
	for piece := range strings.FieldsSeq(split) {
		length := utf8.RuneCountInString(piece)
		if at += length; length > 1 {
			r.cuts = append(r.cuts, at-length, at)
		}
	}
	return r
}

// crosses reports whether a stretch has only part of a known word, and something else too, as 行业 has in 可行 业务.
func (r reader) crosses(start, end int) bool {
	for i := 0; i < len(r.cuts); i += 2 {
		from, to := r.cuts[i], r.cuts[i+1]
		if start < from && from < end && end < to || from < start && start < to && to < end {
			return true
		}
	}
	return false
}

// reading returns that of the character at i: by a long phrase around it, by a neighbour, or by its place.
func (r reader) reading(i int) string {
	for length := min(longestPhrase, len(r.word)); length > 2; length-- {
		if reading := r.inPhrase(i, length, ""); reading != "" {
			return reading
		}
	}
	if reading := cmp.Or(r.byNeighbour(i), r.inPhrase(i, 2, ""), r.inPhrase(i, 2, "?")); reading != "" {
		return reading
	}
	start, end := 0, len(r.word)
	for at := 0; at < len(r.cuts); at += 2 {
		if r.cuts[at] <= i && i < r.cuts[at+1] {
			start, end = r.cuts[at], r.cuts[at+1]
		}
	}
	place := "-"
	switch {
	case i == start:
		place = "^"
	case i == end-1 && end-start > 2:
		place = "+"
	case i == end-1:
		place = "$"
	}
	key := string(r.word[i]) + place
	return cmp.Or(habitual()[key], habitual()[string(r.word[i])], table()[key])
}

func (r reader) inPhrase(i, length int, mark string) string {
	for start := max(0, i-length+1); start <= i && start+length <= len(r.word); start++ {
		if r.crosses(start, start+length) {
			continue
		}
		readings := table()[string(r.word[start:start+length])+mark]
		for range i - start {
			_, readings, _ = strings.Cut(readings, " ")
		}
		if reading, _, _ := strings.Cut(readings, " "); reading != "" {
			return reading
		}
	}
	return ""
}

// surnames has those that are read otherwise than their characters usually are.
var surnames = map[rune]string{
	'曾': "zēng", '单': "shàn", '仇': "qiú", '解': "xiè", '区': "ōu", '查': "zhā", '朴': "piáo", '任': "rén", '华': "huà",
	'纪': "jǐ", '盖': "gě", '乐': "yuè", '翟': "zhái", '缪': "miào", '覃': "qín", '燕': "yān", '宁': "nìng", '都': "dū",
}

// readingOf chooses among readings, which have commas between them and the usual one first.
func (r reader) readingOf(i int, readings string, isChineseName bool) string {
	usual, _, hasOthers := strings.Cut(readings, ",")
	if !hasOthers {
		return usual
	}
	reading := usual
	if doubtful().Has(r.word[i]) {
		reading = r.reading(i)
	}
	if surname, found := surnames[r.word[0]]; found && i == 0 && isChineseName {
		reading = surname
	}
	// A simplified character may stand for several traditional ones, with other readings.
	if reading != usual && !slices.Contains(strings.Split(Plain(readings), ","), Plain(reading)) {
		return usual
	}
	return reading
}
