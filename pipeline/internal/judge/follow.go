package judge

import (
	"context"
	"slices"

	"example.com/shengci/internal/run/page"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/pipeline/internal/concord"
	"example.com/shengci/pipeline/internal/scan"
)

// proposals is the candidates, and the same strings as the corpus is searched for them.
type proposals struct {
	candidates []lexicon.Candidate
	listed     []concord.Listed
	// terms is the number at their end that are likelier terms than words.
	terms int
}

func newProposals(count int) proposals {
	return proposals{candidates: make([]lexicon.Candidate, count), listed: make([]concord.Listed, count)}
}

// mostDetailed bounds the memory that months and neighbours take.
const mostDetailed = 50_000

// follow finds the proposals in the corpus. It gives the accepted their months and neighbours, and
// those that the report is likely to show their examples.
func (p *Pass) follow(ctx context.Context, all proposals, strings scan.Counting) ([]concord.Finding, error) {
	words, rows := len(all.candidates)-all.terms, p.Config.Report.MaxRows
	askForHead(all.candidates[:words], all.listed[:words], rows)
	askForHead(all.candidates[words:], all.listed[words:], page.TermRows(rows))
	return scan.Follow.Run(ctx, p.Corpus, &p.Pass, scan.Following{
		Listed: all.listed, Counting: strings, Candidates: func() []lexicon.Candidate { return all.candidates }, Uses: p.uses,
	})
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

// uses returns a token's count, in the history's text too.
func (p *Pass) uses(symbol ngram.Symbol) float64 {
	return float64(p.tally.Tokens[symbol]) + p.History.Uses(symbol, p.Words)
}
