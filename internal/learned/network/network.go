// Package network runs the layers of a small neural network that was fitted elsewhere.
//
// The obvious way is floating point. Its sums depend on their order and on the processor, so two machines
// of one cluster could disagree. Bytes add the same everywhere, and four times as many fit in a register.
// An input is from 0 to 127, and a weight from -127 to 127. Sums have 16 bits, and cmd/fit leaves them room.
package network

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/shengci/internal/base/mapped"
)

// One stands for 1 in a network's outputs.
const One = 512

const (
	// Block is the number of outputs that are worked out together.
	Block = 32
	// A hidden layer drops so many bits of each sum.
	droppedBits = 7
	// Inputs are taken two quads at a time.
	quad = 4
)

// Layer is a matrix and its biases. As JSON, a hidden layer that takes the mean of two inputs is
//
//	{"weights": [[64, 64]], "biases": [0], "steps": [1]}
type Layer struct {
	// Inputs is a multiple of 8, and Outputs of a Block. Those past the stored ones have no weight.
	Inputs, Outputs int
	// Steps has what 1 is worth in each output of a hidden layer.
	Steps []float32
	// weights is by block, quad of inputs, output and input.
	weights []int8
	biases  []int16
}

// UnmarshalJSON implements json.Unmarshaler.
func (l *Layer) UnmarshalJSON(data []byte) error {
	var stored struct {
		Weights [][]int8
		Biases  []int16
		Steps   []float32
	}
	if err := json.Unmarshal(data, &stored); err != nil {
		return err
	}
	if len(stored.Weights) == 0 || len(stored.Weights) != len(stored.Biases) {
		return fmt.Errorf("a layer has %d rows of weights and %d biases", len(stored.Weights), len(stored.Biases))
	}
	roundUp := func(count, unit int) int { return (count + unit - 1) / unit * unit }
	l.Inputs, l.Outputs, l.Steps = roundUp(len(stored.Weights[0]), 2*quad), roundUp(len(stored.Biases), Block), stored.Steps
	l.weights, l.biases = make([]int8, l.Inputs*l.Outputs), make([]int16, l.Outputs)
	copy(l.biases, stored.Biases)
	for output, row := range stored.Weights {
		if len(row) != len(stored.Weights[0]) || slices.Contains(row, math.MinInt8) {
			return errors.New("a layer's rows of weights differ in length, or hold -128")
		}
		for input, weight := range row {
			l.weights[output/Block*Block*l.Inputs+input/quad*quad*Block+output%Block*quad+input%quad] = weight
		}
	}
	return nil
}

// apply returns the outputs for each window of Inputs values, in the room of out. The windows start stride apart,
// so they overlap in a convolution and follow each other in a batch. An output has size bytes: 1 if the layer is hidden, or 2.
func (l *Layer) apply(out, in []uint8, stride, size int) []uint8 {
	if len(in) < l.Inputs {
		return out[:0]
	}
	windows := (len(in)-l.Inputs)/stride + 1
	out = slices.Grow(out[:0], windows*l.Outputs*size)[:windows*l.Outputs*size]
	for first := 0; first < l.Outputs; first += Block {
		applyBlock(&job{
			out: out[first*size:], in: in, weights: l.weights[first*l.Inputs : (first+Block)*l.Inputs], biases: l.biases[first:],
			windows: windows, inStride: stride, outStride: l.Outputs * size, isHidden: size == 1,
		})
	}
	return out
}

// job is one block of a layer, and the windows to apply it to. The strides are in bytes.
type job struct {
	out, in                      []uint8
	weights                      []int8
	biases                       []int16
	windows, inStride, outStride int
	isHidden                     bool
}

// applyPlainly says what the assembly does, and serves the processors that have none.
func applyPlainly(j *job) {
	for window := range j.windows {
		sums, out := [Block]int16(j.biases), j.out[window*j.outStride:]
		for first := 0; first < len(j.weights)/Block; first += quad {
			in, weights := [quad]uint8(j.in[window*j.inStride+first:]), (*[quad * Block]int8)(j.weights[first*Block:])
			for i := range sums {
				sums[i] += int16(in[0])*int16(weights[quad*i]) + int16(in[1])*int16(weights[quad*i+1]) +
					int16(in[2])*int16(weights[quad*i+2]) + int16(in[3])*int16(weights[quad*i+3])
			}
		}
		if !j.isHidden {
			copy(mapped.Cast[int16](out), sums[:])
			continue
		}
		for i, sum := range sums {
			out[i] = uint8(min(max(sum>>droppedBits, 0), math.MaxInt8))
		}
	}
}

// Stack is layers that feed each other. All but the last are hidden. It is safe for concurrent use.
type Stack []Layer

// Scratch is the room that a Stack works in. Each goroutine needs its own.
type Scratch struct {
	// Hidden is what the last layer read.
	Hidden []uint8
	spare  []uint8
}

// Apply takes rows of the given width through every layer. A layer that has more inputs than
// its rows are wide reads several at once, and so gives fewer. The result lasts until the scratch is used again.
func (s Stack) Apply(rows []uint8, width int, scratch *Scratch) []int16 {
	last := len(s) - 1
	for i := range last {
		rows, width = s[i].apply(scratch.spare, rows, width, 1), s[i].Outputs
		scratch.Hidden, scratch.spare = rows, scratch.Hidden
	}
	scratch.spare = s[last].apply(scratch.spare, rows, width, 2)
	return mapped.Cast[int16](scratch.spare)
}
