package table

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/shengci/internal/base/window"
)

// encoding/csv will not do here. Strict, it rejects the bare quotes that tab-separated
// text is full of; lazy, it lets one opening quote swallow the rows after it.

const (
	delimiters = "\t,;|"
	sniffRows  = 40
	// maxColumns is Excel's own limit. Further delimiters stay in the last cell.
	maxColumns = 16384
)

// Sniff returns the likeliest delimiter of a text that starts with prefix.
func Sniff(prefix []byte, isName IsName) byte {
	if delimiter, _ := declaredDelimiter(prefix); delimiter != 0 {
		return delimiter
	}
	if t, delimiter := headed(prefix, isName); t != nil {
		return delimiter
	}
	best, most := byte(','), 0
	for _, delimiter := range []byte(delimiters) {
		widths := map[int]int{}
		t := sample(prefix, delimiter)
		for range sniffRows {
			row, err := t.next()
			if err != nil {
				break
			}
			if width := len(row.Cells); width > 1 {
				if widths[width]++; widths[width] > most {
					best, most = delimiter, widths[width]
				}
			}
		}
	}
	return best
}

// Is reports whether a text is a table whatever its file is called: it has a header of
// several columns, a wanted name among them, and most rows below are as wide.
func Is(prefix []byte, isName IsName) bool {
	t, delimiter := headed(prefix, isName)
	if t == nil || delimiter == '|' && t.Header[0] == "" || !t.standsAlone() { // Markdown's rows open with a bar
		return false
	}
	rows, wide := 0, 0
	for rows < sniffRows {
		row, err := t.Next()
		if err != nil {
			break
		}
		// One long row may be all that the prefix holds.
		if rows++; row.Width >= len(t.Header) || rows == 1 && len(prefix) > window.Size/2 {
			wide++
		}
	}
	return 2*wide > rows
}

// standsAlone tells a file's own header from that of a table inside prose.
func (t *Table) standsAlone() bool {
	const mostTitles, longestTitle, longestHanName = 3, 150, 5
	for _, title := range t.titles {
		if text := strings.Join(title.Cells, ""); len(text) > longestTitle || strings.Contains(text, "。") {
			return false
		}
	}
	isPhrase := func(name string) bool { return len(name)-utf8.RuneCountInString(name) > 2*longestHanName }
	return len(t.titles) <= mostTitles && !slices.ContainsFunc(t.Header, isPhrase)
}

// headed returns the sample in which some delimiter gives a header of several columns.
func headed(prefix []byte, isName IsName) (*Table, byte) {
	for _, delimiter := range []byte(delimiters) {
		if !mayHaveHeader(prefix, delimiter, isName) {
			continue
		}
		t := sample(prefix, delimiter)
		if t.findHeader(isName) == nil && len(t.Header) > 1 {
			return t, delimiter
		}
	}
	return nil, 0
}

// mayHaveHeader spares plain text the parsing of rows.
func mayHaveHeader(prefix []byte, delimiter byte, isName IsName) bool {
	const headerReach, longestName = 4 << 10, 64
	prefix = prefix[:min(len(prefix), headerReach)]
	if bytes.IndexByte(prefix, delimiter) < 0 {
		return false
	}
	for line := range bytes.Lines(prefix) {
		for cell := range bytes.SplitSeq(line, []byte{delimiter}) {
			if len(cell) < min(len(line), longestName) && isName.matches(string(bytes.Trim(cell, "\" \r\n"))) {
				return true
			}
		}
	}
	return false
}

// declaredDelimiter reads the line "sep=;" with which a file tells Excel its delimiter.
func declaredDelimiter(prefix []byte) (delimiter byte, size int) {
	line, _, found := bytes.Cut(prefix[:min(len(prefix), len("sep=;\r\n"))], []byte{'\n'})
	if rest, ok := bytes.CutPrefix(bytes.TrimSuffix(line, []byte{'\r'}), []byte("sep=")); found &&
		ok && len(rest) == 1 && rest[0] < 0x80 {
		return rest[0], len(line) + 1
	}
	return 0, 0
}

func sample(prefix []byte, delimiter byte) *Table {
	in := new(window.Window)
	in.Over(prefix)
	return &Table{next: (&splitter{in: in, delimiter: delimiter}).next}
}

// Delimited reads UTF-8 text as a table, finding its delimiter and its header.
func Delimited(in *window.Window, isName IsName) (*Table, error) {
	prefix := in.Peek(window.Size)
	t := &Table{next: (&splitter{in: in, delimiter: Sniff(prefix, isName)}).next}
	_, size := declaredDelimiter(prefix)
	in.Advance(size)
	return t, t.findHeader(isName)
}

type splitter struct {
	in        *window.Window
	delimiter byte
	width     int // of the last row
	// escape is the character that the file puts before a quote inside quotes, once it has shown it.
	escape byte
}

func (s *splitter) next() (Row, error) {
	number := s.in.Line()
	for {
		text, ended := s.in.Bytes(), s.in.Ended()
		if err := s.in.Err(); err != nil {
			return Row{}, err
		}
		if len(text) == 0 && ended {
			return Row{}, io.EOF
		}
		if cells, size := s.split(text, ended); size > 0 {
			s.in.Advance(size)
			s.width = len(cells)
			return Row{Number: number, Cells: cells, Width: len(cells)}, nil
		}
		if !s.in.More() && !s.in.Ended() {
			return Row{}, fmt.Errorf("line %d: a row is over the limit of %d MiB, or a quote in it is never closed",
				number, window.MaxRecord>>20)
		}
	}
}

// split returns the cells of the row that text starts with, or size 0 if it needs more text.
func (s *splitter) split(text []byte, ended bool) (cells []string, size int) {
	cells = make([]string, 0, s.width)
	lineEnd := -1
	for i := 0; ; {
		cell, end, more := s.quoted(text[i:], ended)
		if more {
			return nil, 0
		}
		if end > 0 && len(cells) < maxColumns-1 {
			end += i
		} else {
			if lineEnd < i {
				if lineEnd = i + bytes.IndexByte(text[i:], '\n'); lineEnd < i && !ended {
					return nil, 0
				} else if lineEnd < i {
					lineEnd = len(text)
				}
			}
			if end = i + bytes.IndexByte(text[i:lineEnd], s.delimiter); end < i || len(cells) == maxColumns-1 {
				end = lineEnd
			}
			cell = strings.TrimSuffix(string(text[i:end]), "\r")
		}
		cells = append(cells, cell)
		if i = end + 1; end == len(text) || text[end] == '\n' {
			return slices.Clip(cells), min(i, len(text))
		}
	}
}

// quoted reads a quoted cell, and returns the index of the delimiter or line end after it.
// A quote that does not close just before one of those is part of the text: end is then 0.
func (s *splitter) quoted(text []byte, ended bool) (cell string, end int, more bool) {
	start := s.skipSpaces(text, 0)
	if start == len(text) || text[start] != '"' {
		return "", 0, false
	}
	for i := start + 1; ; i++ {
		n := bytes.IndexByte(text[i:], '"')
		if n < 0 {
			return "", 0, !ended
		}
		if i += n; s.isAfterBackslash(text[start+1:i], text[i+1:]) {
			continue
		}
		if i+1 < len(text) && text[i+1] == '"' {
			i, s.escape = i+1, cmp.Or(s.escape, '"')
			continue
		}
		end = s.skipSpaces(text, i+1)
		if end == len(text) && !ended {
			return "", 0, true
		}
		if end < len(text) && text[end] != s.delimiter && text[end] != '\n' {
			return "", 0, false
		}
		if s.escape == '\\' {
			return backslashes.Replace(string(text[start+1 : i])), end, false
		}
		return strings.ReplaceAll(string(text[start+1:i]), `""`, `"`), end, false
	}
}

var backslashes = strings.NewReplacer(`\"`, `"`, `\\`, `\`, `""`, `"`)

// isAfterBackslash reports whether the quote between two texts is escaped as Spark does it. A cell may
// also end in a backslash, so the file must first show a quote that can be nothing else.
func (s *splitter) isAfterBackslash(before, after []byte) bool {
	if (len(before)-len(bytes.TrimRight(before, `\`)))%2 == 0 {
		return false
	}
	if s.escape == 0 && len(after) > 0 && after[0] != s.delimiter && strings.IndexByte("\"\r\n", after[0]) < 0 {
		s.escape = '\\'
	}
	return s.escape == '\\'
}

func (s *splitter) skipSpaces(text []byte, i int) int {
	for i < len(text) && (text[i] == ' ' || text[i] == '\r') && text[i] != s.delimiter {
		i++
	}
	return i
}
