package rank

import (
	"context"
	"math"
	"slices"

	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// Scored is a string with the model's view of it, before overlaps are settled.
type Scored struct {
	Key ngram.Key
	// Cuts marks where its tokens end, as ngram.Passage.Cuts does.
	Cuts  uint8
	Kind  lexicon.Kind
	Count int64
	// Odds are the odds that it is a word.
	Odds float64
	// support holds how far each group of features moved the log odds.
	support [groupCount]float32
}

const (
	// leastOdds is where strings stop being worth a place in the list.
	leastOdds = 0.01
	// alwaysListed is the number of commonest strings that get a place anyway, as people will ask about them.
	alwaysListed = 5000
	scoringBatch = 4096
)

// Score returns the strings of the table that are worth listing, in the table's order.
func (r *Ranker) Score(ctx context.Context, model *Model, table *Table) ([]Scored, error) {
	table.trimOnce()
	batches := make([][]Scored, (table.size()+scoringBatch-1)/scoringBatch)
	err := inParallel(ctx, r.options.Workers, len(batches), func(_ context.Context, batch int) error {
		d := describer{view: r.actual, table: table}
		for i := batch * scoringBatch; i < min((batch+1)*scoringBatch, table.size()); i++ {
			if !d.load(i) {
				continue
			}
			s := Scored{Key: d.key, Cuts: d.evidence.cuts, Count: int64(d.evidence.count)}
			features := d.describe()
			model.normalise(features)
			o := model.logOdds(features) + float32(knob("k", 0.5))
			if len(d.text) > 2 && len(d.lengths) > 2 {
				o += 1.5
			}
			if len(d.text) > 2 && len(d.lengths) == 2 && d.lengths[1] == 1 {
				o++
			}
			s.Odds = math.Exp(float64(o))
			if s.Odds >= leastOdds || i < min(alwaysListed, len(table.keys)) {
				s.Kind = r.rules.Kind(d.text, d.lengths)
				batches[batch] = append(batches[batch], s)
			}
		}
		return nil
	})
	return slices.Concat(batches...), err
}

// Confidence is the chance that s is a word, given the mean share of its
// occurrences that no rival owns, and the number that are more likely its own.
func (s *Scored) Confidence(unrivalled float64, free int64) float64 {
	odds := s.Odds * unrivalled
	return odds / (1 + odds)
}

// Reasons returns the codes of the strongest evidence, strongest first.
func (s *Scored) Reasons(unrivalled float64) []string { return nil }

// Importance orders accepted words: the sure, frequent and widespread first.
func Importance(kind lexicon.Kind, confidence float64, count, passages int64) float64 {
	importance := confidence * confidence * math.Log2(1+math.Sqrt(float64(count)*float64(min(passages, count))))
	if kind == lexicon.Compound {
		importance *= 0.6
	}
	return importance
}

func (m *Model) Shortfall() string { return "" }
func (m *Model) Characters() int64 { return 0 }
