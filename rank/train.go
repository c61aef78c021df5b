package rank

import (
	"context"
	"math"
	"slices"
)

// Model is what a Ranker has learned.
type Model struct {
	mean, scale []float32
	networks    []*network
	examples    []example
	rounds      int
}

// Train learns from the sample.
func (r *Ranker) Train(ctx context.Context) (*Model, error) {
	characters := 1
	for _, p := range r.sample {
		characters += len(p.Text)
	}
	rounds := make([][]example, min(max(knobI("budget", 2_000_000)/characters, 2), knobI("rounds", 8)))
	passages := countPassages(r.sample, r.words.Len())
	err := inParallel(ctx, min(r.options.Workers, 2), len(rounds), func(ctx context.Context, i int) (err error) {
		rounds[i], err = r.round(ctx, i, passages)
		return err
	})
	if err != nil {
		return nil, err
	}
	examples := slices.Concat(rounds...)
	m := &Model{networks: make([]*network, knobI("nets", 2)), examples: examples, rounds: len(rounds)}
	m.standardise(examples)
	err = inParallel(ctx, r.options.Workers, len(m.networks), func(_ context.Context, i int) error {
		m.networks[i] = trainNetwork(examples, knobI("batches", 5000), uint64(r.options.Seed)+uint64(i)<<32)
		return nil
	})
	return m, err
}

// standardise gives each feature a mean of 0 and a spread of about 1.
func (m *Model) standardise(examples []example) {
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
		m.mean = append(m.mean, float32(mean))
		m.scale = append(m.scale, float32(1/math.Sqrt(squares[i]/float64(len(examples))-mean*mean+0.05)))
	}
	for _, e := range examples {
		m.normalise(e.features)
	}
}

func (m *Model) normalise(features []float32) {
	for i := range features {
		features[i] = (features[i] - m.mean[i]) * m.scale[i]
	}
}

func (m *Model) logOdds(features []float32) (odds float32) {
	var sums units
	for _, n := range m.networks {
		odds += n.forward(features, &sums)
	}
	return odds / float32(len(m.networks))
}
