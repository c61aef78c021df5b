package rank

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"slices"

	"example.com/shengci/ngram"
)

// Model is what a Ranker has learned. It can be stored as JSON.
type Model struct{ parameters }

type parameters struct {
	// Version changes with the features.
	Version int `json:"version"`
	// SampleSize is in characters, and HiddenWords counts the distinct words learned from.
	SampleSize  int64 `json:"sample_size"`
	HiddenWords int   `json:"hidden_words"`
	scaling
	Linear  linear  `json:"linear"`
	Network network `json:"network"`
	// Incompleteness is the log of the number of unknown words for each hidden one.
	Incompleteness float32 `json:"incompleteness"`
}

const modelVersion = 1

// MarshalJSON implements json.Marshaler.
func (m *Model) MarshalJSON() ([]byte, error) { return json.Marshal(m.parameters) }

// UnmarshalJSON implements json.Unmarshaler. Another version's model reads as one that learned from nothing.
func (m *Model) UnmarshalJSON(data []byte) error {
	if err := json.Unmarshal(data, &m.parameters); err != nil || m.Version != modelVersion {
		*m = Model{}
		return err
	}
	if n := len(m.Mean); n > 0 && (len(m.Scale) != n || len(m.Linear) != n+1 || m.Network.features() != n) {
		return errors.New("the model's parts differ in size")
	}
	return nil
}

// Characters returns the size of the sample that the model learned from.
func (m *Model) Characters() int64 { return m.SampleSize }

// leastHiddenWords is the fewest that are worth training on.
const leastHiddenWords = 50

// Learned reports whether there were enough known words to learn from. If not,
// the model goes by cohesion, neighbour variety and the character tables alone.
func (m *Model) Learned() bool { return len(m.Mean) > 0 }

// trust is the weight of what was learned, from 0 to 1.
func (m *Model) trust() float32 {
	if !m.Learned() {
		return 0
	}
	size, half := float32(m.SampleSize), float32(25_000)
	return float32(m.HiddenWords) / float32(m.HiddenWords+200) * size * size / (size*size + half*half)
}

// Examples are the strings of the sample, some of them hidden words.
type Examples struct {
	all        []example
	sampleSize int64
}

// Hide makes examples to learn from. withOnce includes strings that occur only once.
func (r *Ranker) Hide(ctx context.Context, withOnce bool) (Examples, error) {
	size := int64(0)
	for _, p := range r.sample {
		size += int64(len(p.Text))
	}
	// A small corpus has few words to hide, and the time to hide them in many ways.
	rounds := make([][]example, min(max(2_000_000/(size+1), 2), 8))
	passages := countPassages(r.sample, r.words.Len())
	// Rounds take memory, so no more than two run at once.
	err := inParallel(ctx, min(r.options.Workers, 2), len(rounds), func(ctx context.Context, i int) (err error) {
		rounds[i], err = r.round(ctx, i, passages, withOnce)
		return err
	})
	return Examples{slices.Concat(rounds...), size}, err
}

// Train fits a model to the examples, which it uses up.
func (r *Ranker) Train(ctx context.Context, from Examples) (*Model, error) {
	m := &Model{parameters{Version: modelVersion, SampleSize: from.sampleSize}}
	examples, hidden := from.all, map[ngram.Key]bool{}
	for _, e := range examples {
		if e.hidden {
			hidden[e.key] = true
		}
	}
	if m.HiddenWords = len(hidden); m.HiddenWords < leastHiddenWords || len(examples[0].features) == 0 {
		return m, nil
	}
	m.scaling = standardise(examples)
	batches := min(len(examples)*8/batchSize+200, 4000)
	err := inParallel(ctx, r.options.Workers, 2, func(_ context.Context, i int) error {
		if i == 0 {
			m.Network = trainNetwork(examples, batches, uint64(r.options.Seed))
		} else {
			m.Linear = trainLinear(examples, 2*batches, uint64(r.options.Seed))
		}
		return nil
	})
	if err == nil {
		m.Incompleteness = m.estimateIncompleteness(examples)
	}
	return m, err
}

// logOdds are those of a string's being a hidden word, from its normalised features.
func (m *Model) logOdds(features []float32) float32 {
	byLine := m.Linear.forward(features)
	if byLine+m.Incompleteness < -8 { // no network would save it, and most strings are such
		return byLine
	}
	var sums units
	return (m.Network.forward(features, &sums) + byLine) / 2
}

// estimateIncompleteness counts the strings that look as much like words as the
// best quarter of the hidden ones do. Beyond a few that would be there with any
// lexicon, they are unknown words, and tell how many of those there are.
func (m *Model) estimateIncompleteness(examples []example) float32 {
	odds := make([]float32, len(examples))
	var ofHidden []float32
	for i, e := range examples {
		if odds[i] = m.logOdds(e.features); e.hidden {
			ofHidden = append(ofHidden, odds[i])
		}
	}
	slices.Sort(ofHidden)
	best, others := ofHidden[len(ofHidden)*3/4:], float32(0)
	for i, e := range examples {
		if !e.hidden && odds[i] >= best[0] {
			others += e.weight
		}
	}
	ratio := others / float32(len(best))
	// The best quarter is purer than the rest, so the ratio there understates.
	const understatement, chanceRatio = 7, 0.25
	beyondChance := 1 / (1 + math.Pow(chanceRatio/(float64(ratio)+1e-9), 3))
	return float32(math.Log(max(understatement*float64(ratio)*beyondChance, 0.05)))
}
