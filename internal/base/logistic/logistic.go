// Package logistic fits a weighted logistic regression with a ridge penalty.
package logistic

import (
	"context"
	"math"

	"golang.org/x/sync/errgroup"
)

// Line holds a weight for each column, and then the bias.
type Line []float32

// At returns the log odds of a row, of which it reads as many columns as it has weights for.
func (l Line) At(row []float32) float32 {
	weights := l[:len(l)-1]
	row = row[:len(weights)]
	// Four sums let the processor work on them at once.
	var a, b, c, d float32
	i := 0
	for ; i+4 <= len(weights); i += 4 {
		w, r := weights[i:i+4:i+4], row[i:i+4:i+4]
		a, b, c, d = a+r[0]*w[0], b+r[1]*w[1], c+r[2]*w[2], d+r[3]*w[3]
	}
	for ; i < len(weights); i++ {
		a += row[i] * weights[i]
	}
	return l[len(l)-1] + (a + b) + (c + d)
}

// Case is a row, with the weights at which it counts as a yes and as a no.
type Case struct {
	Row     []float32
	Yes, No float32
	// Offset is added to the row's log odds.
	Offset float32
}

// Problem is cases to fit. Their columns should have about the same spread.
type Problem struct {
	Cases []Case
	// Penalty times half the square of each weight is added to the loss. The bias is free.
	Penalty float64
	Workers int
}

// Sigmoid turns log odds into a probability.
func Sigmoid(logOdds float32) float32 { return float32(1 / (1 + math.Exp(-float64(logOdds)))) }

const (
	// parts is fixed, so that sums do not depend on the number of workers.
	parts = 8
	// tolerance is the largest slope left, as a share of the penalty. It bounds each weight's error.
	tolerance = 0.02
)

// Fit returns the best Line with as many columns as start, from which it searches.
func (p Problem) Fit(ctx context.Context, start Line) (Line, error) {
	point := make([]float64, len(start))
	for i, weight := range start {
		point[i] = float64(weight)
	}
	loss := func(point, gradient []float64) float64 { return p.loss(lineOf(point), gradient) }
	point = minimise(ctx, loss, point, tolerance*p.Penalty)
	if ctx.Err() != nil {
		return start, ctx.Err()
	}
	return lineOf(point), nil
}

func lineOf(x []float64) Line {
	line := make(Line, len(x))
	for i, weight := range x {
		line[i] = float32(weight)
	}
	return line
}

// loss also sets the gradient.
func (p Problem) loss(line Line, gradient []float64) (loss float64) {
	var losses [parts]float64
	var slopes [parts][]float32
	var group errgroup.Group
	group.SetLimit(max(p.Workers, 1))
	for part := range parts {
		group.Go(func() error {
			losses[part], slopes[part] = lossOf(line, p.Cases[part*len(p.Cases)/parts:(part+1)*len(p.Cases)/parts])
			return nil
		})
	}
	_ = group.Wait() // no part fails
	clear(gradient)
	for i, weight := range line[:len(line)-1] {
		gradient[i] = p.Penalty * float64(weight)
		loss += gradient[i] * float64(weight) / 2
	}
	for part := range parts {
		loss += losses[part]
		for i, slope := range slopes[part] {
			gradient[i] += float64(slope)
		}
	}
	return loss
}

func lossOf(line Line, cases []Case) (loss float64, slopes []float32) {
	slopes = make([]float32, len(line))
	ofWeights := slopes[:len(line)-1]
	for _, c := range cases {
		logOdds, both := float64(line.At(c.Row)+c.Offset), float64(c.Yes+c.No)
		lesser := math.Exp(-math.Abs(logOdds))
		chance := 1 / (1 + lesser)
		if logOdds < 0 {
			chance = 1 - chance
		}
		loss += both*(max(logOdds, 0)+math.Log(1+lesser)) - float64(c.Yes)*logOdds
		miss := float32(both*chance) - c.Yes
		for i, value := range c.Row[:len(ofWeights)] {
			ofWeights[i] += miss * value
		}
		slopes[len(ofWeights)] += miss
	}
	return loss, slopes
}
