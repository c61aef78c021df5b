package logistic

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// gonum's optimize package has this method too, but would link all of LAPACK into the program.

const (
	mostSteps    = 60
	mostHalvings = 30
	remembered   = 15
	// leastGain is the share of the fall that the slope promises which a step must deliver.
	leastGain = 1e-4
)

// step is a move of the point, and what it did to the gradient.
type step struct{ move, change []float64 }

// minimise finds the lowest point of a convex loss by L-BFGS. It stops once no slope
// exceeds flat, or rounding leaves nothing to gain. loss also sets the gradient.
func minimise(ctx context.Context, loss func(point, gradient []float64) float64, point []float64, flat float64) []float64 {
	gradient := make([]float64, len(point))
	height := loss(point, gradient)
	var past []step
	for range mostSteps {
		if ctx.Err() != nil || floats.Norm(gradient, math.Inf(1)) <= flat {
			break
		}
		last := step{newtonMove(gradient, past), slices.Clone(gradient)}
		next := make([]float64, len(point))
		for halvings := 0; ; halvings++ {
			nextHeight := loss(floats.AddTo(next, point, last.move), gradient)
			if nextHeight < height+leastGain*floats.Dot(last.change, last.move) {
				point, height = next, nextHeight
				break
			}
			if halvings == mostHalvings {
				return point
			}
			floats.Scale(0.5, last.move)
		}
		if floats.SubTo(last.change, gradient, last.change); floats.Dot(last.move, last.change) > 0 {
			past = append(past[max(len(past)-remembered+1, 0):], last)
		}
	}
	return point
}

// newtonMove returns the move to the lowest point, were the curvature all that the past steps have shown of it.
func newtonMove(gradient []float64, past []step) []float64 {
	move := floats.ScaleTo(make([]float64, len(gradient)), -1, gradient)
	if len(past) == 0 {
		floats.Scale(1/floats.Norm(move, 2), move)
		return move
	}
	shares := make([]float64, len(past))
	for i, s := range slices.Backward(past) {
		shares[i] = floats.Dot(s.move, move) / floats.Dot(s.move, s.change)
		floats.AddScaled(move, -shares[i], s.change)
	}
	last := past[len(past)-1]
	floats.Scale(floats.Dot(last.move, last.change)/floats.Dot(last.change, last.change), move)
	for i, s := range past {
		floats.AddScaled(move, shares[i]-floats.Dot(s.change, move)/floats.Dot(s.move, s.change), s.move)
	}
	return move
}
