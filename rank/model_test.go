package rank

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func featuresWith(t *testing.T, byName map[string]float32) []float32 {
	t.Helper()
	values := make([]float32, len(features))
	for name, value := range byName {
		at := slices.IndexFunc(features, func(f feature) bool { return f.name == name })
		if at < 0 {
			t.Fatalf("no feature is named %q", name)
		}
		values[at] = value
	}
	return values
}

func TestTheFormulaByHand(t *testing.T) {
	// With nothing learned: 10 × 0.2 for the spelling, -1 for the joint, and -2.25.
	values := featuresWith(t, map[string]float32{"fading gain": 10, "joints": 1})
	for _, c := range []struct {
		of   sort
		want float32
	}{
		{sort{}, -1.25},
		{sort{crossingCost: 0.5}, -1.75},
		{sort{proof: 1}, 2.5},
		{sort{proof: 0.5}, 0.625},
		{sort{proof: -1}, -2.5},
	} {
		if got, _ := new(Model).judge(values, c.of); math.Abs(float64(got-c.want)) > 1e-6 {
			t.Errorf("%+v: got %g, want %g", c.of, got, c.want)
		}
	}
}

func TestAModelSurvivesBeingStored(t *testing.T) {
	ones := slices.Repeat([]float32{1}, len(features))
	m := &Model{parameters{Version: modelVersion, scaling: scaling{ones, ones}, Linear: make([]float32, 2*len(features)+1), Incompleteness: -1}}
	data, err := json.Marshal(m)
	var stored Model
	if err != nil || json.Unmarshal(data, &stored) != nil || !reflect.DeepEqual(&stored, m) {
		t.Errorf("got %+v, %v", stored, err)
	}
	if err := json.Unmarshal([]byte(`{"version":1,"mean":[1,2]}`), &stored); err != nil || stored.Learned() {
		t.Errorf("another version's model is taken up: %v", err)
	}
	if err := json.Unmarshal([]byte(`{"version":2,"mean":[1,2]}`), &stored); err == nil {
		t.Error("a model of the wrong size is taken up")
	}
}

func TestGroundsAgreeWithTheVerdict(t *testing.T) {
	s := Scored{odds: 1}
	s.support[spellingGroup], s.support[cohesionGroup], s.support[neighbourGroup] = -2, 3, -0.5
	for cutOff, want := range map[float64]string{0.2: "cohesion+", 0.9: "spelling- neighbours-"} {
		var codes []string
		for _, ground := range s.Grounds(1, 5, cutOff) {
			codes = append(codes, ground.Reason)
		}
		if got := strings.Join(codes, " "); got != want {
			t.Errorf("at %g: got %q, want %q", cutOff, got, want)
		}
	}
}
