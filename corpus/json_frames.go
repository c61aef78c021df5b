package corpus

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"example.com/shengci/internal/base/window"
)

// pandas writes a table as one JSON object, in one of these orients:
//
//	columns  {"text": {"0": "甲", "1": "乙"}, "date": {"0": …}}
//	index    {"0": {"text": "甲"}, "1": {"text": "乙"}}, or for one column {"0": "甲", "1": "乙"}
//	split    {"columns": ["text"], "index": [0, 1], "data": [["甲"], ["乙"]]}

// maxColumnsSize bounds the first, whose rows are known only when all of it is in memory.
const maxColumnsSize = 256 << 20

// frame reads such an object.
type frame struct {
	decoder *json.Decoder
	source  *io.LimitedReader
	records *records
	parser  jsonParser
	rows    int
}

// sniffFrame returns the reader of the orient that a text opens in, or nil. A row's label is told by its digits.
func sniffFrame(prefix []byte) func(*frame) error {
	decoder := json.NewDecoder(bytes.NewReader(prefix))
	next := func() json.Token {
		token, _ := decoder.Token()
		return token
	}
	isLabel := func(key json.Token) bool {
		name, _ := key.(string)
		digits := len(name) - len(strings.Map(func(r rune) rune {
			if r >= '0' && r <= '9' {
				return -1
			}
			return r
		}, name))
		return digits > 0 && (4*digits >= len(name) || strings.ContainsAny(name, "_-"))
	}
	// JSON Lines may open in the same way.
	if _, second, _ := bytes.Cut(prefix, []byte{'\n'}); hasMagic(second, "{") || next() != json.Delim('{') {
		return nil
	}
	switch key, value := next(), next(); {
	case key == "columns" && value == json.Delim('[') && bytes.Contains(prefix, []byte(`"index"`)),
		key == "columns" && value == json.Delim('[') && bytes.Contains(prefix, []byte(`"data"`)):
		if _, isObject := next().(json.Delim); !isObject {
			return (*frame).readSplit
		}
	case value == json.Delim('{') && isLabel(next()):
		if next() != json.Delim('{') {
			return (*frame).readColumns
		}
	case isLabel(key) && (value == json.Delim('{') || isLabel(next())):
		return (*frame).readIndex
	}
	return nil
}

func (r *reader) readFrame(read func(*frame) error) bool {
	s := &r.records
	s.begin(&r.out, "row")
	f := &frame{source: &io.LimitedReader{R: &r.text}, records: s, parser: jsonParser{into: &s.current, field: s.field}}
	f.decoder = json.NewDecoder(f.source)
	var err error
	for f.source.N = window.MaxRecord; err == nil && f.decoder.More(); {
		err = read(f)
	}
	switch {
	case err != nil && f.source.N == 0:
		s.skip(f.rows+1, 1, errLong.Error()+", so the rest is not read")
	case err != nil:
		s.skip(f.rows+1, 1, "the rest is not read: "+err.Error())
	}
	return r.text.Err() == nil && s.finish()
}

// each reads an object or a list, and calls element with each name, or with "".
func (f *frame) each(element func(name string) error) error {
	opener, err := f.decoder.Token()
	if err == nil && opener != json.Delim('{') && opener != json.Delim('[') {
		err = fmt.Errorf("found %.20q, expected an object or a list", fmt.Sprint(opener))
	}
	for err == nil && f.decoder.More() {
		var key json.Token
		if f.source.N = window.MaxRecord; opener == json.Delim('{') {
			key, err = f.decoder.Token()
		}
		if name, _ := key.(string); err == nil {
			err = element(name)
		}
	}
	if err == nil {
		_, err = f.decoder.Token()
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errShort
	}
	return err
}

type cell struct {
	column string
	value  json.RawMessage
}

func (f *frame) takeRow(cells ...cell) {
	f.rows++
	f.records.current.reset(f.rows)
	for _, c := range cells {
		// The space ends a number.
		if _, err := f.parser.parse(append(c.value, ' '), c.column); err != nil {
			f.records.skip(f.rows, 1, err.Error())
			return
		}
	}
	f.records.take()
}

func (f *frame) readIndex() error {
	return f.each(func(string) error {
		var row cell
		if err := f.decoder.Decode(&row.value); err != nil {
			return err
		}
		if row.value[0] != '{' {
			row.column = "text"
		}
		f.takeRow(row)
		return nil
	})
}

func (f *frame) readSplit() error {
	var columns []any
	return f.each(func(name string) error {
		switch name {
		case "columns":
			return f.decoder.Decode(&columns)
		case "data":
			return f.each(func(string) error {
				var row []cell
				err := f.each(func(string) error {
					c := cell{column: strconv.Itoa(len(row) + 1)}
					if len(row) < len(columns) {
						c.column = fmt.Sprint(columns[len(row)])
					}
					err := f.decoder.Decode(&c.value)
					row = append(row, c)
					return err
				})
				f.takeRow(row...)
				return err
			})
		}
		return f.decoder.Decode(new(json.RawMessage))
	})
}

func (f *frame) readColumns() error {
	const cellSize = 64 // beside its value
	var rows [][]cell
	rowOf, size := map[string]int{}, 0
	err := f.each(func(column string) error {
		return f.each(func(label string) error {
			c := cell{column: column}
			if err := f.decoder.Decode(&c.value); err != nil {
				return err
			}
			if size += cellSize + len(c.value); size > maxColumnsSize {
				return fmt.Errorf("a table stored by columns is over the limit of %d MiB: "+
					"save it with orient='records', lines=True",
					maxColumnsSize>>20)
			}
			if _, known := rowOf[label]; !known {
				rowOf[label], rows = len(rows), append(rows, nil)
			}
			rows[rowOf[label]] = append(rows[rowOf[label]], c)
			return nil
		})
	})
	for i := range rows {
		f.takeRow(rows[i]...)
		rows[i] = nil
	}
	return err
}
