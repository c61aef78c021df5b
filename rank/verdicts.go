package rank

import (
	"context"
	"math"
	"slices"

	"example.com/shengci/internal/base/logistic"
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

func (s *subject) endsOf() [2]end {
	return [2]end{{s.ends[left].symbol, left}, {s.ends[right].symbol, right}}
}

func (l *lesson) correction(values []float32, ends [2]end) float32 {
	sum := l.ends[ends[0]] + l.ends[ends[1]]
	for i, value := range values {
		plain, _ := l.standardise(i, value)
		sum += plain * l.weights[i]
	}
	return sum
}

// judged is a string with the chance that it should have.
type judged struct {
	example
	ends    [2]end
	target  float32
	decided bool
}

const (
	// People may only ever reject. Likely words without a verdict serve as anchors,
	// whose target is what they score now, so that only the like of the rejected fall.
	anchorsLookedAt, anchorWeight, leastAnchorChance = 10_000, 0.1, 0.1
	// Past mostMistaken log odds, a sure mistake would teach no more than a near one.
	mostMistaken = 3
	// A token is rarer than a feature, and so may move further on few verdicts.
	featurePenalty, endPenalty = 20, 0.5
	lessonEpochs, firstRate    = 40, 0.2
)

// learnFromVerdicts returns nil if no string of the table has a verdict.
func (r *Ranker) learnFromVerdicts(ctx context.Context, model *Model, table rows) (*lesson, error) {
	verdicts := map[ngram.Key]bool{}
	for word, isWord := range r.options.Verdicts {
		if key, fits := ngram.KeyOfWord(word); fits {
			verdicts[key] = isWord
		}
	}
	if len(verdicts) == 0 {
		return nil, nil
	}
	batches, err := describeRows(ctx, r, table, func(next row) bool {
		_, decided := verdicts[next.key]
		return !next.isKnown() && (decided || draw(r.options.Seed, next.key)*float64(table.size()) < anchorsLookedAt)
	}, func(s *subject, kept []judged) []judged {
		isWord, decided := verdicts[s.key]
		c := judged{example{values: slices.Clone(s.measure()), weight: 1}, s.endsOf(), flag(isWord), decided}
		c.logOdds, _ = model.judge(c.values, s.sort())
		if decided {
			c.logOdds = clamp(c.logOdds, -mostMistaken, mostMistaken)
			return append(kept, c)
		}
		c.target, c.weight = logistic.Sigmoid(c.logOdds), anchorWeight
		if c.target < leastAnchorChance {
			return kept
		}
		return append(kept, c)
	})
	cases := slices.Concat(batches...)
	if err != nil || !slices.ContainsFunc(cases, func(c judged) bool { return c.decided }) {
		return nil, err
	}
	return fitLesson(cases), nil
}

func fitLesson(cases []judged) *lesson {
	examples := make([]example, len(cases))
	for i := range cases {
		examples[i] = cases[i].example
	}
	l := &lesson{scaling: newScaling(examples), weights: make([]float32, len(features)), ends: map[end]float32{}}
	for epoch := range lessonEpochs {
		rate := float32(firstRate / math.Sqrt(float64(epoch+1)))
		for _, c := range cases {
			step := rate * c.weight * (c.target - logistic.Sigmoid(c.logOdds+l.correction(c.values, c.ends)))
			for i, value := range c.values {
				plain, _ := l.standardise(i, value)
				l.weights[i] += step * plain / featurePenalty
			}
			for _, end := range c.ends {
				l.ends[end] += step / endPenalty
			}
		}
		for i := range l.weights {
			l.weights[i] *= 1 - rate
		}
		for end := range l.ends {
			l.ends[end] *= 1 - rate
		}
	}
	return l
}
