package judge

import (
	"cmp"
	"context"
	"slices"
	"unicode/utf8"

	"example.com/shengci/configs"
	"example.com/shengci/internal/learned/model"
	"example.com/shengci/internal/run/runs"
)

// WantsTerms reports whether the settings ask for terms.
func WantsTerms(config configs.Config) bool {
	return config.Terms.Find == "always" || config.Terms.Find != "never" && config.Method == configs.MethodLearned
}

// newTermSearch returns how terms are to be chosen, or nil if none are.
func (j *learned) newTermSearch() *runs.Terms {
	if !WantsTerms(j.Config) {
		return nil
	}
	if j.History.LacksTerms() {
		j.Warn("the run that is continued has no terms; a full run, or --exact if it holds its text, finds them")
		return nil
	}
	// Chance repeats runs of words more readily than it does words.
	least := max(cmp.Or(j.Config.Terms.MinCount, 2*j.limits.MinCount), int(j.totals.Least))
	weighed := len(j.totals.AtLeast(int64(least)))
	return &runs.Terms{MinCount: least, MinConfidence: j.Config.Terms.MinConfidence, Weighed: weighed}
}

// asTerms serves the classic method, which has its own short words. A longer string that is worth listing is then a term.
func asTerms(scored []*model.Scored) []*model.Scored {
	const longestWord = 3
	for i := range scored {
		if s := scored[i]; s.IsTerm() || utf8.RuneCountInString(s.Word) > longestWord {
			s.WordChance, s.TermChance = 0, s.Chance()
		}
	}
	return slices.DeleteFunc(scored, func(s *model.Scored) bool { return s.WordChance > 0 })
}

// AddClassicTerms gives the outcome of a classic run's first pass its terms, if the settings ask for any.
func (p *Pass) AddClassicTerms(ctx context.Context) error {
	if p.Config.Method != configs.MethodClassic || !WantsTerms(p.Config) || p.Number > 1 {
		return nil
	}
	// The copy has counts and lists of its own, and shares the tokens.
	method := &learned{Pass: &Pass{Brief: p.Brief, Pass: p.Pass}}
	if err := method.Count(ctx); err != nil {
		return err
	}
	config := p.Config
	config.Method, config.Thresholds.MinCount = configs.MethodLearned, 0
	method.limits = Thresholds(config, p.Record.Corpus.Han, method.totals.Least, p.Warn)
	p.State.PutTermCounts(method.totals)
	for _, stage := range []func(context.Context) error{method.Filter, method.Weigh, method.Score, method.SubtractOverlaps} {
		if err := stage(ctx); err != nil {
			return err
		}
	}
	p.lists.Terms, p.termSearch = withoutWords(method.lists.Terms, p.lists.Words), method.termSearch
	return nil
}
