package spell

import (
	"iter"
	"math"
	"math/bits"

	"example.com/shengci/internal/han"
	"example.com/shengci/lexicon"
)

// longestSuggestion bounds, in characters, the words that are suggested.
const longestSuggestion = 8

// dictionary is a lexicon that can be asked for 按?就班. Trying every character
// in the gap would take thousands of look-ups, so each word is filed once for each
// of its characters, under a hash of the others. That is done on first use.
type dictionary struct {
	*lexicon.Lexicon
	// fillers[starts[b]:starts[b+1]] is bucket b.
	starts  []uint32
	fillers []filler
	costs   []float32 // by ID; 0 until asked for
}

// filler is a word, and the character with which it fills the gap.
type filler struct {
	id int32
	r  rune
}

func (d *dictionary) bucket(before, after []rune) int {
	const multiplier = 0x9E3779B97F4A7C15
	hash := uint64(len(before) + 1)
	for _, r := range before {
		hash = (bits.RotateLeft64(hash, 26) ^ uint64(r)) * multiplier
	}
	for _, r := range after {
		hash = (bits.RotateLeft64(hash, 26) ^ uint64(r)) * multiplier
	}
	return int(hash >> 32 * uint64(len(d.starts)-2) >> 32)
}

func (d *dictionary) filings() iter.Seq2[int, filler] {
	return func(yield func(int, filler) bool) {
		var word []rune
		for id := range d.Len() {
			word = word[:0]
			for _, r := range d.Word(id) {
				word = append(word, han.Fold(r))
			}
			for i := 0; i < len(word) && len(word) > 1 && len(word) <= longestSuggestion; i++ {
				if han.Is(word[i]) && !yield(d.bucket(word[:i], word[i+1:]), filler{int32(id), word[i]}) {
					return
				}
			}
		}
	}
}

func (d *dictionary) index() {
	d.starts, d.costs = make([]uint32, d.Len()+3), make([]float32, d.Len())
	for bucket := range d.filings() {
		d.starts[bucket+2]++
	}
	for i := 1; i < len(d.starts); i++ {
		d.starts[i] += d.starts[i-1]
	}
	d.fillers = make([]filler, d.starts[len(d.starts)-1])
	for bucket, f := range d.filings() {
		d.fillers[d.starts[bucket+1]] = f
		d.starts[bucket+1]++
	}
}

// between returns every word that is before, one Han character, and after. A few
// others may come with them, which spells tells apart.
func (d *dictionary) between(before, after []rune) []filler {
	if d.Lexicon == nil {
		return nil
	}
	if d.starts == nil {
		d.index()
	}
	bucket := d.bucket(before, after)
	return d.fillers[d.starts[bucket]:d.starts[bucket+1]]
}

func (d *dictionary) spells(f filler, before, after []rune) bool {
	return han.FoldString(d.Word(int(f.id))) == string(before)+string(f.r)+string(after)
}

// cost returns minus the logarithm of a word's probability, once between has been called.
func (d *dictionary) cost(id int32) float64 {
	if d.costs[id] == 0 {
		matches := d.AppendMatches(nil, []rune(han.FoldString(d.Word(int(id)))))
		d.costs[id] = float32(nats(matches[len(matches)-1].Cost))
	}
	return float64(d.costs[id])
}

func nats(cost lexicon.Cost) float64 { return -math.Log(cost.Probability()) }
