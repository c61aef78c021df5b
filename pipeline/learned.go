package pipeline

import (
	"context"
	"fmt"
	"runtime"
	"slices"

	"example.com/shengci/internal/concord"
	"example.com/shengci/internal/passages"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/rank"
)

func (s *setup) newRanker(p *pass, sample []byte, verdicts map[string]bool) *rank.Ranker {
	return rank.New(p.words, p.tally, passages.Segment(sample, p.segmenter), rank.Options{
		Tables: s.segmenting.Tables, Seed: s.config.Learned.Seed, Without: s.config.Learned.Without,
		Workers: s.memory.workers, Verdicts: verdicts, Found: p.found,
	})
}

// learned scores the strings just counted. totals adds those of an earlier run to their counts.
func (r *run) learned(ctx context.Context, p *pass, counted, totals ngram.Frequent) ([]lexicon.Candidate, error) {
	scored, err := r.score(ctx, p, counted)
	if err != nil {
		return nil, err
	}
	runtime.GC() // the evidence is the largest thing in a run: the candidates take its room
	if r.earlier != nil {
		scored = r.earlier.recall(scored)
	}
	listed, candidates := make([]concord.Listed, len(scored)), make([]lexicon.Candidate, len(scored))
	for i := range scored {
		s, c := &scored[i], &candidates[i]
		*c = lexicon.Candidate{Word: s.Word(), Split: s.Split(), Kind: s.Kind}
		listed[i] = concord.Listed{Key: s.Key, Odds: r.oddsInContest(s), Crossed: s.Crossed()}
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
		c.Count, c.Confidence = finding.Free, s.Confidence(unrivalled, finding.Free)
		if r.earlier != nil {
			r.earlier.addEvidence(c, s.Key)
		}
		r.judgeLearned(c, max(s.Spread(), c.Documents))
		if (wasConfident || c.Accepted) && c.RawCount >= least {
			confident++
			if !c.Accepted && (c.Rule == lexicon.ByCount || 2*c.Count <= c.RawCount) {
				c.Rule = lexicon.ByOverlap
			}
		}
		if c.Rule != lexicon.ByCount {
			giveReasons(c, s.Grounds(unrivalled, finding.Free, r.record.Thresholds.MinConfidence))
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
	defer func() { p.ranker = nil }()
	repeated, onceRoom := counted.AtLeast(max(least, 2)), 0
	if least == 1 && counted.Least <= 2 {
		onceRoom = r.config.Thresholds.MaxCandidates - len(repeated)
	}
	table, err := r.source.observe(ctx, p, repeated, onceRoom)
	if err != nil {
		return nil, err
	}
	r.progress(p.stage("learning"), 0, 0)
	model := r.earlier.modelFor(p)
	if model == nil {
		examples, err := p.ranker.ExamplesOf(ctx, table)
		if err != nil {
			return nil, err
		}
		if model, err = p.ranker.Train(ctx, examples); err != nil {
			return nil, err
		}
	}
	if !model.Learned() {
		r.warn("too few known words occur in the corpus to learn from, so words are ranked by cohesion and neighbour variety alone")
	}
	if p.number == 1 {
		r.state.putModel(model)
		if coverage := model.Coverage(); coverage >= nearlyComplete && r.earlier == nil {
			r.warn(fmt.Sprintf("the lexicon is nearly complete for this corpus: it has about %.0f%% of its words, so few are accepted", 100*coverage))
		}
	}
	r.progress(p.stage("scoring"), 0, 0)
	return p.ranker.Score(ctx, model, table)
}

// giveReasons keeps the grounds that agree with the verdict, in which counts and earlier runs have a say too.
func giveReasons(c *lexicon.Candidate, grounds []lexicon.Ground) {
	c.Grounds = slices.DeleteFunc(grounds, func(g lexicon.Ground) bool { return g.Effect > 0 != c.Accepted })
	c.Reasons = make([]string, len(c.Grounds))
	for i, ground := range c.Grounds {
		c.Reasons[i] = ground.Reason
	}
}

// nearlyComplete is the share of a corpus's different words from which a lexicon leaves mostly lookalikes to find.
const nearlyComplete = 0.9

// oddsInContest lets people's verdicts settle overlaps too.
func (r *run) oddsInContest(s *rank.Scored) float64 {
	if len(r.verdicts) == 0 {
		return s.Weight()
	}
	switch isWord, decided := r.verdicts[s.Word()]; {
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
