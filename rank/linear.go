package rank

import (
	"math/rand/v2"

	"example.com/shengci/internal/mapped"
)

// linear is a logistic regression: a weight for each feature, and then the bias.
// Unlike the network it cannot carve out the corners where real unknown words
// gather, which pass for non-words in training.
type linear []float32

func (l linear) forward(x []float32) float32 {
	sum := l[len(x)]
	for i, value := range x {
		sum += value * l[i]
	}
	return sum
}

func trainLinear(examples []example, batches int, seed uint64) linear {
	features := len(examples[0].features)
	rows := features/hiddenUnits + 1
	weightRows, gradientRows, optimiser := make([]units, rows), make([]units, rows), newAdam(rows)
	l, gradient := linear(mapped.Cast[float32](weightRows)[:features+1]), mapped.Cast[float32](gradientRows)
	l[features] = -3
	order := rand.New(rand.NewPCG(seed, 1)).Perm(len(examples))
	const rate = 0.02
	for batch := range batches {
		for i := range batchSize {
			e := &examples[order[(batch*batchSize+i)%len(order)]]
			miss := (sigmoid(l.forward(e.features)) - flag(e.hidden)) * e.weight
			for i, value := range e.features {
				gradient[i] += miss * value
			}
			gradient[features] += miss
		}
		optimiser.step(weightRows, gradientRows, float32(rate*(1-float64(batch)/float64(batches))), 0)
	}
	return l
}
