package unpack

import (
	"bufio"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// Frames reads zstd frames or gzip members, each of which unpacks without those before it.
// One Read gives the bytes of one frame, so that the caller can tell where they lie.
type Frames struct {
	// Start is the byte of the file at which the frame at hand starts, and Given is how much it has given.
	Start, Given int64

	file   *io.SectionReader
	format string
	frame  io.ReadCloser // nil between two
	// next tells where the following frame starts, once this one has ended.
	next func() int64

	buffered *bufio.Reader
	member   gzip.Reader
}

// HasFrames reports whether Frames reads a compression that Format named.
func HasFrames(format string) bool { return format == "zstd" || format == "gzip" }

// NewFrames reads from the frame at a byte of the file on.
func NewFrames(format string, file *io.SectionReader, start int64) *Frames {
	return &Frames{file: file, format: format, next: func() int64 { return start }}
}

func (f *Frames) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil && len(p) > 0 {
		if f.frame == nil {
			if err := f.open(); err != nil {
				return 0, err
			}
		}
		n, err = f.frame.Read(p)
		if f.Given += int64(n); errors.Is(err, io.EOF) {
			err = f.Close()
		}
	}
	return n, err
}

// Close frees the decoder.
func (f *Frames) Close() (err error) {
	if f.frame != nil {
		err, f.frame = f.frame.Close(), nil
	}
	return err
}

func (f *Frames) open() (err error) {
	start := f.next()
	if start >= f.file.Size() {
		return io.EOF
	}
	f.Start, f.Given = start, 0
	if f.format == "zstd" {
		end := ZstdFrameEnd(f.file, start)
		f.next = func() int64 { return end }
		f.frame, err = Open(f.format, io.NewSectionReader(f.file, start, end-start))
		return err
	}
	if f.buffered == nil {
		f.buffered = bufio.NewReaderSize(nil, 32<<10)
	}
	rest := io.NewSectionReader(f.file, start, f.file.Size()-start)
	d := &decoder{format: f.format, source: watched{Reader: rest}, reader: &f.member}
	f.buffered.Reset(&d.source)
	if err := f.member.Reset(f.buffered); err != nil {
		return d.explain(err)
	}
	f.member.Multistream(false)
	f.frame, f.next = d, func() int64 {
		for padding, err := f.buffered.Peek(1); err == nil && padding[0] == 0; padding, err = f.buffered.Peek(1) {
			_, _ = f.buffered.Discard(1) // it is held
		}
		read, _ := rest.Seek(0, io.SeekCurrent)
		return start + read - int64(f.buffered.Buffered())
	}
	return nil
}

// ZstdFrameEnd steps over the blocks of the frame at start, and unpacks none.
// A damaged frame ends with the file, which leaves it to the decoder to say what is wrong.
func ZstdFrameEnd(file *io.SectionReader, start int64) int64 {
	const repeatedByte, checksumSize = 1, 4
	var header zstd.Header
	data := make([]byte, zstd.HeaderMaxSize)
	if n, _ := file.ReadAt(data, start); header.Decode(data[:n]) != nil {
		return file.Size()
	}
	end := start + int64(header.HeaderSize) + int64(header.SkippableSize)
	for isLast := header.Skippable; !isLast; {
		if _, err := file.ReadAt(data[:3], end); err != nil {
			return file.Size()
		}
		block := int64(data[0]) | int64(data[1])<<8 | int64(data[2])<<16
		size := block >> 3
		if block>>1&3 == repeatedByte {
			size = 1
		}
		end, isLast = end+3+size, block&1 != 0
	}
	if header.HasCheckSum {
		end += checksumSize
	}
	return min(end, file.Size())
}
