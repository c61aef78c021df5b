// Package social takes out of posts and chat what nobody wrote as words.
//
// The obvious way is to delete whatever looks like [捂脸] or @雾桐妹. But prose has brackets and at signs too,
// and a list of one site's codes fails on the next. So a line is cleaned only if it shows itself to be a post,
// or if the start of its source is full of posts. Nothing else is remembered, so a line comes
// out the same wherever its file is divided.
package social

import (
	"bytes"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
)

// Kind is a sort of thing that is left out.
type Kind int

// The kinds.
const (
	Emoticon Kind = iota
	Handle
	Link
	// Notice is what a platform wrote: a button's label, a recall, a time between messages.
	Notice
	// Repeat is one character three times or more.
	Repeat
	kinds
)

// Counts has a count for each Kind.
type Counts [kinds]int64

// Source is what a container knows of its text.
type Source uint8

// The sources.
const (
	Text Source = iota
	// Records have a field on each line, so a line with only a mark is no heading.
	Records
	Chat
)

// Cleaner cleans the text of one source. The zero value learns from the first text that it is given.
type Cleaner struct {
	source            Source
	isTaught, isPosts bool
	// hasNotices spares prose the search for recalls and pats.
	hasNotices bool
	// stock has the phrases that the platform adds, and echoed the characters that these writers repeat.
	stock, echoed map[string]bool
}

// Clean rewrites whole lines in place. What it leaves out parts the text on its two sides.
func (c *Cleaner) Clean(text []byte, counts *Counts) []byte {
	isSuspect := c.isPosts || c.isSuspect(text)
	if !c.isTaught && (isSuspect || opensWithRareMarks(text)) {
		c.Learn(text, Text)
		isSuspect = true
	}
	if c.isTaught = true; !isSuspect {
		return text
	}
	kept := text[:0]
	for line := range bytes.Lines(text) {
		line, ended := bytes.CutSuffix(line, []byte{'\n'})
		if kept = c.appendLine(kept, line, counts); ended {
			kept = append(kept, '\n')
		}
	}
	return kept
}

// isSuspect is false for nearly all edited prose, and takes little longer than reading it.
func (c *Cleaner) isSuspect(text []byte) bool {
	return hasSign(text) || hasRepeat(text) || c.hasNotices && hasNoticeVerb(text) || c.hasLabel(text)
}

func trimmed(line []byte) []byte {
	for len(line) > 0 && (line[len(line)-1] == '\n' || line[len(line)-1] == ' ') {
		line = line[:len(line)-1]
	}
	return line
}

func hasSign(text []byte) bool {
	return bytes.IndexByte(text, '@') >= 0 || bytes.IndexByte(text, '[') >= 0
}

// isPost reports whether a line has a mark that prose would not have by chance.
func (c *Cleaner) isPost(line []byte) bool {
	line = trimmed(line)
	if c.hasNotices && isSureNotice(line) || c.endsWithLabel(line) {
		return true
	}
	if !hasSign(line) {
		return false
	}
	for at := range marks(line) {
		if end, name := handleAt(line, at); end > 0 && han.Count(name) > 0 {
			return true
		}
		if end, name := codeAt(line, at); end > 0 && isFeeling(name) {
			if next, _ := codeAt(line, end); next > 0 || end == len(line) && (at > 0 || c.source == Records) {
				return true
			}
		}
	}
	return false
}

// appendLine may append to the memory that holds the line, since it never writes past what it has read.
func (c *Cleaner) appendLine(kept, line []byte, counts *Counts) []byte {
	isPost := c.isPosts || c.isPost(line)
	if isPost && isNotice(trimmed(line)) {
		counts[Notice]++
		return kept
	}
	if !isPost && !hasRepeat(line) {
		return append(kept, line...)
	}
	start, from := len(kept), 0
	add := func(text []byte) {
		if from > 0 {
			if text = bytes.TrimLeft(text, " "); len(text) > 0 && len(kept) > start {
				kept = append(kept, ' ')
			}
		}
		kept = append(kept, text...)
	}
	for _, cut := range c.cuts(line, isPost) {
		add(bytes.TrimRight(line[from:cut.from], " "))
		from = cut.to
		counts[cut.kind]++
	}
	add(line[from:])
	return kept
}

type cut struct {
	from, to int
	kind     Kind
}

// cuts returns what a line loses, in order.
func (c *Cleaner) cuts(line []byte, isPost bool) (all []cut) {
	for at, standsApart := 0, true; at < len(line); {
		found := cut{from: at}
		if isPost {
			found.to, found.kind = c.markAt(line, at, standsApart)
		}
		if found.to == 0 {
			if end := repeatAt(line, at); end > 0 && (isPost || c.isEcho(line, at, end)) {
				found.to, found.kind = end, Repeat
			}
		}
		if found.to > 0 {
			all, at, standsApart = append(all, found), found.to, true
			continue
		}
		r, size := utf8.DecodeRune(line[at:])
		at, standsApart = at+size, han.IsSpace(r) || r == '…' || r == '.' || r == '#'
	}
	return all
}

// markAt returns the end of the mark that starts at a byte of a post, or 0.
func (c *Cleaner) markAt(line []byte, at int, standsApart bool) (end int, kind Kind) {
	if end, _ = codeAt(line, at); end > 0 {
		return end, Emoticon
	}
	if end = addresseeAt(line, at); end > 0 {
		return end, Handle
	}
	if end = linkAt(line, at); end > 0 {
		return end, Link
	}
	if standsApart {
		if phrase := phraseAt(line, at); c.stock[string(phrase)] || isLabel(phrase) {
			return at + len(phrase), Notice
		}
	}
	return 0, 0
}
