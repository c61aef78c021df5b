// Package table reads the rows of CSV, TSV and xlsx files as spreadsheets save them.
package table

import (
	"errors"
	"io"
	"slices"
	"strings"
)

// maxTitleRows is how many rows may stand above the header.
const maxTitleRows = 10

// Row is a row that is not blank.
type Row struct {
	// Number is the line or the sheet's row, from 1.
	Number int
	// Cells are as typed, without the empty ones at the end.
	Cells []string
	// Width counts the empty cells too. It is 0 in a sheet, where a row has every column.
	Width int
}

// IsName reports whether a cell, trimmed and in lower case, is the name of a wanted column.
// It is how a table knows its header.
type IsName func(cell string) bool

// Table is a delimited file or one sheet of a workbook.
type Table struct {
	// Sheet is "" for a delimited file.
	Sheet string
	// Header holds the trimmed names of the columns. If no row near the top has a wanted
	// name, it is nil and Next starts at the first row.
	Header []string

	titles   []Row
	ahead    []Row
	next     func() (Row, error)
	from1904 bool
}

// Next returns the next row below the header, or io.EOF.
func (t *Table) Next() (Row, error) {
	if len(t.ahead) > 0 {
		row := t.ahead[0]
		t.ahead = t.ahead[1:]
		return row, nil
	}
	return t.nextFilled()
}

func (t *Table) nextFilled() (Row, error) {
	for {
		row, err := t.next()
		for len(row.Cells) > 0 && isBlank(row.Cells[len(row.Cells)-1]) {
			row.Cells = row.Cells[:len(row.Cells)-1]
		}
		if err != nil || len(row.Cells) > 0 {
			return row, err
		}
	}
}

// findHeader takes the first row that has a wanted name and is wider than any title above it.
func (t *Table) findHeader(isName IsName) error {
	widest := 0
	for len(t.ahead) <= maxTitleRows {
		row, err := t.nextFilled()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if Filled(row.Cells) > widest && slices.ContainsFunc(row.Cells, isName.matches) {
			t.ahead, t.titles = nil, t.ahead
			for _, cell := range row.Cells {
				t.Header = append(t.Header, strings.TrimSpace(cell))
			}
			return nil
		}
		t.ahead, widest = append(t.ahead, row), max(widest, Filled(row.Cells))
	}
	return nil
}

func (isName IsName) matches(cell string) bool {
	const longestName = 128
	return len(cell) <= longestName && isName(strings.ToLower(strings.TrimSpace(cell)))
}

// Filled counts the cells that are not blank.
func Filled(cells []string) (n int) {
	for _, cell := range cells {
		if !isBlank(cell) {
			n++
		}
	}
	return n
}

func isBlank(cell string) bool { return strings.TrimSpace(cell) == "" }
