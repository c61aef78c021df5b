package spell

import (
	"iter"
	"math"
	"math/bits"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
	"example.com/shengci/segment"
)

// longestSuggestion bounds, in characters, the words that are suggested.
const longestSuggestion = 8

// dictionary is a lexicon that can be asked for 按?就班. Trying every character
// in the gap would take thousands of look-ups, so each word is filed once for each
// of its characters, under a hash of the others. That is done on first use.
type dictionary struct {
	*lexicon.Lexicon
	toll float64
	// unlisted counts the characters that are no words, among the sampled tokens of the text.
	unlisted map[rune]int
	sampled  int
	// fillers[starts[b]:starts[b+1]] is bucket b.
	starts  []uint32
	fillers []filler
}

// filler is a word, and the character with which it fills the gap.
type filler struct {
	id int32
	r  rune
	// check is more bits of the hash, which tell apart the gaps that share a bucket.
	check uint32
	cost  float32 // 0 until it is asked for
}

func (d *dictionary) hash(before, after []rune) (bucket int, check uint32) {
	const multiplier = 0x9E3779B97F4A7C15
	hash := uint64(len(before)+1) * multiplier
	for _, r := range before {
		hash = (bits.RotateLeft64(hash, 26) ^ uint64(r)) * multiplier
	}
	for _, r := range after {
		hash = (bits.RotateLeft64(hash, 26) ^ uint64(r)) * multiplier
	}
	return int(hash >> 32 * uint64(len(d.starts)-2) >> 32), uint32(hash)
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
				bucket, check := d.hash(word[:i], word[i+1:])
				if han.Is(word[i]) && !yield(bucket, filler{id: int32(id), r: word[i], check: check}) {
					return
				}
			}
		}
	}
}

func (d *dictionary) index() {
	d.starts = make([]uint32, d.Len()+3)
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

// between yields every word that is before, one Han character, and after.
func (d *dictionary) between(before, after []rune) iter.Seq[filler] {
	return func(yield func(filler) bool) {
		if d.starts == nil {
			d.index()
		}
		bucket, check := d.hash(before, after)
		for i := d.starts[bucket]; i < d.starts[bucket+1]; i++ {
			f := &d.fillers[i]
			if f.check != check {
				continue
			}
			if f.cost == 0 {
				f.cost = float32(d.cost(int(f.id)))
			}
			if !yield(*f) {
				return
			}
		}
	}
}

// cost returns minus the logarithm of a word's probability.
func (d *dictionary) cost(id int) float64 {
	matches := d.AppendMatches(nil, []rune(han.FoldString(d.Word(id))))
	return d.costOf(matches[len(matches)-1], 0)
}

var natsPerCost = -math.Log(lexicon.Cost(1).Probability())

// In a small lexicon every word seems probable, even a character that it lacks,
// and no correction would be worth its slip. So counts are taken as part of a
// corpus of at least leastCorpus words, in which such a character is seen once.
const leastCorpus = 500000

// tollFor returns what that adds to the cost of each word.
func tollFor(words *lexicon.Lexicon) float64 {
	total := 1.0
	for entry := range words.Entries() {
		if total += float64(entry.Count); total >= leastCorpus {
			return 0
		}
	}
	return math.Log(leastCorpus / total)
}

// countUnlisted lets the text tell how common the characters are that the lexicon lacks.
func (d *dictionary) countUnlisted(cutter *segment.Cutter, sample string) {
	text := han.AppendFolded(nil, []byte(sample))
	tokens := cutter.Cut(nil, text)
	d.unlisted, d.sampled = map[rune]int{}, len(tokens)
	for _, token := range tokens {
		if token.ID == segment.Unknown {
			d.unlisted[text[token.End-1]]++
		}
	}
}

// costOf returns the cost of a match that starts with the character first.
func (d *dictionary) costOf(m lexicon.Match, first rune) float64 {
	cost := float64(m.Cost)*natsPerCost + d.toll
	if m.ID != lexicon.Unknown {
		return cost
	}
	if count := d.unlisted[first]; count > 1 {
		return math.Log(float64(max(d.sampled, leastCorpus)) / float64(count))
	}
	return max(cost, math.Log(leastCorpus))
}
