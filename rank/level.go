package rank

import "math"

// level is a base-2 logarithm in quarters, small enough to sum exactly over any corpus.
type level int8

const levelsPerBit = 4

// levelOf is exact at powers of two and linear between them.
func levelOf(x float64) level {
	const exponentBias = 1023
	return level(min(max(int64(math.Float64bits(x)>>50)-levelsPerBit*exponentBias, -math.MaxInt8), math.MaxInt8))
}

// log2 is within 0.01 of the true value, and several times faster than math.Log2.
func log2(x float64) float32 {
	const exponentBias, curvature = 1023, 0.3466
	b := math.Float64bits(x)
	fraction := float32(b>>29&(1<<23-1)) / (1 << 23)
	return float32(int(b>>52)-exponentBias) + fraction + curvature*fraction*(1-fraction)
}

func flag(set bool) float32 {
	if set {
		return 1
	}
	return 0
}

func clamp(x, least, most float32) float32 { return min(max(x, least), most) }
