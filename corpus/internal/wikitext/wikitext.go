// Package wikitext turns MediaWiki's markup into the prose that a reader sees, with any HTML still in it.
//
// Looking ahead for the end of each {{ or [[ takes quadratic time on a page where they never end. So an
// opening mark is copied like any text, and its place is kept; the closing one rewrites what was copied since.
package wikitext

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
)

const maxNesting = 100

// ErrNesting reports a page that no wiki would show.
var ErrNesting = fmt.Errorf("its templates or links are nested more than %d deep", maxNesting)

// Stripper keeps its buffers from page to page. The zero value is ready.
type Stripper struct {
	// Hidden has the wiki's own names for files and categories, in lower case. The usual ones are known.
	Hidden []string

	inline, lines []byte
	open          []opening
	// unclosed has the elements whose end tags the rest of the page lacks.
	unclosed []string
}

// opening is a mark that awaits its end.
type opening struct {
	mark string
	at   int
}

// Strip returns text that is valid until the next call.
func (s *Stripper) Strip(page []byte) ([]byte, error) {
	s.inline, s.open, s.unclosed = s.inline[:0], s.open[:0], s.unclosed[:0]
	for len(page) > 0 {
		plain := 0
		for plain < len(page) && !startsMark[page[plain]] {
			plain++
		}
		if s.inline, page = append(s.inline, page[:plain]...), page[plain:]; len(page) > 0 {
			page = page[s.take(page):]
		}
		if len(s.open) > maxNesting {
			return nil, ErrNesting
		}
	}
	s.lines = appendLines(s.lines[:0], s.inline)
	return s.lines, nil
}

var startsMark = [256]bool{'{': true, '}': true, '[': true, ']': true, '<': true, '-': true, '\'': true, '_': true, '\n': true}

func starts(text []byte, mark string) bool {
	return len(text) >= len(mark) && string(text[:len(mark)]) == mark
}

// take consumes the mark that text starts with, or one byte, and returns its size.
func (s *Stripper) take(text []byte) int {
	switch {
	case starts(text, "{{"):
		return s.begin("{{")
	case starts(text, "[["):
		return s.begin("[[")
	case starts(text, "-{{{"), starts(text, "-{") && !starts(text, "-{{"):
		return s.begin("-{")
	case starts(text, "[http") || starts(text, "[//") || starts(text, "[ftp:"):
		return s.begin("[")
	case starts(text, "}-") && s.isIn("-{"):
		return s.end("}-", converted)
	case starts(text, "}}") && slices.ContainsFunc(s.open, func(o opening) bool { return o.mark == "{{" }):
		for !s.isIn("{{") {
			s.open = s.open[:len(s.open)-1]
		}
		return s.end("}}", templateText)
	case text[0] == ']' && s.isIn("["):
		return s.end("]", addressLabel)
	case starts(text, "]]") && s.isIn("[["):
		return s.end("]]", s.linkLabel)
	case text[0] == '\n' && s.isIn("["):
		s.open = s.open[:len(s.open)-1]
	case starts(text, "''"):
		return len(text) - len(bytes.TrimLeft(text, "'"))
	case starts(text, "__"):
		if word := magicWord().Find(text[:min(len(text), longestTag)]); word != nil {
			return len(word)
		}
	case text[0] == '<':
		if size := s.element(text); size > 0 {
			return size
		}
	}
	s.inline = append(s.inline, text[0])
	return 1
}

func (s *Stripper) isIn(mark string) bool {
	return len(s.open) > 0 && s.open[len(s.open)-1].mark == mark
}

func (s *Stripper) begin(mark string) int {
	s.open, s.inline = append(s.open, opening{mark, len(s.inline)}), append(s.inline, mark...)
	return len(mark)
}

func (s *Stripper) end(mark string, shown func(inside []byte) []byte) int {
	last := s.open[len(s.open)-1]
	s.open, s.inline = s.open[:len(s.open)-1], append(s.inline[:last.at], shown(s.inline[last.at+len(last.mark):])...)
	return len(mark)
}

const longestTag = 1 << 10

var (
	magicWord = pattern(`^__(?:[A-Z_]+|\p{Han}{2,8})__`)
	// These hold notes, formulas, code or lists of files, but for nowiki.
	opaqueTag = pattern(`^<(?i:(nowiki|ref|references|math|chem|ce|gallery|imagemap|timeline|score|graph|mapframe|maplink|` +
		`templatedata|templatestyles|syntaxhighlight|source|includeonly|inputbox|categorytree|indicator))(?:[\s/][^<>]*)?>`)
)

// pattern compiles on first use, so that the program starts no slower.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// element consumes a comment, or an element whose content is no wikitext. It returns 0 for any other.
func (s *Stripper) element(text []byte) int {
	if starts(text, "<!--") {
		_, rest, _ := bytes.Cut(text, []byte("-->"))
		return len(text) - len(rest)
	}
	tag := opaqueTag().FindSubmatch(text[:min(len(text), longestTag)])
	if tag == nil {
		return 0
	}
	name, rest := strings.ToLower(string(tag[1])), text[len(tag[0]):]
	var content []byte
	if !bytes.HasSuffix(tag[0], []byte("/>")) && !slices.Contains(s.unclosed, name) {
		if from, to := endTag(rest, name); to > 0 {
			content, rest = rest[:from], rest[to:]
		} else {
			s.unclosed = append(s.unclosed, name)
		}
	}
	if name != "nowiki" {
		content = gap
	}
	for _, b := range content {
		if strings.IndexByte("<{}[]|!*#:;=-", b) >= 0 {
			s.inline = fmt.Appendf(s.inline, "&#%d;", b)
		} else {
			s.inline = append(s.inline, b)
		}
	}
	return len(text) - len(rest)
}

func endTag(text []byte, name string) (from, to int) {
	for {
		next := bytes.Index(text[from:], []byte("</"))
		if next < 0 {
			return 0, 0
		}
		from += next
		end := min(from+len("</")+len(name), len(text))
		if bytes.EqualFold(text[from+len("</"):end], []byte(name)) {
			if rest := bytes.TrimLeft(text[end:], " "); starts(rest, ">") {
				return from, len(text) - len(rest) + 1
			}
		}
		from += len("</")
	}
}
