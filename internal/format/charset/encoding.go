// Package charset tells the encoding of text, decodes it as a stream, and encodes it back.
package charset

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode/utf32"
)

// The names of the encodings that Detect tells apart with no declaration.
const (
	UTF8    = "utf-8"
	UTF16LE = "utf-16le"
	UTF16BE = "utf-16be"
	UTF32LE = "utf-32le"
	UTF32BE = "utf-32be"
	GB18030 = "gb18030"
	Big5    = "big5"
	Western = "windows-1252"

	// utf16 leaves the byte order to Detect.
	utf16 = "utf-16"
)

// Encoding is a way of writing text as bytes. The zero value asks a Reader to detect it.
type Encoding struct {
	Name string
	// BOM says that the text starts with a byte-order mark.
	BOM bool
}

// Lookup returns the encoding that a user or a web page calls name.
// "" and "auto" give the zero Encoding. GBK and GB2312 give their superset, GB18030.
func Lookup(name string) (Encoding, error) {
	label := strings.ToLower(strings.TrimSpace(name))
	switch strings.NewReplacer("-", "", "_", "").Replace(label) {
	case "", "auto":
		return Encoding{}, nil
	case "utf8", "utf8sig", "utf8bom":
		return Encoding{Name: UTF8}, nil
	case "utf16":
		return Encoding{Name: utf16}, nil
	case "utf16le":
		return Encoding{Name: UTF16LE}, nil
	case "utf16be":
		return Encoding{Name: UTF16BE}, nil
	case "utf32le":
		return Encoding{Name: UTF32LE}, nil
	case "utf32be":
		return Encoding{Name: UTF32BE}, nil
	case "cp936", "euccn":
		return Encoding{Name: GB18030}, nil
	case "cp950", "big5hkscs", "hkscs":
		return Encoding{Name: Big5}, nil
	}
	if codec, err := htmlindex.Get(label); err == nil && codec != encoding.Replacement {
		canonical, err := htmlindex.Name(codec)
		if canonical == "gbk" {
			canonical = GB18030
		}
		return Encoding{Name: canonical}, err
	}
	return Encoding{}, fmt.Errorf("unknown encoding %q: use auto, utf-8, gb18030, gbk, big5, utf-16le or utf-16be", name)
}

func (e Encoding) String() string { return e.Name }

func (e Encoding) codec() encoding.Encoding {
	switch e.Name {
	case UTF32LE:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case UTF32BE:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	}
	if codec, err := htmlindex.Get(e.Name); err == nil {
		return codec
	}
	return encoding.Nop
}

// marks lists the byte-order marks, UTF-32's first because UTF-16's is its prefix.
var marks = [...]struct{ name, bytes string }{
	{UTF8, "\xEF\xBB\xBF"},
	{UTF32LE, "\xFF\xFE\x00\x00"},
	{UTF32BE, "\x00\x00\xFE\xFF"},
	{UTF16LE, "\xFF\xFE"},
	{UTF16BE, "\xFE\xFF"},
	{GB18030, "\x84\x31\x95\x33"},
}

func marked(prefix []byte) (Encoding, bool) {
	for _, mark := range marks {
		if bytes.HasPrefix(prefix, []byte(mark.bytes)) {
			return Encoding{Name: mark.name, BOM: true}, true
		}
	}
	return Encoding{}, false
}

func (e Encoding) mark() string {
	for _, mark := range marks {
		if e.BOM && mark.name == e.Name {
			return mark.bytes
		}
	}
	return ""
}

// Decode returns a short text, such as a file name, as valid UTF-8.
func (e Encoding) Decode(text string) string {
	decoded, _ := e.codec().NewDecoder().String(text) // decoders replace, and never fail
	return decoded
}

// Encode writes the whole of a UTF-8 text in e, with its byte-order mark if it had one.
// The error names the first character that e lacks.
func (e Encoding) Encode(text []byte) ([]byte, error) {
	encoder := e.codec().NewEncoder()
	encoded, err := encoder.Bytes(text)
	if err == nil {
		return append([]byte(e.mark()), encoded...), nil
	}
	for _, r := range string(text) {
		if _, err := encoder.Bytes(utf8.AppendRune(nil, r)); err != nil {
			return nil, fmt.Errorf("%q (%U) cannot be written in %s", r, r, e)
		}
	}
	return nil, fmt.Errorf("cannot write %s: %w", e, err)
}
