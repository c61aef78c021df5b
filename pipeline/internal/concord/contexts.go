package concord

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"sync"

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
	value int32
	count int64
}

// Describe fills in the documents, dates, neighbours and examples of candidates,
// which match the listed strings one for one. words is the lexicon that segmented the corpus.
func (c *Concordance) Describe(ctx context.Context, candidates []lexicon.Candidate, words *lexicon.Lexicon, workers int) error {
	contexts := make([]*[3][]valueCount, len(c.Listed))
	var mutex sync.Mutex
	err := c.Contexts.Each(ctx, workers, func(batch []ngram.Counted) {
		mutex.Lock()
		defer mutex.Unlock()
		for _, item := range batch {
			place, sort := item.Key.Low>>34, item.Key.Low>>32&3
			if contexts[place] == nil {
				contexts[place] = new([3][]valueCount)
			}
			list, seen := &contexts[place][sort], valueCount{int32(item.Key.Low), item.Count}
			if sort == month {
				*list = append(*list, seen)
			} else {
				*list = keepCommonest(*list, seen)
			}
		}
	})
	dates := map[int32]string{0: ""}
	dateOf := func(number int32) string {
		if _, known := dates[number]; !known {
			dates[number] = dateText(number)
		}
		return dates[number]
	}
	wordOf := func(symbol int32) string {
		if symbol >= int32(ngram.FirstWord) {
			return words.Word(int(symbol - int32(ngram.FirstWord)))
		}
		return string(symbol)
	}
	for place := range candidates {
		candidate, finding := &candidates[place], &c.Findings[place]
		candidate.Documents, candidate.FirstSeen = finding.Documents, dateOf(finding.FirstSeen)
		if lists := contexts[place]; lists != nil {
			slices.SortFunc(lists[month], func(a, b valueCount) int { return cmp.Compare(a.value, b.value) })
			candidate.Months = tallies(lists[month], func(number int32) string { return dateOf(number*100 + noDay) })
			candidate.Left, candidate.Right = tallies(lists[leftSide], wordOf), tallies(lists[rightSide], wordOf)
		}
		candidate.Examples = slices.Grow(candidate.Examples, len(c.Examples[place]))
		for _, e := range c.Examples[place] {
			candidate.Examples = append(candidate.Examples, lexicon.Example{Before: e.Text[:e.From], After: e.Text[e.To:], Source: e.Origin.Source, Date: e.Origin.Date})
		}
	}
	return err
}

func keepCommonest(kept []valueCount, seen valueCount) []valueCount {
	at := len(kept)
	for at > 0 && (seen.count > kept[at-1].count || seen.count == kept[at-1].count && seen.value > kept[at-1].value) {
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
