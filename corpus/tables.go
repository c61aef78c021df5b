package corpus

import (
	"archive/zip"
	"errors"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/format/table"
)

func (r *reader) readDelimited() (read bool, err error) {
	t, err := table.Delimited(&r.text, r.opts.isColumnName)
	if err != nil {
		return false, err
	}
	return r.readTable(t)
}

func (r *reader) readWorkbook(content *io.SectionReader, archive *zip.Reader, name string) error {
	for _, file := range archive.File {
		if err := r.file.budget.Spend(int64(min(file.UncompressedSize64, 1<<50))); err != nil {
			return err
		}
	}
	r.out.beginSource(name)
	readAny := false
	err := table.Workbook(content, r.opts.isColumnName, func(t *table.Table) error {
		read, err := r.readTable(t)
		readAny = readAny || read
		return err
	})
	r.out.countFile(readAny)
	return err
}

func (r *reader) readTable(t *table.Table) (read bool, err error) {
	s := &r.records
	s.begin(&r.out, "line")
	if s.dateText = t.Date; t.Sheet != "" {
		s.sheet = " sheet " + strconv.Quote(t.Sheet)
		s.unit = s.sheet[1:] + " row"
	}
	header, rows := t.Header, []table.Row(nil)
	if header == nil {
		if header, rows, err = guessHeader(t); err != nil {
			return false, err
		}
	}
	var columns []*field
	addColumn := func(name string) {
		if name == "" {
			name = strconv.Itoa(len(columns) + 1)
		}
		// A dot in a column's name does not nest it.
		f := s.field([]byte(name))
		f.depth, columns = 0, append(columns, f)
	}
	for _, name := range header {
		addColumn(name)
	}
	for hasWarned := false; r.out.stopped() == nil; {
		var row table.Row
		if len(rows) > 0 {
			row, rows = rows[0], rows[1:]
		} else if row, err = t.Next(); errors.Is(err, io.EOF) {
			return s.finish(), nil
		} else if err != nil {
			return false, err
		}
		for header == nil && len(columns) < len(row.Cells) {
			addColumn("")
		}
		s.current.reset(row.Number)
		for i, column := range columns {
			if i < len(row.Cells) {
				s.current.add(column, row.Cells[i])
			} else if i < row.Width || row.Width == 0 {
				s.current.add(column, "")
			}
		}
		overflow := row.Cells[min(len(columns), len(row.Cells)):]
		if !hasWarned && table.Filled(overflow) > 0 {
			hasWarned = true
			r.out.unsure("%s %d has %d cells, but the header names %d; the Chinese text in the others was read too",
				s.unit, row.Number, len(row.Cells), len(columns))
		}
		s.addOverflow(overflow)
		s.takeAt(r.placeOf(row.Number))
	}
	return false, nil
}

// addOverflow keeps the cells past the header's last: most likely text with unquoted delimiters.
func (s *records) addOverflow(cells []string) {
	for _, cell := range cells {
		if han.Contains(cell) {
			s.current.add(&s.anyText, cell)
		}
	}
}

// guessHeader serves tables with none of the usual names. The header is the first row of
// several cells, if they are all short labels. It returns the data rows that it read.
func guessHeader(t *table.Table) (header []string, rows []table.Row, err error) {
	const titleRows = 3
	for len(rows) <= titleRows {
		row, err := t.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, nil, err
		}
		if rows = append(rows, row); table.Filled(row.Cells) < 2 {
			continue
		}
		for _, cell := range row.Cells {
			if cell = strings.TrimSpace(cell); !isLabel(cell) {
				return nil, rows, nil
			}
			header = append(header, cell)
		}
		return header, nil, nil
	}
	return nil, rows, nil
}

func isLabel(cell string) bool {
	const longest, mostHan = 32, 6
	return utf8.RuneCountInString(cell) <= longest && han.Count(cell) <= mostHan &&
		leadingDigits(cell) == "" && !strings.ContainsAny(cell, "，。！？!?")
}
