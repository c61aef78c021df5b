package rank

// The line is learned from known words, so it marks down whatever is unlike them,
// however often the corpus uses it: 糖皮质激素, 新质生产力, a novel's hero. Proof is
// the corpus's own say. It owes nothing to the lexicon's spelling, and grows with use.

const (
	// provenLogOdds is what a string has if use alone proves it: about nine in ten.
	provenLogOdds = 2.5
	// Proof is half complete after so many more uses than one, and disproof, which asks less, sooner.
	provingUses, disprovingUses = 50, 20
	// In a short text a few uses are many: it asks half of provingUses at shortText characters, and never under leastProvingUses.
	shortText, leastProvingUses = 50_000, 2
	// A verb at an edge is often the sentence's (数据显示), so it leaves only verbEdgeShare of the proof.
	verbEdgeShare = 0.6
	// Parts that hold together excuse this much of a disproof.
	holdingExcuse = 0.7
)

// span is the values of a measure from which it says nothing, and at which it says all. Either may be the lower.
type span struct{ none, full float32 }

// of rises from 0 to 1 over the span.
func (s span) of(value float32) float32 { return clamp((value-s.none)/(s.full-s.none), 0, 1) }

var (
	// Shares are in bits: -1 if the string has half the uses of what is left when an end is cut off.
	inseparableShare, holdingShare = span{-1, -0.3}, span{-4, -1}
	// In bits: a common phrase has about six.
	holdingInformation = span{4, 8}
	// From 3 to 16 different neighbours, none of which is nearly always there.
	freeVariety, freeCommonest = span{1.5, 4}, span{0.95, 0.7}
	// A character that is a word in a sixteenth to a quarter of its uses.
	looseCharacter = span{-4, -2}
	// The share of its uses at a clause's edge.
	alwaysAtBreak = span{0.75, 0.95}
)

// proof is from -1 to 1. To be proved, a string needs all of: many uses, parts that hold together,
// free edges, and no grammar at an edge. Two free words with grammar among them are disproved.
func (s *subject) proof() float32 {
	if s.without[cohesionGroup] || s.without[neighbourGroup] {
		return 0
	}
	inseparable, betterShare := s.inseparable(), max(s.shareOfRest(left), s.shareOfRest(right))
	holds := max(inseparable, holdingShare.of(betterShare)*holdingInformation.of(s.information()))
	free := freeVariety.of(s.varietyForItsUses()) *
		freeCommonest.of(max(s.commonest(left), s.commonest(right))) * (1 - s.formula())

	plain := flag(!s.hasGrammarAtEdge() && s.functionPieces() == 0)
	if s.roles[right] == verb || s.roles[left] == verb {
		plain *= verbEdgeShare
	}
	plain = max(plain, inseparable*flag(s.functionPieces() <= 1))
	if plain == 0 && len(s.pieces) == 2 {
		loose := looseCharacter.of(min(s.standsAlone(s.ends[left]), s.standsAlone(s.ends[right])))
		return -s.weightOfUse(disprovingUses) * loose * (1 - holdingExcuse*holds)
	}
	size := float64(s.table.characters)
	return s.weightOfUse(max(provingUses*size/(size+shortText), leastProvingUses)) * holds * free * plain
}

// varietyForItsUses is the bits of variety on the poorer side, scaled up for a string with too few uses to have more.
func (s *subject) varietyForItsUses() float32 {
	possible := clamp(log2(s.count), freeVariety.none, freeVariety.full)
	return log2(min(s.variety[left], s.variety[right])) * freeVariety.full / possible
}

// inseparable is from 0 to 1: how seldom what is left, when either end is cut off, occurs without it.
func (s *subject) inseparable() float32 {
	return inseparableShare.of(min(s.shareOfRest(left), s.shareOfRest(right)))
}

// formula is from 0 to 1: how nearly always a string opens a clause or closes one, as 另据 and 致贺电 do.
// One that does both, like a name in quotation marks, is no formula.
func (s *subject) formula() float32 {
	opens, closes := s.mean(left, atBreak), s.mean(right, atBreak)
	return alwaysAtBreak.of(max(opens, closes)) * (1 - alwaysAtBreak.of(min(opens, closes)))
}

// shareOfRest is the log of the subject's share of the uses of what is left without one end.
func (s *subject) shareOfRest(side int) float32 { return log2(s.count / (s.count + s.rest[side])) }
