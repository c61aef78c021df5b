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
	// Screen guesses from a glance what the Layers would say: the odds of a word, and of a word or a term.
	Screen network.Stack
}

// The network's outputs.
const (
	wordOutput = iota
	termOutput
	firstClassOutput
)

// An input is a byte: zero for a column's mean, and stepsInOne more for each standard deviation, up to six.
const zero, stepsInOne = 64, 10.5

var loadFitted = sync.OnceValues(func() (*fitted, error) {
	f := new(fitted)
	if err := json.Unmarshal(stored, f); err != nil {
		return nil, fmt.Errorf("the model of this build is damaged: %w", err)
	}
	if !slices.Equal(f.Columns, features.Names()) || len(f.Screen) == 0 || f.Screen[0].Inputs != features.GlanceSize {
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
