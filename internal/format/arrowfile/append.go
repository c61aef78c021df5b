package arrowfile

import (
	"bytes"
	"errors"
	"io"
	"slices"
)

// Append adds the rows of a file of the same Format to w. If that file is as shengci wrote it, with the same
// columns, its batches are copied as they are, which is many times quicker than reading them.
func (f Format[T]) Append(w *Writer[T], path string) error {
	r, err := f.Open(path)
	if err != nil {
		return err
	}
	defer r.Close()
	if head := make([]byte, len(w.schema)); r.Sealed() {
		if _, err := r.file.ReadAt(head, int64(len(magic)+2+prefixSize)); err == nil && bytes.Equal(head, w.schema) {
			return r.named(w.copyBatches(r.file, r.batches.blocks))
		}
	}
	var rows []T
	for err == nil {
		rows, err = r.Next(rows[:0])
		for i := 0; i < len(rows) && err == nil; i++ {
			err = w.Write(rows[i])
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func (w *Writer[T]) copyBatches(from io.ReaderAt, blocks []block) error {
	if w.size > 0 {
		w.flush()
	}
	var data []byte
	for _, b := range blocks {
		data = slices.Grow(data[:0], int(b.metaSize+b.bodySize))[:b.metaSize+b.bodySize]
		if _, err := from.ReadAt(data, b.offset); err != nil {
			return cutShort(err)
		}
		w.blocks = append(w.blocks, block{w.offset, b.metaSize, b.bodySize})
		w.emit(data)
	}
	return w.err
}
