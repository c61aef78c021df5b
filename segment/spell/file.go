package spell

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sort"
	"strings"

	"example.com/shengci/internal/base/atomicfile"
	"example.com/shengci/internal/format/charset"
	"example.com/shengci/internal/format/unpack"
)

// file is a text file that is changed in place. Encoding the whole text again
// would alter bad bytes, and the characters that Big5 has twice, so a change is
// spliced into the bytes as they are.
type file struct {
	path     string
	raw      []byte
	text     string
	encoding charset.Encoding
}

func openFile(path, encodingName string) (*file, error) {
	encoding, err := charset.Lookup(encodingName)
	if err != nil {
		return nil, err
	}
	f := &file{path: path}
	if f.raw, err = os.ReadFile(path); err != nil {
		return nil, err
	}
	if format := unpack.Format(f.raw); format != "" {
		return nil, fmt.Errorf("%s is compressed with %s, and cannot be changed in place: unpack it first", path, format)
	}
	reader := charset.NewReader(bytes.NewReader(f.raw), encoding)
	text, err := io.ReadAll(reader)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if reader.Guess().Binary {
		return nil, fmt.Errorf("%s is not a text file", path)
	}
	f.text, f.encoding = string(text), reader.Guess().Encoding
	return f, nil
}

func (f *file) decode(raw []byte) string {
	text, _ := io.ReadAll(charset.NewReader(bytes.NewReader(raw), f.encoding)) // memory cannot fail to be read
	return string(text)
}

// rawOffset returns where in the file's bytes an offset in its text lies.
func (f *file) rawOffset(offset int) int {
	if offset == 0 {
		mark, _ := f.encoding.Encode(nil)
		return min(len(mark), len(f.raw))
	}
	return sort.Search(len(f.raw), func(n int) bool { return strings.HasPrefix(f.decode(f.raw[:n]), f.text[:offset]) })
}

// errRefused marks a change that was not made, after which work can go on.
var errRefused = errors.New("not changed")

// replace puts with in place of text[start:end], on disk too.
func (f *file) replace(start, end int, with string) error {
	encoded, err := charset.Encoding{Name: f.encoding.Name}.Encode([]byte(with))
	if err != nil {
		return fmt.Errorf("%w: %w", errRefused, err)
	}
	raw := bytes.Join([][]byte{f.raw[:f.rawOffset(start)], encoded, f.raw[f.rawOffset(end):]}, nil)
	text := f.text[:start] + with + f.text[end:]
	if f.decode(raw) != text {
		return fmt.Errorf("%w: it would not read back as %s, for bad bytes in it or next to it", errRefused, f.encoding)
	}
	now, err := os.ReadFile(f.path)
	if err != nil && (len(f.raw) > 0 || !errors.Is(err, fs.ErrNotExist)) {
		return err
	}
	if !bytes.Equal(now, f.raw) {
		return fmt.Errorf("%s has been changed by another program, so it is left as it is: check it again", f.path)
	}
	if info, err := os.Stat(f.path); err == nil && info.Mode().Perm()&0o222 == 0 {
		return fmt.Errorf("%s is read-only", f.path)
	}
	err = atomicfile.Write(f.path, func(w io.Writer) error {
		_, err := w.Write(raw)
		return err
	})
	if err == nil {
		f.raw, f.text = raw, text
	}
	return err
}

// openWordList opens a user dictionary: a word a line, in a file that need not exist yet.
func openWordList(path string) (*file, error) {
	f, err := openFile(path, "")
	if errors.Is(err, fs.ErrNotExist) {
		return &file{path: path, encoding: charset.Encoding{Name: charset.UTF8}}, nil
	}
	return f, err
}

func (f *file) words() (words []string) {
	for _, line := range splitLines(f.text) {
		if fields := strings.Fields(line); len(fields) > 0 && fields[0][0] != '#' {
			words = append(words, fields[0])
		}
	}
	return words
}

func (f *file) appendLine(line string) error {
	ending := "\n"
	if strings.Contains(f.text, "\r\n") {
		ending = "\r\n"
	}
	if f.text != "" && !strings.HasSuffix(f.text, "\n") {
		line = ending + line
	}
	return f.replace(len(f.text), len(f.text), line+ending)
}
