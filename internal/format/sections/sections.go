// Package sections keeps named blocks of bytes in an Arrow file, for the working
// data that runs and shards hand to each other.
package sections

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"example.com/shengci/internal/base/mapped"
	"example.com/shengci/internal/format/arrowfile"
)

// A file has the columns name and data. A name may repeat, for data too large to
// hold at once. Data is JSON, or an array of fixed-size little-endian values.
type row struct {
	name string
	data []byte
}

const mostRowBytes = 1 << 20

// Format is one kind of such file.
type Format struct {
	Kind    string
	Version int
}

func (f Format) arrow() arrowfile.Format[row] {
	return arrowfile.Format[row]{Kind: f.Kind, Version: f.Version, Columns: []arrowfile.Column[row]{
		arrowfile.String("name", func(r *row) *string { return &r.name }),
		arrowfile.Bytes("data", func(r *row) *[]byte { return &r.data }),
	}}
}

// Writer writes sections. After an error it writes no more, and Close returns that error.
type Writer struct {
	write func(row) error
	close func() error
	// Append copies in all the sections of another file of the Format. It is nil in a Pipe.
	Append func(path string) error
	err    error
}

// NewWriter starts a file on w.
func (f Format) NewWriter(w io.Writer) *Writer {
	rows := f.arrow().NewWriter(w, nil)
	return &Writer{write: rows.Write, close: rows.Close, Append: func(path string) error { return f.arrow().Append(rows, path) }}
}

// Pipe returns a Writer that hands each section straight to its handler, with no file between.
func Pipe(handlers Handlers) *Writer {
	return &Writer{close: func() error { return nil }, write: func(r row) error {
		if handle := handlers[r.name]; handle != nil {
			return handle(r.data)
		}
		return nil
	}}
}

// Put writes values that hold no pointers and no padding.
func Put[T any](w *Writer, name string, values []T) {
	for len(values) > 0 && w.err == nil {
		part := values[:min(len(values), max(mostRowBytes/len(mapped.Cast[byte](values[:1])), 1))]
		w.err, values = w.write(row{name, mapped.Cast[byte](part)}), values[len(part):]
	}
}

// PutJSON writes one value of any type.
func (w *Writer) PutJSON(name string, value any) {
	data, err := json.Marshal(value)
	if w.err == nil && err != nil {
		w.err = err
	}
	Put(w, name, data)
}

// Err returns the first error so far.
func (w *Writer) Err() error { return w.err }

// Close ends the file, but does not close the underlying writer.
func (w *Writer) Close() error {
	if w.err != nil {
		return w.err
	}
	return w.close()
}

// Handlers take the parts of each section by name, in order. Other sections are passed over.
type Handlers map[string]func(data []byte) error

// Into returns a handler that appends what Put wrote to values.
func Into[T any](values *[]T) func([]byte) error {
	return Each(func(part []T) error {
		*values = append(*values, part...)
		return nil
	})
}

// EachValue returns a handler that passes visit what Put wrote, a value at a time.
func EachValue[T any](visit func(T)) func([]byte) error {
	return Each(func(part []T) error {
		for _, value := range part {
			visit(value)
		}
		return nil
	})
}

// Each returns a handler that passes visit what Put wrote, a part at a time.
func Each[T any](visit func([]T) error) func([]byte) error {
	var aligned []T
	return func(data []byte) error {
		size := len(mapped.Cast[byte](make([]T, 1)))
		if len(data)%size != 0 {
			return fmt.Errorf("a section of %d bytes cannot hold values of %d", len(data), size)
		}
		aligned = append(aligned[:0], make([]T, len(data)/size)...)
		copy(mapped.Cast[byte](aligned), data)
		return visit(aligned)
	}
}

// Read passes a file's sections to their handlers, and decodes those named in values from JSON.
func (f Format) Read(path string, handlers Handlers, values map[string]any) error {
	reader, err := f.arrow().Open(path)
	if err != nil {
		return err
	}
	defer reader.Close()
	texts := map[string][]byte{}
	var rows []row
	for {
		if rows, err = reader.Next(rows[:0]); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		for _, r := range rows {
			if handle := handlers[r.name]; handle != nil {
				err = handle(r.data)
			} else if values[r.name] != nil {
				texts[r.name] = append(texts[r.name], r.data...)
			}
			if err != nil {
				return fmt.Errorf("%s: %w", path, err)
			}
		}
	}
	for name, value := range values {
		if err := json.Unmarshal(texts[name], value); err != nil {
			return fmt.Errorf("%s: section %s: %w", path, name, err)
		}
	}
	return nil
}
