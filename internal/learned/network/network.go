// Package network runs the layers of a small neural network that was fitted elsewhere.
//
// The obvious way is floating point. Its sums depend on their order and on the processor, so two
// machines of one cluster could disagree. Whole numbers add the same everywhere, and twice as many fit in a register.
package network

import (
	"encoding/json"
	"fmt"
	"math"
)

// One is the value that stands for 1 in a layer's inputs and outputs.
const One = 256

const (
	// A weight of 1 is stored as 1<<weightBits, and a bias of 1 as One<<weightBits.
	weightBits = 11
	// block is the number of outputs that are worked out together.
	block = 32
)

// Layer is a matrix and its biases. It is safe for concurrent use. As JSON, a layer that adds two inputs is
//
//	{"weights": [[2048, 2048]], "biases": [0], "rectified": false}
type Layer struct {
	// Inputs is even, and Outputs a multiple of 32. Those past the stored ones have no weight.
	Inputs, Outputs int
	// weights is by block, pair of inputs, output and input.
	weights []int16
	biases  []int32
	floor   int16
}

// UnmarshalJSON implements json.Unmarshaler.
func (l *Layer) UnmarshalJSON(data []byte) error {
	var stored struct {
		Weights   [][]int16
		Biases    []int32
		Rectified bool
	}
	if err := json.Unmarshal(data, &stored); err != nil {
		return err
	}
	if len(stored.Weights) == 0 || len(stored.Weights) != len(stored.Biases) {
		return fmt.Errorf("a layer has %d rows of weights and %d biases", len(stored.Weights), len(stored.Biases))
	}
	l.Inputs, l.Outputs = (len(stored.Weights[0])+1)/2*2, (len(stored.Biases)+block-1)/block*block
	l.weights, l.biases = make([]int16, l.Inputs*l.Outputs), make([]int32, l.Outputs)
	copy(l.biases, stored.Biases)
	for output, row := range stored.Weights {
		if len(row) != len(stored.Weights[0]) {
			return fmt.Errorf("a layer has rows of %d and of %d weights", len(stored.Weights[0]), len(row))
		}
		for input, weight := range row {
			l.weights[output/block*block*l.Inputs+input/2*2*block+output%block*2+input%2] = weight
		}
	}
	if l.floor = math.MinInt16; stored.Rectified {
		l.floor = 0
	}
	return nil
}

// Apply returns the outputs for each window of Inputs values, in the room of out. The windows
// start stride apart, so they overlap in a convolution and follow each other in a batch.
func (l *Layer) Apply(out, in []int16, stride int) []int16 {
	if len(in) < l.Inputs {
		return out[:0]
	}
	windows := (len(in)-l.Inputs)/stride + 1
	if cap(out) < windows*l.Outputs {
		out = make([]int16, windows*l.Outputs)
	}
	out = out[:windows*l.Outputs]
	for first := 0; first < l.Outputs; first += block {
		applyBlock(&job{
			out: out[first:], in: in, weights: l.weights[first*l.Inputs : (first+block)*l.Inputs], biases: l.biases[first:],
			windows: windows, inStride: stride, outStride: l.Outputs, floor: l.floor,
		})
	}
	return out
}

// job is one block of a layer, and the windows to apply it to.
type job struct {
	out, in, weights             []int16
	biases                       []int32
	windows, inStride, outStride int
	floor                        int16
}

// applyPlainly says what the assembly does, and serves the processors that have none.
func applyPlainly(j *job) {
	for window := range j.windows {
		sums, in := [block]int32(j.biases), j.in[window*j.inStride:]
		for pair := range len(j.weights) / (2 * block) {
			first, second, weights := int32(in[2*pair]), int32(in[2*pair+1]), (*[2 * block]int16)(j.weights[pair*2*block:])
			if first|second == 0 {
				continue
			}
			for i := range sums {
				sums[i] += first*int32(weights[2*i]) + second*int32(weights[2*i+1])
			}
		}
		for i, sum := range sums {
			j.out[window*j.outStride+i] = int16(min(max(sum>>weightBits, int32(j.floor)), math.MaxInt16))
		}
	}
}

// Stack is layers that feed each other.
type Stack []Layer

// Scratch is the room that a Stack works in. Each goroutine needs its own.
type Scratch [2][]int16

// Apply takes rows of the given width through every layer. A layer that has more inputs than
// its rows are wide reads several at once, and so gives fewer. The result lasts until the scratch is used again.
func (s Stack) Apply(rows []int16, width int, scratch *Scratch) []int16 {
	for i := range s {
		scratch[i%2] = s[i].Apply(scratch[i%2], rows, width)
		rows, width = scratch[i%2], s[i].Outputs
	}
	return rows
}
