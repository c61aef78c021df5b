package markup

import (
	"bytes"
	"strings"
)

// Dialect says how much of a text is markup.
type Dialect uint8

const (
	// Plain has no markup.
	Plain Dialect = iota
	// Fragment is text with some HTML in it: only HTML's own elements are tags.
	Fragment
	// Markdown is a Fragment with links, headings, emphasis and code.
	Markdown
	// Page is a whole HTML page: any ASCII name makes a tag.
	Page
	// Docs is a run of <doc> elements, as Sogou, Gigaword and WikiExtractor write.
	Docs
	// XML is declared XML: any name makes a tag.
	XML
)

// Sniff tells the dialect from the start of a text and its file's lower-case extension.
func Sniff(prefix []byte, extension string) Dialect {
	if extension == ".md" || extension == ".markdown" || extension == ".mdx" {
		return Markdown
	}
	switch head := bytes.TrimLeft(prefix, " \t\n\uFEFF"); {
	case len(head) == 0 || head[0] != '<':
	case hasPrefixFold(head, "<?xml"):
		if bytes.Contains(head[:min(len(head), 1024)], []byte("<html")) {
			return Page
		}
		return XML
	case hasPrefixFold(head, "<!doctype html"), hasPrefixFold(head, "<html"):
		return Page
	case opensDocs(head):
		return Docs
	case extension == ".xml", opensElements(head):
		return XML
	}
	switch {
	case extension == ".html" || extension == ".htm" || extension == ".xhtml" || extension == ".shtml":
		return Page
	case hasMarkdown(prefix):
		return Markdown
	case HasHTML(prefix):
		return Fragment
	}
	return Plain
}

// opensDocs reports whether the first element, or the first inside a root, is <doc>.
func opensDocs(head []byte) bool {
	for range 2 {
		t := parseTag(head, false)
		if t.size == 0 {
			return false
		}
		if bytes.EqualFold(t.name, []byte("doc")) {
			return true
		}
		head = bytes.TrimLeft(head[t.size:], " \t\n")
	}
	return false
}

// opensElements reports whether head starts with two tags that HTML lacks, as undeclared XML does.
func opensElements(head []byte) bool {
	for range 2 {
		t := parseTag(head, false)
		if t.size == 0 || roleOf(t.name) != foreign {
			return false
		}
		head = bytes.TrimLeft(head[t.size:], " \t\n")
	}
	return bytes.Contains(head, []byte("</"))
}

// HasHTML reports whether text has an entity, or a tag that prose would not have by
// chance: one that closes, breaks a line or has an attribute with a value.
func HasHTML(text []byte) bool {
	for rest := range following(text, "<") {
		t := parseTag(rest[:min(len(rest), sniffReach)], false)
		if t.size > 0 && !t.loose && roleOf(t.name) != foreign &&
			(t.closing || t.valued || bytes.EqualFold(t.name, []byte("br"))) {
			return true
		}
	}
	for rest := range following(text, "&") {
		if _, size := parseEntity(rest); size > 0 {
			return true
		}
	}
	return false
}

// sniffReach bounds the work for each place that might be markup.
const sniffReach = 1024

// hasMarkdown looks for a link to an address, a code fence, or two headings.
func hasMarkdown(text []byte) bool {
	for rest := range following(text, "](") {
		if size, _ := linkTarget(rest[1:min(len(rest), sniffReach)]); size > 0 && isAddress(rest[2:size]) {
			return true
		}
	}
	headings := 0
	for rest := range following(text, "# ") {
		before := bytes.TrimRight(text[:len(text)-len(rest)], "#")
		if len(before) == 0 || before[len(before)-1] == '\n' {
			headings++
		}
	}
	for rest := range following(text, "```") {
		if at := len(text) - len(rest); at > 0 && text[at-1] == '\n' {
			return true
		}
	}
	return headings > 1
}

// isAddress reports whether a link's target is a URL or a path rather than an aside in brackets.
func isAddress(target []byte) bool {
	if len(target) == 0 {
		return false
	}
	dot := bytes.LastIndexByte(target, '.')
	return hasPrefixFold(target, "http") || hasPrefixFold(target, "data:") || strings.IndexByte("/#", target[0]) >= 0 ||
		dot >= 0 && dot+1 < len(target) && isLetter(target[dot+1])
}

// following yields the rest of text from each occurrence of mark.
func following(text []byte, mark string) func(func([]byte) bool) {
	return func(yield func([]byte) bool) {
		for {
			i := bytes.Index(text, []byte(mark))
			if i < 0 || !yield(text[i:]) {
				return
			}
			text = text[i+1:]
		}
	}
}

func hasPrefixFold(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && bytes.EqualFold(text[:len(prefix)], []byte(prefix))
}

func isLetter(b byte) bool { return b|0x20 >= 'a' && b|0x20 <= 'z' }
func isDigit(b byte) bool  { return b >= '0' && b <= '9' }
func isSpace(b byte) bool  { return b == ' ' || b == '\n' || b == '\t' }
