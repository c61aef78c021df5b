package features

import (
	"math"
	"math/bits"

	"example.com/shengci/internal/learned/evidence"
)

// GlanceSize is the number of values in a glance.
const GlanceSize = int(evidence.SignalCount) + 16

// AppendGlance appends what can be told of the string at a place with no look at a lexicon or at
// another row, as values from 0 to 127. That is enough to rule out most strings. The subject is then not loaded.
func (s *Subject) AppendGlance(glance []uint8, place int) []uint8 {
	s.Table.Row(place, &s.Row)
	for signal := range evidence.SignalCount {
		glance = append(glance, roots[uint8(s.Mean(signal)*math.MaxUint8)])
	}
	s.place, s.count, s.Text = place, float32(max(s.Uses, 1)), s.AppendText(s.Text[:0])
	starts := s.Tokens | 1<<len(s.Text) | 1
	for _, share := range [...]float32{
		log2(s.count) / 12, log2(s.count/float32(max(s.Bursts, 1))) / 5, log2(s.tokens) / 24,
		float32(len(s.Text)) / 12, float32(bits.OnesCount32(starts)) / 10, float32(bits.OnesCount32(s.Words|1)) / 8,
		flag(starts&2 != 0), flag(starts<<1>>len(s.Text)&1 != 0),
		s.Variety(left) / min(s.count, 100), s.Variety(right) / min(s.count, 100),
		s.held(left), s.held(right), s.nesting[place].inWords / s.count,
		flag(s.hasBuiltin), s.lacking(plainWords)/20 + 0.5, s.lacking(firstPattern+compound)/20 + 0.5,
	} {
		glance = append(glance, uint8(min(max(int32(share*math.MaxInt8), 0), math.MaxInt8)))
	}
	return glance
}

// roots spreads the small means, which tell the most.
var roots = func() (roots [256]uint8) {
	for i := range roots {
		roots[i] = uint8(math.MaxInt8 * math.Sqrt(float64(i)/math.MaxUint8))
	}
	return roots
}()
