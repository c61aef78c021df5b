package network

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAConvolutionByHand(t *testing.T) {
	// The hidden outputs are (a + b)/2 + 1, and (a - b)/2 or 0 if that is less. The last is 100 times their difference.
	var s Stack
	const stored = `[{"weights":[[64,64],[64,-64]],"biases":[128,0]},{"weights":[[-100,100]],"biases":[0]}]`
	if err := json.Unmarshal([]byte(stored), &s); err != nil {
		t.Fatal(err)
	}
	var scratch Scratch
	out := s.Apply([]uint8{50, 10, 30, 8: 0}, 1, &scratch)
	if got := scratch.Hidden; !slices.Equal([]uint8{got[0], got[1], got[Block], got[Block+1]}, []uint8{31, 20, 21, 0}) {
		t.Errorf("the hidden outputs are %v", got)
	}
	if len(out) != 2*Block || out[0] != -1100 || out[Block] != -2100 {
		t.Errorf("got %v", out)
	}
}

func TestARaggedLayerIsRefused(t *testing.T) {
	for _, stored := range []string{`{"weights":[[1,2],[3]],"biases":[0,0]}`, `{"weights":[[1]],"biases":[]}`, `{"weights":[[-128]],"biases":[0]}`, `{}`} {
		if json.Unmarshal([]byte(stored), new(Layer)) == nil {
			t.Errorf("%s is taken", stored)
		}
	}
}

func randomJob(random *rand.Rand, inputs, windows int) *job {
	j := &job{windows: windows, inStride: 1 + random.IntN(inputs), outStride: 4 * Block, isHidden: random.IntN(2) == 0}
	j.out = make([]uint8, windows*j.outStride)
	for range windows * inputs {
		j.in = append(j.in, uint8(random.IntN(128)))
	}
	widest := 1<<(1+random.IntN(7)) - 1 // the widest overflow, which must happen alike
	for range inputs * Block {
		j.weights = append(j.weights, int8(random.IntN(2*widest+1)-widest))
	}
	for range Block {
		j.biases = append(j.biases, int16(random.Int32())>>2)
	}
	return j
}

func TestEveryProcessorGivesTheSameOutputs(t *testing.T) {
	random := rand.New(rand.NewPCG(20, 1))
	for range 200 {
		j := randomJob(random, 8+8*random.IntN(25), 1+random.IntN(11))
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
	j := randomJob(rand.New(rand.NewPCG(20, 1)), 96, 1000)
	for b.Loop() {
		applyBlock(j)
	}
}
