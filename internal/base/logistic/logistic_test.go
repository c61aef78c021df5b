package logistic

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAt(t *testing.T) {
	// 1 + 2 + 3 + 4 + 10, and a bias of 100; the row's last column has no weight.
	if got := (Line{1, 1, 1, 1, 2, 100}).At([]float32{1, 2, 3, 4, 5, 9}); got != 120 {
		t.Errorf("got %g", got)
	}
}

func TestFitFindsTheOddsOfEachGroup(t *testing.T) {
	// The odds are 1:4 at 0 and 2:1 at 1, so the bias is ln 1/4 and the weight ln 8.
	cases := []Case{{Row: []float32{0}, Yes: 100, No: 400}, {Row: []float32{1}, Yes: 200, No: 100}}
	var lines []Line
	for _, workers := range []int{1, 3} {
		line, err := Problem{Cases: cases, Penalty: 1e-3, Workers: workers}.Fit(t.Context(), Line{0, 0})
		if err != nil || math.Abs(float64(line[0])-math.Log(8)) > 0.01 || math.Abs(float64(line[1])-math.Log(0.25)) > 0.01 {
			t.Errorf("got %v, %v", line, err)
		}
		lines = append(lines, line)
	}
	if !slices.Equal(lines[0], lines[1]) {
		t.Errorf("the workers changed the line: %v", lines)
	}
}

func TestFitEndsWhereTheLossIsFlat(t *testing.T) {
	const columns = 150
	random := rand.New(rand.NewPCG(1, 2))
	problem := Problem{Penalty: 150, Workers: 2}
	for range 2000 {
		// The columns share a part and are far from 0, which makes the valley narrow.
		c, shared := Case{Offset: float32(random.NormFloat64())}, random.Float32()
		for range columns {
			c.Row = append(c.Row, 3*shared+random.Float32())
		}
		c.Yes = Sigmoid(4*c.Row[0] - 4*c.Row[1] + shared)
		c.No = 1 - c.Yes
		problem.Cases = append(problem.Cases, c)
	}
	line, err := problem.Fit(t.Context(), make(Line, columns+1))
	gradient := make([]float64, columns+1)
	problem.loss(line, gradient)
	if steepest := max(slices.Max(gradient), -slices.Min(gradient)); err != nil || steepest > tolerance*problem.Penalty {
		t.Errorf("a slope of %g is left; %v", steepest, err)
	}
}
