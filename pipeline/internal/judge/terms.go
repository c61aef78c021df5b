package judge

import (
	"cmp"
	"context"
	"slices"
	"unicode/utf8"

	"example.com/shengci/configs"
	"example.com/shengci/internal/learned/model"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/pipeline/internal/history"
)

// WantsTerms reports whether the settings ask for terms.
func WantsTerms(config configs.Config) bool {
	return config.Terms.Find == "always" || config.Terms.Find != "never" && config.Method == configs.MethodLearned
}

// termSearch returns how terms are to be chosen, or nil if none are.
func (j *learned) termSearch(counts Counts) *runs.Terms {
	if !WantsTerms(j.Config) {
		return nil
	}
	if j.History.LacksTerms() {
		j.Warn("the run that is continued has no terms; a full run, or --exact if it holds its text, finds them")
		return nil
	}
	// Chance repeats runs of words more readily than it does words.
	least := max(cmp.Or(j.Config.Terms.MinCount, 2*counts.Limits.MinCount), int(counts.Totals.Least))
	weighed := len(counts.Totals.AtLeast(int64(least)))
	return &runs.Terms{MinCount: least, MinConfidence: j.Config.Terms.MinConfidence, Weighed: weighed}
}

// asTerms serves the classic method, which has its own short words. A longer string that is worth listing is then a term.
func asTerms(scored []model.Scored) []model.Scored {
	const longestWord = 3
	for i := range scored {
		if s := &scored[i]; s.IsTerm() || utf8.RuneCountInString(s.Word) > longestWord {
			s.WordChance, s.TermChance = 0, s.Chance()
		}
	}
	return slices.DeleteFunc(scored, func(s model.Scored) bool { return s.WordChance > 0 })
}

// AddClassicTerms gives the outcome of a classic run's first pass its terms, if the settings ask for any.
func (b Brief) AddClassicTerms(ctx context.Context, o *Outcome, characters int64, state *history.State) error {
	if b.Config.Method != configs.MethodClassic || !WantsTerms(b.Config) || b.Pass.Number > 1 {
		return nil
	}
	method := &learned{Brief: b}
	counted, err := method.Count(ctx)
	if err != nil {
		return err
	}
	totals, config := b.History.Terms.AddCounts(counted, b.Config.Thresholds.MaxCandidates), b.Config
	state.PutTermCounts(totals)
	config.Method, config.Thresholds.MinCount = configs.MethodLearned, 0
	limits := Thresholds(config, characters, totals.Least, b.Warn)
	found, err := b.Judge(ctx, method, Counts{New: counted, Totals: totals, Limits: limits})
	o.Terms, o.TermSearch = withoutWords(found.Terms, o.Words), found.TermSearch
	return err
}
