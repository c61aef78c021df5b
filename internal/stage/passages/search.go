package passages

import (
	"bytes"

	"example.com/shengci/internal/base/han"
)

// Holding narrows a source to the passages that may hold one of some strings, and a few more.
// A document's first passage among them opens it.
func Holding(source Source, words []string) Source {
	clues := map[uint64][][]byte{}
	// maybe spares nearly every place in the text the map.
	var maybe [1 << 16]bool
	for _, word := range words {
		clue := clueTo(word)
		if len(clue) < clueStart {
			return source
		}
		start := startOf(clue)
		clues[start], maybe[slotOf(start)] = append(clues[start], clue), true
	}
	holdsOne := func(text []byte) bool {
		for at := 0; at+clueStart <= len(text); at++ {
			if text[at]&0xC0 == 0x80 || !maybe[slotOf(startOf(text[at:]))] {
				continue
			}
			for _, clue := range clues[startOf(text[at:])] {
				if bytes.HasPrefix(text[at:], clue) {
					return true
				}
			}
		}
		return false
	}
	return func(emit func(Passage) error) error {
		opens := false
		return source(func(p Passage) error {
			opens = opens || p.Opens
			if !holdsOne(p.Text) {
				return nil
			}
			p.Opens, opens = opens, false
			return emit(p)
		})
	}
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
