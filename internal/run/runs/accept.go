package runs

import (
	"example.com/shengci/configs"
	"example.com/shengci/lexicon"
)

// Decide is the one rule for whether a candidate is accepted, and by what. A person's verdict
// comes first. Then come the thresholds of the learned method, if any are given. Without them the
// candidate keeps the verdict that it has: from its run, or from the classic method's filters.
func Decide(c *lexicon.Candidate, limits *Thresholds, verdict Verdict) (accepted bool, by lexicon.Rule) {
	switch {
	case verdict == Accept || verdict == Reject:
		return verdict == Accept, lexicon.ByDecision
	case limits == nil:
		return c.Accepted, c.Rule
	case c.Confidence < limits.MinConfidence:
		return false, lexicon.ByConfidence
	case c.Count < int64(limits.MinCount):
		return false, lexicon.ByCount
	}
	return true, lexicon.ByConfidence
}

// Accepts reports whether the thresholds alone accept a candidate of the learned method.
func (t Thresholds) Accepts(c *lexicon.Candidate) bool {
	accepted, _ := Decide(c, &t, "")
	return accepted
}

// CountAccepted returns the number of candidates that are accepted.
func CountAccepted(candidates []lexicon.Candidate) (accepted int) {
	for i := range candidates {
		if candidates[i].Accepted {
			accepted++
		}
	}
	return accepted
}

// Accepted returns the accepted candidates of a list that has them first.
func Accepted(candidates []lexicon.Candidate) []lexicon.Candidate {
	return candidates[:CountAccepted(candidates)]
}

// OwnVerdict is what the run would have said of a candidate, had no person spoken.
func (r Record) OwnVerdict(c *lexicon.Candidate) (accepted bool, by lexicon.Rule) {
	if r.Settings.Method != configs.MethodClassic {
		return Decide(c, &r.Thresholds, "")
	}
	const atThreshold = 0.5 // the classic method's confidence there
	return c.Confidence >= atThreshold, lexicon.ByCount
}
