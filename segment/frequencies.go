package segment

import (
	"maps"
	"math"
	"slices"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
)

// frequencies gives each token its cost: the lexicon's own, or one estimated from the text.
type frequencies struct {
	// words, by ID, and characters that are no words. Both are nil when the lexicon's costs stand.
	words      []lexicon.Cost
	characters map[rune]lexicon.Cost
	// unseen is the cost of what has no count, and typical that of a token made by rule.
	unseen, typical lexicon.Cost
}

// The common Han characters, among which every frequent one-character word is found.
const firstCommon, lastCommon = 0x4E00, 0x9FFF

func newFrequencies(s *Segmenter, options Options) *frequencies {
	if countsCharacters(s.lexicon) {
		return &frequencies{unseen: s.lexicon.AppendMatches(nil, []rune{0})[0].Cost}
	}
	text := han.AppendFolded(nil, []byte(options.Sample))
	if options.Warn != nil {
		lack := "the lexicon has no counts"
		if s.lexicon.HasFrequencies() {
			lack = "the lexicon does not weigh one-character words by their counts"
		}
		if len(text) > 0 {
			options.Warn(lack + ", so " + options.Algorithm + " estimates them from the text")
		} else {
			options.Warn(lack + " and there is no text to estimate them from, so " + options.Algorithm + " takes all words as equally common")
		}
	}
	return estimate(s.countTokens(text))
}

// NeedsSample reports whether New would estimate counts from Options.Sample.
func NeedsSample(words *lexicon.Lexicon, algorithm string) bool {
	return (algorithm == "mmseg" || algorithm == "binding" || algorithm == "boc") && !countsCharacters(words)
}

// WithCounts returns a lexicon that says how common its one-character words are:
// words itself, or a copy that goes by its counts alone, or else one with counts
// estimated from sample, to which it adds the Han characters that stand alone there.
func WithCounts(words *lexicon.Lexicon, sample string) (counted *lexicon.Lexicon, estimated bool, err error) {
	if countsCharacters(words) {
		return words, false, nil
	}
	entries := slices.Collect(words.Entries())
	for id := range entries {
		entries[id].Weight = 0
	}
	if words.HasFrequencies() {
		if counted = lexicon.New(slices.Values(entries)); countsCharacters(counted) {
			return counted, false, nil
		}
	}
	s, err := New(words, Options{})
	if err != nil {
		return nil, false, err
	}
	counts, characters := s.countTokens(han.AppendFolded(nil, []byte(sample)))
	for id := range entries {
		entries[id].Count = counts[id]
	}
	for _, r := range slices.Sorted(maps.Keys(characters)) {
		if han.Is(r) {
			entries = append(entries, lexicon.Entry{Word: string(r), Count: characters[r], Origin: lexicon.Discovered})
		}
	}
	return lexicon.New(slices.Values(entries)), true, nil
}

// countsCharacters reports whether the lexicon tells how common its one-character
// words are, which is what settles most ambiguities. One weight for all, as the
// classic method gives, does not.
func countsCharacters(words *lexicon.Lexicon) bool {
	weight := 0.0
	for r := rune(firstCommon); r <= lastCommon && words.HasFrequencies(); r++ {
		if id, found := words.Find(string(r)); found {
			entry := words.Entry(id)
			if entry.Weight == 0 && entry.Count > 0 || entry.Weight > 0 && weight > 0 && entry.Weight != weight {
				return true
			}
			weight = max(weight, entry.Weight)
		}
	}
	return false
}

// countTokens counts the words by ID, and the characters that are no words, in the
// chain with the fewest words: that needs no counts, and is right often enough to
// give them. A known word gets one more than its count, so that none is impossible.
func (s *Segmenter) countTokens(text []rune) (counts []int64, characters map[rune]int64) {
	counts, characters = slices.Repeat([]int64{1}, s.lexicon.Len()), map[rune]int64{}
	fewest := prepareFewest(s, Options{})()
	for _, token := range fewest.cut(nil, &lattice{words: s.lexicon, numbers: &s.numbers, text: text}) {
		if token.ID >= 0 {
			counts[token.ID]++
		} else if token.ID == Unknown {
			characters[text[token.End-1]]++
		}
	}
	return counts, characters
}

func estimate(counts []int64, characters map[rune]int64) *frequencies {
	total := 1.0
	for _, count := range slices.AppendSeq(slices.Clone(counts), maps.Values(characters)) {
		total += float64(count)
	}
	unit := nats(1)
	costOf := func(count float64) lexicon.Cost { return lexicon.Cost(math.Round(math.Log(total/count) / unit)) }
	f := &frequencies{
		words: make([]lexicon.Cost, len(counts)), characters: make(map[rune]lexicon.Cost, len(characters)),
		unseen: costOf(0.5), typical: costOf(1),
	}
	for id, count := range counts {
		f.words[id] = costOf(float64(count))
	}
	for r, count := range characters {
		f.characters[r] = costOf(float64(count))
	}
	return f
}

// cost returns the cost of a token that starts with the character first.
func (f *frequencies) cost(token lexicon.Match, first rune) lexicon.Cost {
	switch {
	case f.characters == nil:
		return token.Cost
	case token.ID >= 0:
		return f.words[token.ID]
	case token.ID != Unknown:
		return f.typical
	}
	if cost, seen := f.characters[first]; seen {
		return cost
	}
	return f.unseen
}

// nats converts a sum of costs to a natural logarithm.
func nats(cost int64) float64 { return -float64(cost) * math.Log(lexicon.Cost(1).Probability()) }
