package judge

import (
	"cmp"
	"context"

	"example.com/shengci/configs"
	"example.com/shengci/internal/run/page"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/internal/stage/tags"
	"example.com/shengci/lexicon"
	"example.com/shengci/pipeline/internal/concord"
	"example.com/shengci/pipeline/internal/history"
	"example.com/shengci/pipeline/internal/scan"
	"example.com/shengci/pipeline/internal/terms"
)

// leastTermCount is the fewest uses that can show a run of words to be fixed. Chance repeats runs more
// readily than it does words, so a larger corpus asks twice the count of words.
const leastTermCount = 3

// WantsTerms reports whether the settings ask for terms.
func WantsTerms(config configs.Config) bool {
	return config.Terms.Find == "always" || config.Terms.Find != "never" && config.Method == configs.MethodLearned
}

// TermSearch is what the search for terms builds on: the last pass, and its words with their classes.
type TermSearch struct {
	Brief
	Tagger *tags.Tagger
	// Known is the lexicon that the run started from.
	Known  *lexicon.Lexicon
	Words  []lexicon.Candidate
	Record runs.Record
	State  *history.State
	// Stored is the text to look back over, or nil if the pass has read all of it.
	Stored passages.Source
}

// Run returns the terms in order, and how they were chosen.
func (t TermSearch) Run(ctx context.Context) ([]lexicon.Candidate, *runs.Terms, error) {
	vocabulary := terms.NewVocabulary(t.Tagger, t.Segmenting.Tables, t.Pass.Words, t.Tally, t.Words)
	most := max(t.Config.Thresholds.MaxCandidates/3, 1)
	counted, err := scan.CountTerms.Run(ctx, t.Corpus, t.Pass, scan.TermCounting{Vocabulary: vocabulary, Most: most})
	if err != nil {
		return nil, nil, err
	}
	totals := t.History.AddTermCounts(counted, most)
	settings := t.Config.Terms
	made := &runs.Terms{MinConfidence: settings.MinConfidence}
	made.MinCount = max(cmp.Or(settings.MinCount, max(2*t.Record.Thresholds.MinCount, leastTermCount)), int(totals.Least))

	given := scan.TermWeighing{
		Vocabulary: vocabulary, Frequent: totals.AtLeast(int64(made.MinCount)), Recall: t.History.RecallTerms,
	}
	table, err := scan.WeighTerms.Run(ctx, t.Corpus, t.Pass, given)
	if err != nil {
		return nil, nil, err
	}
	t.State.PutTerms(totals, table)
	t.Progress("scoring terms", 0, 0)
	t.MakeRoom()
	corpus := terms.Corpus{
		Counts: totals, Tokens: t.Record.Corpus.Tokens, Words: t.Known, Tagger: t.Tagger, Found: vocabulary.Found,
	}
	candidates, weighed, err := terms.Score(ctx, corpus, table, made.MinConfidence, t.Verdicts, t.Memory.Workers)
	if err != nil {
		return nil, nil, err
	}

	t.MakeRoom()
	p := t.propose(candidates, runs.Thresholds{MinCount: made.MinCount, MinConfidence: made.MinConfidence})
	following := t.Following(p, page.TermRows(t.Config.Report.MaxRows))
	following.Terms = &vocabulary
	if _, err := scan.Follow.Run(ctx, t.Corpus, t.Pass, following); err != nil {
		return nil, nil, err
	}
	t.History.DescribeTerms(candidates, t.Config.Report.Examples)
	if t.Stored != nil {
		if err := t.LookBack(ctx, t.Stored, candidates, t.Record.Run, &vocabulary); err != nil {
			return nil, nil, err
		}
	}
	made.Weighed, made.Accepted = weighed, runs.CountAccepted(candidates)
	return Rank(candidates, most), made, nil
}

func (t TermSearch) propose(candidates []lexicon.Candidate, limits runs.Thresholds) Proposals {
	p := Proposals{candidates, make([]concord.Listed, len(candidates))}
	for i := range candidates {
		c := &candidates[i]
		var verdict runs.Verdict
		if isTerm, decided := t.Verdicts[c.Word]; decided {
			verdict = map[bool]runs.Verdict{true: runs.Accept, false: runs.Reject}[isTerm]
		}
		c.Accepted, c.Rule = runs.Decide(c, &limits, verdict)
		c.Pass, c.Run = t.Pass.Number, t.Record.Run
		giveReasons(c, c.Grounds)
		p.Listed[i].Key = terms.KeyOfWord(c.Word)
	}
	return p
}
