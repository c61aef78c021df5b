package lexicon

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
)

// readLines reads the formats with a word a line. They are told apart line by
// line, as users paste one list into another:
//
//	躺平                        plain, IK, THULAC
//	躺平 12 v                   jieba, gse, sego; either field may be missing
//	躺平 0                      jieba takes the word out
//	躺平 v 12 n 3               HanLP
//	躺平<TAB>12                 THUOCL; with a tag, pkuseg
//	軟件 软件 [ruan3 jian4] /…/  CC-CEDICT
func (r *entryReader) readLines(text string) {
	r.entries = make([]Entry, 0, min(strings.Count(text, "\n")+1, len(text)/4))
	// "iPhone 15" is a word and a count only among other words with counts.
	type doubt struct {
		index int
		line  string
	}
	var doubts []doubt
	counted := false
	var fields []string
	number := 0
	for line := range strings.Lines(text) {
		number++
		if line = trim(line); line == "" {
			continue
		}
		if len(line) > maxLineSize {
			r.skip(number, "found a line of %d bytes, over the limit of %d", len(line), maxLineSize)
			continue
		}
		if !hasSpace(line) {
			if line[0] != '#' && !isRule(line) || line == "#" && len(r.entries) > 0 {
				r.addEach(number, line)
			}
			continue
		}
		if line[0] == '#' && !isHashEntry(line) || r.readCedict(number, line) {
			continue
		}
		if comment := strings.Index(line, " # "); comment > 0 {
			line = trim(line[:comment])
		}
		before := len(r.entries)
		if word, rest, tabbed := strings.Cut(line, "\t"); tabbed {
			fields = fields[:0]
			for field := range strings.SplitSeq(rest, "\t") {
				if field = trim(field); isNumber(field) {
					fields = append(fields, field) // whole, for it may be "1 200"
				} else {
					fields = slices.AppendSeq(fields, strings.FieldsSeq(field))
				}
			}
			r.readTabbed(number, word, fields)
		} else {
			fields = slices.AppendSeq(fields[:0], strings.FieldsSeq(line))
			r.readSpaced(number, fields)
		}
		if len(r.entries) > before && (r.entries[before].Count > 0 || r.entries[before].Origin == Removed) {
			if entry := r.entries[before]; entry.Tag == "" && !han.Contains(line) && !strings.Contains(line, "\t") {
				doubts = append(doubts, doubt{before, line})
			} else {
				counted = true
			}
		}
	}
	if !counted && 2*len(doubts) <= len(r.entries) {
		for _, d := range doubts {
			r.entries[d.index] = Entry{Word: d.line, Origin: User}
		}
	}
}

// addEach adds a line's word, or those that 、 parts. 中、小学 is one.
func (r *entryReader) addEach(number int, line string) {
	if !strings.Contains(line, "、") {
		r.add(number, Entry{Word: line})
		return
	}
	words := strings.Split(strings.TrimRight(line, "、。"), "、")
	if slices.ContainsFunc(words, func(word string) bool { return utf8.RuneCountInString(word) < 2 }) {
		words = []string{line}
	} else {
		r.note("with several words on a line")
	}
	for _, word := range words {
		r.add(number, Entry{Word: word})
	}
}

// isHashEntry tells the entry for "#" in a list with counts from a comment.
func isHashEntry(line string) bool {
	fields := strings.Fields(line)
	return fields[0] == "#" && len(fields) == 3 && isNumber(fields[1]) && len(fields[2]) <= 2 && isTag(fields[2])
}

func (r *entryReader) readCedict(number int, line string) bool {
	head, rest, found := strings.Cut(line, " [")
	words := strings.Fields(head)
	if !found || len(words) != 2 || !strings.Contains(rest, "] /") {
		return false
	}
	for _, word := range slices.Compact(words) {
		r.add(number, Entry{Word: word})
	}
	return true
}

// readTabbed takes the word as it stands, since a tab leaves no doubt where it ends.
func (r *entryReader) readTabbed(number int, word string, fields []string) {
	entry := Entry{Word: word}
	if !describe(&entry, fields) {
		// Other columns, such as pinyin or a gloss, are no concern of ours.
		if i := slices.IndexFunc(fields, startsLikeNumber); i >= 0 && (i == 0 || isNumber(fields[i])) {
			entry.Count = r.count(number, fields[i])
		}
	}
	r.add(number, entry)
}

// readSpaced takes the longest ending that is counts and tags. A word may have spaces, as Nova Pay钱包 does.
func (r *entryReader) readSpaced(number int, fields []string) {
	if end := 1 + han.Count(fields[0]); end > 2 && end <= len(fields) && isReading(fields[1:end], fields[0]) {
		fields = slices.Delete(fields, 1, end)
	}
	var entry Entry
	end := 1
	for ; end < len(fields); end++ {
		// "machine learning" has no tag, and "华为 Mate 60" neither tag nor count.
		if next := fields[end]; !isNumber(next) && (!isTag(next) || len(next) > 3 && !han.Contains(fields[end-1])) {
			continue
		}
		if describe(&entry, fields[end:]) {
			break
		}
	}
	for i := 1; i < end; i++ {
		last, _ := utf8.DecodeLastRuneInString(fields[i-1])
		if first, _ := utf8.DecodeRuneInString(fields[i]); han.Is(last) && !han.IsLetter(han.Fold(first)) {
			r.skip(number, "found %.20q after the word %.20q, expected a count or a tag", fields[i], fields[i-1])
			return
		}
	}
	entry.Word = strings.Join(fields[:end], " ")
	if end < len(fields) && han.FoldString(fields[end]) == "0" {
		entry.Origin = Removed
	}
	r.add(number, entry)
}

// describe sets the count and tag, if fields are "count [tag]", "tag" or "tag count" pairs.
func describe(entry *Entry, fields []string) bool {
	switch {
	case len(fields) == 0:
	case len(fields) <= 2 && isNumber(fields[0]):
		if len(fields) == 2 && startsLikeNumber(fields[1]) {
			return false
		}
		entry.Count, _ = parseCount(fields[0])
		entry.Tag = strings.Join(fields[1:], "")
	case len(fields) == 1 && isName(fields[0]):
		entry.Tag = fields[0]
	case len(fields)%2 == 0:
		tag, total, most := "", int64(0), int64(-1)
		for pair := range slices.Chunk(fields, 2) {
			count, ok := parseCount(pair[1])
			if !ok || !isName(pair[0]) {
				return false
			}
			if total = min(total+count, maxCount); count > most {
				tag, most = pair[0], count
			}
		}
		entry.Tag, entry.Count = tag, total
	default:
		return false
	}
	return true
}

func isName(field string) bool {
	return field != "" && field[0]|0x20 >= 'a' && field[0]|0x20 <= 'z' &&
		!strings.ContainsFunc(field, func(c rune) bool { return c >= 0x80 || !han.IsAlphanumeric(c) && c != '_' && c != '-' })
}

// isTag reports whether field is more likely a part of speech than part of a word.
func isTag(field string) bool {
	if !isName(field) {
		return false
	}
	switch field {
	case "NN", "NR", "NT", "VV", "VA", "JJ", "AD", "PER", "LOC", "ORG", "TIME", "NOUN", "PROPN", "VERB", "ADJ", "ADV":
		return true
	}
	isMorpheme := len(field) == 2 && field[1] == 'g' // Ng, Vg
	return isMorpheme || field == strings.ToLower(field)
}

func startsLikeNumber(field string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(field, "+-"))
	return han.IsDigit(han.Fold(first))
}

func isNumber(field string) bool {
	_, ok := parseCount(field)
	return ok
}

// maxCount keeps the sum of a lexicon's counts well within an int64.
const maxCount = 1 << 40

// parseCount reads a count as programs and spreadsheets write it: 1200, 1,200, 1.200, 1200.0 or 1.2E+03.
func parseCount(field string) (int64, bool) {
	if !startsLikeNumber(field) || field[0] == '-' {
		return 0, false
	}
	if count, err := strconv.ParseInt(field, 10, 64); err == nil {
		return min(count, maxCount), true
	}
	count, err := strconv.ParseFloat(ungroup(strings.Map(han.Fold, field)), 64)
	return int64(min(math.Round(count), maxCount)), err == nil
}

// ungroup drops thousands separators. A count is whole, so any mark before just
// three digits is one of those, and a comma before others is a decimal point.
func ungroup(number string) string {
	var plain strings.Builder
	for i, c := range number {
		if i > 0 && (c == ',' || c == '.' || c == '\'' || han.IsSpace(c)) {
			rest := number[i+utf8.RuneLen(c):]
			after := strings.TrimLeft(rest, "0123456789")
			if len(rest)-len(after) == 3 && number[0] != '0' && !strings.ContainsAny(after, "eE") {
				continue
			} else if c == ',' {
				c = '.'
			}
		}
		plain.WriteRune(c)
	}
	return plain.String()
}

// count reads a field that should be a count, or empty.
func (r *entryReader) count(line int, field string) int64 {
	count, ok := parseCount(trim(field))
	if !ok && trim(field) != "" {
		r.complain(line, "found %.20q, expected a count; the word is kept without one", field)
		return 0
	}
	return count
}
