package corpus

import (
	"archive/tar"
	"bytes"
	"cmp"
	"errors"
	"io"
	"strconv"

	"example.com/shengci/internal/base/window"
	"example.com/shengci/internal/format/unpack"
)

// isTar checks the first header's checksum, since the oldest tar format has no magic.
func isTar(prefix []byte) bool {
	const headerSize, sumStart, sumEnd = 512, 148, 156
	if len(prefix) < headerSize || prefix[sumEnd-1] > ' ' {
		return false
	}
	if hasMagic(prefix[257:], "ustar\x00") || hasMagic(prefix[257:], "ustar  \x00") {
		return true
	}
	want, err := strconv.ParseUint(string(bytes.Trim(prefix[sumStart:sumEnd], " \x00")), 8, 32)
	sum := uint64(' ') * (sumEnd - sumStart)
	for i, b := range prefix[:headerSize] {
		if i < sumStart || i >= sumEnd {
			sum += uint64(b)
		}
	}
	return err == nil && sum == want
}

func (r *reader) readTar(in *window.Window, name string, depth int) error {
	end := &endWatcher{Reader: in}
	archive := tar.NewReader(end)
	for {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			if end.reached {
				return damaged("tar", io.ErrUnexpectedEOF) // it lacks its closing blocks
			}
			if more, err := skipZeros(in); !more {
				return err
			}
			archive = tar.NewReader(end) // another archive was appended
			continue
		}
		if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return cmp.Or(in.Err(), damaged("tar", err))
		}
		member, visible := memberName(readableName(header.Name))
		if !visible || header.Typeflag != tar.TypeReg && header.Typeflag != tar.TypeGNUSparse {
			continue
		}
		content := &memberReader{Reader: archive, format: "tar", outer: in.Err}
		if err := r.readStream(&sparseMeter{content, &r.file.budget, end, end.read}, name+"/"+member, depth+1); err != nil {
			return err
		}
	}
}

// skipZeros reads through padding, which also makes a compression verify its checksum.
func skipZeros(in *window.Window) (more bool, err error) {
	for held := in.Peek(1); len(held) > 0; held = in.Peek(1) {
		rest := bytes.TrimLeft(held, "\x00")
		if in.Advance(len(held) - len(rest)); len(rest) > 0 {
			return true, nil
		}
	}
	return false, in.Err()
}

// endWatcher counts what is read, and notices a read that finds nothing left.
type endWatcher struct {
	io.Reader
	read    int64
	reached bool
}

func (w *endWatcher) Read(p []byte) (int, error) {
	n, err := w.Reader.Read(p)
	w.read += int64(n)
	w.reached = w.reached || n == 0 && errors.Is(err, io.EOF)
	return n, err
}

// sparseMeter charges the budget for the bytes of a tar member that are not in the archive.
type sparseMeter struct {
	member  io.Reader
	budget  *unpack.Budget
	archive *endWatcher
	before  int64
}

func (s *sparseMeter) Read(p []byte) (int, error) {
	n, err := s.member.Read(p)
	holes := int64(n) - (s.archive.read - s.before)
	s.before = s.archive.read
	return n, cmp.Or(s.budget.Spend(holes), err)
}
