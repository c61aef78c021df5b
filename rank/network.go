package rank

import (
	"math"
	"math/rand/v2"
)

const (
	hiddenUnits = 32
	batchSize   = 64
)

type units = [hiddenUnits]float32

// network is a perceptron with one hidden layer. It gives the log odds that a string is a hidden word.
// It has a row for each feature, then the hidden biases, the output weights, and
// a row whose first item is the output bias.
type network []units

func (n network) features() int { return len(n) - 3 }

// accumulate adds to sums the part of each unit's input that comes from x, the features from first on.
func (n network) accumulate(sums *units, x []float32, first int) {
	rows := n[first : first+len(x)]
	// Eight sums at a time stay in registers.
	for u := 0; u < hiddenUnits; u += 8 {
		s := (*[8]float32)(sums[u:])
		s0, s1, s2, s3, s4, s5, s6, s7 := s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7]
		for i, value := range x {
			w := (*[8]float32)(rows[i][u:])
			s0, s1, s2, s3 = s0+value*w[0], s1+value*w[1], s2+value*w[2], s3+value*w[3]
			s4, s5, s6, s7 = s4+value*w[4], s5+value*w[5], s6+value*w[6], s7+value*w[7]
		}
		*s = [8]float32{s0, s1, s2, s3, s4, s5, s6, s7}
	}
}

func (n network) output(sums *units) float32 {
	tail := n[n.features():]
	out := tail[2][0]
	for u, sum := range sums {
		out += max(sum, 0) * tail[1][u]
	}
	return out
}

func (n network) forward(x []float32, sums *units) float32 {
	*sums = n[n.features()]
	n.accumulate(sums, x, 0)
	return n.output(sums)
}

func sigmoid(x float32) float32 { return float32(1 / (1 + math.Exp(-float64(x)))) }

// trainNetwork fits a network to standardised examples by Adam, on so many batches.
func trainNetwork(examples []example, batches int, seed uint64) network {
	random := rand.New(rand.NewPCG(seed, 0))
	features := len(examples[0].features)
	n := make(network, features+3)
	for u := range hiddenUnits {
		for i := range features {
			n[i][u] = float32(random.NormFloat64() / math.Sqrt(float64(features)))
		}
		n[features+1][u] = float32(random.NormFloat64() * 0.1)
	}
	n[features+2][0] = -3
	gradient, optimiser := make([]units, len(n)), newAdam(len(n))
	order := random.Perm(len(examples))
	const rate, decay = 0.01, 0.05
	for batch := range batches {
		for i := range batchSize {
			n.addGradient(gradient, &examples[order[(batch*batchSize+i)%len(order)]], random)
		}
		optimiser.step(n, gradient, float32(rate*(1-float64(batch)/float64(batches))), decay)
	}
	return n
}

func (n network) addGradient(gradient []units, e *example, random *rand.Rand) {
	var sums, blame units
	miss := (sigmoid(n.forward(e.features, &sums)) - flag(e.hidden)) * e.weight
	// Most examples are already right. Learning from a fair share of those saves most of the work.
	const small = 0.1
	if size := max(miss, -miss); size < small {
		if random.Float32()*small >= size {
			return
		}
		miss *= small / size
	}
	features := n.features()
	gradient[features+2][0] += miss
	for u, sum := range sums {
		if sum > 0 {
			blame[u] = miss * n[features+1][u]
			gradient[features][u] += blame[u]
			gradient[features+1][u] += miss * sum
		}
	}
	for i, value := range e.features {
		row := &gradient[i]
		for u := 0; u < hiddenUnits; u += 4 {
			row[u] += value * blame[u]
			row[u+1] += value * blame[u+1]
			row[u+2] += value * blame[u+2]
			row[u+3] += value * blame[u+3]
		}
	}
}

// adam is the optimiser of Kingma and Ba, with weight decay apart from the gradient.
type adam struct {
	mean, square []units
	steps        float64
}

func newAdam(rows int) *adam { return &adam{mean: make([]units, rows), square: make([]units, rows)} }

// step moves the weights against the gradient, which it clears.
func (a *adam) step(weights, gradient []units, rate, decay float32) {
	a.steps++
	stride := rate * float32(math.Sqrt(1-math.Pow(0.995, a.steps))/(1-math.Pow(0.9, a.steps)))
	for i := range weights {
		w, mean, square, keep := &weights[i], &a.mean[i], &a.square[i], 1-rate*decay
		if i == len(weights)-1 {
			keep = 1
		}
		for u, g := range &gradient[i] {
			// The tiny terms keep idle weights out of the slow subnormal range.
			mean[u] = 0.9*mean[u] + 0.1*g + 1e-20
			square[u] = 0.995*square[u] + 0.005*g*g + 1e-12
			w[u] = keep*w[u] - stride*mean[u]/float32(math.Sqrt(float64(square[u])))
		}
	}
	clear(gradient)
}
