package judge

import (
	"context"

	"example.com/shengci/configs"
	"example.com/shengci/internal/learned/model"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/lexicon"
	"example.com/shengci/pipeline/internal/concord"
	"example.com/shengci/pipeline/internal/scan"
)

// A string that is accepted tonight was mostly too rare to be followed before. Segmenting all the
// stored text again would cost what a full run does. But every repeat of a sentence that has the
// string has it too, so the passages that hold it make a small corpus that is whole in itself.

// lookBack describes, from all of the stored text, the candidates that this run has newly accepted.
func (p *Pass) lookBack(ctx context.Context, lists runs.Lists) error {
	if p.Config.Method == configs.MethodLearned {
		return p.lookBackFor(ctx, lists, true)
	}
	if err := p.lookBackFor(ctx, runs.Lists{Words: lists.Words}, false); err != nil {
		return err
	}
	return p.lookBackFor(ctx, runs.Lists{Terms: lists.Terms}, true)
}

// leastRival is the confidence from which a word is worth setting against the new ones.
const leastRival = 0.1

// toFollow returns the new words and terms, and the words that may take their occurrences, each string once.
func (p *Pass) toFollow(lists runs.Lists, isOfPool bool) (candidates []*lexicon.Candidate, listed []concord.Listed) {
	var recalled []*model.Scored
	isTaken := map[string]bool{}
	take := func(list []lexicon.Candidate, mayRival bool) {
		for i := range list {
			c := &list[i]
			isNew, isRival := c.Accepted && c.Run == p.Record.Run, mayRival && c.Confidence >= leastRival
			if !isNew && !isRival || isTaken[c.Word] {
				continue
			}
			s := model.Recalled(c, !isRival)
			candidates, recalled, isTaken[c.Word] = append(candidates, c), append(recalled, s), true
			listed = append(listed, concord.Listed{
				Key: keyOf(c.Word, scan.Counting{OfPool: isOfPool}), Chance: float32(c.Confidence), Detailed: isNew, Illustrated: isNew,
			})
		}
	}
	take(lists.Terms, false)
	take(lists.Words, isOfPool)
	for i, odds := range model.Weights(recalled, p.Verdicts) {
		listed[i].Odds = odds
	}
	return candidates, listed
}

func (p *Pass) lookBackFor(ctx context.Context, lists runs.Lists, isOfPool bool) error {
	candidates, listed := p.toFollow(lists, isOfPool)
	counting := scan.Counting{OfPool: isOfPool}
	var added []string
	var spellings otherSpellings
	for i, c := range candidates {
		if listed[i].Detailed {
			added = append(append(added, c.Word), c.Variants...)
			for _, variant := range c.Variants {
				spellings.add(i, variant, counting)
			}
		}
	}
	if len(added) == 0 {
		return nil
	}
	corpus := scan.Local(p.Setup)
	defer corpus.Close()
	if err := corpus.Open(scan.Text{Stored: passages.Holding(p.Unjudged, added)}); err != nil {
		return err
	}
	ledger := scan.Ledger{Drop: corpus.Drop, Keep: func([]uint64) error { return nil }}
	if _, err := scan.Repeats.Run(ctx, corpus, nil, ledger); err != nil {
		return err
	}
	described := make([]lexicon.Candidate, len(listed))
	findings, err := p.describe(ctx, corpus, described, listed, spellings, counting)
	for i, finding := range findings {
		if c, d := candidates[i], &described[i]; listed[i].Detailed && finding.Free > 0 {
			c.Documents, c.FirstSeen, c.Months, c.Examples = d.Documents, d.FirstSeen, d.Months, d.Examples
			c.Left, c.Right, c.Collocates = d.Left, d.Right, d.Collocates
			c.Gloss, c.Abbreviation, c.Definition = d.Gloss, d.Abbreviation, d.Definition
			if isOfPool { // the classic method's counts are whole already
				c.RawCount, c.Count = finding.Count, finding.Free
			}
		}
	}
	return err
}
