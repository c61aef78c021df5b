package rank

import "math"

// scaling turns each feature into two columns of like spread: its distance from
// the mean, and that distance where it is above 0. A line over both can bend once.
type scaling struct {
	Mean  []float32 `json:"mean"`
	Scale []float32 `json:"scale"`
}

const (
	// farthest bounds a column, in standard deviations.
	farthest = 5
	// usualHinge is the mean of the second column for a normal feature.
	usualHinge = 0.4
)

func newScaling(examples []example) scaling {
	s := scaling{make([]float32, len(features)), make([]float32, len(features))}
	sums, squares := make([]float64, len(features)), make([]float64, len(features))
	for _, e := range examples {
		for i, value := range e.values {
			sums[i] += float64(value)
			squares[i] += float64(value) * float64(value)
		}
	}
	for i := range features {
		const leastSpread = 0.1 // or a feature that few strings have would be magnified
		mean := sums[i] / float64(len(examples))
		spread := math.Sqrt(max(squares[i]/float64(len(examples))-mean*mean, 0))
		s.Mean[i], s.Scale[i] = float32(mean), float32(1/max(spread, leastSpread))
	}
	return s
}

func (s *scaling) standardise(feature int, value float32) (plain, hinge float32) {
	plain = clamp((value-s.Mean[feature])*s.Scale[feature], -farthest, farthest)
	return plain, max(plain, 0) - usualHinge
}

// columns returns the two columns of each feature in turn.
func (s *scaling) columns(values []float32) []float32 {
	row := make([]float32, 2*len(values))
	for i, value := range values {
		row[2*i], row[2*i+1] = s.standardise(i, value)
	}
	return row
}
