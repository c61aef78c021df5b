package rank

import (
	"encoding/json"
	"errors"
	"math"
)

// Model is what a Ranker has learned. It can be stored as JSON.
type Model struct{ parameters }

type parameters struct {
	// Version changes with the features.
	Version int `json:"version"`
	// SampleSize is the Han characters learned from, and HiddenWords the known words among them.
	SampleSize  int64 `json:"sample_size"`
	HiddenWords int   `json:"hidden_words"`
	scaling
	Linear linear `json:"linear"`
	// Deprecated: Network is always empty.
	Network network `json:"-"`
	// Shifts make the chances in each band of counts add up to the number of unknown words,
	// and Incompleteness is the log of that number for each known word.
	Shifts         [bandCount]float32 `json:"shifts"`
	Incompleteness float32            `json:"incompleteness"`
	// Listing is the log odds for a string that the built-in lexicon lacks and for one that it lists, by sort of length.
	Listing [lengthSorts][2]float32 `json:"listing"`
	// Borderline is each group's usual part in the log odds of a string that could go either way.
	Borderline [groupCount]float32 `json:"borderline"`
}

type (
	linear  []float32
	network [][32]float32
)

const modelVersion = 2

// MarshalJSON implements json.Marshaler.
func (m *Model) MarshalJSON() ([]byte, error) { return json.Marshal(m.parameters) }

// UnmarshalJSON implements json.Unmarshaler. Another version's model reads as one that learned from nothing.
func (m *Model) UnmarshalJSON(data []byte) error {
	if err := json.Unmarshal(data, &m.parameters); err != nil || m.Version != modelVersion {
		*m = Model{}
		return err
	}
	if n := len(m.Mean); n > 0 && (n != len(features) || len(m.Scale) != n || len(m.Linear) != 2*n+1) {
		return errors.New("the model's parts differ in size")
	}
	return nil
}

// Characters returns the size of the text that the model learned from.
func (m *Model) Characters() int64 { return m.SampleSize }

// Learned reports whether there were enough known words to learn from. If not,
// the model goes by cohesion, neighbour variety and the character tables alone.
func (m *Model) Learned() bool { return len(m.Mean) > 0 }

// Coverage estimates the share of the corpus's different words that the lexicon has. It is 0 if the text is too short to tell.
func (m *Model) Coverage() float64 {
	if m.trust() < 0.5 {
		return 0
	}
	return 1 / (1 + math.Exp(float64(m.Incompleteness)))
}

const (
	// The prior keeps a say beside the line, as known words are not quite like unknown ones:
	// few are names or a field's terms.
	priorShare, lineShare = 0.25, 0.8
	// unlearnedShift sets the prior's level where nothing tells how many words are unknown.
	unlearnedShift = -2.25
	// What was learned has half its weight with so many hidden words, and with so many characters.
	wordsToTrust, charactersToTrust = 100, 10_000
)

// trust is the weight of what was learned, from 0 to 1.
func (m *Model) trust() float32 {
	if !m.Learned() {
		return 0
	}
	rise := func(amount, half float32) float32 { return amount * amount / (amount*amount + half*half) }
	return rise(float32(m.HiddenWords), wordsToTrust) * rise(float32(m.SampleSize), charactersToTrust)
}

// judge returns the log odds that a string is a word, and each group's part in them. This is the whole formula:
//
//	prior   = Σ feature × its prior weight
//	learned = priorShare × prior + lineShare × Linear(features) + Listing + Shift of its band
//	blend   = trust × learned + (1 − trust) × (prior + unlearnedShift) − crossingCost
//	score   = blend, moved by |proof| of the way to ±provenLogOdds if it falls short of that
//
// Trust is 0 for a string with letters, as next to no known word has any.
func (m *Model) judge(values []float32, of sort) (logOdds float32, parts [groupCount]float32) {
	trust := m.trust() * flag(!of.mixed)
	for i, value := range values {
		parts[features[i].group] += (trust*priorShare + 1 - trust) * features[i].prior * value
	}
	logOdds = (1 - trust) * unlearnedShift
	if trust > 0 {
		for i, value := range values {
			plain, hinge := m.standardise(i, value)
			parts[features[i].group] += trust * lineShare * (m.Linear[2*i]*plain + m.Linear[2*i+1]*hinge)
		}
		parts[builtinGroup] = trust * m.Listing[of.listing.length][of.listing.listed]
		logOdds += trust * (lineShare*m.Linear[len(m.Linear)-1] + of.band.blend(&m.Shifts))
	}
	parts[rivalGroup] -= of.crossingCost
	for _, part := range parts {
		logOdds += part
	}
	byUse := max(of.proof, 0)*max(provenLogOdds-logOdds, 0) + max(-of.proof, 0)*min(-provenLogOdds-logOdds, 0)
	parts[cohesionGroup] += byUse
	return logOdds + byUse, parts
}

// sort is what the score takes from a string besides its features.
type sort struct {
	listing             listing
	band                band
	mixed               bool
	proof, crossingCost float32
}

func (s *subject) sort() sort {
	return sort{s.listing(), s.band(), s.mixed, s.proof(), s.crossingCost()}
}

func priorOf(values []float32) (logOdds float32) {
	for i, value := range values {
		logOdds += features[i].prior * value
	}
	return logOdds
}
