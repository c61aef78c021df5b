package passages

import (
	"cmp"
	"io"

	"example.com/shengci/internal/format/sections"
)

// fileFormat is a run's text.arrow. Each section "block" is one block, as Append specifies it.
// It holds the text as it was read, repeats and all: what is boilerplate shows only over many days.
var fileFormat = sections.Format{Kind: "text", Version: 1}

// FileWriter writes passages to a file. Its blocks depend only on the passages, not on how they came.
type FileWriter struct {
	file io.WriteCloser
	out  *sections.Writer
	packer
}

// NewFileWriter starts a file.
func NewFileWriter(file io.WriteCloser) *FileWriter {
	w := &FileWriter{file: file, out: fileFormat.NewWriter(file)}
	w.send = func(block []byte, _ int64) error {
		sections.Put(w.out, "block", block)
		return w.out.Err()
	}
	return w
}

// AddBlock adds the passages of a block.
func (w *FileWriter) AddBlock(block []byte) error {
	for _, p := range Parse(nil, block) {
		if err := w.putWhole(p); err != nil {
			return err
		}
	}
	return nil
}

// AddFile adds the passages of another file, without unpacking them. It must come before any block.
func (w *FileWriter) AddFile(path string) error { return w.out.Append(path) }

// Close completes the file.
func (w *FileWriter) Close() error { return cmp.Or(w.close(), w.out.Close(), w.file.Close()) }

// ReadFile emits the passages of a file.
func ReadFile(path string, emit func(Passage) error) error {
	var all []Passage
	return fileFormat.Read(path, sections.Handlers{"block": func(block []byte) error {
		all = Parse(all[:0], block)
		for _, p := range all {
			if err := emit(p); err != nil {
				return err
			}
		}
		return nil
	}}, nil)
}
