// Package unpack undoes gzip, zstd, bzip2 and xz, telling them by content.
package unpack

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

// MagicSize is how many bytes Format needs.
const MagicSize = 10

// maxZstdWindow is twice what `zstd --long` and `--ultra -22` use.
const maxZstdWindow = 256 << 20

// Format names the compression that prefix opens with, or returns "".
func Format(prefix []byte) string {
	has := func(at int, magic string) bool {
		return len(prefix) >= at && bytes.HasPrefix(prefix[at:], []byte(magic))
	}
	switch {
	case has(0, "\x1F\x8B\x08"):
		return "gzip"
	case has(0, "\x28\xB5\x2F\xFD"), has(1, "\x2A\x4D\x18") && prefix[0]&0xF0 == 0x50: // pzstd opens with a skippable frame
		return "zstd"
	case has(0, "BZh") && (has(4, "1AY&SY") || has(4, "\x17\x72\x45\x38\x50\x90")):
		return "bzip2"
	case has(0, "\xFD7zXZ\x00"):
		return "xz"
	}
	return ""
}

// NewReader returns source with every layer of compression undone, within the limits on
// nesting and expansion. Other data passes through. Close frees the decoders, not source.
func NewReader(source io.Reader) (io.ReadCloser, error) {
	budget := new(Budget)
	all := &layers{Reader: budget.Packed(source)}
	for {
		buffered := bufio.NewReader(all.Reader)
		all.Reader = buffered
		// One read is tried first, so that a short line from a terminal is not held back.
		prefix, err := buffered.Peek(1)
		if err == nil {
			if prefix, _ = buffered.Peek(buffered.Buffered()); prefix[len(prefix)-1] != '\n' {
				prefix, err = buffered.Peek(MagicSize)
			}
		}
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, errors.Join(err, all.Close())
		}
		format := Format(prefix)
		if format == "" {
			return all, nil
		}
		if len(all.opened) == MaxNesting {
			return nil, errors.Join(ErrNesting, all.Close())
		}
		layer, err := Open(format, buffered)
		if err != nil {
			return nil, errors.Join(err, all.Close())
		}
		all.Reader, all.opened = budget.Unpacked(layer), append(all.opened, layer)
	}
}

type layers struct {
	io.Reader
	opened []io.Closer
}

func (l *layers) Close() (err error) {
	for _, layer := range l.opened {
		err = errors.Join(err, layer.Close())
	}
	l.opened = nil
	return err
}

// Decoders are costly to make, and a corpus can be a million small compressed files.
var gzipPool, zstdPool sync.Pool

// Open undoes one layer of the compression that Format named.
func Open(format string, source io.Reader) (io.ReadCloser, error) {
	d := &decoder{format: format, source: watched{Reader: source}}
	var err error
	switch format {
	case "gzip":
		members, ok := gzipPool.Get().(*gzipMembers)
		if !ok {
			members = &gzipMembers{source: bufio.NewReaderSize(nil, 32<<10)}
		}
		members.source.Reset(&d.source)
		d.reader, d.release, err = members, func() { gzipPool.Put(members) }, members.next()
	case "zstd":
		frames, ok := zstdPool.Get().(*zstd.Decoder)
		if !ok {
			// With a concurrency of 1 the decoder starts no goroutine.
			frames, err = zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
			if err != nil {
				return nil, err
			}
		}
		d.reader, d.release, err = frames, func() { zstdPool.Put(frames) }, frames.Reset(&d.source)
	case "bzip2":
		d.reader = bzip2.NewReader(&d.source)
	case "xz":
		d.reader, err = xz.NewReader(bufio.NewReader(&d.source))
	default:
		return nil, fmt.Errorf("unknown compression %q", format)
	}
	if err != nil {
		return nil, d.explain(err)
	}
	return d, nil
}

type decoder struct {
	format  string
	source  watched
	reader  io.Reader
	release func()
	err     error
}

func (d *decoder) Read(p []byte) (n int, err error) {
	if d.err == nil {
		if n, d.err = d.reader.Read(p); d.err != nil && !errors.Is(d.err, io.EOF) {
			d.err = d.explain(d.err)
		}
	}
	return n, d.err
}

func (d *decoder) Close() error {
	if d.release != nil {
		d.release()
	}
	d.release, d.err = nil, io.ErrClosedPipe
	return nil
}

func (d *decoder) explain(err error) error {
	switch {
	case d.source.err != nil:
		return d.source.err
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return fmt.Errorf("damaged %s data: it is cut short", d.format)
	case errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return fmt.Errorf("the zstd data needs a window over the limit of %d MiB: unpack it first", maxZstdWindow>>20)
	}
	return fmt.Errorf("damaged %s data: %w", d.format, err)
}

// watched remembers the source's own failure, which is not damage to this layer.
type watched struct {
	io.Reader
	err error
}

func (w *watched) Read(p []byte) (int, error) {
	n, err := w.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		w.err = err
	}
	return n, err
}

// gzipMembers reads one member after another and, like gunzip, allows zeros as padding.
type gzipMembers struct {
	source *bufio.Reader
	member gzip.Reader
}

func (g *gzipMembers) next() error {
	err := g.member.Reset(g.source)
	g.member.Multistream(false)
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}

func (g *gzipMembers) Read(p []byte) (int, error) {
	n, err := g.member.Read(p)
	if !errors.Is(err, io.EOF) {
		return n, err
	}
	for {
		b, err := g.source.ReadByte()
		if err != nil {
			return n, err
		}
		if b != 0 {
			return n, errors.Join(g.source.UnreadByte(), g.next())
		}
	}
}
