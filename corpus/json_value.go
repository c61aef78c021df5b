package corpus

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"
)

// encoding/json is several times too slow here, and cannot go on after a bad record.

const maxJSONDepth = 100

var (
	errShort  = errors.New("the JSON is cut short")
	errSyntax = errors.New("it is not valid JSON")
	errDeep   = fmt.Errorf("the JSON is nested more than %d deep", maxJSONDepth)
)

// jsonParser flattens one JSON value into a record.
type jsonParser struct {
	data []byte
	at   int
	path []byte

	into *record
	// field finds the field at a path; probe does so without making it one of the file's.
	field, probe func(path []byte) *field
	// hasList says that there was a list of objects, and hasBody a body outside any list.
	hasList, hasBody bool
}

// parse reads the value that data starts with, as the field at path, and returns its length.
func (p *jsonParser) parse(data []byte, path string) (int, error) {
	p.data, p.at, p.path, p.hasList, p.hasBody = data, 0, append(p.path[:0], path...), false, false
	err := p.value(0, false)
	return p.at, err
}

// next skips white space and returns the byte after it, or 0 at the end.
func (p *jsonParser) next() byte {
	for ; p.at < len(p.data); p.at++ {
		if b := p.data[p.at]; b > ' ' {
			return b
		}
	}
	return 0
}

func (p *jsonParser) unexpected() error {
	if p.at >= len(p.data) {
		return errShort
	}
	return errSyntax
}

func (p *jsonParser) value(depth int, listed bool) (err error) {
	start := len(p.into.text)
	switch first := p.next(); {
	case depth > maxJSONDepth:
		return errDeep
	case first == '{':
		return p.elements('}', func() error { return p.member(depth+1, listed) })
	case first == '[':
		empty := true
		err = p.elements(']', func() error {
			empty, p.hasList = false, p.hasList || p.next() == '{'
			return p.value(depth+1, true)
		})
		if !empty {
			return err
		}
	case first == '"':
		p.into.text, err = p.appendString(p.into.text)
	default:
		err = p.literal()
	}
	if err == nil {
		f := p.field(p.path)
		p.into.end(f)
		p.hasBody = p.hasBody || !listed && (f.role == body || f.role == chosen) && len(p.into.text) > start
	}
	return err
}

// elements reads an object or a list. It allows a comma after the last element.
func (p *jsonParser) elements(closer byte, element func() error) error {
	for p.at++; p.next() != closer; {
		if err := element(); err != nil {
			return err
		}
		if b := p.next(); b == ',' {
			p.at++
		} else if b != closer {
			return p.unexpected()
		}
	}
	p.at++
	return nil
}

func (p *jsonParser) member(depth int, listed bool) error {
	outer := len(p.path)
	if outer > 0 {
		p.path = append(p.path, '.')
	}
	if err := p.key(); err != nil {
		return err
	}
	err := p.value(depth, listed)
	p.path = p.path[:outer]
	return err
}

// key adds a member's name to the path, and reads the colon after it.
func (p *jsonParser) key() (err error) {
	const longestPath = 1024
	if p.next() != '"' {
		return p.unexpected()
	}
	outer := len(p.path)
	if p.path, err = p.appendString(p.path); err != nil {
		return err
	}
	p.path = p.path[:min(len(p.path), max(outer, longestPath))]
	if p.next() != ':' {
		return p.unexpected()
	}
	p.at++
	return nil
}

// literal keeps a number as text, since it may be a date. Python's NaN counts as null.
func (p *jsonParser) literal() error {
	start := p.at
	for p.at < len(p.data) && isLiteralPart(p.data[p.at]) {
		p.at++
	}
	if p.at == len(p.data) || p.at == start {
		return p.unexpected()
	}
	switch word := p.data[start:p.at]; string(word) {
	case "null", "true", "false", "NaN", "Infinity", "-Infinity":
	default:
		if len(bytes.Trim(word, "0123456789+-.eE")) > 0 {
			return errSyntax
		}
		p.into.text = append(p.into.text, word...)
	}
	return nil
}

func isLiteralPart(b byte) bool {
	return b >= '0' && b <= '9' || b|0x20 >= 'a' && b|0x20 <= 'z' || b == '-' || b == '+' || b == '.'
}

// appendString reads a string. It ends at a line break, so that a cut line spoils no other.
func (p *jsonParser) appendString(dst []byte) ([]byte, error) {
	p.at++
	for {
		rest := p.data[p.at:]
		quote := bytes.IndexByte(rest, '"')
		if quote >= 0 {
			rest = rest[:quote]
		}
		if bytes.IndexByte(rest, '\n') >= 0 {
			return dst, errSyntax
		}
		if quote < 0 {
			return dst, errShort
		}
		for end := p.at + quote; p.at <= end; {
			plain := 0
			if p.data[p.at] != '\\' {
				if plain = bytes.IndexByte(p.data[p.at:end], '\\'); plain < 0 {
					dst = append(dst, p.data[p.at:end]...)
					p.at = end + 1
					return dst, nil
				}
			}
			dst = append(dst, p.data[p.at:p.at+plain]...)
			p.at += plain
			dst = p.appendEscape(dst)
		}
	}
}

// appendEscape reads the escape at p.at, after which there is at least a quote.
func (p *jsonParser) appendEscape(dst []byte) []byte {
	if r, ok := p.codeUnit(); ok {
		if !utf16.IsSurrogate(r) {
			return utf8.AppendRune(dst, r)
		}
		after := p.at
		if low, ok := p.codeUnit(); ok && utf16.DecodeRune(r, low) != utf8.RuneError {
			return utf8.AppendRune(dst, utf16.DecodeRune(r, low))
		}
		p.at = after
		return append(dst, 0xFF) // half a pair, to be counted as a bad byte if it is in the text
	}
	const escapes, meanings = `"\/bfnrt`, "\"\\/\b\f\n\r\t"
	if i := bytes.IndexByte([]byte(escapes), p.data[p.at+1]); i >= 0 {
		p.at += 2
		return append(dst, meanings[i])
	}
	p.at++
	return append(dst, '\\')
}

func (p *jsonParser) codeUnit() (rune, bool) {
	const size = len(`\u4e2d`)
	rest := p.data[p.at:]
	if len(rest) < size || rest[0] != '\\' || rest[1] != 'u' {
		return 0, false
	}
	var unit [2]byte
	if _, err := hex.Decode(unit[:], rest[2:size]); err != nil {
		return 0, false
	}
	p.at += size
	return rune(unit[0])<<8 | rune(unit[1]), true
}
