package social

import (
	"bytes"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
)

// Each function here that ends in At returns the end of its mark, if one starts at a byte of the line, or else 0.

// marks yields the bytes at which a code or a handle may start.
func marks(line []byte) iter.Seq[int] {
	return func(yield func(int) bool) {
		for at, b := range line {
			if (b == '[' || b == '@' || b == '#' || b == 0xEF) && !yield(at) {
				return
			}
		}
	}
}

func hasAt(line []byte, at int, text string) bool {
	return len(line)-at >= len(text) && string(line[at:at+len(text)]) == text
}

// nameEnd steps over the characters of a name, and counts a Han character twice in its width.
func nameEnd(line []byte, at int) (end, width int) {
	const widest = 64
	for end = at; end < len(line) && width < widest; width++ {
		r, size := utf8.DecodeRune(line[end:])
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '-' && r != '·' && !han.Is(r) {
			break
		}
		if end += size; size >= hanSize {
			width++
		}
	}
	return end, width
}

// codeAt knows [捂脸], [doge], [tv_微笑] and #(滑稽). What has a digit is a note or a number, but for [666].
func codeAt(line []byte, at int) (end int, name []byte) {
	const widest, widestWithSet = 14, 28
	for _, pair := range [...][2]string{{"[", "]"}, {"［", "］"}, {"#(", ")"}} {
		if !hasAt(line, at, pair[0]) {
			continue
		}
		end, width := nameEnd(line, at+len(pair[0]))
		name = line[at+len(pair[0]) : end]
		hasSet := bytes.IndexByte(name, '_') > 0
		if width > 1 && (width <= widest || hasSet && width <= widestWithSet) && hasAt(line, end, pair[1]) &&
			(hasSet || !bytes.ContainsFunc(name, unicode.IsDigit) || string(name) == "666") {
			return end + len(pair[1]), name
		}
	}
	return 0, nil
}

// isFeeling reports whether a code's name is unlike what editors put in brackets: [美], [sic], [编者注], [图一].
func isFeeling(name []byte) bool {
	return han.Count(name) > 1 && !editorial().Match(name)
}

var editorial = pattern(`[注註按略]|原文|[来來]源|[编編][辑輯者]|摘要|[关關][键鍵]|文[献獻]|^[图圖表附][一二三四五六七八九十]`)

// handleAt knows @雾桐妹, and takes a colon after it too. One in quotation marks is a title or a slogan.
func handleAt(line []byte, at int) (end int, name []byte) {
	// Where no space or colon ends it, a long one has run on into the message.
	const widest, widestUnended = 40, 16
	start := at + 1
	if hasAt(line, at, "＠") {
		start = at + len("＠")
	} else if !hasAt(line, at, "@") {
		return 0, nil
	}
	end, width := nameEnd(line, start)
	before, _ := utf8.DecodeLastRune(line[:at])
	after, size := utf8.DecodeRune(line[end:])
	name = line[start:end]
	isAddress := han.Count(name) == 0 && (han.IsAlphanumeric(before) || after == '.')
	switch {
	case width < 2 || width > widest || isAddress || isQuote(before) || isQuote(after):
	case after == ':' || after == '：' || han.IsSpace(after):
		return end + size, name
	case after == '@' || width <= widestUnended:
		return end, name
	}
	return 0, nil
}

func isQuote(r rune) bool { return strings.ContainsRune(`“”‘’「」『』《》"`, r) }

var reply = pattern(`^(?:回[复覆復]|Reply to)(?: ?[@＠]| )[^\s:：，。]{1,30} ?[:：]`)

// addresseeAt is handleAt with what marks a reply or a repost.
func addresseeAt(line []byte, at int) int {
	if hasAt(line, at, "回") || hasAt(line, at, "Reply") {
		if found := reply().Find(line[at:min(at+longestNotice, len(line))]); found != nil && (at == 0 || bytes.ContainsAny(found, "@＠")) {
			return at + len(found)
		}
	}
	if hasAt(line, at, "// ") {
		at++
	}
	if hasAt(line, at, "//") || hasAt(line, at, "/ ") && at > 0 && line[at-1] == '/' {
		at += len("//")
	}
	end, _ := handleAt(line, at)
	return end
}

func linkAt(line []byte, at int) (end int) {
	if !hasAt(line, at, "http://") && !hasAt(line, at, "https://") && !hasAt(line, at, "www.") {
		return 0
	}
	for end = at; end < len(line) && line[end] > ' ' && line[end] < utf8.RuneSelf && line[end] != '['; end++ {
		if hasAt(line, end, "//@") {
			break
		}
	}
	return end
}

// phraseAt returns the name or words from a byte on, if a space, a mark or the line's end follows them.
func phraseAt(line []byte, at int) []byte {
	end, _ := nameEnd(line, at)
	if link := bytes.Index(line[at:end], []byte("http")); link >= 0 {
		return line[at : at+link]
	}
	after, _ := utf8.DecodeRune(line[end:])
	if rest := line[end:]; len(rest) == 0 || han.IsSpace(after) || strings.ContainsRune("/@[", after) || string(rest) == "。" {
		return line[at:end]
	}
	return nil
}

// isInsideClause reports whether Han characters stand on both sides of a stretch.
func isInsideClause(line []byte, from, to int) bool {
	before, _ := utf8.DecodeLastRune(line[:from])
	after, _ := utf8.DecodeRune(line[to:])
	return han.Is(before) && han.Is(after)
}

func isSentence(line []byte) bool {
	return bytes.HasSuffix(bytes.TrimRight(line, " ”」"), []byte("。"))
}
