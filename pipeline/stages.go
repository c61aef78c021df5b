package pipeline

import (
	"context"

	"example.com/shengci/pipeline/internal/judge"
)

// runStages is the whole job, in order. Data goes only down it, but for the lexicon that starts the next pass.
// What earlier runs left enters as r.history, which is empty on a first run.
func (r *run) runStages(ctx context.Context) error {
	if err := inOrder(ctx, r.read, r.dropRepeats, r.sample); err != nil {
		return err
	}
	for pass := range r.passes.All() {
		method := judge.New(pass)
		err := inOrder(ctx,
			pass.Segment,
			method.Count, pass.ChooseThresholds,
			method.Filter, // leaves the candidates
			method.Weigh,  // gathers the evidence
			method.Score,
			method.SubtractOverlaps,
			pass.AddClassicTerms, pass.Settle,
			r.passes.GrowLexicon,
		)
		if err != nil {
			return err
		}
	}
	return inOrder(ctx, r.passes.Classify, r.passes.RateNovelty, r.write)
}

// inOrder runs stages until one fails.
func inOrder(ctx context.Context, stages ...func(context.Context) error) error {
	for _, stage := range stages {
		if err := stage(ctx); err != nil {
			return err
		}
	}
	return nil
}
