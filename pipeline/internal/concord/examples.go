package concord

import (
	"slices"
	"unicode/utf8"
)

// Example is an occurrence with the text around it.
type Example struct {
	// Standing is lower for a better example.
	Standing uint32
	Text     string
	// The string is Text[From:To].
	From, To int32
	Origin   *Origin
}

// Origin is a document's source and date.
type Origin struct{ Source, Date string }

// reach is the number of characters shown on each side.
const reach = 24

// appendOffsets appends where each character of text starts, and where the last ends.
func appendOffsets(offsets []int32, text []byte) []int32 {
	offsets = slices.Grow(offsets, len(text)+1)[:len(text)+1]
	count := 0
	for at, b := range text {
		if offsets[count] = int32(at); utf8.RuneStart(b) {
			count++
		}
	}
	offsets[count] = int32(len(text))
	return offsets[:count+1]
}

// frame chooses the text to show around text[from:to], within its line. An
// example is awkward if it has little on a side, or much that is not Chinese.
func (h *hit) frame(text []rune, from, to int32, offsets []int32) {
	before, after := from, to
	for before > max(from-reach, 0) && text[before-1] != '\n' {
		before--
	}
	for after < min(to+reach, int32(len(text))) && text[after] != '\n' {
		after++
	}
	h.before, h.from, h.to, h.after = offsets[before], offsets[from], offsets[to], offsets[after]

	const enough = 8
	faults := uint32(0)
	for _, fault := range [...]bool{from-before < enough, after-to < enough, 2*(h.after-h.before) < 5*(after-before)} {
		if fault {
			faults++
		}
	}
	// Among equals, a hash of the text spreads the choice over the corpus.
	hash := uint32(text[before])*0x9E3779B1 ^ uint32(text[after-1])*0x85EBCA77 ^ uint32(from)*0xC2B2AE3D
	h.awkwardness = faults<<24 | hash>>8
}

func (h *hit) standing(novelty uint32) uint32 {
	if !h.isFree() {
		novelty += samePassage + 1
	}
	return novelty<<26 | h.awkwardness
}

func (c *Concordance) wants(place int32, standing uint32) bool {
	kept := c.Examples[place]
	return len(kept) < c.mostExamples || len(kept) > 0 && standing < kept[len(kept)-1].Standing
}

func (c *Concordance) keep(place int32, example Example) {
	kept := c.Examples[place]
	if kept == nil {
		kept = make([]Example, 0, c.mostExamples)
	}
	// Of two with the same text, the better stays.
	if twin := slices.IndexFunc(kept, func(e Example) bool { return e.Text == example.Text }); twin >= 0 {
		if kept[twin].Standing <= example.Standing {
			return
		}
		kept = slices.Delete(kept, twin, twin+1)
	}
	kept = kept[:min(len(kept), c.mostExamples-1)]
	at := len(kept)
	for at > 0 && example.Standing < kept[at-1].Standing {
		at--
	}
	c.Examples[place] = slices.Insert(kept, at, example)
}
