package lexicon

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/window"
	"example.com/shengci/internal/format/table"
)

// sampleSize is how much of a text decides whether it is a table.
const sampleSize = 16 << 10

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
		// A comma in a word, or in a count or a gloss after a tab, makes no table. Nor does a mix of marks.
		isDelimited := !hasTab(line) && strings.ContainsAny(line, ",;|") && !endsInCount(line) &&
			!strings.ContainsAny(line, "、；：")
		if isDelimited || line[0] == '"' && len(line) > 2 {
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
	if slices.ContainsFunc(header, isNumber) ||
		len(header) == 2 && len(header[1]) <= 2 && isTag(header[1]) && han.Contains(header[0]) {
		rows, header = append(rows, table.Row{Number: 1, Cells: header}), nil
	}
	for {
		row, err := t.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if !isRule(strings.Join(row.Cells, "|")) {
			rows = append(rows, row)
		}
	}
	r.isLoose = header == nil
	r.readRows(header, rows, false)
	return nil
}
