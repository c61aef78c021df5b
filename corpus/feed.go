package corpus

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"html"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/shengci/corpus/internal/markup"
	"example.com/shengci/internal/base/window"
)

// isFeed knows RSS and Atom by their root elements.
func isFeed(prefix []byte) bool {
	return slices.Contains([]string{"rss", "feed", "RDF", "channel"}, rootName(prefix)) &&
		slices.ContainsFunc([]string{"<item", "<entry", ":item", ":entry"}, func(tag string) bool {
			return bytes.Contains(prefix, []byte(tag))
		})
}

// feedFields gives the usual names of records' fields to those of an item.
var feedFields = map[string]string{"encoded": "content", "full-text": "content", "fulltext": "content", "issued": "date"}

// readFeed makes a record of each item. If the XML breaks, the rest is read as any markup.
func (r *reader) readFeed() bool {
	s, in := &r.records, newTokens(&r.text)
	s.begin(&r.out, "line")
	var inItem, isXHTML bool
	open, fieldStart, updated := xml.Name{}, 0, ""
	// The first date stands, so that of the last change comes after any other.
	take := func() {
		if updated != "" {
			s.current.add(s.field([]byte("date")), updated)
		}
		s.take()
	}
	for {
		token, err := in.next()
		if err == nil && len(s.current.text) > window.MaxRecord {
			err = errLong
		}
		if err != nil {
			if inItem {
				take()
			}
			read := s.finish()
			if !errors.Is(err, io.EOF) && r.text.Err() == nil {
				r.out.unsure("the feed breaks off at line %d (%v), so the rest was read as plain markup", r.text.Line(), err)
				r.skipRestOfCharacter()
				r.scanner.Scan(&r.text, markup.XML, &r.out)
			}
			return read
		}
		switch token := token.(type) {
		case xml.StartElement:
			switch name := token.Name.Local; {
			case open.Local != "":
				s.current.text = appendTag(s.current.text, "<", name)
			case name == "item" || name == "entry":
				inItem, updated = true, ""
				s.current.reset(r.text.Line())
			case inItem:
				open, isXHTML = token.Name, strings.Contains(attribute(token, "type"), "xhtml")
				fieldStart = len(s.current.text)
			}
		case xml.CharData:
			if open.Local != "" && isXHTML {
				s.current.text = append(s.current.text, html.EscapeString(string(token))...)
			} else if open.Local != "" {
				s.current.text = append(s.current.text, token...)
			}
		case xml.EndElement:
			switch name := token.Name.Local; {
			case inItem && (name == "item" || name == "entry"):
				inItem, open = false, xml.Name{}
				take()
			case token.Name == open && (name == "updated" || name == "modified"):
				updated, s.current.text, open = string(s.current.text[fieldStart:]), s.current.text[:fieldStart], xml.Name{}
			case token.Name == open:
				s.current.end(s.field([]byte(cmp.Or(feedFields[name], name))))
				open = xml.Name{}
			case open.Local != "":
				s.current.text = appendTag(s.current.text, "</", name)
			}
		}
	}
}

// appendTag writes one of HTML's tags again, so that the field is stripped as any other is.
func appendTag(text []byte, opening, name string) []byte {
	if !markup.IsElement(name) {
		return append(text, ' ')
	}
	return append(text, opening+name+">"...)
}

// skipRestOfCharacter is for after the XML decoder, which stops at the first byte that it does not expect.
func (r *reader) skipRestOfCharacter() {
	for next := r.text.Peek(1); len(next) > 0 && !utf8.RuneStart(next[0]); next = r.text.Peek(1) {
		r.text.Advance(1)
	}
}
