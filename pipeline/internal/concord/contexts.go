package concord

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"sync"

	"example.com/shengci/internal/base/ordered"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// The sorts of context, after the two sides.
const (
	leftSide = iota
	rightSide
	month
)

// mostNeighbours is how many are kept on each side.
const mostNeighbours = 5

// contextKey packs a string's place, the sort of context and a symbol or YYYYMM.
func contextKey(place int32, sort int, value int32) ngram.Key {
	return ngram.Key{Low: uint64(place)<<34 | uint64(sort)<<32 | uint64(value)}
}

func (c *Concordance) countContexts(h *hit, date int32) {
	for side, symbol := range h.neighbours {
		if symbol != 0 {
			c.adder.Add(contextKey(h.place, side, int32(symbol)))
		}
	}
	if date != 0 && h.isFree() {
		c.adder.Add(contextKey(h.place, month, date/100))
	}
}

const noDay = 99

// dateNumber turns YYYY-MM-DD or YYYY-MM into YYYYMMDD, and anything shorter into 0.
func dateNumber(date []byte) int32 {
	if len(date) < len("YYYY-MM") {
		return 0
	}
	digits := string(date[:4]) + string(date[5:7]) + strconv.Itoa(noDay)
	if len(date) == len("YYYY-MM-DD") {
		digits = digits[:6] + string(date[8:])
	}
	number, _ := strconv.Atoi(digits) // the corpus reader wrote the digits
	return int32(number)
}

func dateText(number int32) string {
	if number%100 == noDay {
		return fmt.Sprintf("%04d-%02d", number/10000, number/100%100)
	}
	return fmt.Sprintf("%04d-%02d-%02d", number/10000, number/100%100, number%100)
}

func earlier(a, b int32) int32 {
	if a == 0 || b == 0 {
		return a + b
	}
	return min(a, b)
}

type valueCount struct {
	value   int32
	logDice float32
	count   int64
}

// surroundings is what has been counted around one string.
type surroundings struct {
	sync.Mutex
	months []valueCount
	// commonest and typical are by side, best first.
	commonest, typical [2][]valueCount
}

// leastTypicalCount keeps out chance: two rare words that meet once have a high logDice.
const leastTypicalCount = 2

// logDice is Rychlý's (2008) measure, from the number of times that two things meet and the count of each.
func logDice(together, first, second float64) float32 {
	return float32(math.Round(100*(14+math.Log2(2*together/(first+max(second, together))))) / 100)
}

// Describe fills in the documents, dates, neighbours and examples of candidates, which match
// the listed strings one for one. uses gives a token's count in the corpus.
func (c *Concordance) Describe(
	ctx context.Context, candidates []lexicon.Candidate, uses func(ngram.Symbol) float64, workers int,
) error {
	around, err := c.surroundings(ctx, uses, workers)
	ordered.InRanges(len(candidates), func(from, to int) { c.describe(candidates, around, from, to) })
	c.fillDrafts(candidates)
	return err
}

func (c *Concordance) describe(candidates []lexicon.Candidate, around []*surroundings, from, to int) {
	dates := map[int32]string{0: ""}
	dateOf := func(number int32) string {
		if _, known := dates[number]; !known {
			dates[number] = dateText(number)
		}
		return dates[number]
	}
	for place := from; place < to; place++ {
		candidate, finding := &candidates[place], &c.Findings[place]
		candidate.Documents, candidate.FirstSeen = finding.Documents, dateOf(finding.FirstSeen)
		if s := around[place]; s != nil {
			slices.SortFunc(s.months, func(a, b valueCount) int { return cmp.Compare(a.value, b.value) })
			candidate.Months = tallies(s.months, func(number int32) string { return dateOf(number*100 + noDay) })
			candidate.Left, candidate.Right = tallies(s.commonest[leftSide], c.wordOf), tallies(s.commonest[rightSide], c.wordOf)
			candidate.Collocates = c.collocates(s)
		}
		if s := c.shelves[place]; s != nil {
			candidate.Examples = s.examples(c.mostExamples)
		}
		around[place], c.shelves[place] = nil, nil
	}
}

func (c *Concordance) surroundings(ctx context.Context, uses func(ngram.Symbol) float64, workers int) ([]*surroundings, error) {
	around := make([]*surroundings, len(c.Listed))
	for place := range around {
		if c.Listed[place].Detailed {
			around[place] = new(surroundings)
		}
	}
	err := c.Contexts.Each(ctx, workers, func(batch []ngram.Counted) {
		for _, item := range batch {
			place, sort := item.Key.Low>>34, item.Key.Low>>32&3
			seen, dice := valueCount{value: int32(item.Key.Low), count: item.Count}, float32(0)
			if sort != month && seen.count >= leastTypicalCount && c.Listed[place].Illustrated {
				dice = logDice(float64(seen.count), float64(c.Findings[place].Count), uses(ngram.Symbol(seen.value)))
			}
			around[place].add(int(sort), seen, dice)
		}
	})
	return around, err
}

func (s *surroundings) add(sort int, seen valueCount, logDice float32) {
	s.Lock()
	defer s.Unlock()
	if sort == month {
		s.months = append(s.months, seen)
		return
	}
	s.commonest[sort] = keepBest(s.commonest[sort], seen)
	if seen.logDice = logDice; logDice != 0 {
		s.typical[sort] = keepBest(s.typical[sort], seen)
	}
}

func (c *Concordance) wordOf(symbol int32) string {
	if symbol >= int32(ngram.FirstWord) {
		return c.words.Word(int(symbol - int32(ngram.FirstWord)))
	}
	return string(symbol)
}

func (c *Concordance) collocates(s *surroundings) []lexicon.Collocate {
	list := slices.Grow([]lexicon.Collocate(nil), len(s.typical[leftSide])+len(s.typical[rightSide]))
	for side, typical := range s.typical {
		for _, t := range typical {
			list = append(list, lexicon.Collocate{
				Text: c.wordOf(t.value), Count: t.count, LogDice: t.logDice, After: side == rightSide,
			})
		}
	}
	return list
}

func (a valueCount) beats(b valueCount) bool {
	if a.logDice != b.logDice {
		return a.logDice > b.logDice
	}
	return a.count > b.count || a.count == b.count && a.value > b.value
}

func keepBest(kept []valueCount, seen valueCount) []valueCount {
	at := len(kept)
	for at > 0 && seen.beats(kept[at-1]) {
		at--
	}
	if at == mostNeighbours {
		return kept
	}
	if kept == nil {
		kept = make([]valueCount, 0, mostNeighbours)
	}
	return slices.Insert(kept[:min(len(kept), mostNeighbours-1)], at, seen)
}

func tallies(counts []valueCount, name func(int32) string) []lexicon.Tally {
	list := slices.Grow([]lexicon.Tally(nil), len(counts))
	for _, c := range counts {
		list = append(list, lexicon.Tally{Text: name(c.value), Count: c.count})
	}
	return list
}
