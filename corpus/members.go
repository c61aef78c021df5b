package corpus

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
	"unicode/utf8"

	"example.com/shengci/internal/format/charset"
)

// memberReader words a member's read errors as damage to its archive.
type memberReader struct {
	io.Reader
	format string
	outer  func() error // the failure of what holds the archive, which is the real cause
}

func (m *memberReader) Read(p []byte) (int, error) {
	n, err := m.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = cmp.Or(m.outer(), damaged(m.format, err))
	}
	return n, err
}

func damaged(format string, err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("damaged %s archive: it is cut short", format)
	}
	return fmt.Errorf("damaged %s archive: %w", format, err)
}

// memberName cleans a member's path, and reports whether a folder walk would have listed it.
func memberName(name string) (string, bool) {
	name = path.Clean("/" + slashed(name))[1:]
	for element := range strings.SplitSeq(name, "/") {
		if isHidden(element) {
			return name, false
		}
	}
	return name, true
}

// readableName decodes a file name that was written in a code page.
func readableName(name string) string {
	if utf8.ValidString(name) {
		return name
	}
	return nameEncoding([]byte(name)).Decode(name)
}

func nameEncoding(names []byte) charset.Encoding {
	guess := charset.Detect(names, true)
	if guess.Name == charset.UTF8 && utf8.Valid(names) || guess.Name == charset.Big5 || guess.Name == charset.Western {
		return guess.Encoding
	}
	return charset.Encoding{Name: charset.GB18030}
}
