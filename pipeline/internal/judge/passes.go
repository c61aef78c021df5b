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

// Finished is a pass that has given its verdicts.
type Finished struct {
	*scan.Pass
	// Seen is what segmenting showed, and Characters the size of the corpus.
	Seen       weights.Pass
	Characters int64
	Limits     runs.Thresholds
	// Candidates are in order.
	Candidates []lexicon.Candidate
}

// Passes joins the passes of a run, and says whether another is wanted.
type Passes interface {
	// Add returns the next pass, not yet prepared, if there is to be one.
	Add(Finished) (next scan.Pass, wanted bool)
	// Result returns the candidates in their final order, and the grown lexicon.
	Result() ([]lexicon.Candidate, iter.Seq[lexicon.Entry])
}

// NewPasses returns the Passes of the method in the settings.
func NewPasses(config configs.Config) Passes {
	if config.Method == configs.MethodClassic {
		return &classicPasses{config: config}
	}
	return &learnedPasses{config: config}
}

// classicPasses lets each pass add to the words of those before.
type classicPasses struct {
	config     configs.Config
	candidates []lexicon.Candidate
	grown      iter.Seq[lexicon.Entry]
}

func (p *classicPasses) Add(f Finished) (scan.Pass, bool) {
	accepted := runs.Accepted(f.Candidates)
	p.grown = weights.Grow(f.Seen, p.config, accepted)
	if f.Number == 1 {
		p.candidates = f.Candidates
	} else {
		p.candidates = Rank(joinPasses(p.candidates, f.Candidates), p.config.Thresholds.MaxCandidates)
	}
	if len(accepted) == 0 || f.Number == p.config.Passes || p.config.Passes == configs.AutomaticPasses {
		return scan.Pass{}, false
	}
	return scan.Pass{Number: f.Number + 1, Words: lexicon.New(p.grown), Sample: f.Sample}, true
}

func (p *classicPasses) Result() ([]lexicon.Candidate, iter.Seq[lexicon.Entry]) {
	return p.candidates, p.grown
}

// joinPasses keeps each string's latest verdict.
func joinPasses(earlier, later []lexicon.Candidate) []lexicon.Candidate {
	judgedAgain := make(map[string]bool, len(later))
	for i := range later {
		judgedAgain[later[i].Word] = true
	}
	return append(slices.DeleteFunc(earlier, func(c lexicon.Candidate) bool { return judgedAgain[c.Word] }), later...)
}
