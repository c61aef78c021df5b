// Package judge gives the counted strings their verdicts and their order, by either method.
package judge

import (
	"context"

	"example.com/shengci/configs"
	"example.com/shengci/filters"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/pipeline/internal/history"
	"example.com/shengci/pipeline/internal/scan"
)

// Brief is what the passes may know of the run, and where they note what they find.
type Brief struct {
	*scan.Setup
	Corpus  scan.Corpus
	History *history.History
	State   *history.State
	Record  *runs.Record
	// Verdicts is true for the words that the Decisions accept, and false for those they reject.
	Decisions []runs.Decision
	Verdicts  map[string]bool
	// Unjudged is the stored text that the Corpus lacks, or nil if there is none.
	Unjudged passages.Source
}

// Pass is one trip through the stages. Each fills in what the next needs.
type Pass struct {
	*Brief
	scan.Pass
	tally *ngram.Tally
	// counted has the strings of the text just read, and totals those of the history's too.
	counted, totals ngram.Frequent
	limits          runs.Thresholds
	// powers gives the characters' word-forming powers.
	powers func() []filters.Power
	outcome
	// accepted is the number of words that it adds to the lexicon.
	accepted int
}

// outcome is the candidates with their verdicts, and how the pass came to them.
type outcome struct {
	lists  runs.Lists
	funnel []runs.Stage
	// removed counts the strings that the classic method dropped for each function character.
	removed map[rune]int64
	// termSearch is nil unless terms were looked for.
	termSearch *runs.Terms
}

// note adds a stage to the funnel.
func (o *outcome) note(stage lexicon.Rule, left int) {
	o.funnel = append(o.funnel, runs.Stage{Name: string(stage), Left: int64(left)})
}

// Method is the stages in which the two methods differ, in their order.
type Method interface {
	// Count counts the strings that the method weighs.
	Count(context.Context) error
	// Filter keeps those that may be words, Weigh gathers the evidence on them, and Score gives each a first verdict.
	Filter(context.Context) error
	Weigh(context.Context) error
	Score(context.Context) error
	// SubtractOverlaps gives them their verdicts, by what the corpus shows of them beside each other.
	SubtractOverlaps(context.Context) error
}

// New returns the Method that the settings name, for a pass.
func New(pass *Pass) Method {
	if pass.Config.Method == configs.MethodClassic {
		return &classic{Pass: pass, rules: filters.NewRules(pass.Segmenting.Tables)}
	}
	return &learned{Pass: pass, wantsWords: true}
}

// Segment makes the segmenter. The tokens come with the first scan, which keeps them for the others.
func (p *Pass) Segment(context.Context) error { return p.Prepare(&p.Pass) }

func (p *Pass) count(ctx context.Context, strings scan.Counting, earlier *history.List) error {
	counts, err := scan.Count.Run(ctx, p.Corpus, &p.Pass, strings)
	p.tally, p.counted = counts.Tally, counts.Strings
	p.totals = earlier.AddCounts(p.counted, p.Config.Thresholds.MaxCandidates)
	return err
}
