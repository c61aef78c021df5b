package pipeline

import (
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"example.com/shengci/internal/concord"
	"example.com/shengci/internal/passages"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/rank"
)

func (s *setup) newRanker(p *pass, sample []byte, verdicts map[string]bool) *rank.Ranker {
	return rank.New(p.words, p.tally, passages.Segment(sample, p.segmenter), rank.Options{
		Tables: s.segmenting.Tables, Seed: s.config.Learned.Seed, Without: s.config.Learned.Without,
		Workers: s.memory.workers, Verdicts: verdicts,
	})
}

// learned scores the strings just counted. totals adds those of an earlier run to their counts.
func (r *run) learned(ctx context.Context, p *pass, counted, totals ngram.Frequent) ([]lexicon.Candidate, error) {
	scored, err := r.score(ctx, p, counted)
	if err != nil {
		return nil, err
	}
	if r.earlier != nil {
		scored = r.earlier.recall(scored)
	}
	listed, candidates := make([]concord.Listed, len(scored)), make([]lexicon.Candidate, len(scored))
	for i := range scored {
		s, c := &scored[i], &candidates[i]
		*c, listed[i] = newCandidate(s.Key, s.Cuts, s.Kind), concord.Listed{Key: s.Key, Odds: r.oddsInContest(s)}
		// A first verdict, by which the strings that get examples are chosen.
		c.RawCount, c.Count, c.Confidence = s.Count, s.Count, s.Confidence(1, s.Count)
		r.judgeLearned(c, s.Count)
		c.Accepted = c.Confidence >= r.record.Thresholds.MinConfidence
	}
	findings, err := r.concordance(ctx, p, listed, candidates)
	if err != nil {
		return nil, err
	}
	confident, least := 0, int64(r.record.Thresholds.MinCount)
	for i, finding := range findings {
		s, c := &scored[i], &candidates[i]
		wasConfident, unrivalled := c.Accepted, float64(finding.Unrivalled)/255/float64(max(finding.Count, 1))
		if c.RawCount = finding.Count; c.RawCount == 0 {
			c.Accepted = false
			continue
		}
		c.Count, c.Confidence, c.Reasons = finding.Free, s.Confidence(unrivalled, finding.Free), s.Reasons(unrivalled)
		if r.earlier != nil {
			r.earlier.addEvidence(c, s.Key)
		}
		r.judgeLearned(c, max(finding.Passages, c.Documents))
		if (wasConfident || c.Accepted) && c.RawCount >= least {
			if confident++; !c.Accepted {
				c.Rule = lexicon.ByOverlap
			}
		}
	}
	p.note(lexicon.ByCount, max(len(totals.AtLeast(least)), confident))
	p.note(lexicon.ByConfidence, confident)
	p.note(lexicon.ByOverlap, countAccepted(candidates))
	return slices.DeleteFunc(candidates, func(c lexicon.Candidate) bool { return c.RawCount == 0 }), nil
}

func (r *run) score(ctx context.Context, p *pass, counted ngram.Frequent) ([]rank.Scored, error) {
	least := int64(r.record.Thresholds.ListedCount)
	if r.earlier != nil {
		least = 1 // the earlier counts may make up the rest
	}
	r.progress(p.stage("learning"), 0, 0)
	defer func() { p.ranker = nil }()
	group, groupCtx := errgroup.WithContext(ctx)
	model := r.earlier.modelFor(p)
	if model == nil {
		examples, err := p.ranker.Hide(ctx, least == 1)
		if err != nil {
			return nil, err
		}
		// Training cannot use many cores, so the corpus is weighed meanwhile.
		group.Go(func() (err error) {
			model, err = p.ranker.Train(groupCtx, examples)
			return err
		})
	}
	repeated, onceRoom := counted.AtLeast(max(least, 2)), 0
	if least == 1 && counted.Least <= 2 {
		onceRoom = r.config.Thresholds.MaxCandidates - len(repeated)
	}
	var table *rank.Table
	group.Go(func() (err error) {
		table, err = r.source.observe(groupCtx, p, repeated, onceRoom)
		return err
	})
	if err := group.Wait(); err != nil {
		return nil, err
	}
	if !model.Learned() {
		r.warn("too few known words occur in the corpus to learn from, so words are ranked by cohesion and neighbour variety alone")
	}
	if p.number == 1 {
		r.state.putModel(model)
	}
	r.progress(p.stage("scoring"), 0, 0)
	return p.ranker.Score(ctx, model, table)
}

// oddsInContest lets people's verdicts settle overlaps too.
func (r *run) oddsInContest(s *rank.Scored) float64 {
	if len(r.verdicts) == 0 {
		return s.Weight()
	}
	switch isWord, decided := r.verdicts[s.Key.String()]; {
	case !decided:
		return s.Weight()
	case isWord:
		return 100
	}
	return 0
}

func (r *run) judgeLearned(c *lexicon.Candidate, passages int64) {
	limits := r.record.Thresholds
	c.Score = rank.Importance(c.Kind, c.Confidence, c.Count, passages)
	c.Accepted, c.Rule = c.Confidence >= limits.MinConfidence, lexicon.ByConfidence
	if c.Accepted && c.Count < int64(limits.MinCount) {
		c.Accepted, c.Rule = false, lexicon.ByCount
	}
}
