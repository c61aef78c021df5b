package segment

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
)

// numberRules makes the number phrases of Nie, Hannan and Jin, and dates:
//
//	ordinal cardinal [classifier]     第一周
//	determiner cardinal* classifier   这一回
//	cardinal [classifier]             一百本
type numberRules struct {
	numerals, ordinals, determiners han.Set
	// classifiers is empty unless they join their numbers.
	classifiers han.Set
	// starts holds the Han characters that can open a phrase.
	starts    han.Set
	joinDates bool
}

func newNumberRules(words *lexicon.Lexicon, options Options) (numberRules, error) {
	tables := options.Tables
	if tables == nil {
		tables = configs.DefaultTables()
	}
	rules := numberRules{numerals: han.NewSet(tables.Numerals...), ordinals: han.NewSet(tables.Ordinals...)}
	starts := strings.Join(tables.Numerals, "") + strings.Join(tables.Ordinals, "")
	if options.JoinClassifiers {
		rules.classifiers, rules.determiners = han.NewSet(tables.Classifiers...), han.NewSet(tables.Determiners...)
		starts += strings.Join(tables.Determiners, "")
	}
	rules.starts = han.NewSet(starts)
	switch options.Dates {
	case "join":
		rules.joinDates = true
	case "split":
	case "", "auto":
		rules.joinDates = !splitsDates(words)
	default:
		return rules, fmt.Errorf("unknown dates setting %q: use auto, join or split", options.Dates)
	}
	return rules, nil
}

// splitsDates reports whether the lexicon comes from a standard that writes 12 月:
// it lists bare numbers as words, but no dates.
func splitsDates(words *lexicon.Lexicon) bool {
	numbers, dates := 0, 0
	for n := 1; n <= 31; n++ {
		if _, found := words.Find(strconv.Itoa(n)); found {
			numbers++
		}
		if _, found := words.Find(strconv.Itoa(n) + "日"); found {
			dates++
		}
	}
	return numbers >= 10 && dates < numbers/3
}

func characterAt(text []rune, at int) rune {
	if at < 0 || at >= len(text) {
		return 0
	}
	return text[at]
}

func isMagnitude(r rune) bool { return strings.ContainsRune("十百千万萬亿億", r) }

// appendAfterDigits appends, in order, where a number may end whose digits are text[start:end].
func (n *numberRules) appendAfterDigits(ends []int, text []rune, start, end int) []int {
	if next := characterAt(text, end); next == '%' || next == '‰' {
		return append(ends, end+1)
	}
	if n.isDate(text, start, end) {
		return append(ends, end+1)
	}
	ends = append(ends, end)
	if whole := spanOf(text, end, isMagnitude); whole > end {
		ends, end = append(ends, whole), whole
	}
	return n.appendClassifier(ends, text, end)
}

// isDate reports whether the number text[start:end] and the character after it are part of a date or time.
func (n *numberRules) isDate(text []rune, start, end int) bool {
	// In 90年代, 5月份 and 100日元 the unit opens a longer word.
	if !n.joinDates || strings.ContainsRune("代份度级級元圆圓钟鐘", characterAt(text, end+1)) {
		return false
	}
	switch characterAt(text, end) {
	case '年':
		return end-start == 4 && !isMagnitude(text[end-1]) && !isMagnitude(text[end-2])
	case '月', '日', '时', '時':
		return end-start <= 2 || end-start == 3 && text[start+1] == '十'
	case '分':
		return strings.ContainsRune("时時点點", characterAt(text, start-1))
	}
	return false
}

func (n *numberRules) appendClassifier(ends []int, text []rune, end int) []int {
	if n.classifiers.Has(characterAt(text, end)) {
		return append(ends, end+1)
	}
	return ends
}

// appendPhrases appends, in order, where a number may end that opens at text[at] with no digit.
func (n *numberRules) appendPhrases(ends []int, text []rune, at int) []int {
	switch first := text[at]; {
	case first == '-':
		// After a number or its unit, the mark is a dash and no sign.
		before := characterAt(text, at-1)
		if han.IsDigit(characterAt(text, at+1)) && !han.IsAlphanumeric(before) && !strings.ContainsRune("-%℃年月日时時", before) {
			if end, numeric := runEnd(text, at+1); numeric {
				return n.appendAfterDigits(ends, text, at, end)
			}
		}
	case n.ordinals.Has(first):
		if end := n.cardinalEnd(text, at+1); end > at+1 {
			return n.appendClassifier(append(ends, end), text, end)
		}
	case n.numerals.Has(first):
		end := n.cardinalEnd(text, at)
		if end > at+1 {
			ends = append(ends, end)
		}
		if n.isDate(text, at, end) && (end > at+1 || text[end] == '月') {
			return append(ends, end+1)
		}
		return n.appendClassifier(ends, text, end)
	case n.determiners.Has(first):
		return n.appendClassifier(ends, text, n.cardinalEnd(text, at+1))
	}
	return ends
}

// cardinalEnd returns the end of the cardinal at text[at]: 三百五十, 三点五, 百分之二十 or 21.
func (n *numberRules) cardinalEnd(text []rune, at int) int {
	if han.IsDigit(characterAt(text, at)) {
		end, _ := runEnd(text, at)
		return end
	}
	end := spanOf(text, at, n.numerals.Has)
	if end > at && characterAt(text, end) == '分' && characterAt(text, end+1) == '之' &&
		n.numerals.Has(characterAt(text, end+2)) {
		end = spanOf(text, end+2, n.numerals.Has)
	}
	if point := characterAt(text, end); end > at && (point == '点' || point == '點' || point == han.Dot) {
		// 一点一滴 has no fraction, and 三点十分 is a time.
		if next := characterAt(text, end+1); n.numerals.Has(next) && !isMagnitude(next) && (end-at > 1 || text[at] != next) {
			end = spanOf(text, end+1, n.numerals.Has)
		}
	}
	return end
}
