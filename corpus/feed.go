package corpus

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"unicode/utf8"

	"example.com/shengci/corpus/internal/markup"
	"example.com/shengci/internal/base/window"
)

// isFeed knows RSS and Atom by their root elements.
func isFeed(prefix []byte) bool {
	head := bytes.TrimLeft(prefix[:min(len(prefix), 4<<10)], " \t\n")
	if !hasMagic(head, "<") {
		return false
	}
	for _, tag := range bytes.Split(head, []byte{'<'})[1:] {
		if !hasMagic(tag, "?") && !hasMagic(tag, "!") {
			name := tag[:max(0, bytes.IndexAny(tag, " \t\n>"))]
			return slices.Contains([]string{"rss", "feed", "rdf:RDF", "channel"}, string(name)) &&
				(bytes.Contains(prefix, []byte("<item")) || bytes.Contains(prefix, []byte("<entry")))
		}
	}
	return false
}

// feedFields gives the usual names of records' fields to those of an item.
var feedFields = map[string]string{"encoded": "content", "full-text": "content", "fulltext": "content", "updated": "date"}

// readFeed makes a record of each item. If the XML breaks, the rest is read as any markup.
func (r *reader) readFeed() bool {
	s, in := &r.records, newTokens(&r.text)
	s.begin(&r.out, "line")
	inItem, open := false, xml.Name{}
	for {
		token, err := in.next()
		if err == nil && len(s.current.text) > window.MaxRecord {
			err = errLong
		}
		if err != nil {
			if inItem {
				s.take()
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
				s.current.text = append(s.current.text, ' ')
			case name == "item" || name == "entry":
				inItem = true
				s.current.reset(r.text.Line())
			case inItem:
				open = token.Name
			}
		case xml.CharData:
			if open.Local != "" {
				s.current.text = append(s.current.text, token...)
			}
		case xml.EndElement:
			switch name := token.Name.Local; {
			case inItem && (name == "item" || name == "entry"):
				inItem, open = false, xml.Name{}
				s.take()
			case token.Name == open:
				s.current.end(s.field([]byte(cmp.Or(feedFields[name], name))))
				open = xml.Name{}
			case open.Local != "" && (name == "p" || name == "div" || name == "br"):
				s.current.text = append(s.current.text, '\n')
			}
		}
	}
}

// skipRestOfCharacter is for after the XML decoder, which stops at the first byte that it does not expect.
func (r *reader) skipRestOfCharacter() {
	for next := r.text.Peek(1); len(next) > 0 && !utf8.RuneStart(next[0]); next = r.text.Peek(1) {
		r.text.Advance(1)
	}
}
