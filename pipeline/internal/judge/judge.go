// Package judge gives the counted strings their verdicts and their order, by either method.
package judge

import (
	"cmp"
	"context"
	"slices"

	"example.com/shengci/configs"
	"example.com/shengci/filters"
	"example.com/shengci/internal/run/page"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/pipeline/internal/concord"
	"example.com/shengci/pipeline/internal/history"
	"example.com/shengci/pipeline/internal/scan"
	"example.com/shengci/rank"
)

// Brief is what a Judge may know of the run.
type Brief struct {
	*scan.Setup
	Corpus  scan.Corpus
	History *history.History
	Pass    *scan.Pass
	Tally   *ngram.Tally
	// Verdicts is true for the words that people accepted, and false for those they rejected.
	Verdicts map[string]bool
}

// Counts is the strings that a pass has to judge.
type Counts struct {
	// New counts them in the text just read, and Totals in the history's too.
	New, Totals ngram.Frequent
	Limits      runs.Thresholds
}

// Proposals is the candidates, and the same strings as the corpus is searched for them.
type Proposals struct {
	Candidates []lexicon.Candidate
	Listed     []concord.Listed
}

// Outcome is the candidates with their verdicts, and how the pass came to them.
type Outcome struct {
	Candidates []lexicon.Candidate
	Funnel     []runs.Stage
	// Removed counts the strings that the classic method dropped for each function character.
	Removed map[rune]int64
	// Model is nil for the classic method.
	Model *rank.Model
}

// Note adds a stage to the funnel.
func (o *Outcome) Note(stage lexicon.Rule, left int) {
	o.Funnel = append(o.Funnel, runs.Stage{Name: string(stage), Left: int64(left)})
}

// Judge takes one pass through a method's stages, which are called in this order.
type Judge interface {
	// Study learns what it can from the tally, and returns the characters' word-forming powers. It runs beside the counting.
	Study() []filters.Power
	// Filter keeps the strings that may be words.
	Filter(context.Context, Counts) error
	Propose(context.Context) (Proposals, error)
	// SubtractOverlaps gives the proposals their verdicts, by what the corpus showed of them.
	SubtractOverlaps([]lexicon.Candidate, []concord.Finding) Outcome
}

// New returns a Judge for the method in the settings.
func New(brief Brief) Judge {
	if brief.Config.Method == configs.MethodClassic {
		return &classic{Brief: brief, rules: filters.NewRules(brief.Segmenting.Tables)}
	}
	return &learned{Brief: brief}
}

func (b Brief) powers() []filters.Power {
	if recorded := b.History.Characters(); len(recorded) > 0 {
		return runs.Powers(recorded)
	}
	return filters.NewRules(b.Segmenting.Tables).Powers(b.Pass.Words, b.Tally)
}

// mostDetailed bounds the memory that months and neighbours take.
const mostDetailed = 50_000

// Following asks for the months and neighbours of the accepted proposals, and for
// examples of those that a report of so many rows is likely to show.
func (b Brief) Following(p Proposals, rows int) scan.Following {
	order, accepted := bestFirst(p.Candidates), runs.CountAccepted(p.Candidates)
	acceptedRows, rejectedRows := page.Rows(accepted, len(order)-accepted, rows)
	for _, i := range slices.Concat(order[:acceptedRows], order[accepted:accepted+rejectedRows]) {
		p.Listed[i].Detailed, p.Listed[i].Illustrated = true, true
	}
	for _, i := range order[:min(accepted, mostDetailed)] {
		p.Listed[i].Detailed = true
	}
	return scan.Following{Listed: p.Listed, Candidates: func() []lexicon.Candidate { return p.Candidates }, Uses: b.uses}
}

// uses returns a token's count. Where the pass has read only the new text, the earlier run's weights tell it roughly.
func (b Brief) uses(symbol ngram.Symbol) float64 {
	count := float64(b.Tally.Tokens[symbol])
	if !b.History.Adds() {
		return count
	}
	id, known := int(symbol-ngram.FirstWord), true
	if symbol < ngram.FirstWord {
		id, known = b.Pass.Words.Find(string(rune(symbol)))
	}
	if known && id < len(b.History.Known) {
		count += b.History.Known[id].Weight * float64(b.History.Record.Corpus.Tokens)
	}
	return count
}

// Obey puts people's verdicts in force, and lists the words that they accepted and nothing else proposed.
func (o *Outcome) Obey(decisions []runs.Decision, pass *scan.Pass, run int) {
	o.Candidates = slices.DeleteFunc(runs.ApplyDecisions(o.Candidates, decisions), func(c lexicon.Candidate) bool {
		id, known := pass.Words.Find(c.Word)
		return known && id < pass.Words.Len()-pass.Found
	})
	o.Sign(pass.Number, run)
	o.Note(lexicon.ByDecision, runs.CountAccepted(o.Candidates))
}

// Sign names the pass and the run in the candidates that have none yet.
func (o *Outcome) Sign(pass, run int) {
	for i := range o.Candidates {
		c := &o.Candidates[i]
		c.Pass, c.Run = cmp.Or(c.Pass, pass), cmp.Or(c.Run, run)
	}
}
