package model

import (
	"math"
	"testing"

	"example.com/shengci/ngram"
)

func TestPosteriorsByHand(t *testing.T) {
	// Three tokens can be read apart (1), as AB C (2), as A BC (3) or as ABC (4).
	spans := []ngram.Span{{First: 0, End: 2}, {First: 1, End: 3}, {First: 0, End: 3}}
	chances := new(lattice).posteriors(spans, []float64{2, 3, 4})
	for i, want := range []float64{0.2, 0.3, 0.4} {
		if got := chances[i]; math.Abs(got-want) > 1e-12 {
			t.Errorf("value %d is %g, want %g", i, got, want)
		}
	}
}

func TestALongPassageDoesNotOverflow(t *testing.T) {
	var spans []ngram.Span
	var odds []float64
	for first := int32(0); first < 10_000; first += 2 {
		spans, odds = append(spans, ngram.Span{First: first, End: first + 2}), append(odds, 1e30)
	}
	for _, share := range new(Contest).Unrivalled(spans, odds) {
		if !(share > 0.999 && share <= 1) {
			t.Fatalf("a span with no rival keeps %g", share)
		}
	}
}
