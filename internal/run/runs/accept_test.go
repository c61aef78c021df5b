package runs

import (
	"testing"

	"example.com/shengci/lexicon"
)

func TestDecide(t *testing.T) {
	limits := &Thresholds{MinConfidence: 0.5, MinCount: 3}
	for _, c := range []struct {
		confidence float64
		count      int64
		limits     *Thresholds
		verdict    Verdict
		accepted   bool
		by         lexicon.Rule
	}{
		{0.5, 3, limits, "", true, lexicon.ByConfidence},
		{0.5, 3, limits, Unsure, true, lexicon.ByConfidence},
		{0.4, 2, limits, "", false, lexicon.ByConfidence},
		{0.9, 2, limits, "", false, lexicon.ByCount},
		{0.9, 9, limits, Reject, false, lexicon.ByDecision},
		{0.1, 1, limits, Accept, true, lexicon.ByDecision},
		{0.9, 9, nil, "", false, lexicon.ByOverlap},
	} {
		candidate := lexicon.Candidate{Confidence: c.confidence, Count: c.count, Rule: lexicon.ByOverlap}
		if accepted, by := Decide(&candidate, c.limits, c.verdict); accepted != c.accepted || by != c.by {
			t.Errorf("%+v: got %v by %s", c, accepted, by)
		}
	}
}
