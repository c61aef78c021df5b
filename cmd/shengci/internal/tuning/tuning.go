// Package tuning sweeps a finished run's thresholds, and chooses the best.
package tuning

import (
	"context"
	"fmt"
	"slices"

	"example.com/shengci/configs"
	"example.com/shengci/eval"
	"example.com/shengci/internal/run/page"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

// Options says what to measure against, and what to aim for.
type Options struct {
	// Gold is the text to measure against. Without it the run's decisions serve, and without those an estimate.
	Gold *eval.Text
	// InGold judges only the strings that occur in Gold, for a run over other text than that.
	InGold bool
	// Estimate asks for the estimate even where there are decisions.
	Estimate bool
	Wish     Wish
	// Corpus and Lexicons replace the paths that the run recorded.
	Corpus, Lexicons []string
	// Discover makes a run in the folder output. Only the estimate calls it.
	Discover func(ctx context.Context, corpus []string, settings configs.Config, output string) error
	Warn     func(string)
	Progress func(stage string, done, total int64)
}

// Basis is what the figures were measured against.
type Basis string

// The bases.
const (
	Gold      Basis = "gold"
	Decisions Basis = "decisions"
	Sample    Basis = "sample"
	Estimate  Basis = "estimate"
)

// Result is the sweeps, and the settings chosen from them.
type Result struct {
	Method string `json:"method"`
	Basis  Basis  `json:"basis"`
	// Evidence is the number of gold words to find, of decisions, or of hidden words.
	Evidence int `json:"evidence"`
	// Coverage is nil unless the basis is Decisions.
	Coverage *Coverage `json:"coverage,omitempty"`
	Wish     Wish      `json:"wish"`
	// Met is false if no setting grants the wish; Chosen then comes nearest.
	Met     bool  `json:"met"`
	Current Trial `json:"current"`
	Chosen  Trial `json:"chosen"`
	// Sweeps each vary one setting, with the others as chosen.
	Sweeps   []Sweep    `json:"sweeps"`
	Feedback []Feedback `json:"feedback,omitempty"`
	// Notes say what the figures leave out.
	Notes []string `json:"notes"`
	// Words are those that the chosen thresholds accept, before any decisions.
	Words []string `json:"-"`

	settings configs.Config
	// view is what the page shows.
	view page.Tuning
}

// Sweep is a trial for each value of one setting.
type Sweep struct {
	Setting string    `json:"setting"`
	Values  []float64 `json:"values"`
	Trials  []Trial   `json:"trials"`
}

// tuner is one tuning under way.
type tuner struct {
	Options
	Result
	record runs.Record
	list   *list
	known  *lexicon.Lexicon
}

// Tune sweeps the thresholds of the run in dir. It writes nothing there.
func Tune(ctx context.Context, dir string, options Options) (*Result, error) {
	if options.Warn == nil {
		options.Warn = func(string) {}
	}
	if options.Progress == nil {
		options.Progress = func(string, int64, int64) {}
	}
	run, err := runs.Open(dir)
	if err != nil {
		return nil, err
	}
	t := &tuner{Options: options, record: run.Record}
	t.Method, t.Result.Wish, t.settings = run.Record.Settings.Method, options.Wish, settingsOf(run.Record, options.Lexicons)
	if t.list, err = openList(run); err != nil {
		return nil, err
	}
	if len(t.list.candidates) == 0 {
		return nil, fmt.Errorf("%s has no candidates, so there is nothing to tune", dir)
	}
	measure, err := t.chooseMeasure(ctx, run)
	if err != nil {
		return nil, err
	}
	if err := t.search(ctx, measure); err != nil {
		return nil, err
	}
	if t.Basis == Gold {
		if err := t.sweepSegmentation(ctx, measure); err != nil {
			return nil, err
		}
	}
	for _, c := range t.list.accepted(t.Chosen.Limits) {
		t.Words = append(t.Words, c.Word)
	}
	t.adopt(t.Chosen.Limits)
	t.noteLimits()
	return &t.Result, t.prepareView(ctx, measure)
}

func (t *tuner) note(format string, args ...any) {
	t.Notes = append(t.Notes, fmt.Sprintf(format, args...))
}

// fewLabelled is the number of words below which a precision says little.
const fewLabelled = 30

func (t *tuner) noteLimits() {
	if t.Method == configs.MethodClassic {
		t.note("min_confidence does not apply to the classic method.")
	} else {
		t.note("min_proposed_count and max_wfp do not apply to the learned method; " +
			"to sweep them, run discover with --method classic.")
		if t.Chosen.MinCount != t.Current.MinCount {
			t.note("With another min_count other strings compete for the same text, " +
				"so the new run's list will differ somewhat from this one.")
		}
	}
	if least := t.record.Thresholds.ListedCount; least > 1 {
		t.note("The run lists no string seen fewer than %d times, so the counts start there; "+
			"for lower ones, run discover with a lower --min-count.", least)
	}
	if len(t.record.Passes) > 1 || t.record.Run > 1 {
		t.note("Each pass or continuation builds on the words accepted before it, so these figures are approximate; " +
			"those of a single pass are exact.")
	}
	if t.list.lacksNeighbours(t.Chosen.Limits) {
		t.note("The run kept neighbours for only report.max_rows candidates, " +
			"so the new run may drop other fragments than these figures do.")
	}
	if t.Met && t.Chosen.SegmentationF < t.Current.SegmentationF {
		t.note("The choice grants the wish, but segments the gold text worse than the run's thresholds do.")
	}
	if !t.Current.isCovered() {
		t.note("No verdict speaks for %.0f%% of the list, so its precision and recall are unknown. "+
			"'shengci tune RUN --sample' measures them.",
			100*t.Current.Uncovered)
	}
	if t.Chosen.Labelled < fewLabelled {
		t.note("The chosen precision rests on only %d words.", t.Chosen.Labelled)
	}
	if slices.ContainsFunc(t.list.candidates, func(c lexicon.Candidate) bool { return c.Rule == lexicon.ByDecision }) {
		t.note("The figures are those of the thresholds alone; decisions still overrule them in discover and export.")
	}
}
