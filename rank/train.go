package rank

import (
	"context"
	"math"
	"slices"

	"example.com/shengci/internal/base/logistic"
)

// The obvious way to train is to call the hidden words right and all other strings
// wrong. It fails twice. The unknown words are among those others, and the commonest
// of them teach the model that frequent strings are no words. And known words differ
// from unknown ones: they are shorter, plainer, and of no special field.
//
// So training goes in rounds, from the prior. Each round
//
//  1. estimates how many candidates are words, and so each one's chance;
//  2. weights the hidden words to resemble the likely candidates, in what they are;
//  3. fits a line that tells them from the unlikely candidates, mostly by where they stand.
const (
	// After three rounds the estimates hardly move.
	rounds = 3
	// leastHiddenWords is the fewest that are worth training on.
	leastHiddenWords = 50
	// The penalties are for each unknown word. The line's is high, as its labels are only estimates.
	linePenalty, likenessPenalty = 0.15, 0.002
	// mostLikeness keeps a few odd words from standing for all.
	mostLikeness = 20
)

// trainer holds the examples, with a case for each: the hidden words, and then the candidates.
type trainer struct {
	workers           int
	known, candidates []example
	cases             []logistic.Case
	// resemblance is the weight at which each known word stands for unknown ones.
	resemblance []float32
	knownWords  float32
	// unknown is the number of candidates that seem to be words, and shift makes their chances add up to it.
	unknown, shift float32
}

// Train fits a model to the examples, which it uses up.
func (r *Ranker) Train(ctx context.Context, from Examples) (*Model, error) {
	t := trainer{workers: r.options.Workers}
	for _, e := range from.all {
		if e.known {
			t.known, t.resemblance = append(t.known, e), append(t.resemblance, e.weight)
			t.knownWords += e.weight
		} else {
			t.candidates = append(t.candidates, e)
		}
	}
	m := &Model{parameters{Version: modelVersion, SampleSize: from.characters, HiddenWords: len(t.known)}}
	if min(len(t.known), len(t.candidates)) >= leastHiddenWords {
		m.scaling = newScaling(from.all)
		if err := t.fit(ctx, m); err != nil {
			return nil, err
		}
	}
	m.findBorderline(t.candidates)
	return m, nil
}

func (t *trainer) fit(ctx context.Context, m *Model) (err error) {
	for _, e := range slices.Concat(t.known, t.candidates) {
		t.cases = append(t.cases, logistic.Case{Row: m.columns(e.values)})
	}
	ownFeatures := slices.IndexFunc(features, func(f feature) bool { return f.group == neighbourGroup })
	likeness := make(logistic.Line, 2*ownFeatures+1)
	line := make(logistic.Line, 2*len(features)+1)
	for range rounds {
		t.countUnknown()
		if likeness, err = t.fitLikeness(ctx, likeness); err != nil {
			return err
		}
		if line, err = t.fitLine(ctx, line); err != nil {
			return err
		}
	}
	m.Linear = linear(line)
	t.countUnknown()
	t.fitListing(m)
	t.calibrateBands(m)
	return nil
}

// countUnknown estimates the unknown words from the examples' log odds as they stand.
func (t *trainer) countUnknown() {
	t.unknown = t.estimateUnknown(wholly)
	t.shift = t.shiftFor(t.unknown, func(e *example) float32 { return e.logOdds })
}

// fitLikeness tells the likely candidates from the hidden words. The odds that it gives a hidden word are its new weight.
func (t *trainer) fitLikeness(ctx context.Context, start logistic.Line) (logistic.Line, error) {
	cases := make([]logistic.Case, 0, len(t.cases))
	for i, e := range t.known {
		cases = append(cases, logistic.Case{Row: t.cases[i].Row, No: e.weight * t.unknown / t.knownWords})
	}
	for i, e := range t.candidates {
		const negligible = 0.01
		if words := e.weight * logistic.Sigmoid(e.logOdds+t.shift); words > negligible {
			cases = append(cases, logistic.Case{Row: t.cases[len(t.known)+i].Row, Yes: words})
		}
	}
	problem := logistic.Problem{Cases: cases, Penalty: float64(likenessPenalty * t.unknown), Workers: t.workers}
	likeness, err := problem.Fit(ctx, start)
	for i, e := range t.known {
		t.resemblance[i] = e.weight * min(float32(math.Exp(float64(likeness.At(t.cases[i].Row)))), mostLikeness)
	}
	return likeness, err
}

// fitLine also brings the examples' log odds up to date.
func (t *trainer) fitLine(ctx context.Context, start logistic.Line) (logistic.Line, error) {
	all := float32(0)
	for _, weight := range t.resemblance {
		all += weight
	}
	ofKnown, ofCandidates := t.cases[:len(t.known)], t.cases[len(t.known):]
	for i, weight := range t.resemblance {
		ofKnown[i].Yes = weight * t.unknown / all
	}
	for i, e := range t.candidates {
		ofCandidates[i].No = e.weight * (1 - logistic.Sigmoid(e.logOdds+t.shift))
	}
	problem := logistic.Problem{Cases: t.cases, Penalty: float64(linePenalty * t.unknown), Workers: t.workers}
	line, err := problem.Fit(ctx, start)
	update := func(examples []example, cases []logistic.Case) {
		for i := range examples {
			examples[i].logOdds = priorShare*priorOf(examples[i].values) + lineShare*line.At(cases[i].Row)
		}
	}
	update(t.known, ofKnown)
	update(t.candidates, ofCandidates)
	return line, err
}

func (m *Model) findBorderline(candidates []example) {
	var sums [groupCount]float32
	total := float32(1)
	for _, e := range candidates {
		logOdds, parts := m.judge(e.values, e.sort)
		chance := logistic.Sigmoid(logOdds)
		doubt := e.weight * chance * (1 - chance)
		total += doubt
		for group, part := range parts {
			sums[group] += doubt * part
		}
	}
	for group, sum := range sums {
		m.Borderline[group] = sum / total
	}
}
