package corpus

import (
	"bytes"
	"fmt"
	"io"
	"os"

	"example.com/shengci/internal/base/window"
)

// readWhole serves the formats that keep their index at the end. What is not a file on disk
// is first copied to one, which has no name where the system allows, so no kill leaves it behind.
func (r *reader) readWhole(in *window.Window, name string, depth int, read func(*io.SectionReader, string, int) error) error {
	if held := in.Bytes(); in.Ended() {
		return read(io.NewSectionReader(bytes.NewReader(held), 0, int64(len(held))), name, depth)
	}
	if depth == 0 && r.file.disk != nil {
		r.file.budget.Earn(r.file.size - r.file.read)
		return read(io.NewSectionReader(&r.file, 0, r.file.size), name, depth)
	}
	spool, err := os.CreateTemp("", "shengci-*")
	if err != nil {
		return fmt.Errorf("it needs a temporary file: %w", err)
	}
	if os.Remove(spool.Name()) != nil {
		defer os.Remove(spool.Name())
	}
	defer spool.Close()
	size, err := io.Copy(spool, in)
	if err != nil {
		return err
	}
	return read(io.NewSectionReader(spool, 0, size), name, depth)
}
