package report

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/shengci/internal/cell"
	"example.com/shengci/internal/charset"
)

// maxImportBytes bounds a file of verdicts, packed and unpacked.
const maxImportBytes = 1 << 30

type sheet struct {
	// rowName is what goes before a row's number in a message.
	rowName string
	rows    [][]string
}

// readSheets reads a workbook, or a table of text as one sheet.
func readSheets(file io.Reader) ([]sheet, error) {
	content, err := io.ReadAll(io.LimitReader(file, maxImportBytes+1))
	switch {
	case err != nil:
		return nil, err
	case len(content) > maxImportBytes:
		return nil, fmt.Errorf("the file is over the limit of %d MiB", maxImportBytes>>20)
	case bytes.HasPrefix(content, []byte("PK\x03\x04")):
		sheets, err := readWorkbook(content)
		if err != nil {
			return nil, fmt.Errorf("not an xlsx workbook, or a damaged one: %w", err)
		}
		return sheets, nil
	case bytes.HasPrefix(content, []byte("\xD0\xCF\x11\xE0")):
		return nil, errors.New("found an xls workbook, or one with a password: save it as xlsx with none")
	}
	rows, err := readText(content)
	return []sheet{{"line", rows}}, err
}

func readWorkbook(content []byte) ([]sheet, error) {
	book, err := excelize.OpenReader(bytes.NewReader(content), excelize.Options{RawCellValue: true, UnzipSizeLimit: maxImportBytes})
	if err != nil {
		return nil, err
	}
	defer book.Close()
	var sheets []sheet
	for _, name := range book.GetSheetList() {
		rows, err := book.GetRows(name)
		if err != nil {
			return nil, err
		}
		sheets = append(sheets, sheet{"sheet " + name + ", row", rows})
	}
	return sheets, nil
}

// readText takes TSV or CSV in whatever encoding a spreadsheet has saved it.
func readText(content []byte) ([][]string, error) {
	decoder := charset.NewReader(bytes.NewReader(content), charset.Encoding{})
	text, err := io.ReadAll(decoder)
	if err != nil {
		return nil, err
	}
	if bad, line := decoder.Bad(); bad > 0 {
		return nil, fmt.Errorf("line %d is not valid %s", line, decoder.Guess().Name)
	}
	reader := csv.NewReader(bytes.NewReader(text))
	reader.FieldsPerRecord, reader.Comment = -1, '#'
	if i := bytes.IndexAny(text, "\t,;"); i >= 0 {
		reader.Comma = rune(text[i])
	}
	var rows [][]string
	for {
		row, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return nil, err
		}
		// Skipped lines stay as empty rows, so that a row's number is its line's.
		for line, _ := reader.FieldPos(0); len(rows) < line-1; {
			rows = append(rows, nil)
		}
		for i := range row {
			row[i] = cell.Unescape(strings.TrimSpace(row[i]))
		}
		rows = append(rows, row)
	}
}
