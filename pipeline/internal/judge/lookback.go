package judge

import (
	"context"
	"slices"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/internal/stage/unaligned"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/pipeline/internal/concord"
	"example.com/shengci/pipeline/internal/scan"
	"example.com/shengci/pipeline/internal/terms"
	"example.com/shengci/rank"
)

// A string that is accepted tonight was mostly too rare to be followed before. Segmenting all the
// stored text again would cost what a full run does. But every repeat of a sentence that has the
// string has it too, so the passages that hold it make a small corpus that is whole in itself.

// LookBack describes, from all of the stored text, the candidates that this run has newly accepted.
// vocabulary is nil unless they are terms.
func (b Brief) LookBack(
	ctx context.Context, stored passages.Source, candidates []lexicon.Candidate, run int, vocabulary *terms.Vocabulary,
) error {
	var added []string
	var listed []concord.Listed
	var places []int
	for i := range candidates {
		c := &candidates[i]
		isNew := c.Accepted && c.Run == run
		l := concord.Listed{Key: terms.KeyOfWord(c.Word), Detailed: isNew, Illustrated: isNew}
		if vocabulary == nil {
			l.Key, l.Odds = b.asRival(c)
		}
		if isNew {
			added = append(added, c.Word)
		}
		if isNew || l.Odds > 0 {
			listed, places = append(listed, l), append(places, i)
		}
	}
	if len(added) == 0 {
		return nil
	}
	corpus := scan.Local(b.Setup)
	defer corpus.Close()
	if err := corpus.Open(scan.Text{Stored: passages.Holding(stored, added)}); err != nil {
		return err
	}
	ledger := scan.Ledger{Drop: corpus.Drop, Keep: func([]uint64) error { return nil }}
	if _, err := scan.Repeats.Run(ctx, corpus, nil, ledger); err != nil {
		return err
	}
	described := make([]lexicon.Candidate, len(listed))
	following := scan.Following{Listed: listed, Terms: vocabulary, Uses: b.uses}
	following.Candidates = func() []lexicon.Candidate { return described }
	findings, err := scan.Follow.Run(ctx, corpus, b.Pass, following)
	for i, finding := range findings {
		if c, d := &candidates[places[i]], &described[i]; listed[i].Detailed && finding.Free > 0 {
			c.Documents, c.FirstSeen, c.Months, c.Examples = d.Documents, d.FirstSeen, d.Months, d.Examples
			c.Left, c.Right, c.Collocates = d.Left, d.Right, d.Collocates
			if b.Pass.Shape.Wide || vocabulary != nil { // the classic method's counts are whole already
				c.RawCount, c.Count = finding.Count, finding.Free
			}
		}
	}
	return err
}

// asRival returns a word's key, and its odds against the strings that it overlaps.
func (b Brief) asRival(c *lexicon.Candidate) (ngram.Key, float64) {
	text := []rune(c.Word)
	if slices.Contains(text, han.Dot) {
		return unaligned.KeyOfName(text), 0
	}
	s, fits := rank.Recalled(*c)
	if !fits || !b.Pass.Shape.Wide {
		return s.Key, 0
	}
	return s.Key, s.Weight()
}
