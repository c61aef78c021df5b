package segment

import (
	"fmt"
	"math"
	"slices"

	"example.com/shengci/lexicon"
)

// maxW is the width of the window, and the longest word that can lose an ambiguity.
const maxW = 5

// boc is the Block-of-Combinations method (Lee, Ng and Lu 1999). In a sliding
// window it takes the combination of words whose one-character words are least
// unusual. The paper lists the up to 65 combinations; their scores are sums, so
// working back from the window's end finds the same winner in five steps.
type boc struct {
	choices
	oddness oddness
	trace   *Trace
	// best holds the best way on from each position of the window.
	best [maxW]combination
	// tails holds the score from each position beyond the window to the next terminator,
	// or else to the end of the phrase or of the second window.
	tails [maxW + 1]int32
}

// combination is a chain of words that reaches the window's end.
type combination struct {
	first lexicon.Match
	// score is Score-S, in units of fullOddness.
	score, end, words int32
}

// beats reports whether a is the better combination, and the index of the rule that says so.
func (a *combination) beats(b *combination) (better bool, rule int) {
	switch {
	case a.score != b.score:
		return a.score < b.score, 0
	case a.end != b.end:
		return a.end > b.end, 1
	case a.words != b.words:
		return a.words < b.words, 2
	}
	return a.first.Length > b.first.Length, 3
}

func prepareBOC(s *Segmenter, options Options) func() algorithm {
	oddness := newOddness(s.lexicon, newFrequencies(s, options))
	trace := options.Trace.follow("least Score-S", "longest combination", "fewest words", "a tie, so the longest first word")
	return func() algorithm { return &boc{oddness: oddness, trace: trace} }
}

func (b *boc) cut(tokens []Token, l *lattice) []Token {
	b.reset(l, 0)
	for at := 0; at < len(l.text); {
		b.advance(at)
		edges := b.at(at)
		word := edges[len(edges)-1]
		if word.Length <= maxW && b.isAmbiguous(at, edges) {
			// An iteration yields the winner up to its first word of several characters.
			start, limit := at, b.settle(at)
			for word = b.best[0].first; word.Length == 1 && at+1 < limit; word = b.best[at-start].first {
				at++
				tokens = append(tokens, Token{int32(at), word.ID})
			}
		}
		at += int(word.Length)
		tokens = append(tokens, Token{int32(at), word.ID})
	}
	return tokens
}

// startsWord reports whether a word of several characters starts at a position.
func (b *boc) startsWord(at int) bool {
	if b.insideRun(at) {
		return false
	}
	edges := b.at(at)
	return edges[len(edges)-1].Length > 1
}

// insideRun is runContinues, with the answer for Han text inlined.
func (b *boc) insideRun(at int) bool { return b.text[at] < lastAlphabetic && runContinues(b.text, at) }

// isAmbiguous reports whether a second word starts within the longest one.
func (b *boc) isAmbiguous(start int, edges []lexicon.Match) bool {
	if len(edges) == 1 {
		return false
	}
	if edges[len(edges)-2].Length > 1 {
		return true
	}
	for at := start + 1; at < start+int(edges[len(edges)-1].Length); at++ {
		if b.startsWord(at) {
			return true
		}
	}
	return false
}

// settle fills in best for the window at start, and returns the window's end.
func (b *boc) settle(start int) (limit int) {
	phraseEnd := start + 1
	for phraseEnd < start+2*maxW && (!b.endsPhrase(phraseEnd) || runContinues(b.text, phraseEnd)) {
		phraseEnd++
	}
	limit = min(phraseEnd, start+maxW)
	clear(b.tails[:])
	for at := phraseEnd - 1; at >= limit; at-- {
		if !b.startsWord(at) {
			b.tails[at-limit] = b.oddness.of(b.text[at]) + b.tails[at-limit+1]
		}
	}
	for at := limit - 1; at >= start; at-- {
		if at > start && b.insideRun(at) {
			continue
		}
		best := combination{score: math.MaxInt32}
		for _, word := range b.at(at) {
			c := b.startingWith(word, at, start, limit)
			if better, _ := c.beats(&best); better {
				best = c
			}
		}
		b.best[at-start] = best
	}
	if b.trace != nil {
		b.describe(start, limit)
	}
	return limit
}

// startingWith returns the best combination that opens with the word at a position.
func (b *boc) startingWith(word lexicon.Match, at, start, limit int) combination {
	end := at + int(word.Length)
	c := combination{end: int32(end)}
	if end < limit {
		c = b.best[end-start]
	} else if end-limit < maxW {
		c.score = b.tails[end-limit]
	}
	if word.Length == 1 {
		c.score += b.oddness.of(b.text[at])
	}
	c.first = word
	c.words++
	return c
}

// describe shows the best combination for each first word.
func (b *boc) describe(start, limit int) {
	var readings []reading
	settledBy := 0
	for _, word := range b.at(start) {
		c := b.startingWith(word, start, start, limit)
		chosen := c == b.best[0]
		if _, rule := b.best[0].beats(&c); !chosen {
			settledBy = max(settledBy, rule)
		}
		at := start + int(word.Length)
		ends := []int{at}
		for at < limit {
			at += int(b.best[at-start].first.Length)
			ends = append(ends, at)
		}
		for ; at-limit < maxW && b.tails[at-limit] > 0; at++ {
			ends = append(ends, at+1)
		}
		readings = append(readings, reading{ends, fmt.Sprintf("Score-S %.4f", float64(c.score)/fullOddness), chosen})
	}
	b.trace.record(b.text, start, readings, settledBy)
}

// oddness is 1 - U(f) for each common character: 0 for one that often stands alone, and fullOddness for a semiword.
type oddness []int32

const fullOddness = 1 << 20

// The paper gives no f_SAT or f_CUT. Here they are the frequencies of the
// one-character words of these ranks, which suits a lexicon of any size.
const saturationRank, cutRank = 10, 2000

func newOddness(words *lexicon.Lexicon, f *frequencies) oddness {
	frequencies := make([]float64, lastCommon-firstCommon+1)
	var seen []float64
	var matches []lexicon.Match
	for i := range frequencies {
		r := firstCommon + rune(i)
		matches = words.AppendMatches(matches[:0], []rune{r})
		if cost := f.cost(matches[0], r); cost < f.unseen {
			frequencies[i] = cost.Probability()
			seen = append(seen, frequencies[i])
		}
	}
	slices.Sort(seen)
	slices.Reverse(seen)
	cut, saturation := 0.0, 1.0
	if len(seen) > 0 {
		saturation = seen[min(saturationRank-1, len(seen)/10)]
	}
	if len(seen) >= cutRank && seen[cutRank-1] < saturation {
		cut = seen[cutRank-1]
	}
	table := make(oddness, len(frequencies))
	for i, frequency := range frequencies {
		u := min(1, max(0, (frequency-cut)/(saturation-cut)))
		table[i] = int32(math.Round((1 - u) * fullOddness))
	}
	return table
}

func (o oddness) of(r rune) int32 {
	if i := uint(r - firstCommon); i < uint(len(o)) {
		return o[i]
	}
	return fullOddness
}
