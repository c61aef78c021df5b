// Package features measures each string of the pool. A Column is one measure, and a file holds one Family of them.
//
// To add a measure, add a line to its family and run cmd/fit. Logarithms are in bits.
package features

import (
	"math"
	"slices"

	"example.com/shengci/internal/learned/evidence"
)

const left, right = evidence.Left, evidence.Right

// Family is measures of one sort. The setting learned.without and the reasons for a verdict name it.
type Family struct {
	Name    string
	Columns []Column
	// Figures gives what a person is shown of it, as lexicon.Ground lists that.
	Figures func(*Subject) (first, second float32)
}

// Column is one measure of a string.
type Column struct {
	Name    string
	Measure func(*Subject) float32
}

// Families is all of them, in the order of a row's values.
var Families = [...]Family{spelling, cohesion, shape, neighbours, rivals, builtin, edges, form, marks, coverage}

// Names returns each column's name, after its family's.
func Names() (names []string) {
	for _, family := range Families {
		for _, column := range family.Columns {
			names = append(names, family.Name+": "+column.Name)
		}
	}
	return names
}

// AppendValues appends the subject's value in each column.
func (s *Subject) AppendValues(values []float32) []float32 {
	for i := range Families {
		for _, column := range Families[i].Columns {
			values = append(values, column.Measure(s))
		}
	}
	return values
}

func columns(sets ...[]Column) []Column { return slices.Concat(sets...) }

func whole(name string, measure func(*Subject) float32) []Column { return []Column{{name, measure}} }

func holds(name string, test func(*Subject) bool) []Column {
	return whole(name, func(s *Subject) float32 { return flag(test(s)) })
}

// sided makes a column for each side.
func sided(name string, measure func(s *Subject, side int) float32) []Column {
	return []Column{
		{name + ", left", func(s *Subject) float32 { return measure(s, left) }},
		{name + ", right", func(s *Subject) float32 { return measure(s, right) }},
	}
}

func mean(name string, signal evidence.Signal) []Column {
	return whole(name, func(s *Subject) float32 { return s.Mean(signal) })
}

func sidedMean(name string, signal evidence.Signal) []Column {
	return sided(name, func(s *Subject, side int) float32 { return s.Mean(signal.At(side)) })
}

func flag(set bool) float32 {
	if set {
		return 1
	}
	return 0
}

// log2 is within 0.01 of the true value, and several times faster than math.Log2.
func log2(x float32) float32 {
	const exponentBias, curvature = 127, 0.3466
	b := math.Float32bits(x)
	fraction := float32(b&(1<<23-1)) / (1 << 23)
	return float32(int32(b>>23)-exponentBias) + fraction + curvature*fraction*(1-fraction)
}

// logit is the log odds of a share, which stay finite at 0 and at 1.
func logit(share float32) float32 {
	const least = 0.004
	return log2((share + least) / (max(1-share, 0) + least))
}
