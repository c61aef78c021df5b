package judge

import (
	"cmp"
	"context"
	"slices"

	"example.com/shengci/internal/base/ordered"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/pipeline/internal/history"
)

// Settle adds what earlier runs and people have said, and puts both lists in order.
func (p *Pass) Settle(ctx context.Context) error {
	o := &p.lists
	p.sign(*o)
	o.Words = p.History.Words.Merge(o.Words, p.Config)
	if p.termSearch != nil {
		o.Terms = p.History.Terms.Merge(o.Terms, p.Config)
	}
	if len(p.Verdicts) > 0 {
		o.Terms = slices.DeleteFunc(runs.ApplyDecisions(o.Terms, p.Decisions), func(c lexicon.Candidate) bool {
			return c.RawCount == 0
		})
		o.Words = slices.DeleteFunc(runs.ApplyDecisions(o.Words, p.Decisions), func(c lexicon.Candidate) bool {
			_, known := p.Words.Find(c.Word)
			return known
		})
		p.sign(*o)
		p.note(lexicon.ByDecision, runs.CountAccepted(o.Words))
	}
	history.KeepRuns(o.Words, p.History.Earlier.Words)
	history.KeepRuns(o.Terms, p.History.Earlier.Terms)
	if p.Unjudged != nil {
		if err := p.lookBack(ctx, *o); err != nil {
			return err
		}
	}
	most := p.Config.Thresholds.MaxCandidates
	ordered.Beside(func() { o.Words = Rank(o.Words, most) }, func() { o.Terms = Rank(o.Terms, most) })
	p.record()
	return nil
}

// sign names the pass and the run in the candidates that have none yet.
func (p *Pass) sign(lists runs.Lists) {
	for _, list := range [][]lexicon.Candidate{lists.Words, lists.Terms} {
		for i := range list {
			list[i].Pass, list[i].Run = cmp.Or(list[i].Pass, p.Number), cmp.Or(list[i].Run, p.Record.Run)
		}
	}
}
