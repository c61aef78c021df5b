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

// Costs tells how unlikely any stretch of one passage is to be a word.
type Costs struct {
	// A word from one place to another costs the first's opens and the other's closes.
	opens, closes [][2]Cost
}

// Load takes up a passage.
func (c *Costs) Load(p *Marked) {
	size := len(p.Marks) + 1
	c.opens, c.closes = slices.Grow(c.opens[:0], size)[:size], slices.Grow(c.closes[:0], size)[:size]
	// These are the costs of joining all characters so far.
	var fine, coarse Cost
	opens, closes := c.opens[:size], c.closes[:size]
	for at := range size {
		cut := p.At(int32(at)).Cut
		cutFine, cutCoarse := Cost(costOfOdds[uint8(cut[Fine])]), Cost(costOfOdds[uint8(cut[Coarse])])
		closes[at] = [2]Cost{cutFine + fine, cutCoarse + coarse}
		fine, coarse = fine+Cost(costOfOdds[uint8(-cut[Fine])]), coarse+Cost(costOfOdds[uint8(-cut[Coarse])])
		opens[at] = [2]Cost{cutFine - fine, cutCoarse - coarse}
	}
}

// Of returns the cost, by each standard, of the characters from one place up to another being a word.
func (c *Costs) Of(from, to int32) (fine, coarse Cost) {
	opens, closes := &c.opens[from], &c.closes[to]
	return opens[Fine] + closes[Fine], opens[Coarse] + closes[Coarse]
}

// Least is the lower of those two.
func (c *Costs) Least(from, to int32) Cost {
	fine, coarse := c.Of(from, to)
	return min(fine, coarse)
}
