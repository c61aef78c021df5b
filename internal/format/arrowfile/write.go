package arrowfile

import (
	"bufio"
	"bytes"
	"errors"
	"hash/crc32"
	"io"

	"github.com/apache/arrow-go/v18/arrow/ipc"
)

// batchSize is the size of a batch before compression. It bounds the memory of
// a writer and of a reader, and depends on nothing else, so the bytes do not.
const batchSize = 2 << 20

// Writer writes rows to a file, a batch at a time.
type Writer[T any] struct {
	out    *bufio.Writer
	offset int64
	sum    uint32
	err    error

	schema  []byte // the flatbuffer of the schema's message
	columns group[T]
	row     T // keeps Write's argument off the heap
	size    int
	batch   batchEncoder
	blocks  []block
}

// NewWriter starts a file on w, with meta added to its schema metadata.
func (f Format[T]) NewWriter(w io.Writer, meta map[string]string) *Writer[T] {
	writer := &Writer[T]{out: bufio.NewWriter(w), columns: newGroup(f.Columns)}
	// A stream with no batches is the schema's message and the end mark.
	var stream bytes.Buffer
	if writer.err = ipc.NewWriter(&stream, ipc.WithSchema(f.schema(meta))).Close(); writer.err == nil {
		message := bytes.TrimSuffix(stream.Bytes(), []byte(endOfStream))
		writer.schema = message[prefixSize:]
		writer.emit([]byte(magic+"\x00\x00"), message)
	}
	return writer
}

// Write copies one row. After an error, every call returns that error.
func (w *Writer[T]) Write(row T) error {
	if w.err == nil {
		w.row = row
		if w.size += w.columns.add(&w.row); w.size > maxBatchSize-batchSize {
			w.err = errors.New("a row is over the limit of 2 GiB for an Arrow batch")
		} else if w.size >= batchSize {
			w.flush()
		}
	}
	return w.err
}

func (w *Writer[T]) flush() {
	message, body := w.batch.encode(w.columns.take())
	w.blocks = append(w.blocks, block{w.offset, int64(len(message)), int64(len(body))})
	w.size = 0
	w.emit(message, body)
}

func (w *Writer[T]) emit(parts ...[]byte) {
	for _, part := range parts {
		if w.err == nil {
			w.offset += int64(len(part))
			w.sum = crc32.Update(w.sum, crc32.IEEETable, part)
			_, w.err = w.out.Write(part)
		}
	}
}

// Close ends the file. It does not close the underlying writer.
func (w *Writer[T]) Close() error {
	if w.err != nil {
		return w.err
	}
	if w.size > 0 {
		w.flush()
	}
	footer := encodeFooter(w.schema, w.blocks)
	w.emit([]byte(endOfStream), footer)
	w.emit(seal(w.sum, len(footer)))
	return w.out.Flush() // which also returns the first error of a write
}
