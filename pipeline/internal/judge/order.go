package judge

import (
	"cmp"
	"slices"

	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

// Rank puts the candidates in order, and keeps all the accepted and otherwise no more than most.
func Rank(candidates []lexicon.Candidate, most int) []lexicon.Candidate {
	sortCandidates(candidates)
	return candidates[:max(min(len(candidates), most), runs.CountAccepted(candidates))]
}

// sortCandidates puts the accepted first, and each half by score, in place.
func sortCandidates(candidates []lexicon.Candidate) {
	// A Candidate is too large to move at every swap, so each moves once, along its cycle.
	order := bestFirst(candidates)
	for start := range order {
		held, to := candidates[start], start
		for order[to] != start {
			from := order[to]
			candidates[to], order[to], to = candidates[from], to, from
		}
		candidates[to], order[to] = held, to
	}
}

// bestFirst returns the candidates' places: the accepted first, and each half by score. Ties keep their order.
func bestFirst(candidates []lexicon.Candidate) []int {
	type item struct {
		score float64
		index int
	}
	var halves [2][]item
	for i := range candidates {
		half := 1
		if candidates[i].Accepted {
			half = 0
		}
		halves[half] = append(halves[half], item{candidates[i].Score, i})
	}
	order := make([]int, 0, len(candidates))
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
