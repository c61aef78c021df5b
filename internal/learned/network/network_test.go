package network

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAConvolutionByHand(t *testing.T) {
	// The first output is a + b + 1, and the second a - 2b, or 0 if that is less.
	var l Layer
	if err := json.Unmarshal([]byte(`{"weights":[[2048,2048],[2048,-4096]],"biases":[524288,0],"rectified":true}`), &l); err != nil {
		t.Fatal(err)
	}
	out := l.Apply(nil, []int16{5 * One, 1 * One, 3 * One}, 1)
	got := []int16{out[0] / One, out[1] / One, out[block] / One, out[block+1] / One}
	if len(out) != 2*block || !slices.Equal(got, []int16{7, 3, 5, 0}) {
		t.Errorf("got %v of %d", got, len(out))
	}
}

func TestARaggedLayerIsRefused(t *testing.T) {
	for _, stored := range []string{`{"weights":[[1,2],[3]],"biases":[0,0]}`, `{"weights":[[1]],"biases":[]}`, `{}`} {
		if json.Unmarshal([]byte(stored), new(Layer)) == nil {
			t.Errorf("%s is taken", stored)
		}
	}
}

func randomJob(random *rand.Rand, inputs, windows int) *job {
	values := func(count, bits int) (all []int16) {
		for range count {
			all = append(all, int16(random.IntN(1<<bits)-1<<(bits-1)))
		}
		return all
	}
	j := &job{windows: windows, inStride: 1 + random.IntN(inputs), outStride: 2 * block, floor: int16(-random.IntN(2) << 15)}
	bits := 8 + random.IntN(9) // the widest overflow, which must happen alike
	j.in, j.weights, j.out = values(windows*inputs, bits), values(inputs*block, bits), make([]int16, windows*j.outStride)
	for range block {
		j.biases = append(j.biases, random.Int32()>>8)
	}
	return j
}

func TestEveryProcessorGivesTheSameOutputs(t *testing.T) {
	random := rand.New(rand.NewPCG(20, 1))
	for range 200 {
		j := randomJob(random, 2+2*random.IntN(80), 1+random.IntN(5))
		plain := *j
		plain.out = slices.Clone(j.out)
		applyBlock(j)
		applyPlainly(&plain)
		if !slices.Equal(j.out, plain.out) {
			t.Fatalf("got %v, want %v", j.out, plain.out)
		}
	}
}

func BenchmarkBlock(b *testing.B) {
	j := randomJob(rand.New(rand.NewPCG(20, 1)), 160, 1000)
	for b.Loop() {
		applyBlock(j)
	}
}
