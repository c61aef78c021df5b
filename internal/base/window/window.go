// Package window is a sliding view of a stream for parsers that look ahead.
// Unlike a bufio.Reader it grows to hold one record, and it knows its line.
package window

import (
	"bytes"
	"errors"
	"io"
)

const (
	// Size is how much a window holds unless one record needs more.
	Size = 64 << 10
	// MaxRecord is the most that a window ever holds.
	MaxRecord = 64 << 20
)

// Window holds the unread front of a stream. The zero value is ready for Reset.
type Window struct {
	source  io.Reader
	own     []byte // the buffer of the usual size, kept from stream to stream
	data    []byte
	start   int
	err     error
	counted int // data[:counted] is included in lines
	lines   int
}

// New returns a window on source.
func New(source io.Reader) *Window {
	w := new(Window)
	w.Reset(source)
	return w
}

// Reset starts on another stream.
func (w *Window) Reset(source io.Reader) {
	if w.own == nil {
		w.own = make([]byte, 0, Size)
	}
	*w = Window{source: source, own: w.own, data: w.own}
}

// Over makes data the whole stream, without copying or changing it.
func (w *Window) Over(data []byte) { *w = Window{own: w.own, data: data, err: io.EOF} }

// Bytes returns what is held and unread. It is valid until the window next reads.
func (w *Window) Bytes() []byte { return w.data[w.start:] }

// Advance marks n bytes as read.
func (w *Window) Advance(n int) { w.start += n }

// Peek is Bytes after reading until n bytes are held or the stream ends.
func (w *Window) Peek(n int) []byte {
	for len(w.data)-w.start < n && w.More() {
	}
	return w.data[w.start:]
}

// More reads further, and reports false if the stream has ended or MaxRecord bytes are held.
func (w *Window) More() bool {
	held := w.Bytes()
	if w.err != nil || len(held) >= MaxRecord {
		return false
	}
	w.Line()
	buffer := w.data[:0]
	if len(held) > cap(buffer)/2 && cap(buffer) < MaxRecord {
		buffer = make([]byte, 0, 2*cap(buffer))
	}
	w.data, w.start, w.counted = append(buffer, held...), 0, 0
	// Filling the window whole keeps results independent of how the source cuts its reads.
	for w.err == nil && len(w.data) < cap(w.data) {
		var n int
		n, w.err = w.source.Read(w.data[len(w.data):cap(w.data)])
		w.data = w.data[:len(w.data)+n]
	}
	return len(w.data) > len(held)
}

// Ended reports whether nothing follows Bytes.
func (w *Window) Ended() bool { return w.err != nil }

// Err returns the error that ended the stream, if it did not end well.
func (w *Window) Err() error {
	if errors.Is(w.err, io.EOF) {
		return nil
	}
	return w.err
}

// Line returns the number, from 1, of the line that Bytes starts on.
func (w *Window) Line() int {
	w.lines += bytes.Count(w.data[w.counted:w.start], []byte{'\n'})
	w.counted = w.start
	return w.lines + 1
}

// SkipPast reads through the next end, and reports whether there was one.
func (w *Window) SkipPast(end string) bool {
	for {
		held := w.Bytes()
		if i := bytes.Index(held, []byte(end)); i >= 0 {
			w.Advance(i + len(end))
			return true
		}
		w.Advance(max(0, len(held)-len(end)+1))
		if !w.More() {
			w.Advance(len(w.Bytes()))
			return false
		}
	}
}

// Read hands the rest of the stream on. Line does not follow it.
func (w *Window) Read(p []byte) (n int, err error) {
	if held := w.Bytes(); len(held) > 0 {
		n = copy(p, held)
		w.Advance(n)
		return n, nil
	}
	if w.err == nil {
		n, w.err = w.source.Read(p)
	}
	return n, w.err
}
