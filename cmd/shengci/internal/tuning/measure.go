package tuning

import (
	"context"
	"errors"
	"fmt"

	"example.com/shengci/eval"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/run/sample"
)

// Trial is what one choice of limits gives.
type Trial struct {
	Limits
	// Words counts the accepted words.
	Words int `json:"words"`
	// Labelled counts the accepted words that the rates rest on.
	Labelled int `json:"labelled"`
	// Thin says that Labelled is too small, or Uncovered too large, for the precision to grant a wish.
	Thin bool `json:"thin"`
	eval.Rates
	// Interval holds the precision with 95% confidence. Only a sample gives one.
	Interval *[2]float64 `json:"interval,omitempty"`
	// Uncovered is the share of the words that no verdict speaks for.
	Uncovered float64 `json:"uncovered,omitempty"`
	// Fallout is the share of real words among the candidates turned down.
	Fallout float64 `json:"fallout"`
	// SegmentationF is the gold text's with those words added; 0 where it was not measured.
	SegmentationF float64 `json:"segmentation_f,omitempty"`
}

// worth is what accepting a candidate adds to the words judged and to those that are right.
type worth struct {
	judged, right float64
	labelled      int
	// squares sums the squares of judged. uncovered counts the words that no verdict speaks for.
	squares   float64
	uncovered int
}

func (w *worth) add(other worth) {
	w.judged, w.right, w.labelled = w.judged+other.judged, w.right+other.right, w.labelled+other.labelled
	w.squares, w.uncovered = w.squares+other.judged*other.judged, w.uncovered+other.uncovered
}

// measure scores limits on a list whose candidates each have a worth.
type measure struct {
	list   *list
	worths []worth
	total  worth
	// wanted is the number of words to find, listed or not.
	wanted float64
	// leastLabelled is where a trial stops being thin.
	leastLabelled int
	// isRandom says that the labelled words are a random sample.
	isRandom bool
}

func newMeasure(l *list, wanted float64, leastLabelled int, worthOf func(i int) worth) *measure {
	m := &measure{list: l, worths: make([]worth, len(l.candidates)), wanted: wanted, leastLabelled: leastLabelled}
	for i := range m.worths {
		m.worths[i] = worthOf(i)
		m.total.add(m.worths[i])
	}
	return m
}

func measureByKey(l *list, key eval.Key) *measure {
	return newMeasure(l, float64(len(key.Words)), min(10, len(key.Words)), func(i int) worth {
		switch word := l.candidates[i].Word; {
		case key.Words[word]:
			return worth{judged: 1, right: 1, labelled: 1}
		case key.Judges(word):
			return worth{judged: 1, labelled: 1}
		}
		return worth{}
	})
}

func (m *measure) try(limits Limits) Trial {
	trial := Trial{Limits: limits}
	var sum worth
	m.list.judge(limits, func(i int, _ int64) {
		trial.Words++
		sum.add(m.worths[i])
	})
	right := min(sum.right, sum.judged) // an estimate can overshoot
	share := func(part, whole float64) float64 { return min(max(part/max(whole, 1), 0), 1) }
	trial.Labelled, trial.Uncovered = sum.labelled, share(float64(sum.uncovered), float64(trial.Words))
	trial.Thin = sum.labelled < m.leastLabelled || !trial.isCovered()
	trial.Rates = eval.Rates{
		Precision: share(right, sum.judged), Recall: share(right, m.wanted), F: share(2*right, sum.judged+m.wanted),
	}
	trial.Fallout = share(m.total.right-sum.right, m.total.judged-sum.judged)
	if m.isRandom && sum.labelled > 0 && trial.isCovered() {
		effective := sum.judged * sum.judged / sum.squares // Kish's size of a sample with unequal weights
		trial.Interval = new(sample.Interval(trial.Precision, effective, float64(trial.Words)))
	}
	return trial
}

// mostUncovered is the share of a list that verdicts may leave out and still measure it.
const mostUncovered = 0.1

func (t Trial) isCovered() bool { return t.Uncovered <= mostUncovered }

func (t *tuner) chooseMeasure(ctx context.Context, run *runs.Run) (*measure, error) {
	if t.Gold != nil {
		return t.measureByGold(run)
	}
	if !t.Estimate {
		decisions, err := run.Decisions()
		if err != nil {
			return nil, err
		}
		if m := t.measureByVerdicts(runs.Verdicts(decisions)); m != nil {
			return m, nil
		}
	}
	if _, err := t.loadKnown(run); err != nil {
		return nil, err
	}
	return t.estimate(ctx)
}

func (t *tuner) loadKnown(run *runs.Run) (known eval.Known, err error) {
	t.known, known, err = eval.StartingWords(run.Dir, t.Lexicons, t.Warn)
	return known, err
}

func (t *tuner) measureByGold(run *runs.Run) (*measure, error) {
	known, err := t.loadKnown(run)
	if err != nil {
		return nil, err
	}
	words := make([]string, len(t.list.candidates))
	for i := range words {
		words[i] = t.list.candidates[i].Word
	}
	key, occurrences := t.Gold.Key(known), t.Gold.Occurrences(words)
	if len(key.Words) == 0 {
		return nil, errors.New("the gold text has no word that the lexicon lacks, so there is nothing to tune by")
	}
	present := key.Only(func(word string) bool { return key.Words[word] || occurrences[word] > 0 })
	all, inGold, limits := measureByKey(t.list, key), measureByKey(t.list, present), limitsOf(t.record.Thresholds)
	t.Basis, t.Evidence = Gold, len(key.Words)
	if inGold.total.right == 0 {
		return nil, errors.New("no candidate is a word of the gold text, so there is nothing to tune by: " +
			"did the run read that text?")
	}
	if t.InGold {
		return inGold, nil
	}
	if absent := all.try(limits).Labelled - inGold.try(limits).Labelled; absent > 0 {
		t.Warn(fmt.Sprintf("accepted words that never occur in the gold text count as wrong: %d; "+
			"--in-gold leaves them out", absent))
	}
	return all, nil
}
