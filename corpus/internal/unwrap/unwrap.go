// Package unwrap takes the text out of files that wrap it line by line: subtitles,
// lyrics, chat logs, labelled records and taggers' columns.
package unwrap

import (
	"bytes"
	"strings"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/window"
)

// Sink takes what a Layout finds.
type Sink interface {
	// Line adds a line of text.
	Line(text string)
	// Date puts what follows in a document of the date in value, if it holds one.
	Date(value string)
	NextDocument()
}

// Layout reads one file.
type Layout struct {
	// Note tells the user what is left out. It is empty where the format leaves no doubt.
	Note string
	// IsChat says that the lines are people's messages.
	IsChat bool
	// take is given each line without its line break, and an empty one at the end.
	take func(line string, out Sink)
}

const (
	// A layout is told from the first lines.
	sampleSize, sampleLines = 16 << 10, 200
	// longestLine is where a line is cut. The rest of it is taken for text.
	longestLine = 1 << 20
)

// SniffFormat knows subtitles, lyrics and taggers' columns by the start of a text. It returns nil for anything else.
func SniffFormat(prefix []byte) *Layout { return sniff(prefix, script, cues, lyrics, tokens) }

// SniffHabit knows chat logs and labelled records, which have no format and may look like tables.
func SniffHabit(prefix []byte) *Layout { return sniff(prefix, chat, records) }

func sniff(prefix []byte, layouts ...func(lines []string) *Layout) *Layout {
	if len(prefix) > sampleSize {
		prefix = prefix[:bytes.LastIndexByte(prefix[:sampleSize], '\n')+1]
	}
	var lines []string
	for line := range strings.Lines(string(prefix)) {
		if line = strings.Trim(line, " \n"); line != "" && len(lines) < sampleLines {
			lines = append(lines, line)
		}
	}
	if len(lines) == 0 {
		return nil
	}
	for _, try := range layouts {
		if layout := try(lines); layout != nil {
			return layout
		}
	}
	return nil
}

// Read reads in, which has \n line ends, to its end.
func (l *Layout) Read(in *window.Window, out Sink) {
	midLine := false
	for {
		text := in.Peek(1)
		end := bytes.IndexByte(text, '\n')
		if end < 0 && len(text) < longestLine && in.More() {
			continue
		}
		if text = in.Bytes(); len(text) == 0 {
			break
		}
		size := end + 1
		if end < 0 {
			if size = len(text); !in.Ended() {
				size = han.LastBreak(text)
			}
		}
		line := strings.Trim(string(text[:size]), " \n")
		if in.Advance(size); midLine {
			out.Line(line)
		} else {
			l.take(line, out)
		}
		midLine = end < 0
	}
	l.take("", out)
}

func count(lines []string, is func(string) bool) (n int) {
	for _, line := range lines {
		if is(line) {
			n++
		}
	}
	return n
}

// nearlyAll allows for a title or a stray line.
func nearlyAll(some, all int) bool { return 10*some >= 9*(all-1) && 2*some > all }

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

func isSentenceLike(text string) bool { return strings.ContainsAny(text, "。，！？；") }
