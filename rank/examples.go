package rank

import (
	"context"
	"math"
	"slices"

	"example.com/shengci/internal/base/logistic"
	"example.com/shengci/ngram"
)

// Examples are strings to learn from, some of them hidden words.
type Examples struct {
	all        []example
	characters int64
}

type example struct {
	values []float32
	known  bool
	sort
	// weight makes up for the like strings that were left out.
	weight float32
	// logOdds is the latest estimate.
	logOdds float32
}

// Hide makes examples from the sample alone. withOnce includes strings that occur only once.
// ExamplesOf makes better ones, if the whole corpus has been observed.
func (r *Ranker) Hide(ctx context.Context, withOnce bool) (Examples, error) {
	tally, spanner := ngram.NewTally(r.words.Len()), ngram.NewSpanner(Shape(r.options.Tables))
	counter := ngram.NewCounter(math.MaxInt64/4, "") // the sample is small enough never to spill
	defer counter.Close()
	adder := counter.NewAdder()
	for i := range r.sample {
		tally.Add(&r.sample[i])
		adder.AddSpans(&r.sample[i], spanner.Spans(&r.sample[i]))
	}
	adder.Flush()
	const room = 400_000
	commonest := ngram.NewCommonest(2, room)
	if err := counter.Each(ctx, 1, commonest.Add); err != nil {
		return Examples{}, err
	}
	repeated := commonest.Result().Strings
	table := NewTable(repeated, (room-len(repeated))*int(flag(withOnce)))
	ofSample := New(r.words, tally, r.sample, r.options)
	observer := ofSample.NewObserver(table)
	var sightings Sightings
	for i := range r.sample {
		sightings.Reset()
		observer.Observe(&r.sample[i], &sightings)
		table.Add(&sightings)
	}
	return ofSample.ExamplesOf(ctx, table)
}

const (
	// Of a table with more rows than mostLookedAt, the rarer are sampled.
	mostLookedAt = 150_000
	// A string is kept for sure if its prior is above sureToKeep, and otherwise no less often than leastKept.
	sureToKeep, leastKept = 2, 0.05
)

// ExamplesOf makes examples from a table that the Ranker's observers have filled. It keeps
// every hidden word, and other strings the more readily the more they look like words.
func (r *Ranker) ExamplesOf(ctx context.Context, table *Table) (Examples, error) {
	rows := table.rows(r.hiddenWords)
	chanceToLook := func(next row) float64 {
		uses := float64(next.evidence.count) / float64(table.leastCount())
		return min(mostLookedAt/float64(rows.size())*math.Sqrt(max(uses, 1)), 1)
	}
	all, err := describeRows(ctx, r, rows, func(next row) bool {
		if next.hidden != nil {
			return table.wouldList(next)
		}
		return next.crossed == nil && draw(r.options.Seed, next.key) < chanceToLook(next)
	}, func(s *subject, kept []example) []example {
		values := s.measure()
		e := example{known: s.isKnown(), logOdds: priorOf(values), weight: 1}
		if s.hidden != nil {
			e.weight = s.hidden.weight
		} else {
			chance := chanceToLook(s.row) * float64(clamp(2*logistic.Sigmoid(e.logOdds-sureToKeep), leastKept, 1))
			if s.mixed || draw(r.options.Seed, s.key) >= chance {
				return kept
			}
			e.weight = float32(1 / chance)
		}
		e.values, e.sort = slices.Clone(values), s.sort()
		return append(kept, e)
	})
	return Examples{slices.Concat(all...), table.characters}, err
}
