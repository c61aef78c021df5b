package lexicon

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/format/table"
)

// One line cannot tell its layout: 1.5米 may be numbered, 华为 MIX tagged, and 一不做,二不休 two words.
// So a habit counts only if most lines of the file have it. A list with no habit is read line by line,
// and any other is cut into rows, whose columns are told by what they hold.

const (
	// marks part the fields of a list that was typed by hand.
	marks = ",，、;；|｜/／=:：()（）[]【】"
	// sampledLines is how many lines, spread over the file, decide.
	sampledLines = 500
)

var numbering = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:[(（\[]?[\d０-９]+(?:[.．、)）\]]|[:：]\s)|[①-⒛]|[一二三四五六七八九十]+、|[-*+]\s|[•●○■□◆◇▪▶·※★☆√✓])[\s\x{3000}]*`)
})

func isComment(line string) bool { return line == "" || line[0] == '#' }

// sampleLines returns the first line that is no comment, and others from all over the text.
func sampleLines(text string) (sample []string) {
	step, skipped := strings.Count(text, "\n")/sampledLines, 0
	for line := range strings.Lines(text) {
		if skipped < step && len(sample) > 0 {
			skipped++
		} else if line = trim(line); !isComment(line) && len(line) <= maxLineSize {
			sample, skipped = append(sample, line), 0
		}
	}
	return sample
}

func share(lines []string, is func(string) bool) float64 {
	count := 0
	for _, line := range lines {
		if is(line) {
			count++
		}
	}
	return float64(count) / float64(max(len(lines), 1))
}

func most(lines []string, is func(string) bool) bool { return share(lines, is) > 0.5 }

// readList reads text that is neither Rime's nor JSON.
func (r *entryReader) readList(text string) error {
	text = r.withoutNumbering(text)
	sample := sampleLines(text)
	if areFlashcards(sample) {
		r.readFlashcards(r.withoutHeading(text, sample))
		return nil
	}
	if isTable(text) {
		return r.readDelimited(text)
	}
	split := sniffFields(sample)
	if split == nil {
		r.readLines(r.withoutHeading(text, sample))
		return nil
	}
	var rows []table.Row
	number := 0
	for line := range strings.Lines(text) {
		if number++; !isComment(trim(line)) && !isRule(line) {
			rows = append(rows, table.Row{Number: number, Cells: split(strings.TrimRight(line, " \t\n"))})
		}
	}
	r.readRows(nil, rows, !most(sample, hasTab))
	return nil
}

func hasTab(line string) bool { return strings.Contains(line, "\t") }

// isRule knows the line under a heading, as in Markdown.
func isRule(line string) bool {
	return len(line) > 3 && strings.Trim(line, "-=|:+ \n") == ""
}

// withoutNumbering drops the numbers or bullets, and the headings among which they stand.
func (r *entryReader) withoutNumbering(text string) string {
	sample, labels := sampleLines(text), map[string]bool{}
	isNumbered := func(line string) bool {
		label := numbering().FindString(line)
		if label == "" || label == line ||
			strings.HasSuffix(label, ".") && startsLikeNumber(line[len(label):]) && len(sample) < 3 {
			return false
		}
		labels[label] = true
		return true
	}
	// 3.15晚会 and 3.8妇女节 share their number.
	if !most(sample, isNumbered) ||
		len(sample) > 1 && len(labels) == 1 && startsLikeNumber(sample[len(sample)-1]) && !hasSpace(sample[0]) {
		return text
	}
	r.note("without its numbering")
	var plain strings.Builder
	for line := range strings.Lines(text) {
		line = trim(line)
		if label := numbering().FindString(line); label != "" || !isTitle(line) {
			plain.WriteString(line[len(label):])
		}
		plain.WriteByte('\n')
	}
	return plain.String()
}

func hasSpace(line string) bool { return strings.ContainsFunc(line, han.IsSpace) }

// isTitle knows a line that names a list, or a part of one.
func isTitle(line string) bool {
	isEnding := func(ending string) bool { return strings.HasSuffix(line, ending) && utf8.RuneCountInString(line) > 2 }
	isBracketed := strings.HasPrefix(line, "【") && strings.HasSuffix(line, "】")
	return isBracketed ||
		slices.ContainsFunc(strings.Fields("： : 词表 詞表 列表 清单 清單 词库 詞庫 术语表 術語表 词汇表 詞彙表"), isEnding)
}

// withoutHeading empties the first line of a plain list if it is plainly no entry.
func (r *entryReader) withoutHeading(text string, sample []string) string {
	if len(sample) < 2 {
		return text
	}
	first, rest := sample[0], sample[1:]
	hasCount := func(line string) bool { return slices.ContainsFunc(strings.Fields(line)[1:], isNumber) }
	fields := strings.Fields(first)
	namesColumns := len(fields) > 1 && !hasCount(first) && most(rest, hasCount) &&
		(han.Contains(fields[1]) || !han.Contains(first))
	// A list may well begin with the word 词语.
	namesWords := most(rest, han.Contains) &&
		(isHeading(first, keywordHeadings) || !han.Contains(first) && isWordHeading(strings.ToLower(first)))
	if !namesColumns && !namesWords && !isTitle(first) && !isRule(rest[0]) {
		return text
	}
	r.note("without the heading %.20q", first)
	var plain strings.Builder
	for line := range strings.Lines(text) {
		if trim(line) == first {
			line, first = "\n", "\n"
		}
		plain.WriteString(line)
	}
	return plain.String()
}

// sniffFields returns how to cut a line into cells, or nil for the lists that readLines reads.
func sniffFields(sample []string) func(string) []string {
	switch {
	case most(sample, func(line string) bool { return strings.Contains(line, "] /") }):
		return nil
	case most(sample, hasTab):
		if most(sample, func(line string) bool { return han.Contains(line[strings.IndexByte(line, '\t')+1:]) && hasTab(line) }) {
			return func(line string) []string { return strings.Split(line, "\t") }
		}
	case most(sample, isMarked) && !areSayings(sample), share(sample, hasSlashTag) > 0.25:
		return splitAtMarks
	case most(sample, isOddlySpaced):
		return splitAtSpaces
	}
	return nil
}

func isMarked(line string) bool {
	word, _, _ := strings.Cut(line, " # ")
	// A count may have commas, and a sentence has them too.
	word = strings.TrimRight(word, "0123456789,. abcdefghijklmnopqrstuvwxyz") + "x"
	hasMark := strings.ContainsAny(word, marks) || strings.ContainsAny(line, marks) && !hasSpace(line)
	isProse := strings.ContainsAny(line, "。！？") && !strings.ContainsAny(line, "、：:")
	return hasMark && han.Contains(line) && !isProse && !strings.ContainsAny(line, "<{")
}

// areSayings reports whether the lines are like 近朱者赤，近墨者黑.
func areSayings(sample []string) bool {
	const shortestClause = 4
	return most(sample, func(line string) bool {
		first, second, _ := strings.Cut(line, "，")
		return han.Count(first) >= shortestClause && han.Count(second) >= shortestClause &&
			!strings.ContainsAny(first+second, marks)
	})
}

func hasSlashTag(line string) bool {
	word, tag, _ := strings.Cut(strings.Fields(line)[0], "/")
	return han.Contains(word) && isName(tag)
}

// isOddlySpaced reports whether a line has a second word, a reading, an upper-case tag, or something before its word.
func isOddlySpaced(line string) bool {
	line, _, _ = strings.Cut(line, " # ")
	fields := strings.Fields(line)
	at := slices.IndexFunc(fields, han.Contains)
	if at < 0 || len(fields) == 1 || strings.Contains(line, "。") {
		return false
	}
	if first, _ := utf8.DecodeRuneInString(line); at > 0 {
		return isNumber(fields[0]) || !unicode.IsUpper(first) && fields[0] == strings.ToLower(fields[0]) ||
			isReading(fields[:at], fields[at])
	}
	rest := slices.DeleteFunc(fields[1:], isNumber)
	isGloss := len(rest) > 1 && !slices.ContainsFunc(rest, func(field string) bool { return len(field) < 3 || !isTag(field) })
	return slices.ContainsFunc(rest, han.Contains) || isReading(rest, fields[0]) ||
		len(rest) == 1 && isCapitalTag(rest[0]) || isGloss
}

func isCapitalTag(field string) bool {
	return len(field) > 1 && isName(field) && field == strings.ToUpper(field) &&
		!strings.ContainsAny(field, "0123456789") && !isTag(field)
}

// isReading reports whether fields are a word's pinyin or zhuyin:
// they have tone marks or apostrophes, or a syllable for each character.
func isReading(fields []string, word string) bool {
	joined := strings.Join(fields, " ")
	isToned := func(r rune) bool {
		return strings.ContainsRune("'āáǎàēéěèīíǐìōóǒòūúǔùǖǘǚǜ", r) || unicode.Is(unicode.Bopomofo, r)
	}
	isSyllable := func(field string) bool {
		field = strings.ToLower(strings.TrimRight(field, "12345"))
		return len(field) <= len("zhuang") && isName(field) && strings.ContainsAny(field, "aeiouv")
	}
	if han.Contains(joined) || joined == "" {
		return false
	}
	return strings.ContainsFunc(joined, isToned) ||
		len(fields) > 1 && len(fields) == han.Count(word) && share(fields, isSyllable) == 1
}

func splitAtMarks(line string) (cells []string) {
	// In 水果：岚汐果、澄砚糕 the first names a group.
	if colon := strings.IndexAny(line, ":："); colon > 0 && strings.Contains(line[colon:], "、") &&
		!strings.Contains(line, "。") {
		line = line[colon:]
	}
	isMark := func(r rune) bool { return strings.ContainsRune(marks, r) }
	for field := range strings.FieldsFuncSeq(strings.TrimSuffix(line, "。"), isMark) {
		cells = append(cells, splitAtSpaces(field)...)
	}
	return cells
}

// splitAtSpaces keeps a run of Latin words together, so that a reading or a gloss is one column.
func splitAtSpaces(line string) (cells []string) {
	line, _, _ = strings.Cut(line, " # ")
	inRun := false
	for field := range strings.FieldsSeq(line) {
		isLatin := !han.Contains(field) && !isNumber(field)
		if isLatin && inRun {
			cells[len(cells)-1] += " " + field
		} else {
			cells = append(cells, field)
		}
		inRun = isLatin
	}
	return cells
}
