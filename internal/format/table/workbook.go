package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"time"

	"github.com/xuri/excelize/v2"
)

// maxWorkbook bounds a workbook's unpacked size, since excelize holds all of it. It could
// keep large sheets in temporary files, but a killed run would leave those behind.
const maxWorkbook = 1 << 30

// IsWorkbook reports whether a zip archive is an xlsx workbook.
func IsWorkbook(archive *zip.Reader) bool {
	return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == "xl/workbook.xml" })
}

// Workbook calls each with every sheet of an xlsx file that is not blank, in order.
// Numbers and dates come as they are stored, not as they are shown: see [Table.Date].
func Workbook(content io.Reader, isName IsName, each func(*Table) error) error {
	var book *excelize.File
	err := guarded(func() (err error) {
		data, err := verified(content)
		if err != nil {
			return err
		}
		book, err = excelize.OpenReader(bytes.NewReader(data),
			excelize.Options{UnzipSizeLimit: maxWorkbook, UnzipXMLSizeLimit: maxWorkbook})
		return err
	})
	if err != nil {
		return err
	}
	defer book.Close()
	var sheets []string
	var properties excelize.WorkbookPropsOptions
	if err := guarded(func() (err error) {
		sheets = book.GetSheetList()
		properties, err = book.GetWorkbookProps()
		return err
	}); err != nil {
		return err
	}
	for _, sheet := range sheets {
		t := &Table{Sheet: sheet, from1904: properties.Date1904 != nil && *properties.Date1904}
		if err := t.openSheet(book); err != nil {
			return err
		}
		if err := t.findHeader(isName); err != nil {
			return err
		}
		if t.Header == nil && len(t.ahead) == 0 {
			continue
		}
		if err := each(t); err != nil {
			return err
		}
	}
	return nil
}

// verified reads a workbook and checks its parts' checksums. excelize ignores them,
// and takes a damaged sheet for a shorter one.
func verified(content io.Reader) ([]byte, error) {
	tooLarge := fmt.Errorf("it is over the limit of %d GiB unpacked", maxWorkbook>>30)
	data, err := io.ReadAll(io.LimitReader(content, maxWorkbook))
	if err != nil {
		return nil, err
	} else if len(data) == maxWorkbook {
		return nil, tooLarge
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	room := uint64(maxWorkbook)
	for _, file := range archive.File {
		if file.UncompressedSize64 > room {
			return nil, tooLarge
		}
		room -= file.UncompressedSize64
		part, err := file.Open()
		if err != nil {
			return nil, err
		}
		_, err = io.Copy(io.Discard, part)
		if err := errors.Join(err, part.Close()); err != nil {
			return nil, fmt.Errorf("%s: %w", file.Name, err)
		}
	}
	return data, nil
}

func (t *Table) openSheet(book *excelize.File) error {
	var rows *excelize.Rows
	number := 0
	t.next = func() (row Row, err error) {
		more := false
		err = guarded(func() (err error) {
			if more = rows.Next(); !more {
				return rows.Error()
			}
			number++
			row.Number = number
			row.Cells, err = rows.Columns(excelize.Options{RawCellValue: true})
			return err
		})
		if err == nil && !more {
			err = io.EOF
		}
		return row, err
	}
	return guarded(func() (err error) {
		rows, err = book.Rows(t.Sheet)
		return err
	})
}

// guarded words excelize's errors, and its panics on malformed workbooks, as damage.
func guarded(call func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("damaged xlsx workbook: %v", cause)
		}
	}()
	if err = call(); errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	if err != nil {
		return fmt.Errorf("damaged or oversized xlsx workbook: %w", err)
	}
	return nil
}

// Date returns a cell of a date column as text. Excel stores a date as a count of days.
func (t *Table) Date(cell string) string {
	const year1927, year2119 = 10_000, 80_000
	days, err := strconv.ParseFloat(cell, 64)
	if err != nil || !(days >= year1927 && days < year2119) {
		return cell
	}
	date, err := excelize.ExcelDateToTime(days, t.from1904)
	if err != nil {
		return cell
	}
	return date.Format(time.DateOnly)
}
