package corpus

import (
	"bytes"
	"encoding/binary"
	"slices"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
)

// cleaner makes every line end \n, and a space of every other control character but the tab.
type cleaner struct {
	afterCR bool
	// hasOtherBreaks says that some line has ended without a \n.
	hasOtherBreaks bool
}

// clean works in place on the next piece of a text, and returns what is left of it.
func (c *cleaner) clean(text []byte) []byte {
	kept := 0
	for i := 0; i < len(text); i++ {
		if n := beforeControl(text[i:]); n > 0 {
			if kept != i {
				copy(text[kept:], text[i:i+n])
			}
			c.hasOtherBreaks, c.afterCR = c.hasOtherBreaks || c.afterCR, false
			if kept, i = kept+n, i+n; i == len(text) {
				break
			}
		}
		b := text[i]
		endsCRLF := c.afterCR && b == '\n'
		c.hasOtherBreaks = c.hasOtherBreaks || c.afterCR && !endsCRLF || b == '\f' || b == '\v'
		c.afterCR = b == '\r'
		switch b {
		case '\n', '\r', '\f', '\v':
			b = '\n'
		case '\t':
		default:
			b = ' '
		}
		if !endsCRLF {
			text[kept] = b
			kept++
		}
	}
	return text[:kept]
}

// beforeControl returns the length of the text before the first byte below a space.
func beforeControl(text []byte) int {
	const ones = 0x0101010101010101
	rest := text
	for len(rest) >= 16 {
		x, y := binary.LittleEndian.Uint64(rest), binary.LittleEndian.Uint64(rest[8:])
		if ((x-' '*ones)&^x|(y-' '*ones)&^y)&(0x80*ones) != 0 {
			break
		}
		rest = rest[16:]
	}
	i := len(text) - len(rest)
	for i < len(text) && text[i] >= ' ' {
		i++
	}
	return i
}

// joiner undoes hard wrapping. A line break stays only before a blank or an indented line.
type joiner struct {
	held   []byte // white space, and perhaps the start of U+3000, whose fate the next character decides
	last   byte   // before held; 0 at the start of a paragraph
	joined []byte
}

const (
	wideSpace = "\u3000"
	// maxHeld is more white space than any line wrap has.
	maxHeld = 256
)

// join takes the next piece of a text, and returns what is settled.
func (j *joiner) join(text []byte) []byte {
	j.joined = j.joined[:0]
	for _, b := range text {
		if len(j.held) == 0 && b > ' ' {
			j.joined, j.last = append(j.joined, b), b
			continue
		}
		j.held = append(j.held, b)
		next := bytes.TrimLeft(j.held, " \t\n")
		if len(j.held) < maxHeld && !utf8.FullRune(next) {
			continue
		}
		space := j.held[:len(j.held)-len(next)]
		_, indent, wrapped := bytes.Cut(space, []byte{'\n'})
		switch {
		case !wrapped || j.last == 0 || len(next) == 0 || string(next) == wideSpace || len(indent) > 0 && string(indent) != " ":
			j.joined = append(j.joined, space...)
		case j.last < utf8.RuneSelf && next[0] < utf8.RuneSelf:
			j.joined = append(j.joined, ' ') // English wraps between words
		}
		j.joined, j.held = append(j.joined, next...), j.held[:0]
		if j.last = b; len(next) == 0 {
			j.last = 0
		}
	}
	return j.joined
}

// finish ends a paragraph, and returns what was held back.
func (j *joiner) finish() []byte {
	held := j.held
	j.held, j.last = j.held[:0], 0
	return held
}

// suggestJoining warns of plain text whose lines mostly end at one width, and in the middle of a clause.
func (r *reader) suggestJoining(prefix []byte) {
	const sampleSize, leastLines, narrowest, slack = 8 << 10, 6, 45, 9
	if r.opts.JoinLines {
		return
	}
	var broken []int
	lines, punctuated := 0, 0
	for line := range bytes.Lines(prefix[:min(len(prefix), sampleSize)]) {
		if line = bytes.TrimRight(line, " \n"); len(line) > 0 {
			lines++
		}
		if last, _ := utf8.DecodeLastRune(line); han.Is(last) && len(line) >= narrowest {
			if broken = append(broken, len(line)); bytes.Contains(line, []byte("。")) {
				punctuated++
			}
		}
	}
	if len(broken) < leastLines || 6*punctuated < len(broken) {
		return
	}
	slices.Sort(broken)
	width := broken[len(broken)/2]
	full := slices.DeleteFunc(broken, func(size int) bool { return size < width-slack || size > width+slack })
	if 5*len(full) >= 2*lines {
		r.out.unsure("its lines look hard-wrapped, which breaks words in two; --join-lines joins them")
	}
}
