package model

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"example.com/shengci/internal/learned/features"
	"example.com/shengci/internal/learned/network"
	"example.com/shengci/internal/learned/tags"
	"example.com/shengci/lexicon"
)

// batchSize strings are measured a column at a time, so that the processor can guess which measure it calls next.
const batchSize = 32

// reader puts strings through the network. Each goroutine needs its own.
type reader struct {
	*fitted
	// without has the families to leave out. The network was fitted to do without any, whose inputs are then zero.
	without  []int
	subjects [batchSize]*features.Subject
	batch    []uint8
	scratch  network.Scratch

	// These are of the string that is being visited.
	*features.Subject
	inputs, hidden []uint8
	outputs        []int16

	// These are room for the visitor.
	values     []float32
	variants   []uint8
	explaining network.Scratch
}

func newReader(f *fitted, survey *features.Survey, without []string) *reader {
	r := &reader{fitted: f, batch: make([]uint8, batchSize*f.Layers[0].Inputs)}
	for i := range r.subjects {
		r.subjects[i] = survey.NewSubject()
	}
	for i, family := range features.Families {
		// The setting calls the nested strings "rivals".
		if slices.Contains(without, family.Name) || family.Name == "nested" && slices.Contains(without, "rivals") {
			r.without = append(r.without, i)
		}
	}
	return r
}

// inBatches gives work the first of each batch of so many numbers, side by side.
func inBatches(ctx context.Context, survey *features.Survey, options Options, count int, work func(r *reader, first int)) error {
	f, err := loadFitted()
	if err != nil {
		return err
	}
	const batchesAtOnce = 16
	var group errgroup.Group
	var taken atomic.Int64
	for range max(options.Workers, 1) {
		group.Go(func() error {
			r := newReader(f, survey, options.Without)
			for ctx.Err() == nil && taken.Load() < int64(count) {
				end := int(taken.Add(batchesAtOnce * batchSize))
				for first := end - batchesAtOnce*batchSize; first < min(end, count); first += batchSize {
					work(r, first)
				}
			}
			return ctx.Err()
		})
	}
	return group.Wait()
}

// readEach reads the strings at some places of the table, and calls visit with the index of each that can be a candidate.
func readEach(ctx context.Context, survey *features.Survey, options Options, places []int, visit func(r *reader, i int)) error {
	return inBatches(ctx, survey, options, len(places), func(r *reader, first int) {
		var indexes [batchSize]int
		count := 0
		for i := first; i < min(first+batchSize, len(places)); i++ {
			if r.subjects[count].Load(places[i]) {
				indexes[count], count = i, count+1
			}
		}
		last, width := &r.Layers[len(r.Layers)-1], r.Layers[0].Inputs
		outputs := r.Layers.Apply(r.measure(r.subjects[:count]), width, &r.scratch)
		for row, i := range indexes[:count] {
			r.Subject, r.inputs = r.subjects[row], r.batch[row*width:][:width]
			r.hidden, r.outputs = r.scratch.Hidden[row*last.Inputs:][:last.Inputs], outputs[row*last.Outputs:]
			visit(r, i)
		}
	})
}

// measure returns a row of inputs for each subject.
func (r *reader) measure(subjects []*features.Subject) []uint8 {
	width := r.Layers[0].Inputs
	for family := range features.Families {
		for i, column := range features.Families[family].Columns {
			at := familyStarts[family] + i
			mean, scale := r.Means[at], r.Scales[at]*stepsInOne
			if slices.Contains(r.without, family) {
				scale = 0
			}
			for _, s := range subjects {
				// The conversion keeps a processor from fusing the two steps, which would round otherwise.
				input := int32(float32((column.Measure(s)-mean)*scale) + zero + 0.5)
				r.batch[at], at = uint8(min(max(input, 1), math.MaxInt8)), at+width
			}
		}
	}
	return r.batch[:len(subjects)*width]
}

// logOdds is the network's answer on a string.
type logOdds struct{ word, term float32 }

func answerIn(outputs []int16) logOdds {
	return logOdds{float32(outputs[wordOutput]) / network.One, float32(outputs[termOutput]) / network.One}
}

func (r *reader) class() lexicon.Class {
	scores := r.outputs[firstClassOutput : firstClassOutput+tags.ClassCount]
	return classes[slices.Index(scores, slices.Max(scores))]
}

var classes = tags.Classes()
