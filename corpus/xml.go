package corpus

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"io"

	"example.com/shengci/internal/base/window"
)

// tokens reads XML leniently. It builds no tree, so nesting costs nothing, and it bounds what one token may hold.
type tokens struct {
	in      *window.Window
	decoder *xml.Decoder
	size    int
}

func newTokens(in *window.Window) *tokens {
	t := &tokens{in: in}
	t.decoder = xml.NewDecoder(t)
	t.decoder.Strict, t.decoder.Entity = false, xml.HTMLEntity
	t.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return t
}

func (t *tokens) Read(p []byte) (int, error) { return t.in.Read(p) }

func (t *tokens) ReadByte() (byte, error) {
	held := t.in.Peek(1)
	if t.size++; t.size > window.MaxRecord {
		return 0, errLong
	}
	if len(held) == 0 {
		return 0, cmp.Or(t.in.Err(), io.EOF)
	}
	t.in.Advance(1)
	return held[0], nil
}

func (t *tokens) next() (xml.Token, error) {
	t.size = 0
	return t.decoder.RawToken()
}

// rootName returns the name of a text's first element, without its prefix, or "".
func rootName(prefix []byte) string {
	head := bytes.TrimLeft(prefix[:min(len(prefix), 4<<10)], " \t\n")
	if !hasMagic(head, "<") {
		return ""
	}
	for tag := range bytes.SplitSeq(head[1:], []byte{'<'}) {
		if !hasMagic(tag, "?") && !hasMagic(tag, "!") {
			name := tag[:max(0, bytes.IndexAny(tag, " \t\n>"))]
			return string(name[bytes.IndexByte(name, ':')+1:])
		}
	}
	return ""
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
