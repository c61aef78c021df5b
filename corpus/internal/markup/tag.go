package markup

import (
	"bytes"
	"html"
	"strings"
	"unicode/utf8"
)

type tag struct {
	name, attributes []byte
	size             int // 0 if the text is no whole tag
	closing, empty   bool
	valued           bool // some attribute has a value
	loose            bool // it has words outside ASCII and no quoted value, so it may well be prose
	openQuote        byte // the text ended inside a value with this quote
}

// parseTag reads the tag that text starts with. It is stricter than a browser, so that
// "a<b 且 c>d" is no tag. anyName allows names outside ASCII.
func parseTag(text []byte, anyName bool) (t tag) {
	if len(text) < 3 || text[0] != '<' {
		return t
	}
	i := 1
	if t.closing = text[1] == '/'; t.closing {
		i++
	}
	start := i
	if !isLetter(text[i]) && (!anyName || text[i] < utf8.RuneSelf) {
		return t
	}
	for i < len(text) && (isNamePart(text[i]) || anyName && text[i] >= utf8.RuneSelf) {
		i++
	}
	t.name = text[start:i]
	for start = i; i < len(text); i++ {
		switch b := text[i]; {
		case b == '>':
			t.attributes, t.size, t.empty = text[start:i], i+1, text[i-1] == '/'
			t.loose = !bytes.ContainsAny(t.attributes, `"'`) && utf8.RuneCount(t.attributes) < len(t.attributes)
			return t
		case b == '=' && i > start:
			t.valued = true
			for i++; i < len(text) && isSpace(text[i]); i++ {
			}
			if i < len(text) && (text[i] == '"' || text[i] == '\'') {
				length := bytes.IndexByte(text[i+1:], text[i])
				if length < 0 {
					t.openQuote = text[i]
					return t
				}
				i += length + 1
				continue
			}
			for ; i < len(text) && !isSpace(text[i]) && text[i] != '>' && text[i] != '<'; i++ {
			}
			i--
		case isSpace(b) || b == '/' || i > start && (isNamePart(b) || b == '@'):
		case b != '<' && (anyName && b >= utf8.RuneSelf || t.valued && (b < utf8.RuneSelf || text[i-1] != '\n')):
			// Real pages have stray quotes and words among their attributes.
		default:
			return t
		}
	}
	return t
}

func isNamePart(b byte) bool {
	return isLetter(b) || isDigit(b) || b == '-' || b == ':' || b == '_' || b == '.'
}

// attribute returns the quoted value of the named attribute.
func (t tag) attribute(name string) []byte {
	for rest := range following(t.attributes, "=") {
		before := t.attributes[:len(t.attributes)-len(rest)]
		at := len(before) - len(name)
		if at > 0 && isSpace(before[at-1]) && hasPrefixFold(before[at:], name) && len(rest) > 1 &&
			(rest[1] == '"' || rest[1] == '\'') {
			value, _, _ := bytes.Cut(rest[2:], rest[1:2])
			return value
		}
	}
	return nil
}

// role is what an element means for the text.
type role uint8

const (
	foreign role = iota // not HTML
	inline
	block
	hidden // its content is not text
)

func roleOf(name []byte) role {
	var buffer [16]byte
	switch string(lower(buffer[:0], name)) {
	case "p", "br", "div", "li", "ul", "ol", "dl", "dt", "dd", "h1", "h2", "h3", "h4", "h5", "h6", "hr", "pre",
		"table", "thead", "tbody", "tfoot", "tr", "td", "th", "caption", "col", "colgroup", "blockquote", "center",
		"html", "head", "body", "title", "meta", "link", "base", "main", "article", "section", "aside", "nav",
		"header", "footer", "address", "figure", "figcaption", "details", "summary", "dialog", "form", "fieldset",
		"legend", "select", "option", "optgroup", "textarea", "noscript", "template", "iframe", "frame", "frameset",
		"menu", "marquee", "hgroup":
		return block
	case "a", "b", "i", "u", "s", "q", "em", "strong", "span", "font", "small", "big", "sub", "sup", "mark", "del",
		"ins", "strike", "code", "kbd", "samp", "tt", "var", "abbr", "cite", "dfn", "time", "label", "button",
		"input", "img", "picture", "source", "video", "audio", "track", "embed", "object", "param", "canvas", "map",
		"area", "svg", "path", "ruby", "rb", "rt", "rp", "rtc", "bdi", "bdo", "wbr", "nobr", "o:p":
		return inline
	case "script", "style":
		return hidden
	}
	return foreign
}

// IsElement reports whether HTML has an element of this name.
func IsElement(name string) bool { return roleOf([]byte(name)) != foreign }

// lower appends as much of name as fits in dst's capacity, in lower case.
func lower(dst, name []byte) []byte {
	for _, b := range name[:min(len(name), cap(dst))] {
		if isLetter(b) {
			b |= 0x20
		}
		dst = append(dst, b)
	}
	return dst
}

const longestEntity = len("&CounterClockwiseContourIntegral;")

// parseEntity decodes the character reference that text starts with. A bare & gives size 0.
func parseEntity(text []byte) (decoded string, size int) {
	end := 1
	for end < min(len(text), longestEntity) && (isLetter(text[end]) || isDigit(text[end]) || end == 1 && text[1] == '#') {
		end++
	}
	if size = end + 1; end == len(text) || text[end] != ';' {
		if end = unclosedEntity(text[:end], text[end:]); end == 0 {
			return "", 0
		}
		size = end
	}
	decoded = html.UnescapeString(string(text[:end]) + ";")
	if len(decoded) > 1 && strings.HasSuffix(decoded, ";") {
		return "", 0
	}
	if decoded[0] < ' ' && decoded != "\n" || decoded == "\u00A0" {
		decoded = " "
	}
	return decoded, size
}

// unclosedEntity returns the size of a reference with no semicolon, if it cannot be prose or part of an address.
func unclosedEntity(name, after []byte) int {
	switch {
	case bytes.HasPrefix(name, []byte("&nbsp")):
		return len("&nbsp")
	case hasPrefixFold(name, "&#x"):
		return len(name) - len(bytes.TrimLeft(name[len("&#x"):], "0123456789abcdefABCDEF"))
	case hasPrefixFold(name, "&#") && len(name) > 3 && isDigit(name[2]) && isDigit(name[3]):
		return len(name) - len(bytes.TrimLeft(name[len("&#"):], "0123456789"))
	case bytes.HasPrefix(after, []byte("=")):
		return 0
	}
	switch string(name[1:]) {
	case "amp", "lt", "gt", "quot", "copy", "reg", "middot", "times", "ldquo", "rdquo", "lsquo",
		"rsquo", "hellip", "mdash", "emsp", "ensp":
		return len(name)
	}
	return 0
}
