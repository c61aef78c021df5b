package rank

import (
	"context"
	"encoding/json"

	"example.com/shengci/internal/learned/evidence"
	"example.com/shengci/internal/learned/model"
	"example.com/shengci/internal/learned/tagger"
)

// Model says how well a lexicon covers a corpus. The weights that score words are fitted
// ahead of time and built in, so Score does not need one. It can be stored as JSON.
type Model struct{ parameters }

type parameters struct {
	Version int `json:"version"`
	// SampleSize is the Han characters looked at, and Share the share of their words that the lexicon has.
	SampleSize int64   `json:"sample_size"`
	Share      float64 `json:"coverage"`

	// Deprecated: these belonged to a model that each run trained, and are always empty.
	HiddenWords    int           `json:"-"`
	Mean, Scale    []float32     `json:"-"`
	Linear         linear        `json:"-"`
	Network        network       `json:"-"`
	Shifts         [5]float32    `json:"-"`
	Incompleteness float32       `json:"-"`
	Listing        [3][2]float32 `json:"-"`
	Borderline     [6]float32    `json:"-"`
}

type (
	linear  []float32
	network [][32]float32
)

const modelVersion = 3

// MarshalJSON implements json.Marshaler.
func (m *Model) MarshalJSON() ([]byte, error) { return json.Marshal(m.parameters) }

// UnmarshalJSON implements json.Unmarshaler. Another version's model reads as one that has seen no text.
func (m *Model) UnmarshalJSON(data []byte) error {
	err := json.Unmarshal(data, &m.parameters)
	if err != nil || m.Version != modelVersion {
		*m = Model{}
	}
	return err
}

// Characters returns the size of the text that the model was made from.
func (m *Model) Characters() int64 { return m.SampleSize }

// Learned reports whether the text had enough known words to tell the Coverage.
func (m *Model) Learned() bool { return m.Share > 0 }

// Coverage estimates the share of the corpus's different words that the lexicon has. It is 0 if the text is too short to tell.
func (m *Model) Coverage() float64 { return m.Share }

// Examples are strings to make a Model from.
type Examples struct{ table *evidence.Table }

// Hide makes examples from the sample alone. withOnce includes strings that occur only once.
// ExamplesOf makes better ones, if the whole corpus has been observed.
func (r *Ranker) Hide(ctx context.Context, withOnce bool) (Examples, error) {
	const room = 400_000
	fitted, err := tagger.Fitted()
	if err != nil {
		return Examples{}, err
	}
	marker, leastUses := fitted.NewTagger(), int64(2)
	var marked []tagger.Marked
	for _, p := range r.sample {
		marked = append(marked, marker.Mark(p))
	}
	if withOnce {
		leastUses = 1
	}
	return Examples{evidence.Gather(marked, leastUses, room)}, ctx.Err()
}

// ExamplesOf makes examples from a table that the Ranker's observers have filled.
func (r *Ranker) ExamplesOf(ctx context.Context, table *Table) (Examples, error) {
	return Examples{table.evidence}, ctx.Err()
}

// Train makes a Model from the examples.
func (r *Ranker) Train(ctx context.Context, from Examples) (*Model, error) {
	study, err := r.study()
	if err != nil {
		return nil, err
	}
	m := &Model{parameters{Version: modelVersion}}
	if from.table == nil {
		return m, nil
	}
	survey := study.Survey(from.table)
	scored, err := model.Score(ctx, survey, model.Options{Without: r.options.Without, Workers: r.options.Workers})
	m.SampleSize, m.Share = from.table.Characters, model.Coverage(survey, scored)
	return m, err
}
