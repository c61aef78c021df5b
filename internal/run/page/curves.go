package page

import (
	"slices"
	"sort"

	"example.com/shengci/configs"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

// point is the number of words that a threshold of X would accept.
type point struct {
	X     float64 `json:"x"`
	Words int     `json:"words"`
}

const (
	confidenceSteps = 100
	// Each step of the count curve is this much higher than the last, up to the limit.
	countGrowth = 1.15
	countLimit  = 200
)

// byConfidence is empty for the classic method, which estimates no confidence.
func byConfidence(record runs.Record, candidates []lexicon.Candidate) []point {
	if record.Settings.Method == configs.MethodClassic {
		return []point{}
	}
	thresholds := []float64{record.Thresholds.MinConfidence}
	// The curve starts at a tenth, since the mass of strings near zero would flatten it.
	for step := confidenceSteps / 10; step <= confidenceSteps; step++ {
		thresholds = append(thresholds, float64(step)/confidenceSteps)
	}
	others := runs.Thresholds{MinCount: record.Thresholds.MinCount}
	return curve(thresholds, candidates, func(c *lexicon.Candidate) (float64, bool) {
		return c.Confidence, c.Rule == lexicon.ByConfidence && others.Accepts(c)
	})
}

func byCount(record runs.Record, candidates []lexicon.Candidate) []point {
	limits := record.Thresholds
	classic := record.Settings.Method == configs.MethodClassic
	others := runs.Thresholds{MinConfidence: limits.MinConfidence}
	var greatest int64
	for i := range candidates {
		greatest = max(greatest, candidates[i].Count)
	}
	thresholds := []float64{float64(max(1, limits.MinCount))}
	last := min(int(greatest), max(countLimit, 4*limits.MinCount))
	for count := max(1, limits.ListedCount); count <= last; count = max(count+1, int(float64(count)*countGrowth)) {
		thresholds = append(thresholds, float64(count))
	}
	return curve(thresholds, candidates, func(c *lexicon.Candidate) (float64, bool) {
		settles := false
		switch c.Rule {
		case lexicon.ByCount, lexicon.ByConfidence:
			settles = true
		case lexicon.ByOverlap: // what is left of its count may do for a lower minimum
			settles = c.Count < int64(limits.MinCount)
		case lexicon.ByProposal:
			settles = record.Settings.Thresholds.MinProposedCount == 0 // which follows the minimum count
		}
		return float64(c.Count), settles && (classic || others.Accepts(c))
	})
}

// curve counts the candidates that each threshold accepts. measure returns a
// candidate's value, and whether the threshold is what settles it; the others
// keep their verdict.
func curve(thresholds []float64, candidates []lexicon.Candidate, measure func(*lexicon.Candidate) (float64, bool)) []point {
	slices.Sort(thresholds)
	thresholds = slices.Compact(thresholds)
	// reaching[n] counts the candidates that reach the first n thresholds and no more.
	reaching := make([]int, len(thresholds)+1)
	for i := range candidates {
		switch value, settles := measure(&candidates[i]); {
		case settles && value >= thresholds[0]:
			reaching[sort.Search(len(thresholds), func(n int) bool { return thresholds[n] > value })]++
		case !settles && candidates[i].Accepted:
			reaching[len(thresholds)]++
		}
	}
	points := make([]point, len(thresholds))
	words := 0
	for n, threshold := range slices.Backward(thresholds) {
		words += reaching[n+1]
		points[n] = point{threshold, words}
	}
	return points
}
