package judge

import (
	"context"
	"fmt"
	"runtime"
	"sync"

	"example.com/shengci/internal/learned/evidence"
	"example.com/shengci/internal/learned/features"
	"example.com/shengci/internal/learned/model"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/pipeline/internal/concord"
	"example.com/shengci/pipeline/internal/scan"
)

// learned judges the pool's strings with the fitted model.
type learned struct {
	Brief
	// wantsWords is false where it finds only the terms of a classic run.
	wantsWords bool
	study      func() (*features.Study, error)
	limits     runs.Thresholds
	// terms is nil if none are wanted.
	terms *runs.Terms
	// frequent is the number of strings that reach the least count.
	frequent int
	table    *evidence.Table
	scored   []model.Scored
}

func (j *learned) Count(ctx context.Context) (ngram.Frequent, error) {
	j.study = sync.OnceValues(func() (*features.Study, error) {
		return features.NewStudy(j.Pass.Words, j.Tally, j.Segmenting.Tables)
	})
	go func() { _, _ = j.study() }() // Propose sees its error
	return scan.CountPool.Run(ctx, j.Corpus, j.Pass, scan.Nothing{})
}

// Filter weighs the strings that are frequent enough, and of those seen once the most promising.
func (j *learned) Filter(ctx context.Context, counts Counts) (err error) {
	j.limits, j.frequent = counts.Limits, len(counts.Totals.AtLeast(int64(counts.Limits.MinCount)))
	least := j.limits.ListedCount
	if j.terms = j.termSearch(counts); j.terms != nil {
		least = min(least, j.terms.MinCount)
	}
	j.MakeRoom()
	leastNew := j.History.LeastToWeigh(least)
	given := scan.Weighing{Repeated: counts.New.AtLeast(max(leastNew, 2))}
	if leastNew == 1 && counts.New.Least <= 2 {
		given.RareRoom = j.Config.Thresholds.MaxCandidates - len(given.Repeated)
	}
	j.table, err = scan.Weigh.Run(ctx, j.Corpus, j.Pass, given)
	return err
}

// nearlyComplete is the share of a corpus's different words from which a lexicon leaves mostly lookalikes to find.
const nearlyComplete = 0.9

func (j *learned) score(ctx context.Context) ([]model.Scored, error) {
	j.Progress(j.Pass.Stage("scoring"), 0, 0)
	study, err := j.study()
	if err != nil {
		return nil, err
	}
	survey := study.Survey(j.table)
	options := model.Options{
		Without: j.Config.Learned.Without, Verdicts: j.Verdicts, Seed: j.Config.Learned.Seed, Workers: j.Memory.Workers,
	}
	if j.terms != nil {
		options.LeastTermUses = int(j.History.LeastToWeigh(j.terms.MinCount))
	}
	scored, err := model.Score(ctx, survey, options)
	isUsersOwn := j.Pass.Number == 1 && j.wantsWords && !study.HasBuiltin()
	if coverage := model.Coverage(survey, scored); coverage >= nearlyComplete && isUsersOwn && !j.History.Adds() {
		j.Warn(fmt.Sprintf("the lexicon is nearly complete for this corpus: "+
			"it has about %.0f%% of its words, so few are accepted", 100*coverage))
	}
	return scored, err
}

func (j *learned) Propose(ctx context.Context) (Proposals, error) {
	scored, err := j.score(ctx)
	j.table = nil
	runtime.GC() // the evidence is the largest thing in a run: the candidates take its room
	if !j.wantsWords {
		scored = asTerms(scored)
	}
	j.scored = j.History.Recall(scored, j.wantsWords)
	words := partition(j.scored, func(s *model.Scored) bool { return s.IsTerm() && s.WordChance < j.limits.MinConfidence })
	p := Proposals{
		Candidates: make([]lexicon.Candidate, len(j.scored)), Listed: make([]concord.Listed, len(j.scored)),
		Terms: len(j.scored) - words, OfPool: true,
	}
	for i, odds := range model.Weights(j.scored, j.Verdicts) {
		p.Listed[i], p.Candidates[i] = concord.Listed{Key: j.scored[i].Key, Odds: odds}, j.preview(&j.scored[i], i >= words)
	}
	return p, err
}

// preview gives a first verdict, on the model's chance alone. That chooses the strings that get examples.
func (j *learned) preview(s *model.Scored, isTerm bool) lexicon.Candidate {
	c := lexicon.Candidate{Word: s.Word, Split: s.Split, Kind: s.Kind, Class: s.Class, Confidence: s.WordChance}
	c.Accepted = s.WordChance >= j.limits.MinConfidence
	if isTerm && j.terms != nil {
		isFrequent := s.Count >= int64(j.terms.MinCount) || j.History.Adds()
		c.Confidence, c.Accepted = s.Chance(), isFrequent && s.Chance() >= j.terms.MinConfidence
	}
	c.Score = s.Importance(c.Confidence, s.Count)
	return c
}

// partition moves the strings that pass a test to the end, and returns the number of the others. Each part keeps its order.
func partition(scored []model.Scored, test func(*model.Scored) bool) (others int) {
	var passed []model.Scored
	for i := range scored {
		if test(&scored[i]) {
			passed = append(passed, scored[i])
		} else {
			scored[others], others = scored[i], others+1
		}
	}
	copy(scored[others:], passed)
	return others
}
