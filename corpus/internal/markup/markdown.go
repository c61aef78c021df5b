package markup

import (
	"bytes"
	"strings"
	"unicode/utf8"
)

// spanReach is the longest link text, emphasis or code span.
const spanReach = 2 << 10

// markdownState is what is open on the current line.
type markdownState struct {
	links    int
	emphasis [3]int // the length of the opening run of each of emphasisMarks
	heading  bool
}

const emphasisMarks = "*_~"

// markdown takes the Markdown syntax that text starts with, if it is any.
func (s *Scanner) markdown(text []byte) bool {
	switch text[0] {
	case '\n':
		if s.heading {
			s.gap = lineGap
		}
		s.pass(1)
		s.lineStart()
		return true
	case '\\':
		if len(text) < 2 || strings.IndexByte("\\`*_{}[]()<>#+-.!|~&", text[1]) < 0 {
			return false
		}
		s.in.Advance(1)
		s.pass(1)
		return true
	case '!':
		// An image's description goes with it, as an alt attribute does.
		end := linkText(text[1:])
		if end < 0 {
			return false
		}
		s.drop(1+end, spaceGap)
		return s.closeLink(s.ahead())
	case '[':
		if linkText(text) < 0 {
			return false
		}
		s.links++
		s.drop(1, spaceGap)
		return true
	case ']':
		if s.links == 0 || !s.closeLink(text) {
			return false
		}
		s.links--
		return true
	case '`':
		s.code(text)
	default:
		s.emphasise(text)
	}
	return true
}

// linkText returns the index of the ] of the link that text starts with, or -1.
func linkText(text []byte) int {
	const maxDepth = 4
	if len(text) == 0 || text[0] != '[' {
		return -1
	}
	depth := 0
	for i, b := range text[:min(len(text), spanReach)] {
		switch b {
		case '[':
			if depth++; depth > maxDepth {
				return -1
			}
		case '\n':
			return -1
		case ']':
			if depth--; depth > 0 {
				continue
			}
			if size, long := linkTarget(text[i+1:]); size > 0 || long {
				return i
			}
			return -1
		}
	}
	return -1
}

// linkTarget measures the `(address "title")` that text starts with.
// long says that it is embedded data which runs on past text.
func linkTarget(text []byte) (size int, long bool) {
	const maxDepth = 4
	if len(text) == 0 || text[0] != '(' {
		return 0, false
	}
	depth := 0
	for i, b := range text {
		switch b {
		case '(':
			if depth++; depth > maxDepth {
				return 0, false
			}
		case '\n':
			return 0, false
		case ')':
			if depth--; depth > 0 {
				continue
			}
			// "[注](见上文)" is an aside, whatever CommonMark says.
			address, _, _ := bytes.Cut(text[1:i], oneSpace)
			if isAddress(address) || isAddress(text[1:i]) || utf8.RuneCount(address) == len(address) ||
				bytes.IndexByte(address, '/') >= 0 {
				return i + 1, false
			}
			return 0, false
		}
	}
	return 0, len(text) > reach/2 && hasPrefixFold(text, "(data:") && isData(text)
}

// closeLink takes the "](address)" that text starts with.
func (s *Scanner) closeLink(text []byte) bool {
	size, long := linkTarget(text[1:])
	if size > 0 {
		s.drop(1+size, spaceGap)
	} else if long {
		line := s.in.Line()
		if s.drop(len(text), spaceGap); !s.in.SkipPast(")") {
			s.out.Unclosed("a link", line)
		}
	}
	return size > 0 || long
}

func (s *Scanner) autolink(text []byte) bool {
	if !hasPrefixFold(text, "<http://") && !hasPrefixFold(text, "<https://") {
		return false
	}
	end := 1 + bytes.IndexAny(text[1:], "<> \n")
	if text[end] != '>' {
		return false
	}
	s.drop(end+1, spaceGap)
	return true
}

// span returns the run of one mark that text starts with, and the rest of its line.
func span(text []byte) (run, rest []byte) {
	n := 1
	for n < len(text) && text[n] == text[0] {
		n++
	}
	rest, _, _ = bytes.Cut(text[n:min(len(text), n+spanReach)], []byte{'\n'})
	return text[:n], rest
}

// code passes on a code span as it stands, without its backticks.
func (s *Scanner) code(text []byte) {
	run, rest := span(text)
	end := bytes.Index(rest, run)
	if end < 0 {
		s.pass(len(run))
		return
	}
	s.drop(len(run), spaceGap)
	s.pass(end)
	s.drop(len(run), spaceGap)
}

// emphasise drops the marks that come in pairs on a line, but not those of 3*4*5 or a_b_c.
func (s *Scanner) emphasise(text []byte) {
	run, rest := span(text)
	open := &s.emphasis[strings.IndexByte(emphasisMarks, text[0])]
	inWord := s.gap == noGap && (isLetter(s.last) || isDigit(s.last))
	switch {
	case *open == len(run):
		*open = 0
	case *open == 0 && len(run) <= 3 && (len(run) > 1 || text[0] != '~' && !inWord) &&
		len(rest) > 0 && !isSpace(rest[0]) && bytes.Contains(rest, run):
		*open = len(run)
	default:
		s.pass(len(run))
		return
	}
	s.drop(len(run), spaceGap)
}

// lineStart takes the marks that open a line: of a heading, quote, list, rule, fence or link definition.
func (s *Scanner) lineStart() {
	s.markdownState = markdownState{}
	for {
		text := s.ahead()
		indent := 0
		for indent < len(text) && text[indent] == ' ' {
			indent++
		}
		if indent == len(text) || strings.IndexByte("#>-+*_=`~[", text[indent]) < 0 {
			return
		}
		run, rest := span(text[indent:])
		size, spaced := indent+len(run), len(rest) > 0 && rest[0] == ' '
		switch mark := run[0]; {
		case mark == '[':
			if label, target, _ := bytes.Cut(rest, []byte("]: ")); bytes.IndexByte(label, ']') < 0 && isDefinition(target) {
				s.drop(size+len(rest), lineGap)
			}
			return
		case (mark == '`' || mark == '~') && len(run) >= 3 && bytes.IndexByte(rest, mark) < 0 &&
			utf8.RuneCount(rest) == len(rest):
			fence := string(run)
			s.drop(size+len(rest), lineGap)
			s.fenced(fence)
			return
		case strings.IndexByte("-*_=", mark) >= 0 && len(run) >= 3 && len(rest) == 0:
			s.drop(size, lineGap)
			return
		case mark == '#' && len(run) <= 6 && spaced:
			s.heading = true
			s.drop(size+1, lineGap)
			return
		case mark == '>' && spaced:
			s.drop(size+1, spaceGap)
		case strings.IndexByte("-+*", mark) >= 0 && len(run) == 1 && spaced:
			s.drop(size+1, lineGap)
		default:
			return
		}
	}
}

// isDefinition reports whether target is an address with at most a quoted title after it.
func isDefinition(target []byte) bool {
	address, title, _ := bytes.Cut(bytes.TrimSpace(target), oneSpace)
	return isAddress(bytes.Trim(address, "<>")) && (len(title) == 0 || title[0] == '"' || title[0] == '\'')
}

// fenced passes on a code block as it stands, through its closing fence.
func (s *Scanner) fenced(fence string) {
	for {
		text := s.ahead()
		if len(text) == 0 {
			return
		}
		if code := bytes.TrimLeft(text, " >"); s.last == '\n' && bytes.HasPrefix(code, []byte(fence)) {
			run, _ := span(code)
			s.drop(len(text)-len(code)+len(run), lineGap)
			return
		}
		if end := bytes.IndexByte(text, '\n'); end >= 0 {
			text = text[:end+1]
		}
		s.pass(len(text))
	}
}

// frontMatter takes a leading YAML block, keeping its title as text and its date.
func (s *Scanner) frontMatter() {
	const rule = "---\n"
	text, opened := bytes.CutPrefix(s.ahead(), []byte(rule))
	if !opened {
		return
	}
	matter, _, closed := bytes.Cut(text, []byte("\n"+rule))
	if key, _, ok := bytes.Cut(matter, []byte(":")); !closed || !ok || len(bytes.TrimFunc(key, isKeyPart)) > 0 {
		return
	}
	for line := range bytes.Lines(matter) {
		key, value, _ := bytes.Cut(line, []byte(":"))
		switch value = bytes.Trim(value, " \"'\n"); string(key) {
		case "title":
			s.write(value)
			s.gap = lineGap
		case "date":
			s.out.Dated(value)
		}
	}
	s.in.Advance(len(rule) + len(matter) + 1 + len(rule))
}

func isKeyPart(r rune) bool { return r < utf8.RuneSelf && isNamePart(byte(r)) }
