package pipeline

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/shengci/configs"
	"example.com/shengci/internal/han"
	"example.com/shengci/internal/weights"
	"example.com/shengci/lexicon"
)

// makePasses returns the candidates in their final order, and the grown lexicon.
func (r *run) makePasses(ctx context.Context) ([]lexicon.Candidate, iter.Seq[lexicon.Entry], error) {
	if r.config.Method == configs.MethodClassic {
		return r.makeClassicPasses(ctx)
	}
	return r.makeLearnedPasses(ctx)
}

// makeClassicPasses lets each pass add to the words of those before.
func (r *run) makeClassicPasses(ctx context.Context) ([]lexicon.Candidate, iter.Seq[lexicon.Entry], error) {
	var earlier []lexicon.Candidate
	for number, words := 1, r.words; ; number++ {
		p, candidates, err := r.makePass(ctx, number, words)
		if err != nil {
			return nil, nil, err
		}
		accepted := candidates[:countAccepted(candidates)]
		grown := weights.Grow(r.seenIn(p), r.config, accepted)
		if number > 1 {
			candidates = r.rankAndTrim(joinPasses(earlier, candidates))
		}
		if len(accepted) == 0 || number == r.config.Passes || r.config.Passes == configs.AutomaticPasses || r.earlier != nil {
			return candidates, grown, nil
		}
		earlier, words = candidates, lexicon.New(grown)
	}
}

// joinPasses keeps each string's latest verdict.
func joinPasses(earlier, later []lexicon.Candidate) []lexicon.Candidate {
	judgedAgain := make(map[string]bool, len(later))
	for i := range later {
		judgedAgain[later[i].Word] = true
	}
	return append(slices.DeleteFunc(earlier, func(c lexicon.Candidate) bool { return judgedAgain[c.Word] }), later...)
}

func (r *run) seenIn(p *pass) weights.Pass {
	seen := weights.Pass{Words: p.words, Tally: p.tally, Tokens: r.record.Corpus.Tokens}
	if r.earlier != nil && len(r.earlier.known) == p.words.Len() {
		seen.Weighted = r.earlier.known
	}
	return seen
}

// makeLearnedPasses lets each pass judge everything anew, with the last one's surest
// words in the lexicon. They show how the field spells its words and which characters
// are only pieces, and they give their neighbours sure boundaries.
func (r *run) makeLearnedPasses(ctx context.Context) ([]lexicon.Candidate, iter.Seq[lexicon.Entry], error) {
	first, candidates, err := r.makePass(ctx, 1, r.words)
	if err != nil {
		return nil, nil, err
	}
	var taught []lexicon.Candidate
	for number := 2; ; number++ {
		surest := surestWords(candidates)
		if !r.wantsPass(number, taught, surest) {
			return candidates, weights.Grow(r.seenIn(first), r.config, candidates[:countAccepted(candidates)]), nil
		}
		words := lexicon.New(weights.Grow(r.seenIn(first), r.config, surest))
		_, later, err := r.makePass(ctx, number, words)
		if err != nil {
			return nil, nil, err
		}
		candidates, taught = r.rankAndTrim(r.reviseList(candidates, later, first)), surest
	}
}

const (
	// sureConfidence is what a word needs to teach the next pass.
	sureConfidence = 0.7
	// The list has stopped changing when the surest words that came or went have under settledShare of their uses.
	settledShare = 0.02
	// mostLearnedPasses ends a list that swings between two readings.
	mostLearnedPasses = 10
	// Left to itself, the method makes a second pass where that is worth its time: in a text long enough
	// to learn from and too short to take long, or where the surest words are poorFitShare of the text.
	automaticPasses           = 3
	leastHanToTeach, quickHan = 20_000, 3_000_000
	poorFitShare              = 0.1
	// fallenShare is what is left of the confidence of a string that a later pass does not list.
	fallenShare = 0.1
)

// surestWords returns those that the next pass takes as words until it has judged them.
func surestWords(candidates []lexicon.Candidate) (surest []lexicon.Candidate) {
	for _, c := range candidates[:countAccepted(candidates)] {
		isSure := c.Confidence >= sureConfidence || c.Rule == lexicon.ByDecision
		if isSure && !strings.ContainsFunc(c.Word, func(c rune) bool { return !han.Is(c) }) {
			surest = append(surest, c)
		}
	}
	return surest
}

// wantsPass decides on the pass with the given number. The last one was taught some words, and is now surest of others.
func (r *run) wantsPass(number int, taught, surest []lexicon.Candidate) bool {
	changed := map[string]int64{}
	for _, c := range taught {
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
	size := r.record.Corpus.Han
	switch {
	case r.earlier != nil || float64(changes) <= settledShare*float64(uses):
		return false
	case r.config.Passes == configs.AutomaticPasses:
		return number <= automaticPasses && size >= leastHanToTeach && (size <= quickHan || float64(characters) >= poorFitShare*float64(size))
	}
	return number <= cmp.Or(r.config.Passes, mostLearnedPasses)
}

// reviseList replaces one pass's candidates with the next one's, and gives them the first pass's tokens.
func (r *run) reviseList(earlier, later []lexicon.Candidate, first *pass) []lexicon.Candidate {
	placeOf := make(map[string]int, len(earlier))
	for i := range earlier {
		placeOf[earlier[i].Word] = i
	}
	for i := range later {
		c := &later[i]
		place, listed := placeOf[c.Word]
		if !listed {
			c.Split = strings.Join(first.segmenter.Words(c.Word), " ")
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
		c.Confidence = min(c.Confidence*fallenShare, r.record.Thresholds.MinConfidence/2)
		c.Score *= fallenShare * fallenShare
		later = append(later, c)
	}
	return later
}
