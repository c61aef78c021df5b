// Package judge gives the counted strings their verdicts and their order, by either method.
package judge

import (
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
)

// Brief is what a Judge may know of the run.
type Brief struct {
	*scan.Setup
	Corpus  scan.Corpus
	History *history.History
	Pass    *scan.Pass
	Tally   *ngram.Tally
	// Run is the run's number.
	Run int
	// Verdicts is true for the words that people accepted, and false for those they rejected.
	Verdicts map[string]bool
}

// Counts is the strings that a pass has to judge.
type Counts struct {
	// New counts them in the text just read, and Totals in the history's too.
	New, Totals ngram.Frequent
	Limits      runs.Thresholds
	Powers      []filters.Power
}

// Proposals is the candidates, and the same strings as the corpus is searched for them.
type Proposals struct {
	Candidates []lexicon.Candidate
	Listed     []concord.Listed
	// Terms is the number at their end that are likelier terms than words. OfPool says that all are the pool's.
	Terms  int
	OfPool bool
}

// Outcome is the candidates with their verdicts, and how the pass came to them.
type Outcome struct {
	runs.Lists
	Funnel []runs.Stage
	// Removed counts the strings that the classic method dropped for each function character.
	Removed map[rune]int64
	// TermSearch is nil unless terms were looked for.
	TermSearch *runs.Terms
}

// Note adds a stage to the funnel.
func (o *Outcome) Note(stage lexicon.Rule, left int) {
	o.Funnel = append(o.Funnel, runs.Stage{Name: string(stage), Left: int64(left)})
}

// Judge takes one pass through a method's stages, which are called in this order.
type Judge interface {
	// Count counts the strings that the method weighs.
	Count(context.Context) (ngram.Frequent, error)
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
	return &learned{Brief: brief, wantsWords: true}
}

// Judge takes the counted strings through the rest of a method's stages.
func (b Brief) Judge(ctx context.Context, method Judge, counts Counts) (Outcome, error) {
	if err := method.Filter(ctx, counts); err != nil {
		return Outcome{}, err
	}
	proposals, err := method.Propose(ctx)
	if err != nil {
		return Outcome{}, err
	}
	findings, err := scan.Follow.Run(ctx, b.Corpus, b.Pass, b.following(proposals))
	if err != nil {
		return Outcome{}, err
	}
	return method.SubtractOverlaps(proposals.Candidates, findings), nil
}

// Powers returns the characters' word-forming powers.
func (b Brief) Powers() []filters.Power {
	if recorded := b.History.Characters(); len(recorded) > 0 {
		return runs.Powers(recorded)
	}
	return filters.NewRules(b.Segmenting.Tables).Powers(b.Pass.Words, b.Tally)
}

// mostDetailed bounds the memory that months and neighbours take.
const mostDetailed = 50_000

// following asks for the months and neighbours of the accepted proposals, and for
// examples of those that the report is likely to show.
func (b Brief) following(p Proposals) scan.Following {
	words, rows := len(p.Candidates)-p.Terms, b.Config.Report.MaxRows
	askForHead(p.Candidates[:words], p.Listed[:words], rows)
	askForHead(p.Candidates[words:], p.Listed[words:], page.TermRows(rows))
	return scan.Following{
		Listed: p.Listed, OfPool: p.OfPool, Candidates: func() []lexicon.Candidate { return p.Candidates }, Uses: b.uses,
	}
}

func askForHead(candidates []lexicon.Candidate, listed []concord.Listed, rows int) {
	order, accepted := bestFirst(candidates), runs.CountAccepted(candidates)
	acceptedRows, rejectedRows := page.Rows(accepted, len(order)-accepted, rows)
	for _, i := range slices.Concat(order[:acceptedRows], order[accepted:accepted+rejectedRows]) {
		listed[i].Detailed, listed[i].Illustrated = true, true
	}
	for _, i := range order[:min(accepted, mostDetailed)] {
		listed[i].Detailed = true
	}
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
