package model

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"example.com/shengci/internal/learned/features"
	"example.com/shengci/internal/learned/network"
	"example.com/shengci/lexicon"
)

// account is what each family of features did for a string: how far its log odds would fall without that family.
type account struct {
	// asWord is for the chance of a word, and asAny for that of a word or a term.
	asWord, asAny [familyCount]float32
	figures       [familyCount][2]float32
}

func logit(chance float64) float32 {
	const least = 1e-6
	chance = min(max(chance, least), 1-least)
	return float32(math.Log(chance / (1 - chance)))
}

// ofAny is the log odds of a word or a term.
func (l logOdds) ofAny() float32 {
	word, term := math.Exp(float64(l.word)), math.Exp(float64(l.term))
	return min(max(float32(math.Log(word+term+word*term)), -surestOdds), surestOdds)
}

var zeros = bytes.Repeat([]uint8{zero}, familyStarts[familyCount])

func (r *reader) explain() (a account) {
	whole := answerIn(r.outputs)
	r.variants = r.variants[:0]
	for family := range familyCount {
		from, to := familyStarts[family], familyStarts[family+1]
		r.variants = append(append(append(r.variants, r.inputs[:from]...), zeros[from:to]...), r.inputs[to:]...)
	}
	outputs := r.Layers.Apply(r.variants, len(r.inputs), &r.explaining)
	ofAny := whole.ofAny()
	for family := range familyCount {
		without := answerIn(outputs[family*network.Block:])
		a.asWord[family], a.asAny[family] = whole.word-without.word, ofAny-without.ofAny()
		a.figures[family][0], a.figures[family][1] = features.Families[family].Figures(r.Subject)
	}
	return a
}

const (
	mostGrounds = 3
	// leastEffect is the least change of the log odds that is worth naming after the deciding one.
	leastEffect = 0.3
)

// WordGrounds returns the evidence that put the string's Confidence on its side of a cut-off, the deciding evidence first.
func (s *Scored) WordGrounds(unrivalled float64, free int64, cutOff float64) []lexicon.Ground {
	confidence := s.Confidence(unrivalled, free)
	lost := logit(confidence) - logit(s.WordChance)
	return s.account.grounds(s.account.asWord, logit(confidence)-logit(cutOff), lexicon.Ground{
		Reason: "overlap-", Effect: lost, Figures: [2]float32{float32(1 - unrivalled)},
	})
}

// TermGrounds is WordGrounds for its confidence as a term.
func (s *Scored) TermGrounds(confidence, cutOff float64) []lexicon.Ground {
	return s.account.grounds(s.account.asAny, logit(confidence)-logit(cutOff), lexicon.Ground{
		Reason: "overlap-", Effect: float32(math.Log1p(-s.piece)), Figures: [2]float32{1},
	})
}

// grounds shares out what the effects leave of the margin over the cut-off, so that one at least points the verdict's way.
func (a *account) grounds(effects [familyCount]float32, margin float32, overlap lexicon.Ground) []lexicon.Ground {
	rest, size, sign, way := margin-overlap.Effect, float32(0), float32(1), 0
	for _, effect := range effects {
		rest, size = rest-effect, size+max(effect, -effect)
	}
	if margin < 0 {
		sign, way = -1, 1
	}
	var room [familyCount + 1]lexicon.Ground
	grounds := room[:0]
	for family, effect := range effects {
		if effect += rest * max(effect, -effect) / max(size, 1e-6); effect*sign > 0 {
			grounds = append(grounds, lexicon.Ground{Reason: reasonCodes[family][way], Effect: effect, Figures: a.figures[family]})
		}
	}
	if overlap.Effect < 0 && margin < 0 {
		grounds = append(grounds, overlap)
	}
	slices.SortStableFunc(grounds, func(a, b lexicon.Ground) int { return cmp.Compare(b.Effect*sign, a.Effect*sign) })
	count := min(len(grounds), mostGrounds)
	for count > 1 && grounds[count-1].Effect*sign < leastEffect {
		count--
	}
	return slices.Clone(grounds[:count])
}

var reasonCodes = func() (codes [familyCount][2]string) {
	for i, family := range features.Families {
		codes[i] = [2]string{family.Name + "+", family.Name + "-"}
	}
	return codes
}()
