package pipeline

import (
	"cmp"
	"slices"

	"example.com/shengci/lexicon"
)

func (r *run) rankAndTrim(candidates []lexicon.Candidate) []lexicon.Candidate {
	sortCandidates(candidates)
	return candidates[:max(min(len(candidates), r.config.Thresholds.MaxCandidates), countAccepted(candidates))]
}

func countAccepted(candidates []lexicon.Candidate) (accepted int) {
	for i := range candidates {
		if candidates[i].Accepted {
			accepted++
		}
	}
	return accepted
}

// sortCandidates puts the accepted first, and each half by score, in place.
func sortCandidates(candidates []lexicon.Candidate) {
	// A Candidate is too large to move at every swap, so each moves once, along its cycle.
	order := bestFirst(len(candidates), func(i int) (bool, float64) { return candidates[i].Accepted, candidates[i].Score })
	for start := range order {
		held, to := candidates[start], start
		for order[to] != start {
			from := order[to]
			candidates[to], order[to], to = candidates[from], to, from
		}
		candidates[to], order[to] = held, to
	}
}

// bestFirst returns 0 to count-1 in the order of their standing. Ties keep their order.
func bestFirst(count int, standing func(int) (accepted bool, score float64)) []int {
	type item struct {
		score float64
		index int
	}
	var halves [2][]item
	for i := range count {
		accepted, score := standing(i)
		half := 1
		if accepted {
			half = 0
		}
		halves[half] = append(halves[half], item{score, i})
	}
	order := make([]int, 0, count)
	for _, half := range halves {
		slices.SortFunc(half, func(a, b item) int {
			if a.score != b.score {
				return cmp.Compare(b.score, a.score)
			}
			return a.index - b.index
		})
		for _, it := range half {
			order = append(order, it.index)
		}
	}
	return order
}
