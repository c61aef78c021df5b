// Package sample chooses the words whose verdicts measure a whole list, and says what other verdicts cover.
//
// The obvious way is to take the share of accepted words among those reviewed. But people
// review from the head, which is far better than the tail. So the list is cut into equal
// stretches, a hash draws one word from each, and each word drawn stands for its stretch.
package sample

import (
	"cmp"
	"math"
	"slices"

	"github.com/zeebo/xxh3"

	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

const (
	// The numbers of words drawn from each part of a Frame.
	fromList, fromFringe = 90, 20
	// LeastAnswers is the fewest verdicts on the list's words that give a figure.
	LeastAnswers = 30
	// MostlyAnswered is the share from which the words left open cannot bias the figure much.
	MostlyAnswered = 0.8
)

// Frame is the words that a sample stands for.
type Frame struct {
	// List is those that the run's thresholds accept, best first.
	List []*lexicon.Candidate
	// Fringe is as many again from just below the line, nearest first. They show what a lower threshold would gain.
	Fringe []*lexicon.Candidate
}

// FrameOf sets aside people's verdicts, so that giving them does not change the sample.
func FrameOf(record runs.Record, words []lexicon.Candidate) (f Frame) {
	for i := range words {
		c := &words[i]
		accepted, by := c.Accepted, c.Rule
		if by == lexicon.ByDecision {
			accepted, by = record.OwnVerdict(c)
		}
		switch {
		case c.RawCount == 0:
		case accepted:
			f.List = append(f.List, c)
		case by == lexicon.ByConfidence || by == lexicon.ByCount || by == lexicon.ByProposal:
			f.Fringe = append(f.Fringe, c)
		}
	}
	sortBy(f.List, func(c *lexicon.Candidate) float64 { return c.Score })
	f.Fringe = surest(f.Fringe, max(len(f.List), fromFringe))
	return f
}

// surest returns the n with most confidence. It finds the last one's first, as the others are many.
func surest(list []*lexicon.Candidate, n int) []*lexicon.Candidate {
	if len(list) > n {
		confidences := make([]float64, len(list))
		for i, c := range list {
			confidences[i] = c.Confidence
		}
		slices.Sort(confidences)
		least := confidences[len(list)-n]
		list = slices.DeleteFunc(list, func(c *lexicon.Candidate) bool { return c.Confidence < least })
	}
	sortBy(list, func(c *lexicon.Candidate) float64 { return c.Confidence })
	return list[:min(len(list), n)]
}

func sortBy(list []*lexicon.Candidate, key func(*lexicon.Candidate) float64) {
	slices.SortFunc(list, func(a, b *lexicon.Candidate) int {
		if key(a) != key(b) {
			return cmp.Compare(key(b), key(a))
		}
		return cmp.Compare(a.Word, b.Word)
	})
}

// Drawn is a word of the sample.
type Drawn struct {
	*lexicon.Candidate
	InList bool
}

// Draw returns the sample, shuffled: the reader cannot tell a word's rank, and any first part is a sample too.
func (f Frame) Draw(seed int64) (drawn []Drawn) {
	by := func(seed uint64) func(a, b *lexicon.Candidate) int {
		return func(a, b *lexicon.Candidate) int {
			return cmp.Compare(xxh3.HashStringSeed(a.Word, seed), xxh3.HashStringSeed(b.Word, seed))
		}
	}
	take := func(part []*lexicon.Candidate, n int, inList bool) {
		n = min(n, len(part))
		for i := range n {
			drawn = append(drawn, Drawn{slices.MinFunc(part[i*len(part)/n:(i+1)*len(part)/n], by(2*uint64(seed))), inList})
		}
	}
	take(f.List, fromList, true)
	take(f.Fringe, fromFringe, false)
	shuffled := by(2*uint64(seed) + 1)
	slices.SortFunc(drawn, func(a, b Drawn) int { return shuffled(a.Candidate, b.Candidate) })
	return drawn
}

func isJudged(verdict runs.Verdict) bool { return verdict == runs.Accept || verdict == runs.Reject }

// Answered returns the number of words that each judged word of the sample stands for, or nil if they are too few.
func (f Frame) Answered(drawn []Drawn, verdicts map[string]runs.Verdict) map[string]float64 {
	isOpen := func(d Drawn) bool { return verdicts[d.Word] == "" }
	answered := slices.DeleteFunc(slices.Clone(drawn), isOpen)
	if float64(len(answered)) < MostlyAnswered*float64(len(drawn)) {
		// Verdicts further on were given for other reasons, such as a word's place at the head.
		answered = drawn[:slices.IndexFunc(drawn, isOpen)]
	}
	judged, sizes := map[bool]int{}, map[bool]int{true: len(f.List), false: len(f.Fringe)}
	for _, d := range answered {
		if isJudged(verdicts[d.Word]) {
			judged[d.InList]++
		}
	}
	if judged[true] < LeastAnswers {
		return nil
	}
	weights := map[string]float64{}
	for _, d := range answered {
		if isJudged(verdicts[d.Word]) {
			weights[d.Word] = float64(sizes[d.InList]) / float64(judged[d.InList])
		}
	}
	return weights
}

// reachShare is how far along its part of the frame a verdict speaks for other words.
const reachShare = 0.05

// Nearest gives each word of a part to the nearest one with a verdict, if that is in reach.
func Nearest(part []*lexicon.Candidate, verdicts map[string]runs.Verdict) (spokenFor map[string]string) {
	var places []int
	for i, c := range part {
		if isJudged(verdicts[c.Word]) {
			places = append(places, i)
		}
	}
	spokenFor = map[string]string{}
	distance := func(i, j int) int { return max(i-j, j-i) }
	for i := 0; i < len(part) && len(places) > 0; i++ {
		if len(places) > 1 && distance(i, places[1]) < distance(i, places[0]) {
			places = places[1:]
		}
		if float64(distance(i, places[0])) <= reachShare*float64(len(part)) {
			spokenFor[part[i].Word] = part[places[0]].Word
		}
	}
	return spokenFor
}

// Interval is Wilson's at 95%, for a share that was seen in n of all the words.
func Interval(share, n, all float64) [2]float64 {
	if n >= all {
		return [2]float64{share, share}
	}
	const z = 1.96
	n *= (all - 1) / (all - n)
	middle, half := share+z*z/(2*n), z*math.Sqrt(share*(1-share)/n+z*z/(4*n*n))
	return [2]float64{max((middle-half)/(1+z*z/n), 0), min((middle+half)/(1+z*z/n), 1)}
}
