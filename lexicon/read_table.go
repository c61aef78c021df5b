package lexicon

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/shengci/internal/base/cell"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/window"
	"example.com/shengci/internal/format/table"
)

// sampleSize is how much of a text decides whether it is a table.
const sampleSize = 16 << 10

// The headings of a table's columns, in lower case, the surest first.
const (
	wordHeadings     = "word words term headword token text 词 词语 词条 词汇 单词 新词 生词 术语 詞 詞語 詞條 詞彙 單詞 新詞 生詞 術語"
	countHeadings    = "count freq frequency 词频 频次 频数 频率 次数 詞頻 頻次 頻數 頻率 次數"
	tagHeadings      = "tag pos 词性 詞性"
	acceptedHeadings = "accepted 收录"
)

func isWordHeading(name string) bool {
	return slices.Contains(strings.Fields(wordHeadings), name)
}

func headingAt(header []string, headings string) int {
	for name := range strings.FieldsSeq(headings) {
		if i := slices.IndexFunc(header, func(found string) bool { return strings.EqualFold(found, name) }); i >= 0 {
			return i
		}
	}
	return -1
}

// isTable tells CSV, and TSV with a header or row numbers, from a word a line.
func isTable(text string) bool {
	sample := text[:min(len(text), sampleSize)]
	if table.Is([]byte(sample), isWordHeading) {
		return true
	}
	lines, rows := 0, 0
	for line := range strings.Lines(sample) {
		if line = trim(line); line == "" || line[0] == '#' || strings.Contains(line, "] /") {
			continue
		}
		lines++
		first, rest, tabbed := strings.Cut(line, "\t")
		// A comma in a word, or in a count or a gloss after a tab, makes no table.
		if tabbed && isNumber(first) && han.Contains(rest) || !tabbed && strings.ContainsAny(line, ",;|") && !endsInCount(line) || line[0] == '"' && len(line) > 2 {
			rows++
		}
	}
	return 2*rows > lines
}

// endsInCount reports whether line is a word, a space and a count such as 1,200.
func endsInCount(line string) bool {
	fields := strings.Fields(line)
	return len(fields) > 1 && isNumber(fields[1]) && !strings.ContainsAny(fields[0], ",;|")
}

func (r *entryReader) readDelimited(text string) error {
	in := new(window.Window)
	in.Over([]byte(text))
	rows, err := table.Delimited(in, isWordHeading)
	if err != nil {
		return err
	}
	return r.readTable(rows)
}

func (r *entryReader) readWorkbook(data []byte) error {
	name := r.name
	defer func() { r.name = name }()
	headed := false
	return table.Workbook(bytes.NewReader(data), isWordHeading, func(sheet *table.Table) error {
		r.name = fmt.Sprintf("%s[%s]", name, sheet.Sheet)
		if headed = headed || sheet.Header != nil; headed && sheet.Header == nil {
			r.warnings = append(r.warnings, r.name+" has no word column, and is not read")
			return nil
		}
		return r.readTable(sheet)
	})
}

func (r *entryReader) readTable(t *table.Table) error {
	var rows []table.Row
	header := t.Header
	// A list with no header may well begin with the word 词语.
	if slices.ContainsFunc(header, isNumber) || len(header) == 2 && len(header[1]) <= 2 && isTag(header[1]) && han.Contains(header[0]) {
		rows, header = append(rows, table.Row{Number: 1, Cells: header}), nil
	}
	for {
		row, err := t.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		rows = append(rows, row)
	}
	wordAt, countAt, tagAt := headingAt(header, wordHeadings), headingAt(header, countHeadings), headingAt(header, tagHeadings)
	if header == nil {
		wordAt, countAt, tagAt = guessColumns(rows)
	}
	acceptedAt := headingAt(header, acceptedHeadings)
	for _, row := range rows {
		first, accepted := cellAt(row.Cells, 0), cellAt(row.Cells, acceptedAt)
		isComment := strings.HasPrefix(first, "# ") || strings.HasPrefix(first, "#") && len(row.Cells) == 1
		turnedDown := strings.EqualFold(accepted, "false") || accepted == "0"
		if isComment || turnedDown || slices.Equal(row.Cells, header) {
			continue
		}
		entry := Entry{Word: cell.Unescape(cellAt(row.Cells, wordAt)), Tag: cellAt(row.Cells, tagAt)}
		entry.Count = r.count(row.Number, cellAt(row.Cells, countAt))
		r.add(row.Number, entry)
	}
	return nil
}

// guessColumns takes the first column that is mostly Chinese for the words, and
// the first after it of numbers, and of tags.
func guessColumns(rows []table.Row) (wordAt, countAt, tagAt int) {
	rows = rows[:min(len(rows), 100)]
	find := func(from int, is func(string) bool) int {
		for column, filled := from, 1; filled > 0 || column == 1; column++ {
			matches := 0
			filled = 0
			for _, row := range rows {
				if text := cellAt(row.Cells, column); text != "" {
					if filled++; is(text) {
						matches++
					}
				}
			}
			if 2*matches > filled {
				return column
			}
		}
		return -1
	}
	wordAt = max(0, find(0, han.Contains))
	return wordAt, find(wordAt+1, isNumber), find(wordAt+1, func(text string) bool { return len(text) <= 4 && isTag(text) })
}

// cellAt returns "" for a column that the row, or the table, lacks.
func cellAt(cells []string, i int) string {
	if i < 0 || i >= len(cells) {
		return ""
	}
	return trim(cells[i])
}
