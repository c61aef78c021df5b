package pipeline

import (
	"context"

	"example.com/shengci/filters"
	"example.com/shengci/internal/run/novelty"
	"example.com/shengci/internal/stage/weights"
	"example.com/shengci/ngram"
	"example.com/shengci/pipeline/internal/history"
	"example.com/shengci/pipeline/internal/judge"
	"example.com/shengci/pipeline/internal/scan"
)

// runStages is the whole job, in order. Data goes only down it, but for the lexicon that starts the next pass.
func (r *run) runStages(ctx context.Context, sample []byte) (*Result, error) {
	config := r.Config
	config.Passes = r.history.MostPasses(config.Passes)
	passes := judge.NewPasses(config)
	var brief judge.Brief
	var taught func() teachers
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
		brief = judge.Brief{Setup: r.Setup, Corpus: r.corpus, History: r.history, Pass: pass, Tally: tally, Verdicts: r.verdicts}
		method := judge.New(brief)
		powers := make(chan []filters.Power, 1)
		go func() { powers <- method.Study() }()
		counted, err := scan.Count.Run(ctx, r.corpus, pass, scan.Nothing{})
		studied := <-powers
		if err != nil {
			return nil, err
		}
		totals := r.history.AddCounts(counted, config.Thresholds.MaxCandidates)
		if pass.Number == 1 {
			r.survey(tally, studied, totals)
			taught = r.learnTags(pass)
			defer taught()
		}

		// Filter, and propose.
		if err := method.Filter(ctx, judge.Counts{New: counted, Totals: totals, Limits: r.record.Thresholds}); err != nil {
			return nil, err
		}
		proposals, err := method.Propose(ctx)
		if err != nil {
			return nil, err
		}

		// Subtract overlaps.
		findings, err := scan.Follow.Run(ctx, r.corpus, pass, brief.Following(proposals, config.Report.MaxRows))
		if err != nil {
			return nil, err
		}
		outcome := method.SubtractOverlaps(proposals.Candidates, findings)

		// Rank, with what earlier runs and people have said.
		outcome.Sign(pass.Number, r.record.Run)
		outcome.Candidates = r.history.Merge(outcome.Candidates, config)
		if len(r.verdicts) > 0 {
			outcome.Obey(r.decisions, pass, r.record.Run)
		}
		history.KeepRuns(outcome.Candidates, r.history.Earlier.Words)
		if stored := r.unjudgedText(); stored != nil {
			if err := brief.LookBack(ctx, stored, outcome.Candidates, r.record.Run, nil); err != nil {
				return nil, err
			}
		}
		ranked := judge.Rank(outcome.Candidates, config.Thresholds.MaxCandidates)
		r.notePass(counted.Distinct, outcome)

		// Start the next pass from the words found.
		r.MakeRoom()
		next, wanted = passes.Add(judge.Finished{
			Pass: pass, Seen: r.seenIn(pass, tally), Characters: r.record.Corpus.Han,
			Limits: r.record.Thresholds, Candidates: ranked,
		})
	}

	// Say what kind the words are and when they arose, and find the terms that they help to make.
	words, grown := passes.Result()
	lists, err := r.describe(ctx, brief, taught(), words)
	if err != nil {
		return nil, err
	}
	novelty.Rate(lists, r.record.Corpus.Months)

	// Write.
	if err := r.textKept.Wait(); err != nil {
		return nil, err
	}
	r.corpus.Close()
	return r.write(ctx, lists, r.withTerms(grown, lists))
}

func (r *run) seenIn(pass *scan.Pass, tally *ngram.Tally) weights.Pass {
	seen := weights.Pass{Words: pass.Words, Tally: tally, Tokens: r.record.Corpus.Tokens}
	if len(r.history.Known) == pass.Words.Len() {
		seen.Weighted = r.history.Known
	}
	return seen
}
