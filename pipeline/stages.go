package pipeline

import (
	"context"

	"example.com/shengci/filters"
	"example.com/shengci/internal/run/novelty"
	"example.com/shengci/internal/stage/weights"
	"example.com/shengci/ngram"
	"example.com/shengci/pipeline/internal/judge"
	"example.com/shengci/pipeline/internal/scan"
)

// runStages is the whole job, in order. Data goes only down it, but for the lexicon that starts the next pass.
func (r *run) runStages(ctx context.Context, sample []byte) (*Result, error) {
	config := r.Config
	config.Passes = r.history.MostPasses(config.Passes)
	passes := judge.Passes{Config: config}
	var first judge.Brief
	for next, wanted := (scan.Pass{Number: 1, Words: r.words, Sample: sample}), true; wanted; {
		// Segment.
		pass, err := r.Prepare(next)
		if err != nil {
			return nil, err
		}
		tally, err := scan.Tally.Run(ctx, r.corpus, pass, scan.Nothing{})
		if err != nil {
			return nil, err
		}

		// Count.
		brief := judge.Brief{
			Setup: r.Setup, Corpus: r.corpus, History: r.history, Pass: pass, Tally: tally,
			Run: r.record.Run, Verdicts: r.verdicts,
		}
		if pass.Number == 1 {
			first = brief
		}
		method := judge.New(brief)
		counts, err := r.count(ctx, brief, method)
		if err != nil {
			return nil, err
		}

		// Filter, propose, and subtract overlaps.
		outcome, err := brief.Judge(ctx, method, counts)
		if err != nil {
			return nil, err
		}
		if err := brief.AddClassicTerms(ctx, &outcome, r.record.Corpus.Han, r.state); err != nil {
			return nil, err
		}

		// Rank, with what earlier runs and people have said.
		if err := brief.Settle(ctx, &outcome, r.decisions, r.unjudgedText()); err != nil {
			return nil, err
		}
		r.notePass(counts.New.Distinct, outcome)

		// Start the next pass from the words found.
		r.MakeRoom()
		next, wanted = passes.Add(pass, r.seenIn(pass, tally), outcome.Lists)
	}

	// Say what kind the words are, and when they arose.
	if err := first.Classify(ctx, passes.Words); err != nil {
		return nil, err
	}
	novelty.Rate(passes.Lists, r.record.Corpus.Months)

	// Write.
	if err := r.textKept.Wait(); err != nil {
		return nil, err
	}
	r.corpus.Close()
	return r.write(ctx, passes.Lists, r.withTerms(passes.Grown, passes.Lists))
}

// count adds the pass's counts to the history's. The first pass's choose the thresholds.
func (r *run) count(ctx context.Context, brief judge.Brief, method judge.Judge) (counts judge.Counts, err error) {
	powers := make(chan []filters.Power, 1)
	go func() { powers <- brief.Powers() }()
	counts.New, err = method.Count(ctx)
	if counts.Powers = <-powers; err != nil {
		return counts, err
	}
	counts.Totals = r.history.Words.AddCounts(counts.New, r.Config.Thresholds.MaxCandidates)
	if brief.Pass.Number == 1 {
		r.survey(brief.Tally, counts.Powers, counts.Totals)
	}
	counts.Limits = r.record.Thresholds
	return counts, nil
}

func (r *run) seenIn(pass *scan.Pass, tally *ngram.Tally) weights.Pass {
	seen := weights.Pass{Words: pass.Words, Tally: tally, Tokens: r.record.Corpus.Tokens}
	if len(r.history.Known) == pass.Words.Len() {
		seen.Weighted = r.history.Known
	}
	return seen
}
