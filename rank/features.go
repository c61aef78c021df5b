package rank

import "slices"

// The groups of evidence. The setting learned.without and the reasons for a verdict name them.
const (
	spellingGroup = iota
	cohesionGroup
	ruleGroup
	neighbourGroup
	rivalGroup
	builtinGroup
	groupCount
)

var groupNames = [groupCount]string{"spelling", "cohesion", "rules", "neighbours", "rivals", "builtin"}

// feature is one measure of a string. To add one, add a line below and raise modelVersion.
type feature struct {
	name string
	// prior is the log odds that each unit of the feature adds before anything is learned.
	prior   float32
	measure func(*subject) float32
	group   int
}

// features lists what a string is, and then where it stands. Logarithms are in bits.
var features = slices.Concat(
	inGroup(spellingGroup, spellingFeatures), inGroup(cohesionGroup, cohesionFeatures), inGroup(ruleGroup, ruleFeatures),
	inGroup(neighbourGroup, neighbourFeatures), inGroup(rivalGroup, rivalFeatures),
)

// Evidence on a string has half its weight after so many more uses than one: its
// cohesion soon, as two chance meetings are rare; its right to an odd spelling later.
const cohesionUses, oddSpellingUses = 2, 11

// Bounds keep one extreme measure from outvoting the rest.
func boundGain(bits float32) float32   { return clamp(bits, -20, 25) }
func boundRatio(ratio float64) float32 { return clamp(log2(ratio), -8, 12) }

var spellingFeatures = [][]feature{
	// How much likelier it is as one unknown word than as its pieces, fading as uses speak for themselves.
	whole("fading gain", 0.2, func(s *subject) float32 {
		return clamp(s.gain(), -10, 18) * (1 - s.weightOfUse(oddSpellingUses)) * flag(!s.mixed) // letters have no spelling model
	}),
	// The same as an ordinary word alone, and as a Chinese name against its pieces' free uses.
	whole("word gain", 0, func(s *subject) float32 { return boundGain(log2(s.spelled.word) - s.apart) }),
	whole("name gain", 0, func(s *subject) float32 { return boundGain(log2(s.spelled.name) - s.apartFree) }),
	// How much more it looks like a transliteration than an ordinary word.
	whole("foreign over word", 0, func(s *subject) float32 { return boundRatio(s.spelled.foreign / s.spelled.word) }),
	// How much its outer character prefers that end of a word.
	sided("slot", 0, func(s *subject, side int) float32 {
		i := side * (len(s.text) - 1)
		return log2(float64(s.characters[i].slots[slotsByLength[len(s.text)][i]] / s.characters[i].anywhere))
	}),
	// The known words that an outer piece forms at that end, for each of its free uses; and both ends together.
	sided("affix rate", 0, (*subject).affixRate),
	whole("both affix rates", 0.1, func(s *subject) float32 { return clamp(s.affixRate(left)+s.affixRate(right), -24, 0) }),
}

var cohesionFeatures = [][]feature{
	// Its uses.
	whole("count", 0, func(s *subject) float32 { return log2(s.count) }),
	// How much more its uses clump than chance would have them.
	whole("clumping", 0.5, func(s *subject) float32 { return min(s.clumping(), 2) }),
	// Mutual information beyond the six bits of a common phrase, growing with use.
	whole("proven information", 0.25, func(s *subject) float32 {
		return clamp(s.information()-6, -6, 8) * s.weightOfUse(cohesionUses)
	}),
	// Its share of the uses of what is left without an outer piece.
	sided("share of rest", 0, (*subject).shareOfRest),
	// How common a word its outer piece is.
	sided("edge frequency", 0, func(s *subject, side int) float32 { return log2(s.ends[side].free / s.total) }),
	// How often that piece is a word, among its uses as a token and among its uses as a character.
	sided("edge freedom", 0, func(s *subject, side int) float32 { return log2(s.ends[side].free / s.ends[side].elsewhere) }),
	sided("edge alone", 0, func(s *subject, side int) float32 { return s.standsAlone(s.ends[side]) }),
}

var ruleFeatures = [][]feature{
	// Its length in characters, and in pieces.
	whole("two characters", 0, func(s *subject) float32 { return flag(len(s.text) == 2) }),
	whole("four characters", 0, func(s *subject) float32 { return flag(len(s.text) == 4) }),
	whole("joints", -1, func(s *subject) float32 { return float32(len(s.pieces) - 1) }),
	// Whether an outer piece is one character.
	sided("single", 0, func(s *subject, side int) float32 { return flag(len(s.ends[side].text) == 1) }),
	// Whether it is two known words.
	whole("compound", -1, func(s *subject) float32 { return flag(len(s.pieces) == 2 && min(s.lengths[0], s.lengths[1]) > 1) }),
	// Its function characters, unless use shows that the rest never goes without them, as in 碳中和.
	whole("function pieces", -1.5, func(s *subject) float32 {
		return s.functionPieces() * (1 - s.inseparable()*s.weightOfUse(cohesionUses))
	}),
	// The share of its characters from each table.
	whole("numerals", -3, func(s *subject) float32 { return s.shareIn(s.numerals) }),
	whole("foreign characters", 0, func(s *subject) float32 { return s.shareIn(s.foreign) }),
	// How common a surname it opens with.
	whole("surname first", 0, func(s *subject) float32 { return log2(s.characters[0].surnameStrength()) }),
	// Whether the classic rules would propose it as an affixed word.
	whole("affix rule", 1, func(s *subject) float32 { return flag(s.rules.IsAffixed(s.text, s.lengths)) }),
	// Whether it is a word with grammar attached, as 会议上 is.
	whole("phrase shape", -0.5, func(s *subject) float32 { return flag(s.isPhraseShaped()) }),
}

var neighbourFeatures = [][]feature{
	// Its different neighbours on the poorer side.
	whole("least variety", 0.5, func(s *subject) float32 { return min(log2(min(s.variety[left], s.variety[right])), 4) }),
	// The share of its commonest neighbour. A full name may always follow one title, and is let off.
	sided("commonest", -0.7, func(s *subject, side int) float32 {
		return s.commonest(side) * flag(len(s.text) != 3 || !s.rules.IsName(s.text, s.lengths))
	}),
	// The same share, if that may be a piece of the same word.
	sided("commonest stray", -3, func(s *subject, side int) float32 { return min(s.commonest(side), s.mean(side, byStray)) }),
	// The means of the signals in observe.go.
	sided("at break", 0, meanOf(atBreak)),
	sided("by function", 0, meanOf(byFunction)),
	sided("looseness", 0, meanOf(looseness)),
	sided("invited", 0.15, meanOf(invites)),
	// How nearly always it opens a clause or closes one, once that can be no accident.
	whole("formula", -1, func(s *subject) float32 { return s.formula() * s.weightOfUse(oddSpellingUses) }),
	// How often it opens with a classifier and follows a number, as 名学生 does.
	whole("counted", -3, func(s *subject) float32 {
		return flag(s.units.Has(s.text[0])) * float32(float64(s.evidence.afterNumber)/s.count)
	}),
}

var rivalFeatures = [][]feature{
	// How well it is spelled with its neighbour, how much better than alone, and how well its outer piece is.
	sided("extension", 0, meanOf(extension)),
	sided("outgrown", -0.075, (*subject).outgrown),
	sided("rival", -0.015, meanOf(rival)),
}

func whole(name string, prior float32, measure func(*subject) float32) []feature {
	return []feature{{name: name, prior: prior, measure: measure}}
}

// sided makes a feature for each side.
func sided(name string, prior float32, measure func(s *subject, side int) float32) []feature {
	return slices.Concat(
		whole(name+", left", prior, func(s *subject) float32 { return measure(s, left) }),
		whole(name+", right", prior, func(s *subject) float32 { return measure(s, right) }),
	)
}

func meanOf(signal int) func(*subject, int) float32 {
	return func(s *subject, side int) float32 { return s.mean(side, signal) }
}

func inGroup(group int, sets [][]feature) []feature {
	all := slices.Concat(sets...)
	for i := range all {
		all[i].group = group
	}
	return all
}

// measure returns the subject's features, which are valid until the next call. Those left out are 0.
func (s *subject) measure() []float32 {
	s.values = slices.Grow(s.values[:0], len(features))[:len(features)]
	for i := range features {
		s.values[i] = 0
		if f := &features[i]; !s.without[f.group] {
			s.values[i] = f.measure(s)
		}
	}
	return s.values
}
