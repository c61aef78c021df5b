package rank

import (
	"cmp"
	"math"
	"slices"

	"example.com/shengci/lexicon"
)

// figures are the measures that a person is shown with each group of evidence, as lexicon.Ground lists them.
type figures [groupCount][2]float32

func (s *subject) figures() (f figures) {
	ownShare := s.count / (s.count + min(s.ends[left].elsewhere, s.ends[right].elsewhere))
	f[spellingGroup] = [2]float32{s.gain()}
	f[cohesionGroup] = [2]float32{s.information(), float32(ownShare)}
	f[ruleGroup] = [2]float32{float32(len(s.pieces)), s.functionPieces()}
	f[neighbourGroup] = [2]float32{float32(s.variety[left]), float32(s.variety[right])}
	f[rivalGroup] = [2]float32{0, max(s.outgrown(left), s.outgrown(right))} // Grounds sets the first
	f[builtinGroup] = [2]float32{float32(s.listing().listed)}
	return f
}

const (
	mostGrounds = 3
	// leastEffect is the least change of the log odds that is worth naming after the deciding one.
	leastEffect = 0.3
)

// Grounds returns the evidence that put the string's Confidence on its side of a cut-off, the deciding evidence first.
func (s *Scored) Grounds(unrivalled float64, free int64, cutOff float64) []lexicon.Ground {
	const least = 1e-4 // keeps logarithms finite
	cutOff = min(max(cutOff, least), 1-least)
	left := max(discount(unrivalled, free), least)
	if s.name != "" {
		code, margin := partsCodes[int(flag(s.Confidence(1, free) < cutOff))], math.Log(s.odds*(1-cutOff)/cutOff)
		return []lexicon.Ground{{Reason: code, Effect: float32(margin), Figures: s.figures[spellingGroup]}}
	}
	effects, figures := s.support, s.figures
	effects[rivalGroup] += float32(math.Log(left))
	figures[rivalGroup][0] = float32(1 - unrivalled)

	// A borderline string is not exactly at the cut-off. Sharing out the difference makes
	// the effects add up to the margin, so that one at least points the verdict's way.
	rest, used := float32(math.Log(s.odds*left*(1-cutOff)/cutOff)), float32(0)
	for _, effect := range effects[:builtinGroup] {
		rest, used = rest-effect, used+flag(effect != 0)
	}
	rest -= effects[builtinGroup]
	sign, way := float32(1), 0
	if s.Confidence(unrivalled, free) < cutOff {
		sign, way = -1, 1
	}
	var grounds []lexicon.Ground
	for group, effect := range effects {
		if effect != 0 && group != builtinGroup {
			effect += rest / used
		}
		if effect*sign > 0 && (group != builtinGroup || figures[group][0] == flag(sign > 0)) {
			grounds = append(grounds, lexicon.Ground{Reason: reasonCodes[group][way], Effect: effect, Figures: figures[group]})
		}
	}
	slices.SortStableFunc(grounds, func(a, b lexicon.Ground) int { return cmp.Compare(b.Effect*sign, a.Effect*sign) })
	count := min(len(grounds), mostGrounds)
	for count > 1 && grounds[count-1].Effect*sign < leastEffect {
		count--
	}
	return slices.Clone(grounds[:count])
}

// Reasons returns up to three codes for the strongest evidence, strongest first:
// a group's name, and + or - for the way that it points. They are those of Grounds at even odds.
func (s *Scored) Reasons(unrivalled float64) (codes []string) {
	for _, ground := range s.Grounds(unrivalled, s.Count, 0.5) {
		codes = append(codes, ground.Reason)
	}
	return codes
}

var partsCodes = [2]string{"parts+", "parts-"}

var reasonCodes = func() (codes [groupCount][2]string) {
	for group, name := range groupNames {
		codes[group] = [2]string{name + "+", name + "-"}
	}
	return codes
}()
