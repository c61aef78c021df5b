package judge

import (
	"cmp"
	"context"
	"slices"

	"example.com/shengci/internal/learned/features"
	"example.com/shengci/internal/learned/model"
	"example.com/shengci/internal/run/page"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/lexicon"
	"example.com/shengci/pipeline/internal/history"
)

// Settle adds what earlier runs and people have said, and puts both lists in order.
// stored is the text that earlier runs have judged, or nil if this one has judged all of it.
func (b Brief) Settle(ctx context.Context, o *Outcome, decisions []runs.Decision, stored passages.Source) error {
	b.sign(o.Lists)
	o.Words = b.History.Words.Merge(o.Words, b.Config)
	if o.TermSearch != nil {
		o.Terms = b.History.Terms.Merge(o.Terms, b.Config)
	}
	if len(b.Verdicts) > 0 {
		o.Terms = slices.DeleteFunc(runs.ApplyDecisions(o.Terms, decisions), func(c lexicon.Candidate) bool {
			return c.RawCount == 0
		})
		o.Words = slices.DeleteFunc(runs.ApplyDecisions(o.Words, decisions), func(c lexicon.Candidate) bool {
			_, known := b.Pass.Words.Find(c.Word)
			return known
		})
		b.sign(o.Lists)
		o.Note(lexicon.ByDecision, runs.CountAccepted(o.Words))
	}
	history.KeepRuns(o.Words, b.History.Earlier.Words)
	history.KeepRuns(o.Terms, b.History.Earlier.Terms)
	if stored != nil {
		if err := b.lookBack(ctx, stored, o.Lists); err != nil {
			return err
		}
	}
	o.Words, o.Terms = Rank(o.Words, b.Config.Thresholds.MaxCandidates), Rank(o.Terms, b.Config.Thresholds.MaxCandidates)
	return nil
}

// sign names the pass and the run in the candidates that have none yet.
func (b Brief) sign(lists runs.Lists) {
	for _, list := range [][]lexicon.Candidate{lists.Words, lists.Terms} {
		for i := range list {
			list[i].Pass, list[i].Run = cmp.Or(list[i].Pass, b.Pass.Number), cmp.Or(list[i].Run, b.Run)
		}
	}
}

// Classify gives a class to the words that a report shows and the model did not propose: the classic method's, and people's.
// The brief must be the first pass's, whose lexicon lacks them all.
func (b Brief) Classify(ctx context.Context, words []lexicon.Candidate) error {
	accepted := runs.CountAccepted(words)
	_, rejectedRows := page.Rows(accepted, len(words)-accepted, b.Config.Report.MaxRows)
	words = words[:accepted+rejectedRows]
	if !slices.ContainsFunc(words, func(c lexicon.Candidate) bool { return c.Class == "" }) {
		return nil
	}
	b.Progress("classifying", 0, 0)
	study, err := features.NewStudy(b.Pass.Words, b.Tally, b.Segmenting.Tables)
	if err != nil {
		return err
	}
	return model.Classify(ctx, study, words, b.Memory.Workers)
}
