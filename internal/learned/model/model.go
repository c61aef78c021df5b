// Package model judges the strings of the pool with a network that was fitted ahead of time.
//
// The network reads a string's features, and gives three things: the odds that it is a word; the odds
// that, if it is none, it is a term; and its class. Only overlaps and people's verdicts change those afterwards.
package model

import (
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"sync"

	"example.com/shengci/internal/learned/features"
	"example.com/shengci/internal/learned/network"
	"example.com/shengci/internal/learned/tags"
	"example.com/shengci/lexicon"
)

// stored is written by cmd/fit.
//
//go:embed model.json
var stored []byte

// fitted takes each column less its mean, times its scale.
type fitted struct {
	Columns       []string
	Means, Scales []float32
	Layers        network.Stack
}

// The network's outputs.
const (
	wordOutput = iota
	termOutput
	firstClassOutput
)

// farthest bounds an input, in standard deviations.
const farthest = 6

var loadFitted = sync.OnceValues(func() (*fitted, error) {
	f := new(fitted)
	if err := json.Unmarshal(stored, f); err != nil {
		return nil, fmt.Errorf("the model of this build is damaged: %w", err)
	}
	if !slices.Equal(f.Columns, features.Names()) {
		return nil, errors.New("the model of this build was fitted to other features: run cmd/fit")
	}
	return f, nil
})

const familyCount = len(features.Families)

// familyStarts has each family's first column, and then the number of columns.
var familyStarts = func() (starts [familyCount + 1]int) {
	for i, family := range features.Families {
		starts[i+1] = starts[i] + len(family.Columns)
	}
	return starts
}()

// reader puts one subject at a time through the network. Each goroutine needs its own.
type reader struct {
	*fitted
	*features.Subject
	// without has the families to leave out. The network was fitted to do without any, whose inputs are then 0.
	without []int

	values                  []float32
	inputs, hidden, outputs []int16
	scratch                 network.Scratch
}

func newReader(f *fitted, survey *features.Survey, without []string) *reader {
	r := &reader{fitted: f, Subject: survey.NewSubject()}
	for i, family := range features.Families {
		// The setting calls the nested strings "rivals".
		if slices.Contains(without, family.Name) || family.Name == "nested" && slices.Contains(without, "rivals") {
			r.without = append(r.without, i)
		}
	}
	return r
}

// read measures the subject that is loaded, and sets hidden and outputs.
func (r *reader) read() {
	r.values = r.AppendValues(r.values[:0])
	r.inputs = slices.Grow(r.inputs[:0], r.Layers[0].Inputs)[:r.Layers[0].Inputs]
	for i, value := range r.values {
		r.inputs[i] = int16(min(max((value-r.Means[i])*r.Scales[i], -farthest), farthest) * network.One)
	}
	for _, family := range r.without {
		clear(r.inputs[familyStarts[family]:familyStarts[family+1]])
	}
	r.apply()
}

// apply takes the inputs through the network.
func (r *reader) apply() {
	last := &r.Layers[len(r.Layers)-1]
	r.hidden = r.Layers[:len(r.Layers)-1].Apply(r.inputs, r.Layers[0].Inputs, &r.scratch)
	r.outputs = last.Apply(r.outputs, r.hidden, last.Inputs)
}

// logOdds is the network's answer on a string.
type logOdds struct{ word, term float32 }

// answer returns that for one row of the inputs.
func (r *reader) answer(row int) logOdds {
	outputs := r.outputs[row*r.Layers[len(r.Layers)-1].Outputs:]
	return logOdds{float32(outputs[wordOutput]) / network.One, float32(outputs[termOutput]) / network.One}
}

func (r *reader) class() lexicon.Class {
	scores := r.outputs[firstClassOutput : firstClassOutput+tags.ClassCount]
	return classes[slices.Index(scores, slices.Max(scores))]
}

var classes = tags.Classes()
