package tuning

import (
	"cmp"
	"context"
	"slices"

	"example.com/shengci/configs"
)

// Wish is the least precision and recall wanted, or 0 for any. With one of them,
// tuning makes the most of the other; with both or neither, of F.
type Wish struct {
	Precision float64 `json:"precision"`
	Recall    float64 `json:"recall"`
}

func (w Wish) shortfall(t Trial) float64 {
	if t.Thin && w.Precision > 0 || !t.isCovered() && w.Recall > 0 {
		return 2 // more than any other: three right out of three promises nothing
	}
	return max(w.Precision-t.Precision, 0) + max(w.Recall-t.Recall, 0)
}

func (w Wish) gain(t Trial) float64 {
	switch {
	case w.Precision > 0 && w.Recall == 0:
		return t.Recall
	case w.Recall > 0 && w.Precision == 0:
		return t.Precision
	}
	return t.F
}

// setting is one threshold, and the values to try.
type setting struct {
	name   string
	values []float64
	get    func(Limits) float64
	set    func(*Limits, float64)
}

// settingsToSweep puts the method's main threshold first.
func (t *tuner) settingsToSweep() []setting {
	// The counts rise with the least one listed, which follows the size of the corpus.
	least := float64(max(t.record.Thresholds.ListedCount, 1))
	var counts []float64
	for _, count := range []float64{1, 2, 3, 4, 5, 6, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200, 300, 500, 1000, 2000, 5000} {
		if count > least && count <= 25*least {
			counts = append(counts, count)
		}
	}
	counts = append(counts, least)
	minCount := setting{"min_count", counts,
		func(l Limits) float64 { return float64(l.MinCount) }, func(l *Limits, v float64) { l.MinCount = int(v) }}
	settings := []setting{
		{"min_confidence", []float64{
			0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 0.98,
		},
			func(l Limits) float64 { return l.MinConfidence }, func(l *Limits, v float64) { l.MinConfidence = v }},
		minCount,
	}
	if t.Method == configs.MethodClassic {
		settings = []setting{
			minCount,
			{"min_proposed_count", counts,
				func(l Limits) float64 {
					return float64(l.MinProposedCount)
				}, func(l *Limits, v float64) { l.MinProposedCount = int(v) }},
			{"max_wfp", []float64{0, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5},
				func(l Limits) float64 { return l.MaxWFP }, func(l *Limits, v float64) { l.MaxWFP = v }},
		}
	}
	for i := range settings {
		s := &settings[i]
		s.values = append(slices.Clone(s.values), s.get(t.Current.Limits))
		slices.Sort(s.values)
		s.values = slices.Compact(s.values)
	}
	return settings
}

// search tries every combination, because a wish can be granted by trading one threshold for another.
func (t *tuner) search(ctx context.Context, m *measure) error {
	t.Current = t.try(m, limitsOf(t.record.Thresholds))
	settings := t.settingsToSweep()
	grid := gridOf(settings, t.Current.Limits)
	best := m.try(t.Current.Limits)
	for i, limits := range grid {
		if err := ctx.Err(); err != nil {
			return err
		}
		t.Progress("sweeping", int64(i), int64(len(grid)))
		if trial := m.try(limits); t.canChoose(trial) && t.prefers(trial, best, settings) {
			best = trial
		}
	}
	t.choose(m, best.Limits)
	return nil
}

// gridOf lists every combination of values. The last setting changes fastest.
func gridOf(settings []setting, start Limits) []Limits {
	grid := []Limits{start}
	for _, s := range settings {
		var wider []Limits
		for _, limits := range grid {
			for _, value := range s.values {
				s.set(&limits, value)
				wider = append(wider, limits)
			}
		}
		grid = wider
	}
	return grid
}

// canChoose keeps to what verdicts have measured. If that is only part of the list, it tells nothing of recall, and so of F.
func (t *tuner) canChoose(trial Trial) bool {
	wish := t.Options.Wish
	return trial.isCovered() && (t.Current.isCovered() || wish.Precision > 0 && wish.Recall == 0)
}

// try counts the tuned run's own words, as the estimate measures another run.
func (t *tuner) try(m *measure, limits Limits) Trial {
	trial := m.try(limits)
	if m.list != t.list {
		trial.Words = 0
		t.list.judge(limits, func(int, int64) { trial.Words++ })
	}
	return trial
}

// choose settles on the limits, and sweeps each setting from there.
func (t *tuner) choose(m *measure, chosen Limits) {
	t.Chosen, t.Sweeps = t.try(m, chosen), nil
	t.Met = t.Options.Wish.shortfall(t.Chosen) == 0
	for _, s := range t.settingsToSweep() {
		sweep, limits := Sweep{Setting: s.name}, chosen
		for _, value := range s.values {
			s.set(&limits, value)
			if trial := t.try(m, limits); trial.Labelled > 0 || limits == chosen { // the rest have no precision
				sweep.Values, sweep.Trials = append(sweep.Values, value), append(sweep.Trials, trial)
			}
		}
		t.Sweeps = append(t.Sweeps, sweep)
	}
}

// rejudgingCost is what a change of min_count must gain under the learned method, where its effect is only predicted.
const rejudgingCost = 0.01

// prefers settles a tie for the trial that changes fewer settings, and then for the shorter list.
func (t *tuner) prefers(a, b Trial, settings []setting) bool {
	wish := t.Options.Wish
	gain := func(trial Trial) float64 {
		if t.Method == configs.MethodLearned && trial.MinCount != t.Current.MinCount {
			return wish.gain(trial) - rejudgingCost
		}
		return wish.gain(trial)
	}
	changes := func(trial Trial) (changed int) {
		for _, s := range settings {
			if s.get(trial.Limits) != s.get(t.Current.Limits) {
				changed++
			}
		}
		return changed
	}
	return cmp.Or(cmp.Compare(wish.shortfall(a), wish.shortfall(b)), cmp.Compare(gain(b), gain(a)),
		cmp.Compare(b.F, a.F), changes(a)-changes(b), a.Words-b.Words) < 0
}
