package eval

import (
	"strings"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
)

// Key is the answer key for a list of new words.
type Key struct {
	// Words are the new words that should be found.
	Words map[string]bool
	// Judges reports whether a listed string counts at all, as right or as wrong. If it is nil, all do.
	Judges func(string) bool
}

// Key returns the gold text's unknown words. It judges the strings of two or
// more Han characters that are neither known nor just a number or a date: for the
// rest, gold standards disagree among themselves.
func (t *Text) Key(known Known) Key {
	key := Key{Words: map[string]bool{}, Judges: func(word string) bool {
		return !known[word] && utf8.RuneCountInString(word) > 1 && !isNumber(word) &&
			!strings.ContainsFunc(word, func(r rune) bool { return !han.Is(r) })
	}}
	for _, sentence := range t.sentences {
		for _, word := range sentence.Words {
			if key.Judges(word) {
				key.Words[word] = true
			}
		}
	}
	return key
}

func isNumber(word string) bool {
	word = strings.TrimPrefix(word, "第")
	rest := strings.TrimLeft(word, "〇零一二两兩三四五六七八九十百千万萬亿億几幾多余餘点點分之")
	return rest != word && utf8.RuneCountInString(rest) <= 1 && strings.Contains("年月日时時秒", rest)
}

func (k Key) judges(word string) bool { return k.Judges == nil || k.Judges(word) }

// Occurrences counts how often each of the strings occurs in the text, whatever its words are.
func (t *Text) Occurrences(wanted []string) map[string]int {
	// prefixes lets the scan stop as soon as no string can follow.
	counts, prefixes := make(map[string]int, len(wanted)), map[string]bool{}
	for _, word := range wanted {
		counts[word] = 0
		for end := range word {
			prefixes[word[:end]] = true
		}
	}
	raw := t.Raw()
	for start := range raw {
		for end := start; end < len(raw) && prefixes[raw[start:end]]; {
			_, size := utf8.DecodeRuneInString(raw[end:])
			end += size
			if count, ok := counts[raw[start:end]]; ok {
				counts[raw[start:end]] = count + 1
			}
		}
	}
	return counts
}

// Only returns the key cut down to the strings that keep accepts.
func (k Key) Only(keep func(string) bool) Key {
	only := Key{Words: map[string]bool{}, Judges: func(word string) bool { return k.judges(word) && keep(word) }}
	for word := range k.Words {
		if keep(word) {
			only.Words[word] = true
		}
	}
	return only
}

// List scores a list of new words. Its Rates take the whole list as accepted.
type List struct {
	Rates
	// AveragePrecision is the mean, over the key's words, of the precision down to
	// that word; one that is not listed counts 0.
	AveragePrecision float64 `json:"average_precision"`
	// PrecisionAt100 is the number of right words among the first 100, divided by 100.
	PrecisionAt100 float64 `json:"precision_at_100"`
	// Listed counts the distinct strings that were judged, Right the words among them, and Wanted the key's words.
	Listed int `json:"listed"`
	Right  int `json:"right"`
	Wanted int `json:"wanted"`
}

// Score scores a list that has its best word first.
func (k Key) Score(ranked []string) List {
	list := List{Wanted: len(k.Words)}
	seen := make(map[string]bool, len(ranked))
	rightAt100 := 0
	for _, word := range ranked {
		if seen[word] || !k.judges(word) {
			continue
		}
		seen[word] = true
		if list.Listed++; k.Words[word] {
			list.Right++
			list.AveragePrecision += share(list.Right, list.Listed)
			if list.Listed <= 100 {
				rightAt100++
			}
		}
	}
	list.AveragePrecision /= float64(max(list.Wanted, 1))
	list.PrecisionAt100 = share(rightAt100, 100)
	list.Rates = ratesOf(list.Right, list.Listed, list.Wanted)
	return list
}

// Point is what one threshold would accept.
type Point struct {
	Threshold float64 `json:"threshold"`
	Accepted  int     `json:"accepted"`
	Right     int     `json:"right"`
	Rates
	// Fallout is the share of real words among the candidates turned down, as Nie, Hannan and Jin define it.
	Fallout float64 `json:"fallout"`
}

// Sweep scores each threshold, taking as accepted the candidates for which accepts holds.
func (k Key) Sweep(
	candidates []lexicon.Candidate, thresholds []float64, accepts func(c *lexicon.Candidate, threshold float64) bool,
) []Point {
	points := make([]Point, len(thresholds))
	judged, words := 0, 0
	for i := range candidates {
		candidate := &candidates[i]
		if !k.judges(candidate.Word) {
			continue
		}
		right := 0
		if k.Words[candidate.Word] {
			right = 1
		}
		judged, words = judged+1, words+right
		for j, threshold := range thresholds {
			if accepts(candidate, threshold) {
				points[j].Accepted++
				points[j].Right += right
			}
		}
	}
	for j := range points {
		p := &points[j]
		p.Threshold = thresholds[j]
		p.Rates = ratesOf(p.Right, p.Accepted, len(k.Words))
		p.Fallout = share(words-p.Right, judged-p.Accepted)
	}
	return points
}
