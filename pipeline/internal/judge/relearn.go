package judge

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/stage/weights"
	"example.com/shengci/lexicon"
	"example.com/shengci/pipeline/internal/scan"
)

// learnedPasses lets each pass judge everything anew, with the last one's surest
// words in the lexicon. They show how the field spells its words and which characters
// are only pieces, and they give their neighbours sure boundaries.
type learnedPasses struct {
	config configs.Config
	first  Finished
	// taught is the words that the last pass took as sure.
	candidates, taught []lexicon.Candidate
}

func (p *learnedPasses) Add(f Finished) (scan.Pass, bool) {
	if f.Number == 1 {
		p.first, p.candidates = f, f.Candidates
		p.first.Candidates = nil
	} else {
		p.candidates = Rank(p.reviseList(p.candidates, f.Candidates), p.config.Thresholds.MaxCandidates)
	}
	surest := surestWords(p.candidates)
	if !p.wantsPass(f.Number+1, surest) {
		return scan.Pass{}, false
	}
	p.taught = surest
	words := lexicon.New(weights.Grow(p.first.Seen, p.config, slices.Clone(surest)))
	return scan.Pass{Number: f.Number + 1, Words: words, Found: words.Len() - p.first.Words.Len(), Sample: f.Sample}, true
}

func (p *learnedPasses) Result() ([]lexicon.Candidate, iter.Seq[lexicon.Entry]) {
	return p.candidates, weights.Grow(p.first.Seen, p.config, runs.Accepted(p.candidates))
}

const (
	// sureConfidence is what a word needs to teach the next pass.
	sureConfidence = 0.7
	// The list has stopped changing when the surest words that came or went have under settledShare of their uses.
	settledShare = 0.02
	// mostLearnedPasses ends a list that swings between two readings.
	mostLearnedPasses = 10
	// Left to itself, the method makes further passes where they are worth their time: in a text long enough
	// to learn from and too short to take long, or in one of up to poorFitHan whose surest words are poorFitShare of it.
	automaticPasses           = 3
	leastHanToTeach, quickHan = 20_000, 3_000_000
	poorFitShare, poorFitHan  = 0.1, 20_000_000
	// fallenShare is what is left of the confidence of a string that a later pass does not list.
	fallenShare = 0.1
)

// surestWords returns those that the next pass takes as words until it has judged them.
func surestWords(candidates []lexicon.Candidate) (surest []lexicon.Candidate) {
	for _, c := range runs.Accepted(candidates) {
		isSure := c.Confidence >= sureConfidence || c.Rule == lexicon.ByDecision
		if isSure && !strings.ContainsFunc(c.Word, func(c rune) bool { return !han.Is(c) }) {
			surest = append(surest, c)
		}
	}
	return surest
}

// wantsPass decides on the pass with the given number. The last one was taught some words, and is now surest of others.
func (p *learnedPasses) wantsPass(number int, surest []lexicon.Candidate) bool {
	changed := map[string]int64{}
	for _, c := range p.taught {
		changed[c.Word] = c.Count
	}
	var uses, characters, changes int64
	for _, c := range surest {
		uses, characters = uses+c.Count, characters+c.Count*int64(utf8.RuneCountInString(c.Word))
		if _, stays := changed[c.Word]; !stays {
			changes += c.Count
		}
		delete(changed, c.Word)
	}
	for _, count := range changed {
		changes += count
	}
	size := p.first.Characters
	switch {
	case float64(changes) <= settledShare*float64(uses):
		return false
	case p.config.Passes == configs.AutomaticPasses:
		fitsPoorly := size <= poorFitHan && float64(characters) >= poorFitShare*float64(size)
		return number <= automaticPasses && size >= leastHanToTeach && (size <= quickHan || fitsPoorly)
	}
	return number <= cmp.Or(p.config.Passes, mostLearnedPasses)
}

// reviseList replaces one pass's candidates with the next one's, and gives them the first pass's tokens.
func (p *learnedPasses) reviseList(earlier, later []lexicon.Candidate) []lexicon.Candidate {
	placeOf := make(map[string]int, len(earlier))
	for i := range earlier {
		placeOf[earlier[i].Word] = i
	}
	for i := range later {
		c := &later[i]
		place, listed := placeOf[c.Word]
		if !listed {
			c.Split = strings.Join(p.first.Segmenter.Words(c.Word), " ")
			continue
		}
		was := &earlier[place]
		c.Split = was.Split
		if was.Accepted == c.Accepted {
			c.Pass = was.Pass
		}
		delete(placeOf, c.Word)
	}
	for _, c := range earlier {
		if _, fell := placeOf[c.Word]; !fell {
			continue
		}
		if c.Rule != lexicon.ByDecision && c.Rule != lexicon.ByOverlap {
			c.Accepted, c.Rule, c.Reasons, c.Grounds = false, lexicon.ByConfidence, []string{"pass-"}, nil
		}
		c.Confidence = min(c.Confidence*fallenShare, p.first.Limits.MinConfidence/2)
		c.Score *= fallenShare * fallenShare
		later = append(later, c)
	}
	return later
}
