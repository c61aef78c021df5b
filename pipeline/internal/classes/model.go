package classes

import (
	"cmp"
	"math"
	"slices"
)

const (
	// rows is the size of the table that features are hashed into.
	rows       = 1 << 18
	classCount = 9
	// firstRate falls evenly to nothing over the training.
	firstRate = 0.07
	// Each step leaves out this share of the features, so that the model cannot lean on a word's rare characters alone.
	leftOut = 0.35
)

// model is a multinomial logistic regression. Its features are too many and too sparse for a batch solver.
type model [rows][classCount]float32

type example struct {
	features []feature
	class    int
	// order shuffles the examples, the same way each time.
	order uint64
}

func (m *model) scores(features []feature) (scores [classCount]float32) {
	for _, f := range features {
		for class, weight := range &m[f.row] {
			scores[class] += weight * f.weight
		}
	}
	return scores
}

func train(examples []example, epochs int) *model {
	m := new(model)
	slices.SortFunc(examples, func(a, b example) int { return cmp.Compare(a.order, b.order) })
	steps := epochs * len(examples)
	var kept []feature
	for step := range steps {
		e := &examples[step%len(examples)]
		rate := firstRate * float32(steps-step) / float32(steps)
		kept = kept[:0]
		for _, f := range e.features {
			if draw(uint64(step)<<20^uint64(f.row)) >= leftOut {
				kept = append(kept, f)
			}
		}
		misses := chances(m.scores(kept))
		misses[e.class]--
		for _, f := range kept {
			row := &m[f.row]
			for class, miss := range misses {
				row[class] -= rate * f.weight * miss
			}
		}
	}
	return m
}

func chances(scores [classCount]float32) [classCount]float32 {
	best, sum := slices.Max(scores[:]), float32(0)
	for class, score := range scores {
		scores[class] = float32(math.Exp(float64(score - best)))
		sum += scores[class]
	}
	for class := range scores {
		scores[class] /= sum
	}
	return scores
}
