package judge

import (
	"context"
	"fmt"
	"runtime"
	"slices"

	"example.com/shengci/filters"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/pipeline/internal/concord"
	"example.com/shengci/pipeline/internal/scan"
	"example.com/shengci/rank"
)

// learned judges the counted strings with a model that it trains on the corpus.
type learned struct {
	Brief
	ranker *rank.Ranker
	limits runs.Thresholds
	// frequent is the number of strings that reach the least count.
	frequent int
	table    *rank.Table
	model    *rank.Model
	scored   []rank.Scored
}

func (j *learned) Study() []filters.Power {
	j.ranker = j.NewRanker(j.Pass, j.Tally, j.Verdicts)
	return j.powers()
}

// Filter weighs the strings that are frequent enough, and of those seen once the most promising.
func (j *learned) Filter(ctx context.Context, counts Counts) (err error) {
	j.limits, j.frequent = counts.Limits, len(counts.Totals.AtLeast(int64(counts.Limits.MinCount)))
	least := j.History.LeastToWeigh(j.limits.ListedCount)
	given := scan.Weighing{Repeated: counts.New.AtLeast(max(least, 2)), Tally: j.Tally}
	given.Ranker = func() *rank.Ranker { return j.ranker }
	if least == 1 && counts.New.Least <= 2 {
		given.OnceRoom = j.Config.Thresholds.MaxCandidates - len(given.Repeated)
	}
	j.table, err = scan.Weigh.Run(ctx, j.Corpus, j.Pass, given)
	return err
}

func (j *learned) Propose(ctx context.Context) (Proposals, error) {
	if err := j.learn(ctx); err != nil {
		return Proposals{}, err
	}
	j.Progress(j.Pass.Stage("scoring"), 0, 0)
	scored, err := j.ranker.Score(ctx, j.model, j.table)
	j.ranker, j.table = nil, nil
	runtime.GC() // the evidence is the largest thing in a run: the candidates take its room
	j.scored = j.History.Recall(scored)
	p := Proposals{make([]lexicon.Candidate, len(j.scored)), make([]concord.Listed, len(j.scored))}
	for i := range j.scored {
		s, c := &j.scored[i], &p.Candidates[i]
		p.Listed[i] = concord.Listed{Key: s.Key, Odds: j.oddsInContest(s), Crossed: s.Crossed()}
		*c = lexicon.Candidate{Word: s.Word(), Split: s.Split(), Kind: s.Kind, RawCount: s.Count, Count: s.Count}
		// A first verdict, on confidence alone, chooses the strings that get examples.
		c.Confidence = s.Confidence(1, s.Count)
		c.Score = rank.Importance(c.Kind, c.Confidence, c.Count, s.Count)
		c.Accepted = runs.Thresholds{MinConfidence: j.limits.MinConfidence}.Accepts(c)
	}
	return p, err
}

// nearlyComplete is the share of a corpus's different words from which a lexicon leaves mostly lookalikes to find.
const nearlyComplete = 0.9

func (j *learned) learn(ctx context.Context) error {
	j.Progress(j.Pass.Stage("learning"), 0, 0)
	_, characters := j.Tally.Totals()
	if j.model = j.History.Model(characters); j.model == nil {
		examples, err := j.ranker.ExamplesOf(ctx, j.table)
		if err != nil {
			return err
		}
		if j.model, err = j.ranker.Train(ctx, examples); err != nil {
			return err
		}
		if coverage := j.model.Coverage(); coverage >= nearlyComplete && j.Pass.Number == 1 {
			j.Warn(fmt.Sprintf("the lexicon is nearly complete for this corpus: "+
				"it has about %.0f%% of its words, so few are accepted", 100*coverage))
		}
	}
	if !j.model.Learned() {
		j.Warn("too few known words occur in the corpus to learn from, " +
			"so words are ranked by cohesion and neighbour variety alone")
	}
	return nil
}

// oddsInContest lets people's verdicts settle overlaps too.
func (j *learned) oddsInContest(s *rank.Scored) float64 {
	const ofAccepted = 100
	if len(j.Verdicts) == 0 {
		return s.Weight()
	}
	switch isWord, decided := j.Verdicts[s.Word()]; {
	case !decided:
		return s.Weight()
	case isWord:
		return ofAccepted
	}
	return 0
}

func (j *learned) SubtractOverlaps(candidates []lexicon.Candidate, findings []concord.Finding) Outcome {
	confident := 0
	for i, finding := range findings {
		s, c := &j.scored[i], &candidates[i]
		c.RawCount = finding.Count
		if c.RawCount == 0 {
			continue
		}
		wasConfident, unrivalled := c.Accepted, finding.UnrivalledShare()
		c.Count, c.Confidence = finding.Free, s.Confidence(unrivalled, finding.Free)
		j.History.AddEvidence(c, s.Key)
		c.Score = rank.Importance(c.Kind, c.Confidence, c.Count, max(s.Spread(), c.Documents))
		c.Accepted, c.Rule = runs.Decide(c, &j.limits, "")
		if (wasConfident || c.Accepted) && c.RawCount >= int64(j.limits.MinCount) {
			confident++
			if !c.Accepted && (c.Rule == lexicon.ByCount || 2*c.Count <= c.RawCount) {
				c.Rule = lexicon.ByOverlap
			}
		}
		if c.Rule != lexicon.ByCount {
			giveReasons(c, s.Grounds(unrivalled, finding.Free, j.limits.MinConfidence))
		}
	}
	o := Outcome{
		Candidates: slices.DeleteFunc(candidates, func(c lexicon.Candidate) bool { return c.RawCount == 0 }), Model: j.model,
	}
	o.Note(lexicon.ByCount, max(j.frequent, confident))
	o.Note(lexicon.ByConfidence, confident)
	o.Note(lexicon.ByOverlap, runs.CountAccepted(o.Candidates))
	return o
}

// giveReasons keeps the grounds that agree with the verdict, in which counts and earlier runs have a say too.
func giveReasons(c *lexicon.Candidate, grounds []lexicon.Ground) {
	c.Grounds = slices.DeleteFunc(grounds, func(g lexicon.Ground) bool { return g.Effect > 0 != c.Accepted })
	c.Reasons = make([]string, len(c.Grounds))
	for i, ground := range c.Grounds {
		c.Reasons[i] = ground.Reason
	}
}
