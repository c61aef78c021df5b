package arrowfile

import (
	"bufio"
	"encoding/binary"
	"hash/crc32"
	"io"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/array"
	"github.com/apache/arrow/go/v15/arrow/ipc"
)

// batchSize is the size of a batch before compression. It bounds the memory of
// a writer and of a reader, and depends on nothing else, so the bytes do not.
const batchSize = 4 << 20

// Writer writes rows to a file, a batch at a time.
type Writer[T any] struct {
	sink    sink
	file    *ipc.FileWriter
	schema  *arrow.Schema
	columns group[T]
	row     T // keeps Write's argument off the heap
	size    int
	err     error
}

// NewWriter starts a file on w, with meta added to its schema metadata.
func (f Format[T]) NewWriter(w io.Writer, meta map[string]string) *Writer[T] {
	writer := &Writer[T]{sink: sink{out: bufio.NewWriter(w)}, schema: f.schema(meta), columns: newGroup(f.Columns)}
	writer.file, writer.err = ipc.NewFileWriter(&writer.sink, ipc.WithSchema(writer.schema), ipc.WithZstd())
	return writer
}

// Write copies one row. After an error, every call returns that error.
func (w *Writer[T]) Write(row T) error {
	if w.err == nil {
		w.row = row
		if w.size += w.columns.add(&w.row); w.size >= batchSize {
			w.flush()
		}
	}
	return w.err
}

func (w *Writer[T]) flush() {
	var columns []arrow.Array
	for _, data := range w.columns.take() {
		columns = append(columns, array.MakeFromData(data))
	}
	w.size, w.err = 0, w.file.Write(array.NewRecord(w.schema, columns, int64(columns[0].Len())))
}

// Close ends the file. It does not close the underlying writer.
func (w *Writer[T]) Close() error {
	if w.err == nil && w.size > 0 {
		w.flush()
	}
	if w.err != nil {
		return w.sink.cause(w.err)
	}
	w.sink.holding = true
	if err := w.file.Close(); err != nil {
		return err
	}
	return w.sink.finish()
}

// sink sums what the Arrow library writes, and holds its ending back to be sealed.
type sink struct {
	out     *bufio.Writer
	offset  int64
	sum     uint32
	holding bool
	held    []byte
}

func (s *sink) Write(p []byte) (int, error) {
	s.offset += int64(len(p))
	if s.holding {
		s.held = append(s.held, p...)
		return len(p), nil
	}
	s.sum = crc32.Update(s.sum, crc32.IEEETable, p)
	return s.out.Write(p)
}

// Seek serves the library's one use of it, which is to ask for the offset.
func (s *sink) Seek(int64, int) (int64, error) { return s.offset, nil }

// cause prefers the output's own error to the library's wrapping of it.
func (s *sink) cause(err error) error {
	if failure := s.out.Flush(); failure != nil {
		return failure
	}
	return err
}

func (s *sink) finish() error {
	end := len(s.held) - trailerSize
	footerSize := int(binary.LittleEndian.Uint32(s.held[end:]))
	s.holding = false
	// The output keeps its first error for Flush.
	_, _ = s.Write(s.held[:end-footerSize])
	_, _ = s.Write([]byte(endOfStream)) // the format asks for it, and v15 leaves it out
	_, _ = s.Write(s.held[end-footerSize : end])
	_, _ = s.Write(seal(s.sum, footerSize))
	return s.out.Flush()
}
