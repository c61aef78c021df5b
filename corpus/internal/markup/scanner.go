// Package markup takes the text out of HTML, Markdown and XML-like corpora, as a stream.
//
// A parser that builds a tree needs the whole file, drops or rejects what is malformed, and
// is many times too slow. This scanner only finds where markup starts and ends, and what it
// cannot prove to be markup stays text. Markup but for ruby leaves a gap, so that the text on its
// two sides never forms a word: a line break for a block, and a space for anything else.
package markup

import (
	"bytes"
	"encoding/binary"
	"html"
	"math/bits"
	"unicode/utf8"

	"example.com/shengci/internal/base/window"
)

// reach is how far past its first byte the scanner looks for the end of a piece of markup.
const reach = 16 << 10

// Sink takes what a Scanner finds.
type Sink interface {
	// Write adds text, which may be cut inside a character.
	Write(text []byte)
	// Break ends a block with a line break.
	Break()
	// Seal says that the line break just written ends a block.
	Seal()
	// NextDocument ends a document.
	NextDocument()
	// Dated offers a value that may hold the document's date.
	Dated(value []byte)
	// Unclosed reports that the rest of the input was lost in a construct opened on a line.
	Unclosed(construct string, line int)
}

type gap uint8

const (
	noGap gap = iota
	spaceGap
	lineGap
)

// Scanner strips markup. The zero value is ready, and one can be used many times.
type Scanner struct {
	in      *window.Window
	out     Sink
	dialect Dialect

	last    byte // of the text written
	gap     gap  // owed before more text
	inCDATA bool
	hidden  int
	scratch [16]byte
	markdownState
	rubyState
}

// Scan reads in, which has \n line ends, to its end.
func (s *Scanner) Scan(in *window.Window, dialect Dialect, out Sink) {
	*s = Scanner{in: in, out: out, dialect: dialect, last: '\n'}
	stops := &htmlStops
	if dialect == Markdown {
		stops = &markdownStops
		s.frontMatter()
		s.lineStart()
	}
	for {
		text := in.Peek(1)
		if len(text) == 0 {
			break
		}
		n := plainRun(text, stops)
		s.pass(n)
		if n < len(text) {
			s.markup(s.ahead())
		}
	}
	if s.gap == lineGap {
		s.endLine()
	}
}

// Hidden returns about how many Han characters the last scan passed over in scripts, styles and comments.
func (s *Scanner) Hidden() int { return s.hidden }

// hide takes the next n bytes as the content of markup.
func (s *Scanner) hide(n int) {
	for _, b := range s.in.Bytes()[:n] {
		if b >= 0xE4 && b <= 0xE9 {
			s.hidden++
		}
	}
	s.in.Advance(n)
}

var (
	htmlStops     = [utf8.RuneSelf]bool{'<': true, '&': true, ']': true}
	markdownStops = [utf8.RuneSelf]bool{
		'<': true, '&': true, ']': true, '[': true, '!': true, '*': true, '_': true, '~': true, '`': true, '\\': true, '\n': true,
	}
)

// plainRun returns the length of the text before the first stop, skipping Han text by the word.
func plainRun(text []byte, stops *[utf8.RuneSelf]bool) int {
	i := 0
	for ; i+8 <= len(text); i += 8 {
		for ascii := ^binary.LittleEndian.Uint64(text[i:i+8]) & 0x8080808080808080; ascii != 0; ascii &= ascii - 1 {
			if at := i + bits.TrailingZeros64(ascii)/8; stops[text[at]&0x7F] {
				return at
			}
		}
	}
	for i < len(text) && (text[i] >= utf8.RuneSelf || !stops[text[i]]) {
		i++
	}
	return i
}

// ahead returns the next reach bytes, or all that are left.
func (s *Scanner) ahead() []byte {
	text := s.in.Peek(reach)
	return text[:min(len(text), reach)]
}

// markup consumes at least the first byte of text, which is a stop.
func (s *Scanner) markup(text []byte) {
	var taken bool
	switch {
	case text[0] == '<':
		taken = s.declaration(text) || s.element(text) || s.dialect == Markdown && s.autolink(text)
	case text[0] == '&':
		taken = s.dialect >= Docs && s.escapedTag(text) || s.entity(text)
	case s.inCDATA && bytes.HasPrefix(text, []byte("]]>")):
		s.inCDATA, taken = false, true
		s.drop(len("]]>"), spaceGap)
	case s.dialect == Markdown:
		taken = s.markdown(text)
	}
	if !taken {
		s.pass(1)
	}
}

func (s *Scanner) entity(text []byte) bool {
	decoded, size := parseEntity(text)
	if decoded == "&" && s.dialect >= Docs {
		// HTML inside XML is escaped twice.
		inner := append([]byte{'&'}, text[size:min(len(text), size+longestEntity)]...)
		if again, more := parseEntity(inner); more > 0 {
			decoded, size = again, size+more-1
		}
	}
	s.in.Advance(size)
	s.write(append(s.scratch[:0], decoded...))
	return size > 0
}

// escapedTag takes one of HTML's tags that is written as &lt;p&gt;, as XML holds them.
func (s *Scanner) escapedTag(text []byte) bool {
	if !bytes.HasPrefix(text, []byte("&lt;")) {
		return false
	}
	text = text[:min(len(text), sniffReach)]
	end := bytes.Index(text, []byte("&gt;")) + len("&gt;")
	if end < len("&lt;&gt;") {
		return false
	}
	plain := html.UnescapeString(string(text[:end]))
	t := parseTag([]byte(plain), false)
	switch role := roleOf(t.name); {
	case t.size != len(plain) || t.loose || role == foreign:
		return false
	case s.ruby(t, end, text):
	case role == block:
		s.drop(end, lineGap)
	default:
		s.drop(end, spaceGap)
	}
	return true
}

// pass takes the next n bytes as text.
func (s *Scanner) pass(n int) {
	s.write(s.in.Bytes()[:n])
	s.in.Advance(n)
}

// drop takes the next n bytes as markup.
func (s *Scanner) drop(n int, leaves gap) {
	s.in.Advance(n)
	s.gap = max(s.gap, leaves)
}

func (s *Scanner) write(text []byte) {
	if s.inRuby {
		text = s.base(text)
	}
	if s.gap == lineGap {
		text = bytes.TrimLeft(text, " \t")
	}
	if len(text) == 0 {
		return
	}
	switch {
	case s.gap == lineGap:
		s.endLine()
		text = bytes.TrimPrefix(text, []byte{'\n'})
	case s.gap == spaceGap && !isSpace(s.last) && !isSpace(text[0]):
		s.out.Write(oneSpace)
	}
	s.gap = noGap
	if len(text) > 0 {
		s.out.Write(text)
		s.last = text[len(text)-1]
	}
}

var oneSpace = []byte{' '}

func (s *Scanner) endLine() {
	if s.last != '\n' {
		s.out.Break()
	} else {
		s.out.Seal()
	}
	s.last, s.gap = '\n', noGap
}

// declaration takes a comment, a doctype, a processing instruction or the start of CDATA.
func (s *Scanner) declaration(text []byte) bool {
	if len(text) < 3 || text[1] != '!' && text[1] != '?' {
		return false
	}
	switch {
	case bytes.HasPrefix(text, []byte("<!--")):
		if s.dialect < Page && !bytes.Contains(text, []byte("-->")) {
			return false
		}
		s.drop(len("<!"), spaceGap)
		if s.hideUntil("<!--", len("-->"), func(text []byte) int { return bytes.Index(text, []byte("-->")) }) {
			s.in.Advance(len("-->"))
		}
		return true
	case bytes.HasPrefix(text, []byte("<![CDATA[")):
		s.inCDATA = true
		s.drop(len("<![CDATA["), spaceGap)
		return true
	case s.dialect >= Page && (isLetter(text[2]) || text[2] == '['), hasPrefixFold(text, "<!doctype"):
		end := bytes.IndexByte(text, '>')
		s.drop(end+1, spaceGap)
		return end >= 0
	}
	return false
}

func (s *Scanner) element(text []byte) bool {
	t := parseTag(text, s.dialect == XML && !s.inCDATA)
	if t.size == 0 && (t.openQuote == 0 || len(text) < reach || s.dialect < Page && !isData(text)) {
		return false
	}
	role := roleOf(t.name)
	if s.dialect < Page && (t.loose || role == foreign && !t.valued && !t.closing) {
		return false
	}
	name := lower(s.scratch[:0], t.name)
	switch {
	case t.size == 0:
		line := s.in.Line()
		if s.drop(len(text), spaceGap); !s.in.SkipPast(string(t.openQuote)) || !s.in.SkipPast(">") {
			s.out.Unclosed("a tag", line)
		}
	case s.ruby(t, t.size, text):
	case role == hidden && !t.closing && !t.empty:
		if s.dialect < Page && !t.valued && indexClosing(text, name) < 0 {
			return false
		}
		s.drop(t.size, spaceGap)
		s.hideUntil("<"+string(name)+">", len("</")+len(name), func(text []byte) int { return indexClosing(text, name) })
	case s.dialect >= Docs && s.structure(t, name, text[t.size:]):
	case role == block || role == foreign && s.dialect >= Docs:
		if string(name) == "meta" {
			s.pageDate(t)
		}
		s.drop(t.size, lineGap)
	default:
		s.drop(t.size, spaceGap)
	}
	return true
}

// isData reports whether text ends in a long unbroken run of ASCII, as an embedded image does.
func isData(text []byte) bool {
	for _, b := range text[len(text)/2:] {
		if b <= ' ' || b >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// hideUntil reads up to the end of a construct, a mark of some size that find locates. It reports whether there was one.
func (s *Scanner) hideUntil(construct string, size int, find func([]byte) int) bool {
	line := s.in.Line()
	for {
		text := s.in.Bytes()
		if end := find(text); end >= 0 {
			s.hide(end)
			return true
		}
		s.hide(max(0, len(text)-size))
		if !s.in.More() {
			s.in.Advance(len(s.in.Bytes()))
			s.out.Unclosed(construct, line)
			return false
		}
	}
}

func indexClosing(text, name []byte) int {
	for rest := range following(text, "</") {
		if len(rest) >= 2+len(name) && bytes.EqualFold(rest[2:2+len(name)], name) {
			return len(text) - len(rest)
		}
	}
	return -1
}

// structure takes the tags that part a corpus into documents, and those that hold no text.
func (s *Scanner) structure(t tag, name, after []byte) bool {
	switch string(name) {
	case "doc":
		if s.gap == lineGap {
			s.endLine()
		}
		s.out.NextDocument()
		s.last, s.gap = '\n', noGap
		for _, attribute := range [...]string{"date", "id", "url"} {
			s.out.Dated(t.attribute(attribute))
		}
		// WikiExtractor does not escape the quotes in a title, so the tag may end later than it seems.
		if rest, _, _ := bytes.Cut(after, []byte{'\n'}); bytes.HasSuffix(rest, []byte(`">`)) && bytes.IndexByte(rest, '<') < 0 {
			t.size += len(rest)
		}
		s.drop(t.size, lineGap)
		return true
	case "url", "docno", "docid", "date", "date_time", "pubdate":
		end := bytes.IndexByte(after, '<')
		if t.closing || end < 0 || indexClosing(after[end:min(len(after), end+2+len(name))], name) != 0 {
			return false
		}
		s.out.Dated(after[:end])
		s.drop(t.size+end, lineGap)
		return true
	}
	return false
}

func (s *Scanner) pageDate(meta tag) {
	for _, key := range [...]string{"name", "property", "itemprop"} {
		var buffer [32]byte
		switch string(lower(buffer[:0], meta.attribute(key))) {
		case "date", "pubdate", "publishdate", "datepublished", "article:published_time":
			s.out.Dated(meta.attribute("content"))
		}
	}
}
