package features

import (
	"math/bits"
	"slices"

	"example.com/shengci/internal/learned/evidence"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/internal/learned/tags"
	"example.com/shengci/ngram"
)

// coverage is how well the lexicon covers words of a string's sort. One that has nearly all of a corpus's words
// has probably left the rest out on purpose. One that has 杭州市 and 规范化 wants their like, and one that has none does not.
var coverage = Family{
	"coverage",
	columns(
		holds("lexicon is the built-in one", func(s *Subject) bool { return s.hasBuiltin }),
		// The tagger knows little of a language whose words the built-in lexicon does not list.
		whole("known words that are general", func(s *Subject) float32 {
			return (s.known[generalWords] + 1) / (s.known[allWords] + 1)
		}),
		whole("lacks plain words", func(s *Subject) float32 { return s.lacking(plainWords) }),
		whole("lacks repeated plain words", func(s *Subject) float32 { return s.lacking(repeatedPlainWords) }),
		whole("lacks full names", func(s *Subject) float32 { return s.lacking(firstPattern + fullName) }),
		// Some standards make words of a surname and of a given name, and their lexicons then have given names but few full ones.
		whole("splits names", (*Subject).splitsNames),
		whole("splits names, for a full name", func(s *Subject) float32 { return s.splitsNames() * s.asFullName() }),
		whole("splits names, for a given name", func(s *Subject) float32 { return s.splitsNames() * s.asGivenName() }),
		whole("given name", (*Subject).asGivenName),
		whole("lacks suffixed words", func(s *Subject) float32 { return s.lacking(firstPattern + suffixed) }),
		whole("lacks compounds", func(s *Subject) float32 { return s.lacking(firstPattern + compound) }),
		whole("lacks long words", func(s *Subject) float32 { return s.lacking(firstPattern + long) }),
		lackingAlike("as frequent", byBand), lackingAlike("of its pattern", byPattern),
		lackingAlike("as common in general", byCommonness),
		lackingAlike("with its first character", byFirst), lackingAlike("with its last character", byLast),
		whole("pieces unknown", func(s *Subject) (count float32) {
			for _, piece := range s.Pieces {
				count += flag(idIn(s.words, piece) < 0)
			}
			return min(count, 3)
		}),
	),
	func(s *Subject) (_, _ float32) { return s.known[s.sorts[byPattern]], s.unknown[s.sorts[byPattern]] },
}

// census counts a corpus's different words by sort.
type census []float32

// Each word is of one sort in each of these ways.
const (
	byBand = iota
	byPattern
	byCommonness
	byFirst
	byLast
	sortCount
)

// The patterns of words.
const (
	pair = iota
	fullName
	suffixed
	prefixed
	otherThree
	compound
	otherFour
	long
	patternCount
)

// The places in a census. A plain word is a pair that the built-in lexicon has more often than one of its
// characters alone, so that no standard splits it. Names are those of three characters, known whole or by their given name.
const (
	allWords = iota
	generalWords
	plainWords
	repeatedPlainWords
	wholeNames
	splitNames
	firstPattern
	firstBand = firstPattern + patternCount
	// Bands of counts double in width, and are kept for pairs and for longer words.
	bandCount = 6
	// Bands of frequency in the built-in lexicon are four times as wide, and are kept for each length.
	// The first is for words that it lacks.
	firstCommonness, commonnessCount = firstBand + 2*bandCount, 9
	firstCharacter                   = firstCommonness + (longWord-1)*commonnessCount
	// A character has a place for each side of pairs, and of longer words.
	censusSize = firstCharacter + 4*(hanCount+1)
)

func newCensus() census { return make(census, censusSize) }

func (s *Study) sortsOf(text []rune, uses int64) [sortCount]int {
	longer := min(len(text)-2, 1)
	character := func(side int) int {
		return firstCharacter + 4*int(min(uint32(text[side*(len(text)-1)]-firstHan), hanCount)) + 2*longer + side
	}
	band := min(bits.Len64(uint64(uses)), bandCount) - 1
	var simple [pool.MaxLength]rune
	commonness := firstCommonness + (min(len(text), longWord)-2)*commonnessCount
	if id := idIn(s.general.Words, s.general.AppendSimplified(simple[:0], text)); id >= 0 {
		commonness += min(1+int(s.general.Frequency(id))/2, commonnessCount-1)
	}
	return [...]int{firstBand + 2*band + longer, firstPattern + s.patternOf(text), commonness, character(left), character(right)}
}

func (s *Study) patternOf(text []rune) int {
	isKnown := func(part []rune) bool { return idIn(s.words, part) >= 0 }
	switch {
	case len(text) == 2:
		return pair
	case len(text) == 3 && s.surnames.Has(text[0]) && slices.ContainsFunc(text[1:], s.given.Has):
		return fullName
	case len(text) == 3 && isKnown(text[:2]):
		return suffixed
	case len(text) == 3 && isKnown(text[1:]):
		return prefixed
	case len(text) == 3:
		return otherThree
	case len(text) == 4 && isKnown(text[:2]) && isKnown(text[2:]):
		return compound
	case len(text) == 4:
		return otherFour
	}
	return long
}

func (s *Study) enter(into census, text []rune, uses int64, weight float32) {
	sorts := s.sortsOf(text, uses)
	for _, place := range sorts {
		into[place] += weight
	}
	isGeneral := (sorts[byCommonness]-firstCommonness)%commonnessCount > 0
	into[allWords], into[generalWords] = into[allWords]+weight, into[generalWords]+weight*flag(isGeneral)
	if len(text) > 3 || !isGeneral {
		return
	}
	var buffer [3]rune
	simple := s.general.AppendSimplified(buffer[:0], text)
	id := idIn(s.general.Words, simple)
	if sorts[byPattern] == firstPattern+fullName && s.general.Role(id) == tags.Person {
		into[wholeNames] += weight
	}
	frequencyOf := func(part []rune) float32 { return s.frequencyOf(int32(idIn(s.general.Words, part))) }
	if len(text) == 2 && frequencyOf(simple) >= min(frequencyOf(simple[:1]), frequencyOf(simple[1:])) {
		into[plainWords] += weight
		into[repeatedPlainWords] += weight * flag(uses > 2)
	}
}

// countKnown leaves out the words that would be too rare for a row if they were unknown.
func (v *Survey) countKnown(leastUses int64) {
	v.known = newCensus()
	var text []rune
	for id, uses := range v.tally.Tokens[ngram.FirstWord:] {
		if uses >= leastUses {
			if text = appendHan(text[:0], v.words.Word(id)); len(text) >= 2 {
				v.enter(v.known, text, uses, 1)
			}
		}
	}
}

func (v *Survey) countUnknown(s *Subject) {
	if chance := s.Mean(evidence.FineWord); chance >= likelyWord && !v.rules.IsNumber(s.Text) && idIn(v.words, s.Text) < 0 {
		v.enter(v.unknown, s.Text, int64(s.Uses), chance*chance)
		if len(s.Pieces) == 2 && len(s.Pieces[1]) == 2 {
			v.unknown[splitNames] += chance * s.asFullName()
		}
	}
}

func (s *Subject) splitsNames() float32 {
	return min(max(log2((s.unknown[splitNames]+2)/(s.known[wholeNames]+2)), -3), 4)
}

func (s *Subject) asPerson() float32 {
	person := evidence.OfRole(tagger.Person)
	return min(s.Mean(person.At(left)), s.Mean(person.At(right)))
}

func (s *Subject) asFullName() float32 {
	return flag(len(s.Text) <= 3 && s.surnames.Has(s.Text[0]) && s.shareIn(s.foreign.Has) < 1) * s.asPerson()
}

func (s *Subject) asGivenName() float32 {
	return flag(len(s.Text) == 2) * s.asPerson() * (1 - s.Mean(evidence.CoarseCut.At(left))) * s.Mean(evidence.CoarseCut.At(right))
}

// lacking is the log of the words of a sort that the lexicon seems to lack, for each that it has.
func (s *Subject) lacking(place int) float32 {
	return log2((s.unknown[place] + 1) / (s.known[place] + 1))
}

func lackingAlike(name string, way int) []Column {
	all := whole("lacks words "+name, func(s *Subject) float32 { return s.lacking(s.sorts[way]) })
	if way >= byCommonness {
		all = append(all, whole("has words "+name, func(s *Subject) float32 { return log2(1 + s.known[s.sorts[way]]) })...)
	}
	return all
}

// KnownWords counts the lexicon's words in the corpus, but for those that would be too rare for a row.
func (v *Survey) KnownWords() int { return int(v.known[allWords]) }

// HasBuiltin reports whether the built-in lexicon is part of the run's.
func (s *Study) HasBuiltin() bool { return s.hasBuiltin }
