package features

import (
	"math"
	"sync"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/internal/learned/tags"
	"example.com/shengci/lexicon"
)

// habits counts how a lexicon's words are built.
type habits struct {
	// characters has those of the main Han block, and then one for all others.
	characters []characterHabits
	totals     [slotCount]float32
	all        float32
	lengths    [longWord + 1]float32
	// ends counts the long words by a hash of the two characters at an end, up to 255.
	ends []uint8
	// tagged counts the words with a part of speech.
	tagged int
}

type characterHabits struct {
	slots [slotCount]float32
	all   float32
	// classes counts words by the end that the character is at, by whether they are longer than two, and by class.
	classes [2][2][tags.ClassCount]uint16
}

// A slot is first, inner or last, in a word of two characters, of three, or of longWord and more.
const slotCount, longWord = 9, 4

func slotOf(at, length int) int { return 3*(min(length, longWord)-2) + min(at, 1) + (at+1)/length }

const firstHan, hanCount, endBits = 0x4E00, 0x5200, 20

func (h *habits) of(c rune) *characterHabits { return &h.characters[min(uint32(c-firstHan), hanCount)] }

func endOf(text []rune, side int) uint64 {
	at := side * (len(text) - 2)
	return (uint64(text[at])<<22 | uint64(text[at+1])<<1 | uint64(side)) * 0x9E3779B97F4A7C15 >> (64 - endBits)
}

func newHabits(words *lexicon.Lexicon) *habits {
	h := &habits{characters: make([]characterHabits, hanCount+1), ends: make([]uint8, 1<<endBits)}
	var text []rune
	var roles tags.Reader
	for entry := range words.Entries() {
		if text = appendHan(text[:0], entry.Word); len(text) >= 2 {
			h.add(text, roles.Of(entry.Tag))
		}
	}
	return h
}

// appendHan returns nothing for a word that has any other character.
func appendHan(text []rune, word string) []rune {
	for _, c := range word {
		if !han.Is(c) {
			return text[:0]
		}
		text = append(text, c)
	}
	return text
}

func (h *habits) add(text []rune, role tags.Role) {
	h.lengths[min(len(text), longWord)]++
	for i, c := range text {
		slot := slotOf(i, len(text))
		h.of(c).slots[slot]++
		h.totals[slot]++
		h.of(c).all++
		h.all++
	}
	for side := range 2 {
		if count := &h.ends[endOf(text, side)]; len(text) >= longWord && *count < math.MaxUint8 {
			*count++
		}
		if count := &h.classesAt(text, side)[role.ClassNumber()]; role != tags.Untagged && *count < math.MaxUint16 {
			*count++
		}
	}
	if role != tags.Untagged {
		h.tagged++
	}
}

// classesAt counts the words that have the same character at a side as the text has.
func (h *habits) classesAt(text []rune, side int) *[tags.ClassCount]uint16 {
	return &h.of(text[side*(len(text)-1)]).classes[side][min(len(text)-2, 1)]
}

// general is what the built-in lexicon says of the language at large, whatever lexicon the user gave.
type general struct {
	*tagger.Model
	*habits
}

var loadGeneral = sync.OnceValues(func() (general, error) {
	model, err := tagger.Fitted()
	if err != nil {
		return general{}, err
	}
	return general{model, newHabits(model.Words)}, nil
})

// Prepare does what any Study needs first. It may be called ahead, beside other work.
func Prepare() { _, _ = loadGeneral() } // NewStudy sees its error
