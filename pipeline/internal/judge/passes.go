package judge

import (
	"iter"
	"slices"

	"example.com/shengci/configs"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/stage/weights"
	"example.com/shengci/lexicon"
	"example.com/shengci/pipeline/internal/scan"
)

// Passes joins the passes of a run. Each adds to the words of those before.
type Passes struct {
	Config configs.Config
	// Lists are in order, and Grown is the lexicon with the words accepted so far.
	runs.Lists
	Grown iter.Seq[lexicon.Entry]
}

// mostLearnedPasses ends a list that grows by a few doubtful words each time.
const mostLearnedPasses = 10

// Add takes a pass's lists, which are in order, and what segmenting showed.
// It returns the next pass, not yet prepared, if there is to be one.
func (p *Passes) Add(pass *scan.Pass, seen weights.Pass, lists runs.Lists) (next scan.Pass, wanted bool) {
	accepted := runs.Accepted(lists.Words)
	p.Grown = weights.Grow(seen, p.Config, accepted)
	if most := p.Config.Thresholds.MaxCandidates; pass.Number > 1 {
		lists.Words = Rank(joinPasses(p.Words, lists.Words), most)
		lists.Terms = Rank(withoutWords(joinPasses(p.Terms, lists.Terms), lists.Words), most)
	}
	p.Lists = lists
	last := p.Config.Passes
	if last == configs.AutomaticPasses {
		last = 1
	} else if last == 0 && p.Config.Method == configs.MethodLearned {
		last = mostLearnedPasses
	}
	if len(accepted) == 0 || pass.Number == last {
		return scan.Pass{}, false
	}
	return scan.Pass{Number: pass.Number + 1, Words: lexicon.New(p.Grown), Sample: pass.Sample}, true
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
