package rank

import "math"

// scaling gives each feature a mean of 0 and a spread of about 1.
type scaling struct {
	Mean  []float32 `json:"mean"`
	Scale []float32 `json:"scale"`
}

// standardise fits a scaling to the examples, and applies it to them.
func standardise(examples []example) (s scaling) {
	features := len(examples[0].features)
	sums, squares := make([]float64, features), make([]float64, features)
	for _, e := range examples {
		for i, value := range e.features {
			sums[i] += float64(value)
			squares[i] += float64(value) * float64(value)
		}
	}
	for i := range features {
		mean := sums[i] / float64(len(examples))
		s.Mean = append(s.Mean, float32(mean))
		s.Scale = append(s.Scale, float32(1/math.Sqrt(squares[i]/float64(len(examples))-mean*mean+0.05)))
	}
	for _, e := range examples {
		s.normalise(e.features)
	}
	return s
}

func (s *scaling) normalise(features []float32) {
	for i := range features {
		features[i] = (features[i] - s.Mean[i]) * s.Scale[i]
	}
}
