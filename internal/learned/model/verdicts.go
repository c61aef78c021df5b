package model

import (
	"context"
	"slices"

	"example.com/shengci/internal/base/logistic"
	"example.com/shengci/internal/learned/features"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/ngram"
)

// lesson is what people's verdicts add to the network's last layer, which for them reads the features too.
type lesson struct {
	decided map[ngram.Key]bool
	// change is nil if no string of the table has a verdict.
	change logistic.Line
}

func (l *lesson) correct(r *reader) logOdds {
	answer := answerIn(r.outputs)
	if l.change != nil {
		change := l.change.At(r.lastInputs())
		answer.word, answer.term = answer.word+change, answer.term+change
	}
	return answer
}

// lastInputs returns what the last layer reads, and then the features. They are valid until the next read.
func (r *reader) lastInputs() []float32 {
	r.values = r.values[:0]
	for i, step := range r.Layers[len(r.Layers)-2].Steps {
		r.values = append(r.values, float32(r.hidden[i])*step)
	}
	for _, input := range r.inputs[:len(r.Columns)] {
		r.values = append(r.values, (float32(input)-zero)/stepsInOne)
	}
	return r.values
}

const (
	// People may only ever reject. So about anchorCount likely strings without a verdict are held to
	// what they score now, and only the like of the rejected fall. Together they weigh as anchorWeight verdicts.
	anchorCount, anchorWeight, leastAnchorChance = 5000, 50, 0.1
	// Past mostMistaken log odds, a sure mistake would teach no more than a near one.
	mostMistaken = 3
	// changePenalty is how firmly the layer keeps its fitted weights.
	changePenalty = 150
)

func learnFromVerdicts(ctx context.Context, survey *features.Survey, options Options) (*lesson, error) {
	l, verdicts := &lesson{decided: map[ngram.Key]bool{}}, map[ngram.Key]bool{}
	for word, isRight := range options.Verdicts {
		if key := pool.KeyOfWord(word); survey.Table.Find(key) >= 0 {
			l.decided[key], verdicts[key] = true, isRight
		}
	}
	if len(verdicts) == 0 {
		return l, nil
	}
	var places []int
	for place := range survey.Table.Len() {
		key := survey.Table.Key(place)
		if l.decided[key] || (ngram.Key{Low: key.Low, High: uint64(options.Seed)}).Hash()%uint64(survey.Table.Len()) < anchorCount {
			places = append(places, place)
		}
	}
	cases := make([]logistic.Case, len(places))
	err := readEach(ctx, survey, options, places, func(r *reader, i int) { cases[i] = r.caseOf(l.decided[r.Key], verdicts[r.Key]) })
	var decided, anchors []logistic.Case
	for i, c := range cases {
		if c.Row != nil && l.decided[survey.Table.Key(places[i])] {
			decided = append(decided, c)
		} else if c.Yes >= leastAnchorChance {
			anchors = append(anchors, c)
		}
	}
	if err != nil || len(decided) == 0 {
		return l, err
	}
	for i := range anchors {
		share := min(anchorWeight/float32(len(anchors)), 1)
		anchors[i].Yes, anchors[i].No = share*anchors[i].Yes, share*anchors[i].No
	}
	problem := logistic.Problem{Cases: append(decided, anchors...), Penalty: changePenalty, Workers: options.Workers}
	l.change, err = problem.Fit(ctx, make(logistic.Line, len(decided[0].Row)+1))
	return l, err
}

// caseOf returns the subject that was read, with its verdict as the answer or else with the model's own chance.
func (r *reader) caseOf(isDecided, isRight bool) logistic.Case {
	// A verdict speaks of the list that the string was seen in.
	c := logistic.Case{Offset: answerIn(r.outputs).word, Row: slices.Clone(r.lastInputs())}
	if s := r.chances(answerIn(r.outputs)); s.IsTerm() {
		c.Offset = logit(s.Chance())
	}
	switch c.Yes = logistic.Sigmoid(c.Offset); {
	case isRight:
		c.Yes, c.Offset = 1, max(c.Offset, -mostMistaken)
	case isDecided:
		c.Yes, c.Offset = 0, min(c.Offset, mostMistaken)
	}
	c.No = 1 - c.Yes
	return c
}
