package sample

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"example.com/shengci/configs"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

// frameOf has 900 accepted words, named by their ranks from 0, and 2,000 below the line.
func frameOf() Frame {
	words := make([]lexicon.Candidate, 2900)
	for i := range words {
		words[i] = lexicon.Candidate{
			Word: fmt.Sprint(i), RawCount: 1, Score: -float64(i), Confidence: 1 / float64(i+1), Accepted: i < 900, Rule: lexicon.ByConfidence,
		}
	}
	return FrameOf(runs.Record{Settings: configs.Default()}, words)
}

func TestEachStretchGivesOneWord(t *testing.T) {
	var stretches []int
	for _, d := range frameOf().Draw(1) {
		if rank := int(-d.Score); d.InList {
			stretches = append(stretches, rank/10)
		} else if rank >= 1800 {
			t.Errorf("drew rank %d, beyond the fringe", rank)
		}
	}
	if slices.IsSorted(stretches) {
		t.Error("the order gives the ranks away")
	}
	slices.Sort(stretches)
	if len(slices.Compact(stretches)) != 90 {
		t.Errorf("drew from the stretches %v", stretches)
	}
}

func TestVerdictsOnTheHeadAreNoSample(t *testing.T) {
	f, verdicts := frameOf(), map[string]runs.Verdict{}
	for _, c := range f.List[:450] {
		verdicts[c.Word] = runs.Accept
	}
	if weights := f.Answered(f.Draw(1), verdicts); weights != nil {
		t.Errorf("they pass for a sample of %d", len(weights))
	}
	// The last reaches a twentieth of the list further.
	if spokenFor := Nearest(f.List, verdicts); len(spokenFor) != 450+45 || spokenFor["494"] != "449" {
		t.Errorf("they speak for %d words", len(spokenFor))
	}
}

func TestAFirstPartOfTheSampleStandsForTheList(t *testing.T) {
	f, verdicts := frameOf(), map[string]runs.Verdict{}
	drawn := f.Draw(1)
	for _, d := range drawn[:55] {
		verdicts[d.Word] = runs.Reject
	}
	sum := 0.0
	for _, weight := range f.Answered(drawn, verdicts) {
		sum += weight
	}
	if math.Abs(sum-1800) > 1e-6 {
		t.Errorf("the weights add up to %v", sum)
	}
}

func TestInterval(t *testing.T) {
	// Wilson's for 50 of 100 is 0.5 ± 1.96 / (2 sqrt(103.84)).
	if got := Interval(0.5, 100, 1e9); math.Abs(got[0]-0.4038) > 1e-4 || math.Abs(got[1]-0.5962) > 1e-4 {
		t.Errorf("got %v", got)
	}
	if got := Interval(0.5, 100, 100); got != [2]float64{0.5, 0.5} {
		t.Errorf("a whole list gives %v", got)
	}
}
