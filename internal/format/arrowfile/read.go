package arrowfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"example.com/shengci/internal/base/mapped"
)

// Reader reads the rows of a file, a batch at a time.
type Reader[T any] struct {
	// Meta is the schema metadata.
	Meta map[string]string

	name    string
	columns []Column[T]
	batches *Batches
	file    *os.File
}

// Open verifies the file's checksum, kind and version. The caller closes the reader.
func (f Format[T]) Open(path string) (*Reader[T], error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	reader, err := f.NewReader(file, path)
	if err != nil {
		file.Close()
		return nil, err
	}
	reader.file = file
	return reader, nil
}

// NewReader is Open for a file's content. Errors begin with name.
func (f Format[T]) NewReader(content io.Reader, name string) (*Reader[T], error) {
	r := &Reader[T]{name: name, columns: f.Columns}
	var err error
	if r.batches, err = NewBatches(content); err != nil {
		return nil, r.named(err)
	}
	schema := r.batches.Schema()
	r.Meta = schema.Metadata().ToMap()
	if err := f.admit(r.Meta, r.batches.sealed); err != nil {
		return nil, r.named(err)
	}
	for _, column := range f.Columns {
		if _, err := column.locate(schema.Fields()); err != nil {
			return nil, r.named(err)
		}
	}
	return r, nil
}

// Sealed reports whether the file is as shengci wrote it.
func (r *Reader[T]) Sealed() bool { return r.batches.sealed }

// Next appends the next batch to rows, or returns io.EOF. Pass rows[:0] to
// stream. The strings and slices in a row stay valid, and share memory by batch.
func (r *Reader[T]) Next(rows []T) (_ []T, err error) {
	defer func() { err = r.named(err) }()
	defer recoverDamage(&err)
	record, err := r.batches.Next()
	if err != nil {
		return rows, err
	}
	start, count := len(rows), int(record.NumRows())
	rows = slices.Grow(rows, count)[:start+count]
	clear(rows[start:])
	return rows, decodeColumns(r.columns, record.Schema().Fields(), record.Column, rows[start:])
}

// All returns the remaining rows.
func (r *Reader[T]) All() ([]T, error) {
	var rows []T
	if r.Sealed() {
		rows = mapped.Table[T](int(r.batches.rows))[:0]
	}
	for {
		var err error
		if rows, err = r.Next(rows); errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return nil, err
		}
	}
}

// Close closes the file that Open opened.
func (r *Reader[T]) Close() error {
	if r.file == nil {
		return nil
	}
	return r.file.Close()
}

func (r *Reader[T]) named(err error) error {
	if err == nil || errors.Is(err, io.EOF) {
		return err
	}
	return fmt.Errorf("%s: %w", r.name, err)
}
