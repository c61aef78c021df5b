package judge

import (
	"context"
	"iter"
	"slices"

	"example.com/shengci/configs"
	"example.com/shengci/internal/learned/features"
	"example.com/shengci/internal/learned/model"
	"example.com/shengci/internal/run/novelty"
	"example.com/shengci/internal/run/page"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/stage/weights"
	"example.com/shengci/lexicon"
	"example.com/shengci/pipeline/internal/scan"
)

// Passes joins the passes of a run. Each adds to the words of those before.
type Passes struct {
	*Brief
	// Sample is a block of passages, from which a lexicon without counts gets them.
	Sample []byte
	// Lists are in order, and Grown is the lexicon with the words accepted so far.
	Lists runs.Lists
	Grown iter.Seq[lexicon.Entry]

	first, last *Pass
}

// NewPasses starts from the known words.
func NewPasses(brief *Brief, words *lexicon.Lexicon) *Passes {
	first := &Pass{Brief: brief, Pass: scan.Pass{Number: 1, Words: words}}
	return &Passes{Brief: brief, first: first, last: first}
}

// mostLearnedPasses ends a list that grows by a few doubtful words each time.
const mostLearnedPasses = 10

// All yields each pass, once GrowLexicon has taken the one before.
func (p *Passes) All() iter.Seq[*Pass] {
	most := p.History.MostPasses(p.Config.Passes)
	if most == configs.AutomaticPasses {
		most = 1
	} else if most == 0 && p.Config.Method == configs.MethodLearned {
		most = mostLearnedPasses
	}
	return func(yield func(*Pass) bool) {
		p.first.Sample = p.Sample
		for yield(p.last) && p.last.accepted > 0 && p.last.Number != most {
			p.last = &Pass{Brief: p.Brief, Pass: scan.Pass{Number: p.last.Number + 1, Words: lexicon.New(p.Grown), Sample: p.Sample}}
			p.MakeRoom()
		}
	}
}

// GrowLexicon adds what the last pass has found.
func (p *Passes) GrowLexicon(context.Context) error {
	pass := p.last
	seen := weights.Pass{Words: pass.Words, Tally: pass.tally, Tokens: p.Record.Corpus.Tokens}
	if len(p.History.Known) == pass.Words.Len() {
		seen.Weighted = p.History.Known
	}
	lists, accepted := pass.lists, runs.Accepted(pass.lists.Words)
	p.Grown, pass.accepted = weights.Grow(seen, p.Config, accepted), len(accepted)
	if most := p.Config.Thresholds.MaxCandidates; pass.Number > 1 {
		lists.Words = Rank(joinPasses(p.Lists.Words, lists.Words), most)
		lists.Terms = Rank(withoutWords(joinPasses(p.Lists.Terms, lists.Terms), lists.Words), most)
	}
	p.Lists, pass.lists, pass.counted.Strings, pass.totals.Strings = lists, runs.Lists{}, nil, nil
	return nil
}

// Classify gives a class to the words that a report shows and the model did not propose: the classic method's, and people's.
func (p *Passes) Classify(ctx context.Context) error {
	accepted := runs.CountAccepted(p.Lists.Words)
	_, rejectedRows := page.Rows(accepted, len(p.Lists.Words)-accepted, p.Config.Report.MaxRows)
	words := p.Lists.Words[:accepted+rejectedRows]
	if !slices.ContainsFunc(words, func(c lexicon.Candidate) bool { return c.Class == "" }) {
		return nil
	}
	p.Progress("classifying", 0, 0)
	// The first pass's lexicon lacks them all.
	study, err := features.NewStudy(p.first.Words, p.first.tally, p.Segmenting.Tables)
	if err != nil {
		return err
	}
	return model.Classify(ctx, study, words, p.Memory.Workers)
}

// RateNovelty says when the words and terms arose.
func (p *Passes) RateNovelty(context.Context) error {
	novelty.Rate(p.Lists, p.Record.Corpus.Months)
	return nil
}

// withoutWords leaves out the terms that the run itself has accepted as words.
func withoutWords(terms, words []lexicon.Candidate) []lexicon.Candidate {
	isWord := map[string]bool{}
	for i := range words {
		if c := &words[i]; c.Accepted && c.Rule != lexicon.ByDecision {
			isWord[c.Word] = true
		}
	}
	return slices.DeleteFunc(terms, func(c lexicon.Candidate) bool { return isWord[c.Word] })
}

// joinPasses keeps each string's latest verdict.
func joinPasses(earlier, later []lexicon.Candidate) []lexicon.Candidate {
	judgedAgain := make(map[string]bool, len(later))
	for i := range later {
		judgedAgain[later[i].Word] = true
	}
	return append(slices.DeleteFunc(earlier, func(c lexicon.Candidate) bool { return judgedAgain[c.Word] }), later...)
}
