package judge

import (
	"context"
	"fmt"

	"example.com/shengci/internal/base/ordered"
	"example.com/shengci/internal/learned/features"
	"example.com/shengci/internal/learned/model"
	"example.com/shengci/lexicon"
	"example.com/shengci/pipeline/internal/concord"
	"example.com/shengci/pipeline/internal/scan"
)

// learned judges the pool's strings with the fitted model.
type learned struct {
	*Pass
	// wantsWords is false where it finds only the terms of a classic run.
	wantsWords bool
	// frequent is the number of strings that reach the least count.
	frequent int
	weighing scan.Weighing
	survey   *features.Survey
	scored   []*model.Scored
	proposals
}

var ofPool = scan.Counting{OfPool: true}

func (j *learned) Count(ctx context.Context) error {
	if !j.wantsWords {
		return j.count(ctx, ofPool, &j.History.Terms)
	}
	return j.count(ctx, ofPool, &j.History.Words)
}

// Filter keeps the strings that are frequent enough, and leaves room for the most promising of those seen once.
func (j *learned) Filter(context.Context) error {
	j.frequent = len(j.totals.AtLeast(int64(j.limits.MinCount)))
	least := j.limits.ListedCount
	if j.termSearch = j.newTermSearch(); j.termSearch != nil {
		least = min(least, j.termSearch.MinCount)
	}
	leastNew := j.History.LeastToWeigh(least)
	j.weighing.Repeated = j.counted.AtLeast(max(leastNew, 2))
	if leastNew == 1 && j.counted.Least <= 2 {
		j.weighing.RareRoom = j.Config.Thresholds.MaxCandidates - len(j.weighing.Repeated)
	}
	return nil
}

func (j *learned) Weigh(ctx context.Context) error {
	j.MakeRoom()
	table, err := scan.Weigh.Run(ctx, j.Corpus, &j.Pass.Pass, j.weighing)
	if err != nil {
		return err
	}
	j.Progress(j.Stage("scoring"), 0, 0)
	study, err := features.NewStudy(j.Words, j.tally, j.Segmenting.Tables)
	if err == nil {
		j.survey = study.Survey(table)
	}
	return err
}

func (j *learned) Score(ctx context.Context) error {
	options := model.Options{
		Without: j.Config.Learned.Without, Verdicts: j.Verdicts, Seed: j.Config.Learned.Seed, Workers: j.Memory.Workers,
	}
	if j.termSearch != nil {
		options.LeastTermUses = int(j.History.LeastToWeigh(j.termSearch.MinCount))
	}
	scored, err := model.Score(ctx, j.survey, options)
	if err != nil {
		return err
	}
	if j.wantsWords {
		j.warnIfNearlyComplete(scored)
	} else {
		scored = asTerms(scored)
	}
	scored = j.History.Recall(scored, j.wantsWords)
	spellings, err := j.joinSpellings(len(scored), func(i int) string { return scored[i].Word }, ofPool)
	if err != nil {
		return err
	}
	j.survey, j.weighing, j.counted.Strings, j.totals.Strings = nil, scan.Weighing{}, nil, nil
	j.MakeRoom()

	var terms []*model.Scored
	for _, s := range scored {
		if spellings.isGone[s.Word] {
			continue
		}
		for _, other := range spellings.others[s.Word] {
			s.AddSpelling(other.count)
		}
		if s.IsTerm() && s.WordChance < j.limits.MinConfidence {
			terms = append(terms, s)
		} else {
			j.scored = append(j.scored, s)
		}
	}
	words := len(j.scored)
	j.scored, j.proposals = append(j.scored, terms...), newProposals(words+len(terms), spellings)
	j.terms = len(terms)
	odds := model.Weights(j.scored, j.Verdicts)
	ordered.InRanges(len(odds), func(from, to int) {
		for i := from; i < to; i++ {
			j.listed[i], j.candidates[i] = concord.Listed{Key: j.scored[i].Key, Odds: odds[i]}, j.preview(j.scored[i], i >= words)
		}
	})
	return nil
}

// nearlyComplete is the share of a corpus's different words from which a lexicon leaves mostly lookalikes to find.
const nearlyComplete = 0.9

func (j *learned) warnIfNearlyComplete(scored []*model.Scored) {
	isUsersOwn := j.Number == 1 && !j.survey.HasBuiltin()
	if coverage := model.Coverage(j.survey, scored); coverage >= nearlyComplete && isUsersOwn && !j.History.Adds() {
		j.Warn(fmt.Sprintf("the lexicon is nearly complete for this corpus: "+
			"it has about %.0f%% of its words, so few are accepted", 100*coverage))
	}
}

// preview gives a first verdict, on the model's chance alone. That chooses the strings that get examples.
func (j *learned) preview(s *model.Scored, isTerm bool) lexicon.Candidate {
	c := lexicon.Candidate{Word: s.Word, Split: s.Split, Kind: s.Kind, Class: s.Class, Confidence: s.WordChance}
	c.Accepted = s.WordChance >= j.limits.MinConfidence
	if isTerm && j.termSearch != nil {
		isFrequent := s.Count >= j.History.LeastToWeigh(j.termSearch.MinCount) || s.IsRecalled()
		c.Confidence, c.Accepted = s.Chance(), isFrequent && s.Chance() >= j.termSearch.MinConfidence
	}
	c.Score = s.Importance(c.Confidence, s.Count)
	return c
}
