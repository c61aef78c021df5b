// Package novelty finds the words that came into use: how sharply a rate rose, from when, and whether it lasted.
//
// The obvious sign is a late first use. It fails both ways: a coinage is often used once or twice
// long before it spreads, and most strings that are first seen late belong to one day's story.
package novelty

import (
	"maps"
	"math"
	"slices"

	"example.com/shengci/internal/base/ordered"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

const (
	// A rise multiplies the rate by leastRise at least.
	leastRise = 4
	// leastEvidence is the log-likelihood at which one rise in a thousand is luck.
	leastEvidence = 10.8
	// It takes a year to show that a word was not in use, and is not merely seasonal.
	monthsBefore = 12
	// Use since the rise is half believed to last after so many months.
	monthsAfter = 4
	// A word is still in use in a month if it and those beside it have steadyShare of its mean rate.
	steadyShare = 0.25
	// A term that holds a riser, as 发展新质生产力 does, owes its rise to that, and keeps only borrowedShare of it.
	borrowedShare = 0.5
)

// Rate sets the rise of each candidate that has months. han has the size of each month of the corpus.
func Rate(lists runs.Lists, han map[string]int64) {
	risers := map[string]float64{}
	for _, list := range [][]lexicon.Candidate{lists.Words, lists.Terms} {
		ordered.InRanges(len(list), func(from, to int) { rateEach(list[from:to], han) })
		for _, c := range runs.Accepted(list) {
			risers[c.Word] = c.Novelty
		}
	}
	for i := range lists.Terms {
		if c := &lists.Terms[i]; c.Novelty > 0 && bestInside(c.Word, risers) > borrowedShare*c.Novelty {
			c.Novelty *= borrowedShare
		}
	}
}

// bestInside returns the greatest novelty among the shorter strings in a term.
func bestInside(term string, risers map[string]float64) (best float64) {
	for from := range term {
		for size := range term[from:] {
			best = max(best, risers[term[from:from+size]])
		}
		if from > 0 {
			best = max(best, risers[term[from:]])
		}
	}
	return best
}

func rateEach(candidates []lexicon.Candidate, han map[string]int64) {
	months := slices.Sorted(maps.Keys(han))
	sizes, counts := make([]float64, len(months)), make([]float64, len(months))
	for i, month := range months {
		sizes[i] = float64(han[month])
	}
	for i := range candidates {
		c := &candidates[i]
		c.Rise, c.Novelty, c.Stayed = "", 0, 0
		if len(c.Months) == 0 {
			continue
		}
		clear(counts)
		for _, tally := range c.Months {
			if month, known := slices.BinarySearch(months, tally.Text); known {
				counts[month] = float64(tally.Count)
			}
		}
		if r := sharpestRise(counts, sizes); r.evidence >= leastEvidence {
			c.Rise, c.Stayed = months[r.month], steadiness(counts[r.month:], sizes[r.month:])
			c.Novelty = c.Confidence * r.novelty(c.Stayed, len(months))
		}
	}
}

type rise struct {
	month int
	// evidence is the log-likelihood G² of two rates against one, and ratio the rate before over the rate after.
	evidence, ratio float64
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

func sharpestRise(counts, sizes []float64) (best rise) {
	uses, size := sum(counts), sum(sizes)
	part := func(seen, characters float64) float64 {
		if seen == 0 {
			return 0
		}
		return 2 * seen * math.Log(seen/characters*size/uses)
	}
	var usesBefore, sizeBefore float64
	for month := 1; month < len(counts); month++ {
		usesBefore, sizeBefore = usesBefore+counts[month-1], sizeBefore+sizes[month-1]
		if counts[month] == 0 {
			continue
		}
		ratio := usesBefore / sizeBefore / ((uses - usesBefore) / (size - sizeBefore))
		if ratio*leastRise > 1 {
			continue
		}
		if evidence := part(usesBefore, sizeBefore) + part(uses-usesBefore, size-sizeBefore); evidence > best.evidence {
			best = rise{month, evidence, ratio}
		}
	}
	return best
}

// steadiness is the share of the text since a rise in which the word was still in use.
func steadiness(counts, sizes []float64) (share float64) {
	size := sum(sizes)
	rate := sum(counts) / size
	for month := range counts {
		from, to := max(month-1, 0), min(month+2, len(counts))
		if sum(counts[from:to]) >= steadyShare*rate*sum(sizes[from:to]) {
			share += sizes[month] / size
		}
	}
	return min(share, 1)
}

// novelty = log₂ evidence × sharpness² × stayed² × how well the months before and after can tell.
func (r rise) novelty(stayed float64, months int) float64 {
	sharpness, after := 1-math.Sqrt(r.ratio), float64(months-r.month)
	seenBefore := min(float64(r.month)/min(monthsBefore, float64(months)/3), 1)
	return math.Log2(r.evidence) * sharpness * sharpness * stayed * stayed * seenBefore * after / (after + monthsAfter)
}
