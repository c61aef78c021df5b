package tagger

import (
	"math"

	"example.com/shengci/internal/learned/network"
)

// outputs is what the network says of a character: the two cuts, and then a score for each role.
type outputs [network.Block]int16

// oddsBits takes an output to Odds, as network.One is 64 times a Nat.
const oddsBits = 6

// readPlainly says what the assembly does, and serves the processors that have none.
func readPlainly(marks []Mark, all []outputs) {
	oddsOf := func(output int32) Odds { return Odds(min(max(output>>oddsBits, -math.MaxInt8), math.MaxInt8)) }
	for i := range marks {
		// Scores are turned over, with the role in their low bits. The least is then the best, with no branch to guess.
		best, second := int32(math.MaxUint16), int32(math.MaxUint16)
		for role, score := range (*[roleCount]int16)(all[i][2:]) {
			tagged := int32(uint16(score)^math.MaxInt16)&^15 | int32(role)
			best, second = min(best, tagged), min(second, max(best, tagged))
		}
		cut := [2]Odds{oddsOf(int32(all[i][Fine])), oddsOf(int32(all[i][Coarse]))}
		marks[i] = Mark{cut, Role(best & 15), oddsOf(second&^15 - best&^15)}
	}
}
