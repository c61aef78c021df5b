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
	joined
}

func newProposals(count int, spellings joined) proposals {
	return proposals{candidates: make([]lexicon.Candidate, count), listed: make([]concord.Listed, count), joined: spellings}
}

// mostDetailed bounds the memory that months and neighbours take.
const mostDetailed = 50_000

// follow finds the proposals in the corpus. It gives the accepted their months and neighbours, and
// those that the report is likely to show their examples.
func (p *Pass) follow(ctx context.Context, all proposals, strings scan.Counting) ([]concord.Finding, error) {
	words, rows := len(all.candidates)-all.terms, p.Config.Report.MaxRows
	askForHead(all.candidates[:words], all.listed[:words], rows)
	askForHead(all.candidates[words:], all.listed[words:], page.TermRows(rows))
	var spellings otherSpellings
	for i := range all.candidates {
		all.listed[i].Chance = float32(all.candidates[i].Confidence)
		for _, other := range all.others[all.candidates[i].Word] {
			spellings.add(i, other.text, strings)
		}
	}
	return p.describe(ctx, p.Corpus, all.candidates, all.listed, spellings, strings)
}

// describe fills in the candidates, which match the listed strings one for one, and returns their findings.
func (p *Pass) describe(ctx context.Context, corpus scan.Corpus,
	candidates []lexicon.Candidate, listed []concord.Listed, spellings otherSpellings, strings scan.Counting,
) ([]concord.Finding, error) {
	findings, err := scan.Follow.Run(ctx, corpus, &p.Pass, scan.Following{
		Listed: append(listed, spellings.listed...), Counting: strings,
		Candidates: func() []lexicon.Candidate { return candidates }, Uses: p.uses,
	})
	if err != nil {
		return nil, err
	}
	spellings.note(candidates, findings[len(listed):])
	return findings[:len(listed)], nil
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
