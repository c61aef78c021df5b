package rank

import (
	"math"
	"testing"
)

func TestLogarithms(t *testing.T) {
	for x := 1e-9; x < 1e9; x *= 1.37 {
		if got := float64(log2(x)); math.Abs(got-math.Log2(x)) > 0.01 || math.Abs(float64(levelOf(x))/4-got) > 0.35 {
			t.Errorf("%g: log2 %g, level %d", x, got, levelOf(x))
		}
	}
}
