package rank

import (
	"math"

	"example.com/shengci/ngram"
)

// lesson is what people's verdicts add to the log odds: a small logistic model
// over the features and the tokens at each end.
type lesson struct {
	scaling
	weights []float32
	ends    map[end]float32
}

type end struct {
	symbol ngram.Symbol
	side   int
}

func (d *describer) endsOf() [2]end {
	return [2]end{{d.symbols[0], left}, {d.symbols[len(d.symbols)-1], right}}
}

// correction normalises the features in place.
func (l *lesson) correction(features []float32, ends [2]end) float32 {
	l.normalise(features)
	return l.sum(features, ends)
}

func (l *lesson) sum(features []float32, ends [2]end) float32 {
	sum := l.ends[ends[0]] + l.ends[ends[1]]
	for i, value := range features {
		sum += value * l.weights[i]
	}
	return sum
}

type judged struct {
	ends            [2]end
	logOdds, target float32
}

// learnFromVerdicts returns nil if no string of the table has a verdict.
func (r *Ranker) learnFromVerdicts(model *Model, table *Table) *lesson {
	verdicts := map[ngram.Key]bool{}
	for word, isWord := range r.options.Verdicts {
		if key, fits := ngram.KeyOfWord(word); fits {
			verdicts[key] = isWord
		}
	}
	if len(verdicts) == 0 {
		return nil
	}
	// People may only ever reject. Likely words without a verdict serve as anchors,
	// whose target is what they score now, so that only the like of the rejected fall.
	const anchorsLookedAt = 10_000
	d, stride, decided := describer{view: r.actual, table: table}, table.size()/anchorsLookedAt+1, 0
	var examples []example
	var cases []judged
	for i := range table.size() {
		key, _ := table.row(i, &d.scratch)
		isWord, hasVerdict := verdicts[key]
		if !hasVerdict && i%stride != 0 || !d.load(i) {
			continue
		}
		e := example{features: append([]float32(nil), d.describe()...), weight: 1}
		c := judged{ends: d.endsOf(), logOdds: model.judge(&d, new([groupCount]float32)), target: flag(isWord)}
		if hasVerdict {
			decided++
			c.logOdds = clamp(c.logOdds, -3, 3) // or a sure mistake would teach no more than a near one
		} else if c.target, e.weight = sigmoid(c.logOdds), 0.1; c.target < 0.1 {
			continue
		}
		examples, cases = append(examples, e), append(cases, c)
	}
	if decided == 0 {
		return nil
	}
	return fitLesson(examples, cases)
}

func fitLesson(examples []example, cases []judged) *lesson {
	// A token is rarer than a feature, and so may move further on few verdicts.
	const epochs, featurePenalty, endPenalty = 40, 20, 0.5
	l := &lesson{scaling: standardise(examples), weights: make([]float32, len(examples[0].features)), ends: map[end]float32{}}
	for epoch := range epochs {
		rate := float32(0.2 / math.Sqrt(float64(epoch+1)))
		for i, e := range examples {
			c := &cases[i]
			step := rate * e.weight * (c.target - sigmoid(c.logOdds+l.sum(e.features, c.ends)))
			for j, value := range e.features {
				l.weights[j] += step * value / featurePenalty
			}
			for _, end := range c.ends {
				l.ends[end] += step / endPenalty
			}
		}
		for j := range l.weights {
			l.weights[j] *= 1 - rate
		}
		for end := range l.ends {
			l.ends[end] *= 1 - rate
		}
	}
	return l
}
