package rank

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"example.com/shengci/ngram"
)

func TestPosteriorsByHand(t *testing.T) {
	// Three tokens can be read apart (1), as AB C (2), as A BC (3) or as ABC (4).
	spans := []ngram.Span{{First: 0, End: 2}, {First: 1, End: 3}, {First: 0, End: 3}}
	chances, cuts := new(lattice).posteriors(3, spans, []float64{2, 3, 4})
	for i, want := range []float64{0.2, 0.3, 0.4, 1, 0.4, 0.3, 1} {
		if got := append(chances[:3:3], cuts...)[i]; math.Abs(got-want) > 1e-12 {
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
	for _, share := range new(Contest).Unrivalled(10_000, spans, odds) {
		if !(share > 0.999 && share <= 1) {
			t.Fatalf("a span with no rival keeps %g", share)
		}
	}
}

func TestTheNetworkLearnsWhatALineCannot(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	examples := make([]example, 2000)
	for i := range examples {
		x, y := float32(random.NormFloat64()), float32(random.NormFloat64())
		examples[i] = example{features: []float32{x, y}, hidden: x*y > 0, weight: 1}
	}
	m := &Model{parameters{Version: modelVersion, scaling: standardise(examples)}}
	m.Network, m.Linear = trainNetwork(examples, 1000, 1), trainLinear(examples, 1000, 1)
	var byNetwork, byLine int
	for _, e := range examples {
		byNetwork += int(flag(m.Network.forward(e.features, new(units)) > 0 == e.hidden))
		byLine += int(flag(m.Linear.forward(e.features) > 0 == e.hidden))
	}
	if byNetwork < 1900 || byLine > 1400 {
		t.Errorf("the network has %d of 2000 right, and the line %d", byNetwork, byLine)
	}

	var stored Model
	if data, err := json.Marshal(m); err != nil || json.Unmarshal(data, &stored) != nil || !reflect.DeepEqual(&stored, m) {
		t.Errorf("the model does not survive being stored: %v", err)
	}
}

func TestLogarithms(t *testing.T) {
	for x := 1e-9; x < 1e9; x *= 1.37 {
		if got := float64(log2(x)); math.Abs(got-math.Log2(x)) > 0.01 || math.Abs(float64(levelOf(x))/4-got) > 0.35 {
			t.Errorf("%g: log2 %g, level %d", x, got, levelOf(x))
		}
	}
}
