package judge

import (
	"context"
	"slices"

	"example.com/shengci/internal/base/ordered"
	"example.com/shengci/internal/learned/model"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/pipeline/internal/concord"
)

// SubtractOverlaps deals the strings into the two lists.
func (j *learned) SubtractOverlaps(ctx context.Context) error {
	findings, err := j.follow(ctx, j.proposals, ofPool)
	if err != nil {
		return err
	}
	o, confident := runs.Lists{Words: j.candidates[:0], Terms: make([]lexicon.Candidate, 0, j.terms+j.terms/8)}, 0
	// Going a batch at a time spares a second copy of the terms, when memory is at its fullest.
	terms := make([]lexicon.Candidate, min(8000, len(findings)))
	for first := 0; first < len(findings); first += len(terms) {
		batch := findings[first:min(first+len(terms), len(findings))]
		ordered.InRanges(len(batch), func(from, to int) {
			for i := from; i < to; i++ {
				terms[i] = j.decideBoth(j.scored[first+i], &j.candidates[first+i], batch[i])
			}
		})
		for i := range batch {
			s, word, isTerm := j.scored[first+i], &j.candidates[first+i], terms[i].Word != ""
			if j.scored[first+i] = nil; batch[i].Count == 0 {
				continue
			}
			if (s.WordChance >= j.limits.MinConfidence || word.Accepted) && word.RawCount >= int64(j.limits.MinCount) {
				confident++
			}
			if isTerm {
				o.Terms = append(o.Terms, terms[i])
			}
			// A string that may be either is in both lists, so that each can be cut at another confidence.
			if j.wantsWords && s.WordChance > 0 && (!isTerm || s.WordChance >= model.LeastChance) {
				o.Words = append(o.Words, *word)
			}
		}
	}
	j.note(lexicon.ByCount, max(j.frequent, confident))
	j.note(lexicon.ByConfidence, confident)
	j.note(lexicon.ByOverlap, runs.CountAccepted(o.Words))
	j.lists, j.scored, j.proposals = o, nil, proposals{}
	return nil
}

// decideBoth gives a candidate its verdict as a word, and returns it as a term, or the zero Candidate if it is none.
func (j *learned) decideBoth(s *model.Scored, c *lexicon.Candidate, finding concord.Finding) lexicon.Candidate {
	if finding.Count == 0 {
		return lexicon.Candidate{}
	}
	described := *c
	*c = j.asWord(s, described, finding)
	if term, isTerm := j.asTerm(s, described, finding); isTerm && !c.Accepted {
		return term
	}
	return lexicon.Candidate{}
}

func (j *learned) asWord(s *model.Scored, c lexicon.Candidate, finding concord.Finding) lexicon.Candidate {
	unrivalled := finding.UnrivalledShare()
	c.RawCount, c.Count, c.Confidence = finding.Count, finding.Free, s.Confidence(unrivalled, finding.Free)
	if j.wantsWords {
		j.History.Words.AddEvidence(&c, s.Key)
	}
	decide(&c, s, j.limits)
	wasConfident := s.WordChance >= j.limits.MinConfidence && c.RawCount >= int64(j.limits.MinCount)
	if wasConfident && !c.Accepted && (c.Rule == lexicon.ByCount || 2*c.Count <= c.RawCount) {
		c.Rule = lexicon.ByOverlap
	}
	giveReasons(&c, s.WordGrounds(unrivalled, finding.Free, j.limits.MinConfidence))
	return c
}

// asTerm reports whether the string is worth listing as one. It counts every use: a term stays one inside a longer term.
func (j *learned) asTerm(s *model.Scored, c lexicon.Candidate, finding concord.Finding) (lexicon.Candidate, bool) {
	asWord := s.Confidence(finding.UnrivalledShare(), finding.Free)
	if j.termSearch == nil || s.TermChance <= max(asWord, model.LeastChance) {
		return c, false
	}
	c.RawCount, c.Count, c.Confidence = finding.Count, finding.Count, s.TermConfidence(asWord)
	j.History.Terms.AddEvidence(&c, s.Key)
	if c.Count < int64(j.termSearch.MinCount) {
		return c, false
	}
	decide(&c, s, runs.Thresholds{MinCount: j.termSearch.MinCount, MinConfidence: j.termSearch.MinConfidence})
	giveReasons(&c, s.TermGrounds(c.Confidence, j.termSearch.MinConfidence))
	return c, true
}

func decide(c *lexicon.Candidate, s *model.Scored, limits runs.Thresholds) {
	s.Spread = max(s.Spread, c.Documents)
	c.Score = s.Importance(c.Confidence, c.Count)
	c.Accepted, c.Rule = runs.Decide(c, &limits, "")
}

// giveReasons keeps the grounds that agree with the verdict, in which counts and earlier runs have a say too.
func giveReasons(c *lexicon.Candidate, grounds []lexicon.Ground) {
	if c.Rule == lexicon.ByCount {
		return
	}
	c.Grounds = slices.DeleteFunc(grounds, func(g lexicon.Ground) bool { return g.Effect > 0 != c.Accepted })
	c.Reasons = make([]string, len(c.Grounds))
	for i, ground := range c.Grounds {
		c.Reasons[i] = ground.Reason
	}
}
