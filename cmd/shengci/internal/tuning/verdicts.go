package tuning

import (
	"maps"
	"slices"

	"example.com/shengci/internal/run/phrases"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/run/sample"
	"example.com/shengci/lexicon"
)

// leastDecisions is the fewest verdicts to tune by.
const leastDecisions = 10

// Coverage says where in the run's list the decided words lie.
type Coverage struct {
	// Decided of the list's Words have a verdict, from FirstRank to LastRank.
	Decided   int `json:"decided"`
	Words     int `json:"words"`
	FirstRank int `json:"first_rank"`
	LastRank  int `json:"last_rank"`
}

// measureByVerdicts prefers those on the sample. It returns nil if there are too few.
func (t *tuner) measureByVerdicts(verdicts map[string]runs.Verdict) *measure {
	frame := sample.FrameOf(t.record, t.list.candidates)
	weights := frame.Answered(frame.Draw(t.record.Settings.Learned.Seed), verdicts)
	if weights == nil {
		return t.measureByDecisions(frame, verdicts)
	}
	isCovered := map[string]bool{}
	for _, part := range [][]*lexicon.Candidate{frame.List, frame.Fringe} {
		isSampled := slices.ContainsFunc(part, func(c *lexicon.Candidate) bool { return weights[c.Word] > 0 })
		for _, c := range part {
			isCovered[c.Word] = isSampled
		}
	}
	m := t.weighVerdicts(verdicts, weights, isCovered)
	t.Basis, t.Evidence, m.isRandom = Sample, len(weights), true
	t.note("Only the sample's verdicts count. Recall is among the list and the %d candidates just below its line.",
		len(frame.Fringe))
	return m
}

// measureByDecisions lets each verdict stand for the words nearest to it in rank.
func (t *tuner) measureByDecisions(frame sample.Frame, verdicts map[string]runs.Verdict) *measure {
	spokenFor := sample.Nearest(frame.List, verdicts)
	maps.Copy(spokenFor, sample.Nearest(frame.Fringe, verdicts))
	weights, isCovered := map[string]float64{}, map[string]bool{}
	for word, verdict := range verdicts {
		if verdict == runs.Accept || verdict == runs.Reject {
			spokenFor[word] = word
		}
	}
	for word, judged := range spokenFor {
		weights[judged]++
		isCovered[word] = true
	}
	m := t.weighVerdicts(verdicts, weights, isCovered)
	if m.total.labelled < leastDecisions || m.total.right == 0 || m.total.right == m.total.judged {
		if len(verdicts) > 0 {
			t.note("The decisions are not used: tuning by them needs %d or more on candidates, "+
				"some to accept and some to reject.", leastDecisions)
		}
		return nil
	}
	t.Basis, t.Evidence, t.Coverage = Decisions, m.total.labelled, &Coverage{Words: len(frame.List)}
	for i, c := range frame.List {
		if weights[c.Word] > 0 {
			t.Coverage.add(i + 1)
		}
	}
	t.note("Each verdict stands for the words nearest to it in rank. " +
		"They were not drawn at random, so there is no interval; --sample gives one.")
	return m
}

func (c *Coverage) add(rank int) {
	if c.Decided == 0 {
		c.FirstRank = rank
	}
	c.Decided, c.LastRank = c.Decided+1, rank
}

func (c *Coverage) String() string {
	all := phrases.Counted(int64(c.Words), "word")
	if c.Decided == 0 {
		return "They cover none of the list's " + all + "."
	}
	return "They cover " + phrases.Grouped(int64(c.Decided)) + " of the list's " + all + ", from rank " +
		phrases.Grouped(int64(c.FirstRank)) + " to " + phrases.Grouped(int64(c.LastRank)) + "."
}

func (t *tuner) weighVerdicts(verdicts map[string]runs.Verdict, weights map[string]float64, isCovered map[string]bool) *measure {
	m := newMeasure(t.list, 0, leastDecisions, func(i int) (w worth) {
		word := t.list.candidates[i].Word
		if weights[word] > 0 {
			w.judged, w.labelled = weights[word], 1
		}
		if verdicts[word] == runs.Accept {
			w.right = w.judged
		}
		if !isCovered[word] {
			w.uncovered = 1
		}
		return w
	})
	m.wanted = m.total.right
	return m
}
