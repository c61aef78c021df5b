package passages

import (
	"bytes"
	"iter"
	"slices"
	"unicode"

	"github.com/zeebo/xxh3"
)

// A unit is a stretch of text that is dropped whole if it is a repeat. Its class says when it is one.
type class uint8

const (
	// A sentence, or a few short ones, counts once.
	sentence class = iota
	// A line short enough to be a word counts only in the first document that has it.
	shortLine
	// The opening of a line, such as 本台消息：, is boilerplate if many documents have it,
	// whatever its digits. So is a line that only stamps a time.
	leadIn
	// A whole passage is dropped only if an earlier run read it.
	wholePassage
)

// Sizes in bytes, at three to a Han character.
const (
	longestShortLine = 8 * 3
	shortestSentence = 16 * 3
	longestLeadIn    = 16 * 3
)

type unit struct {
	from, to int
	class    class
}

// units yields the passage as a whole, and then, if asked, its smaller units in order.
func units(p Passage, smaller bool) iter.Seq[unit] {
	return func(yield func(unit) bool) {
		if !yield(unit{0, len(p.Text), wholePassage}) || !smaller || p.Lead > 0 || p.Trail > 0 {
			return
		}
		start := 0
		for line := range bytes.Lines(p.Text) {
			indent := len(line) - len(bytes.TrimLeftFunc(line, unicode.IsSpace))
			if trimmed := bytes.TrimSpace(line); len(trimmed) > 0 && !lineUnits(trimmed, start+indent, yield) {
				return
			}
			start += len(line)
		}
	}
}

func lineUnits(line []byte, offset int, yield func(unit) bool) bool {
	if isStamp(line) {
		return yield(unit{offset, offset + len(line), leadIn})
	}
	if len(line) <= longestShortLine {
		return yield(unit{offset, offset + len(line), shortLine})
	}
	from := leadInEnd(line)
	if from > 0 && !yield(unit{offset, offset + from, leadIn}) {
		return false
	}
	for from < len(line) {
		to := sentenceEnd(line, from+shortestSentence)
		if len(line)-to < shortestSentence {
			to = len(line)
		}
		if !yield(unit{offset + from, offset + to, sentence}) {
			return false
		}
		from = to
	}
	return true
}

// isStamp reports whether a line is a label with a time or a serial number, such as 更新时间: 2025-03-14 08:00.
func isStamp(line []byte) bool {
	return len(line) <= longestLeadIn+16 && len(line)-len(withoutDigits(line)) >= 8
}

func withoutDigits(text []byte) []byte {
	return slices.DeleteFunc(bytes.Clone(text), func(b byte) bool { return b >= '0' && b <= '9' })
}

// hash identifies the unit's text. The class is the seed, so that units of two classes never meet.
func (u unit) hash(passage []byte) uint64 {
	text := passage[u.from:u.to]
	if u.class == leadIn {
		text = withoutDigits(text)
	}
	return xxh3.HashSeed(text, uint64(u.class))
}

// leadInEnd returns 0 unless a sentence's worth of text follows the lead-in.
func leadInEnd(line []byte) int {
	head := line[:min(longestLeadIn, max(len(line)-shortestSentence, 0))]
	for _, mark := range []string{"：", "】"} {
		if at := bytes.Index(head, []byte(mark)); at > 0 {
			return at + len(mark)
		}
	}
	return 0
}

// sentenceEnd returns the end of the first 。！ or ？ from the given byte on, or of the line.
func sentenceEnd(line []byte, from int) int {
	for at := from; at+2 < len(line); at++ {
		// Han characters start with E4 to E9, and so are passed over at once.
		switch lead := line[at]; {
		case lead >= 0xE4 && lead <= 0xE9:
			at += 2
		case lead == 0xE3 && line[at+1] == 0x80 && line[at+2] == 0x82,
			lead == 0xEF && line[at+1] == 0xBC && (line[at+2] == 0x81 || line[at+2] == 0x9F):
			return at + 3
		}
	}
	return len(line)
}
