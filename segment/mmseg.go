package segment

import (
	"fmt"

	"example.com/shengci/lexicon"
)

// mmseg is complex maximum matching (Tsai 1996). Wherever more than one word
// could start, it weighs every chunk of three consecutive words by four rules,
// and takes the first word of the best.
type mmseg struct {
	choices
	frequencies *frequencies
	trace       *Trace
	chunks      []threeWords // kept for the trace only
}

func prepareMMSEG(s *Segmenter, options Options) func() algorithm {
	frequencies := newFrequencies(s, options)
	trace := options.Trace.follow(
		"rule 1, greatest total length", "rule 2, greatest mean word length", "rule 3, least variance of word lengths",
		"rule 4, greatest freedom of one-character words", "a tie, so the longest first word")
	return func() algorithm { return &mmseg{frequencies: frequencies, trace: trace} }
}

// threeWords is Tsai's chunk. It has fewer words only at the end of a phrase.
type threeWords struct {
	lengths       [3]int32
	words, length int32
	// squares orders by variance once the length and the number of words are equal.
	squares int64
	// freedom is the sum of the one-character words' log frequencies, in units of cost.
	freedom lexicon.Cost
}

// beats reports whether a is the better chunk, and the index of the rule that says so.
func (a *threeWords) beats(b *threeWords) (better bool, rule int) {
	switch {
	case a.length != b.length:
		return a.length > b.length, 0
	case a.words != b.words:
		return a.words < b.words, 1
	case a.squares != b.squares:
		return a.squares < b.squares, 2
	case a.freedom != b.freedom:
		return a.freedom > b.freedom, 3
	}
	return a.lengths[0] > b.lengths[0], 4
}

func (m *mmseg) cut(tokens []Token, l *lattice) []Token {
	m.reset(l, 0)
	for at := 0; at < len(l.text); {
		m.advance(at)
		firsts := m.at(at)
		word := firsts[0]
		if len(firsts) > 1 {
			word = m.settle(at, firsts)
		}
		at += int(word.Length)
		tokens = append(tokens, Token{int32(at), word.ID})
	}
	return tokens
}

// settle returns the first word of the best chunk. It tries long words first, so
// that rule 1 drops most chunks before they are weighed.
func (m *mmseg) settle(start int, firsts []lexicon.Match) (word lexicon.Match) {
	var best threeWords
	for i := len(firsts) - 1; i >= 0; i-- {
		first := firsts[i]
		seconds := m.following(start + int(first.Length))
		for j := len(seconds) - 1; j >= 0; j-- {
			second := seconds[j]
			thirds := m.following(start + int(first.Length+second.Length))
			for k := len(thirds) - 1; k >= 0; k-- {
				if first.Length+second.Length+thirds[k].Length < best.length && m.trace == nil {
					break
				}
				var chunk threeWords
				m.add(&chunk, start, first)
				m.add(&chunk, start, second)
				m.add(&chunk, start, thirds[k])
				if better, _ := chunk.beats(&best); better {
					best, word = chunk, first
				}
				if m.trace != nil {
					m.chunks = append(m.chunks, chunk)
				}
			}
		}
	}
	if m.trace != nil {
		m.describe(start, &best)
	}
	return word
}

// noWord fills up a chunk at the end of a phrase.
var noWord = []lexicon.Match{{}}

func (m *mmseg) following(at int) []lexicon.Match {
	if m.endsPhrase(at) {
		return noWord
	}
	return m.at(at)
}

func (m *mmseg) add(chunk *threeWords, start int, word lexicon.Match) {
	if word.Length == 0 {
		return
	}
	if word.Length == 1 {
		chunk.freedom += max(0, m.frequencies.unseen-m.frequencies.cost(word, m.text[start+int(chunk.length)]))
	}
	chunk.lengths[chunk.words] = word.Length
	chunk.words++
	chunk.length += word.Length
	chunk.squares += int64(word.Length) * int64(word.Length)
}

// describe credits the rule that dropped the last chunk with another first word.
func (m *mmseg) describe(start int, best *threeWords) {
	readings, settledBy := make([]reading, len(m.chunks)), 0
	for i, chunk := range m.chunks {
		if _, rule := best.beats(&chunk); chunk.lengths[0] != best.lengths[0] {
			settledBy = max(settledBy, rule)
		}
		words := float64(chunk.words)
		mean := float64(chunk.length) / words
		readings[i].chosen = chunk == *best
		readings[i].score = fmt.Sprintf("length %d  mean %.2f  variance %.2f  freedom %5.2f",
			chunk.length, mean, float64(chunk.squares)/words-mean*mean, nats(int64(chunk.freedom)))
		end := start
		for _, length := range chunk.lengths[:chunk.words] {
			end += int(length)
			readings[i].ends = append(readings[i].ends, end)
		}
	}
	m.trace.record(m.text, start, readings, settledBy)
	m.chunks = m.chunks[:0]
}
