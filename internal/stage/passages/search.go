package passages

import (
	"bytes"
	"slices"

	"example.com/shengci/internal/base/han"
)

// Holding narrows a source to the lines that may hold one of some strings, and a few more.
// A document's first passage among them opens it.
func Holding(source Source, words []string) Source {
	s := &search{clues: map[uint64][][]byte{}}
	for _, word := range words {
		clue := clueTo(word)
		if len(clue) < clueStart {
			return source
		}
		start := startOf(clue)
		s.clues[start], s.maybe[slotOf(start)] = append(s.clues[start], clue), true
	}
	return func(emit func(Passage) error) error {
		opens := false
		var lines []byte
		return source(func(p Passage) error {
			opens = opens || p.Opens
			if lines = s.appendLines(lines[:0], p.Text); len(lines) == 0 {
				return nil
			}
			if p.Lead == 0 && p.Trail == 0 {
				p.Text = lines
			}
			p.Opens, opens = opens, false
			return emit(p)
		})
	}
}

type search struct {
	clues map[uint64][][]byte
	// maybe spares nearly every place in the text the map.
	maybe [1 << 16]bool
}

// appendLines appends those of the text that have a clue.
func (s *search) appendLines(lines, text []byte) []byte {
	for at := 0; at+clueStart <= len(text); {
		rest := text[at:]
		if s.maybe[slotOf(startOf(rest))] &&
			slices.ContainsFunc(s.clues[startOf(rest)], func(clue []byte) bool { return bytes.HasPrefix(rest, clue) }) {
			from, end := bytes.LastIndexByte(text[:at], '\n')+1, bytes.IndexByte(rest, '\n')
			if at += end + 1; end < 0 {
				at = len(text)
			}
			lines = append(lines, text[from:at]...)
		} else if rest[0]>>4 == 0xE {
			at += len("字")
		} else {
			at++
		}
	}
	return lines
}

// clueStart is the bytes of a clue that are hashed: one Han character.
const clueStart = 3

func startOf(text []byte) uint64 { return uint64(text[0]) | uint64(text[1])<<8 | uint64(text[2])<<16 }

func slotOf(start uint64) uint16 { return uint16(start * 0x9E3779B97F4A7C15 >> 48) }

// clueTo returns a word's longest run of Han characters, which unlike letters and dots are typed only one way.
func clueTo(word string) (clue []byte) {
	for _, run := range bytes.FieldsFunc([]byte(word), func(c rune) bool { return !han.Is(c) }) {
		if len(run) > len(clue) {
			clue = run
		}
	}
	return clue
}
