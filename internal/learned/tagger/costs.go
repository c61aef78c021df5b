package tagger

import (
	"math"
	"slices"
)

// Cost is minus the natural logarithm of a chance, in eighths.
type Cost int32

var (
	costOfOdds   = tabulate(func(i int) float64 { return Nat * math.Log1p(math.Exp(-float64(int8(i))/Nat)) })
	chanceOfOdds = tabulate(func(i int) float64 { return math.MaxUint8 / (1 + math.Exp(-float64(int8(i))/Nat)) })
	chanceOfCost = tabulate(func(i int) float64 { return math.MaxUint8 * math.Exp(-float64(i)/Nat) })
)

func tabulate(f func(int) float64) (table [256]uint8) {
	for i := range table {
		table[i] = uint8(math.Round(f(i)))
	}
	return table
}

// Chance is in 255ths.
func (o Odds) Chance() uint8 { return chanceOfOdds[uint8(o)] }

// Chance is in 255ths.
func (c Cost) Chance() uint8 { return chanceOfCost[min(c, math.MaxUint8)] }

// Costs tells how unlikely any short stretch of one passage is to be a word.
type Costs struct {
	// A word from one place to another costs the first's opens and the other's closes. Each holds the cost by both
	// standards, in 16 bits apiece. They wrap around, but no word's cost does.
	places []struct{ opens, closes, joined uint32 }
}

// Load takes up a passage.
func (c *Costs) Load(p *Marked) {
	c.places = slices.Grow(c.places[:0], len(p.Marks)+1)[:len(p.Marks)+1]
	places, joined := c.places[:len(p.Marks)], uint32(0)
	for at := range places {
		fine, coarse := uint8(p.Marks[at].Cut[Fine]), uint8(p.Marks[at].Cut[Coarse])
		cut := uint32(costOfOdds[fine]) | uint32(costOfOdds[coarse])<<16
		places[at].closes, places[at].joined = cut+joined, joined
		joined += uint32(costOfOdds[-fine]) | uint32(costOfOdds[-coarse])<<16
		places[at].opens = cut - joined
	}
	c.places[len(places)].closes, c.places[len(places)].joined = joined, joined
}

// Of returns the cost, by each standard, of the characters from one place up to another being a word.
func (c *Costs) Of(from, to int32) (fine, coarse Cost) {
	both := c.places[from].opens + c.places[to].closes
	return Cost(uint16(both)), Cost(both >> 16)
}

// Least is the lower of those two.
func (c *Costs) Least(from, to int32) Cost {
	fine, coarse := c.Of(from, to)
	return min(fine, coarse)
}

// OfJoining is Least without the costs of the two ends. It never falls as the stretch grows.
func (c *Costs) OfJoining(from, to int32) Cost {
	both := c.places[to].joined - c.places[from+1].joined
	return Cost(min(uint16(both), uint16(both>>16)))
}
