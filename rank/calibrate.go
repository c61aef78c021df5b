package rank

import (
	"cmp"
	"math"
	"slices"

	"example.com/shengci/internal/base/logistic"
)

// A cut-off means the same for every lexicon only if the chances add up to the number
// of unknown words. That number can be estimated: the candidates that score like the
// surest hidden words are the same share of the unknown words as those are of the hidden.
//
// One number is not enough. A general lexicon lacks next to none of the frequent words
// of news, and many of those of medicine. So each band of counts gets its own.

const (
	// bandWidth is in bits of count: the bands' middles are about 1, 3, 8, 23 and 64 times the least count.
	bandCount, bandWidth = 5, 1.5
	// surestShare is the part of the hidden words that sets the bar.
	surestShare = 0.25
	// barSharpness is the slope of the bar. A soft one keeps a single string from moving the estimate much.
	barSharpness = 4
	// A band's own estimate has half its weight with so many hidden words.
	wordsToTrustBand = 50
	// Even a complete lexicon leaves strings that pass for words, such as 很大 and 几天: about lookalikes
	// for each known word in the first band. They thin out as the count to the power of lookalikeDecay.
	lookalikes, lookalikeDecay = 0.22, 1.5
	// leastTrueShare is what is left of an estimate that lookalikes could explain wholly.
	leastTrueShare = 0.15
	// A sum of chances moves less than their log odds do, as the sure ones stay put. shiftGain makes up for that.
	shiftGain = 1.3
	// A lexicon that lacks few frequent words has probably left out the rest on purpose, and one that lacks
	// many is only silent. Each doubling of the lacking, from usualSilence for each known word,
	// adds silenceWeight for each band above the second. It counts twice downwards but only once upwards,
	// as a frequent phrase let in spoils more text than any other mistake.
	usualSilence, silenceWeight    = 0.2, 0.5
	fewestDoublings, mostDoublings = -2, 1
)

// With a nearly complete lexicon, a false word costs more than a true one gains, and the estimate is mostly
// lookalikes. As the unknown words for each known one fall over this span, the odds lose up to caution.
var nearlyComplete = span{0.13, 0.1}

const caution = 0.7

// band is a place among the bands. A string between two belongs to each in part.
type band float32

func (s *subject) band() band {
	return band(clamp(log2(s.count/float64(s.table.leastCount()))/bandWidth, 0, bandCount-1))
}

func (b band) shareIn(other int) float32 {
	return max(1-float32(math.Abs(float64(b)-float64(other))), 0)
}

func (b band) blend(values *[bandCount]float32) float32 {
	lower := min(int(b), bandCount-2)
	return values[lower] + (float32(b)-float32(lower))*(values[lower+1]-values[lower])
}

// estimateUnknown counts the words among the candidates, each taken at a share of its weight.
func (t *trainer) estimateUnknown(share func(*example) float32) float32 {
	type ranked struct{ logOdds, weight float32 }
	known, all := make([]ranked, len(t.known)), float32(0)
	for i := range t.known {
		known[i] = ranked{t.known[i].logOdds, t.resemblance[i] * share(&t.known[i])}
		all += known[i].weight
	}
	slices.SortStableFunc(known, func(a, b ranked) int { return cmp.Compare(b.logOdds, a.logOdds) })
	var bar, passed float32
	for i := 0; passed < surestShare*all; i++ {
		bar, passed = known[i].logOdds, passed+known[i].weight
	}
	above := func(logOdds float32) float32 { return logistic.Sigmoid(barSharpness * (logOdds - bar)) }
	const least = 0.1 // keeps an empty band's ratio finite
	ofKnown, ofCandidates := float32(least), float32(least)
	for _, k := range known {
		ofKnown += k.weight * above(k.logOdds)
	}
	for i := range t.candidates {
		e := &t.candidates[i]
		ofCandidates += e.weight * share(e) * above(e.logOdds)
	}
	return ofCandidates * all / ofKnown
}

func wholly(*example) float32 { return 1 }

// calibrateBands sets the model's shifts, and its estimate of the unknown words.
func (t *trainer) calibrateBands(m *Model) {
	unknown := float32(0)
	frequentUnknown, frequentKnown := float32(1), float32(1)
	for b := range bandCount {
		share := func(e *example) float32 { return e.band.shareIn(b) }
		var hidden, known float32
		for i := range t.known {
			hidden, known = hidden+share(&t.known[i]), known+share(&t.known[i])*t.known[i].weight
		}
		pooled, _ := t.sumChances(share, func(e *example) float32 { return e.logOdds + t.shift })
		trust := hidden / (hidden + wordsToTrustBand)
		seeming := trust*t.estimateUnknown(share) + (1-trust)*pooled
		spurious := lookalikes * known / float32(math.Exp2(bandWidth*lookalikeDecay*float64(b)))
		words := max(seeming-spurious, leastTrueShare*seeming)
		m.Shifts[b] = t.shift + shiftGain*float32(math.Log(float64((words+1)/(pooled+1))))
		unknown += words
		frequentUnknown, frequentKnown = frequentUnknown+float32(b)*words, frequentKnown+float32(b)*known
	}
	silence := clamp(log2(float64(frequentUnknown/frequentKnown/usualSilence)), fewestDoublings, mostDoublings)
	missing := unknown / t.knownWords
	m.Incompleteness = float32(math.Log(float64(missing)))
	for b := range bandCount {
		m.Shifts[b] += silenceWeight*silence*float32(max(b-1, 0)) - caution*nearlyComplete.of(missing)
	}
}

// shiftFor returns what to add to the candidates' log odds for their chances to add up to so many words.
func (t *trainer) shiftFor(words float32, logOdds func(*example) float32) (shift float32) {
	const steps = 8
	for range steps {
		shift += t.stepTowards(words, wholly, func(e *example) float32 { return logOdds(e) + shift })
	}
	return shift
}

// stepTowards is one of Newton's steps on the logarithm of the sum of chances, which is nearly straight.
func (t *trainer) stepTowards(words float32, share, logOdds func(*example) float32) float32 {
	// With under a word or so at stake there is nothing to go by, and the step fades.
	const longest, slack = 2, 1
	sum, slope := t.sumChances(share, logOdds)
	return clamp(float32(math.Log(float64((words+slack)/(sum+slack))))*(sum+slack)/(slope+slack), -longest, longest)
}

func (t *trainer) sumChances(share, logOdds func(*example) float32) (sum, slope float32) {
	for i := range t.candidates {
		if e := &t.candidates[i]; share(e) > 0 {
			weight, chance := e.weight*share(e), logistic.Sigmoid(logOdds(e))
			sum, slope = sum+weight*chance, slope+weight*chance*(1-chance)
		}
	}
	return sum, slope
}
