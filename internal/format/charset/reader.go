package charset

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

const (
	bufferSize = 64 << 10
	// leastSample is waited for unless a line ends sooner.
	leastSample = 192
	replacement = "\uFFFD"
)

// Reader decodes a stream to valid UTF-8. It drops the byte-order mark, keeps line ends as
// they are, and turns what it cannot decode into U+FFFD, which it counts.
//
// It waits for no more input than it needs to be sure, so it can serve a terminal or a
// pipe line by line. While a stream has been all ASCII, the choice stays open.
type Reader struct {
	source io.Reader
	err    error

	rawBuffer, textBuffer []byte
	raw, text             []byte // not yet decoded, and not yet handed out

	want             Encoding
	guess            Guess
	declared         string
	started, settled bool
	decoder          transform.Transformer // nil for UTF-8
	ownReplacement   []byte                // U+FFFD as the stream would write it

	lines, firstBadLine int
	bad                 int64
}

// NewReader decodes source from want, or from what it detects if want is the zero Encoding.
// A byte-order mark overrules want.
func NewReader(source io.Reader, want Encoding) *Reader {
	r := new(Reader)
	r.Reset(source, want)
	return r
}

// Reset starts on another stream and keeps the buffers. It readies the zero Reader too.
func (r *Reader) Reset(source io.Reader, want Encoding) {
	if r.rawBuffer == nil {
		r.rawBuffer = make([]byte, bufferSize)
	}
	*r = Reader{
		source: source, want: want, rawBuffer: r.rawBuffer, textBuffer: r.textBuffer,
		guess: Guess{Encoding: Encoding{Name: UTF8}, Sure: true},
	}
}

// Declare names the encoding that a server gave for the stream. It counts as a page's own declaration does.
func (r *Reader) Declare(name string) {
	if found, err := Lookup(name); err == nil && !found.wide() {
		r.declared = found.Name
	}
}

// Guess returns the encoding of what has been read so far.
func (r *Reader) Guess() Guess { return r.guess }

// IsSteady reports whether the encoding is settled, and lets any line be decoded without those before it.
func (r *Reader) IsSteady() bool {
	return r.settled && (r.guess.Name == UTF8 || r.guess.Name == GB18030 || r.guess.Name == Big5)
}

// Bad returns how many undecodable sequences were met so far, and the line of the first.
func (r *Reader) Bad() (count int64, firstLine int) { return r.bad, r.firstBadLine }

func (r *Reader) Read(p []byte) (int, error) {
	for len(r.text) == 0 {
		if len(r.raw) > 0 {
			r.decode()
			r.lines += bytes.Count(r.text, []byte{'\n'})
		}
		if len(r.text) == 0 {
			if r.err != nil {
				return 0, r.err
			}
			r.fill()
		}
	}
	n := copy(p, r.text)
	r.text = r.text[n:]
	return n, nil
}

func (r *Reader) fill() {
	held := copy(r.rawBuffer, r.raw)
	var n int
	n, r.err = r.source.Read(r.rawBuffer[held:])
	r.raw = r.rawBuffer[:held+n]
}

// decode moves some of raw to text, or none if it needs more input.
func (r *Reader) decode() {
	if !r.settled {
		if r.settle(); !r.settled || len(r.raw) == 0 {
			return
		}
	}
	if r.decoder != nil {
		r.transcode()
		return
	}
	if n := validPrefix(r.raw); n > 0 {
		r.text, r.raw = r.raw[:n], r.raw[n:]
	} else if r.err != nil || utf8.FullRune(r.raw) {
		r.noteBad(1, nil)
		r.textBuffer = append(r.textBuffer[:0], replacement...)
		r.text, r.raw = r.textBuffer, r.raw[1:]
	}
}

// settle chooses the encoding if raw allows, or else passes on leading ASCII.
func (r *Reader) settle() {
	ended := r.err != nil
	enough := ended || len(r.raw) >= fullSample
	lineEnded := len(r.raw) > 1 && r.raw[len(r.raw)-1] == '\n'
	if !r.started {
		if len(r.raw) < leastSample && !ended && !lineEnded {
			return
		}
		if found, ok := marked(r.raw); ok {
			r.raw = r.raw[len(found.mark()):]
			r.use(Guess{Encoding: found, Sure: true})
			return
		}
		r.declared = cmp.Or(r.declared, declared(r.raw))
	}
	switch ascii := plainASCII(r.raw); {
	case r.want.Name == utf16:
		if guess := choose(r.raw, ended, []candidate{{UTF16LE, 0}, {UTF16BE, 0}}); guess.Sure || enough {
			r.use(guess)
		}
	case r.want.Name != "":
		guess := choose(r.raw, ended, []candidate{{r.want.Name, 0}})
		r.use(Guess{Encoding: Encoding{Name: r.want.Name}, Sure: true, Binary: guess.Binary})
	case ascii == len(r.raw) || ascii > fullSample:
		r.text, r.raw, r.started = r.raw[:ascii], r.raw[ascii:], true
	default:
		guess := detect(r.raw, ended, r.declared)
		if r.started {
			// What began as ASCII is text, in an encoding that extends ASCII.
			if guess.Binary = false; guess.wide() {
				guess = Guess{Encoding: Encoding{Name: UTF8}}
			}
		}
		if guess.Sure && (lineEnded || len(r.raw)-ascii >= leastSample) || ended || len(r.raw)-ascii >= fullSample {
			r.use(guess)
		}
	}
}

func (r *Reader) use(guess Guess) {
	r.guess, r.settled = guess, true
	if guess.Name != UTF8 {
		r.decoder = guess.decoder()
	}
}

func (r *Reader) transcode() {
	if cap(r.textBuffer) < bufferSize {
		r.textBuffer = make([]byte, bufferSize)
	}
	buffer := r.textBuffer[:bufferSize]
	n, used, err := r.decoder.Transform(buffer, r.raw, r.err != nil)
	if used == 0 && err != nil && (r.err != nil || !errors.Is(err, transform.ErrShortSrc)) {
		n, used = copy(buffer, replacement), 1
	}
	r.text = buffer[:n]
	if first := bytes.Index(r.text, []byte(replacement)); first >= 0 {
		// Decoders do not tell a bad byte from a U+FFFD that the text really has.
		count := bytes.Count(r.text[first:], []byte(replacement))
		if r.ownReplacement == nil {
			r.ownReplacement, _ = Encoding{Name: r.guess.Name}.Encode([]byte(replacement))
		}
		if len(r.ownReplacement) > 0 {
			count -= bytes.Count(r.raw[:used], r.ownReplacement)
		}
		if count > 0 {
			r.noteBad(count, r.text[:first])
		}
	}
	r.raw = r.raw[used:]
}

func (r *Reader) noteBad(count int, textBefore []byte) {
	if r.bad == 0 {
		r.firstBadLine = r.lines + bytes.Count(textBefore, []byte{'\n'}) + 1
	}
	r.bad += int64(count)
}
