package terms

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"example.com/shengci/internal/stage/tags"
)

// The groups of evidence, which the reasons for a verdict name.
const (
	cohesionGroup = iota
	neighbourGroup
	edgeGroup
	nestedGroup
	markGroup
	formGroup
	groupCount
)

var groupNames = [groupCount]string{"cohesion", "neighbours", "edges", "nested", "marks", "form"}

// feature is one measure of a run. Logarithms are in bits.
type feature struct {
	name  string
	group int
	// prior is the log odds that each unit adds before anything is learned.
	prior   float64
	measure func(*subject) float64
}

// priorLevel is the log odds of a run whose features are all 0.
const priorLevel = -5.65

var features = []feature{
	// How much commoner it is than chance at its weakest joint, and its share of the rarer side's uses there.
	{"information", cohesionGroup, 0.25, func(s *subject) float64 { return min(s.information, 10) }},
	{"own share", cohesionGroup, 0.5, func(s *subject) float64 { return math.Sqrt(s.ownShare) }},
	// How often a passage that uses it does so again: a text repeats its subject, and varies its phrases.
	{"repetition", cohesionGroup, 1.5, func(s *subject) float64 {
		return min(math.Log2(float64(s.Uses)/float64(s.Passages)), 0.7)
	}},

	// Its different neighbours on the poorer side.
	{"least variety", neighbourGroup, 0.4, func(s *subject) float64 {
		return min(math.Log2(min(s.variety(left), s.variety(right))), 4)
	}},

	// How often a phrase starts with it, and ends with it.
	{"starts a phrase", edgeGroup, 0.8, func(s *subject) float64 { return s.atEdge(left) - 1 }},
	{"ends a phrase", edgeGroup, 1.2, func(s *subject) float64 { return s.atEdge(right) - 1 }},
	// How often it is governed, by a verb or a particle: a term is, and a clause is not.
	{"governed", edgeGroup, 1, func(s *subject) float64 {
		return min(s.share(s.Company[left][byVerb]+s.Company[left][byGrammar]), 0.5)
	}},
	// How nearly always it opens a clause.
	{"formula", edgeGroup, -2.5, func(s *subject) float64 {
		return past(0.7, s.share(s.Company[left][byBreak]-s.Marks[quoted]))
	}},

	// How nearly always it is part of one longer run. A verb before it hardly counts: 构建 takes its object everywhere.
	{"held, left", nestedGroup, -4, func(s *subject) float64 { return past(0.4, s.held[left]) }},
	{"held, right", nestedGroup, -4, func(s *subject) float64 { return past(0.4, s.held[right]) }},
	{"one governor", nestedGroup, -1, func(s *subject) float64 { return past(0.7, max(s.governed[left], s.governed[right])) }},

	// Writers put coinages in quotation marks, and titles in their own; bylines and headings stand alone.
	{"quoted", markGroup, 2.5, func(s *subject) float64 { return math.Sqrt(s.share(s.Marks[quoted])) }},
	{"titled", markGroup, -4, func(s *subject) float64 { return s.share(s.Marks[titled]) }},
	{"labelled", markGroup, -6, func(s *subject) float64 { return s.share(s.Marks[labelled]) }},
	{"after digits", markGroup, -4, func(s *subject) float64 { return s.share(s.Marks[afterDigits]) }},

	// Its words past three, and whether one character stands at an end.
	{"joints", formGroup, -0.8, func(s *subject) float64 { return float64(max(len(s.lengths)-3, 0)) }},
	{"single first", formGroup, -1, func(s *subject) float64 { return flag(s.lengths[0] == 1) }},
	{"single last", formGroup, -0.7, func(s *subject) float64 { return flag(s.lengths[len(s.lengths)-1] == 1) }},
	// A term ends in its head, which is a noun or can serve as one.
	{"noun last", formGroup, 0.8, lastIs(tags.Noun, tags.Name, tags.Organisation, tags.Abbreviation)},
	{"verbal noun last", formGroup, 0.3, lastIs(tags.VerbalNoun)},
	{"verb last", formGroup, -0.6, lastIs(tags.Verb)},
	{"modifier last", formGroup, -1.5, lastIs(tags.Adjective, tags.Quantity, tags.Other)},
	{"grammar last", formGroup, -3, lastIs(tags.Locative, tags.Space, tags.Time, tags.Adverb)},
	// How many of the lexicon's long entries begin as it does, and end so: many end in 保险, and few in 意义.
	{"entries with its start", formGroup, 0.1, func(s *subject) float64 { return min(math.Log2(1+s.entries[left]), 6) }},
	{"entries with its end", formGroup, 0.2, func(s *subject) float64 { return min(math.Log2(1+s.entries[right]), 6) }},
	// A verb last that nearly always ends its clause is the clause's own: 数据显示.
	{"predicate", formGroup, -4, func(s *subject) float64 {
		return flag(s.last() == tags.Verb) * past(0.6, s.share(s.Company[right][byBreak]-s.Marks[quoted]))
	}},
	// A verb first is mostly a verb and its object; a person is mostly with a title or a deed.
	{"verb first", formGroup, -1.2, firstIs(tags.Verb)},
	{"grammar first", formGroup, -1.8, firstIs(tags.Locative, tags.Time)},
	{"adverb first", formGroup, -0.5, firstIs(tags.Adverb)},
	{"quantity first", formGroup, -1, firstIs(tags.Quantity)},
	{"verb inside", formGroup, -0.7, func(s *subject) float64 {
		return flag(len(s.roles) > 2 && slices.ContainsFunc(s.roles[1:len(s.roles)-1], func(r tags.Role) bool {
			return r == tags.Verb || r == tags.Adverb
		}))
	}},
	// The same by the words' habits in this corpus.
	{"verbness first", formGroup, -0.7, func(s *subject) float64 { return max(s.verbness[0], 0) }},
	{"verbness most", formGroup, -0.5, func(s *subject) float64 { return max(slices.Max(s.verbness), 0) }},
	{"nounness last", formGroup, 0.2, func(s *subject) float64 { return max(min(-s.verbness[len(s.verbness)-1], 2), -2) }},
	// An adjective first mostly describes, as in 重要意义, and names nothing.
	{"adjective first", formGroup, -1.5, firstIs(tags.Adjective)},
	{"person", formGroup, -3.5, func(s *subject) float64 { return flag(slices.Contains(s.roles, tags.Person)) }},
	// A place mostly says only where: 美国媒体, 浙江温州.
	{"place first", formGroup, -1.2, firstIs(tags.Place)},
	{"place last", formGroup, -1.5, func(s *subject) float64 {
		return flag(s.last() == tags.Place && s.lengths[len(s.lengths)-1] < leastKnownLength)
	}},
	// An ordinal makes it one meeting or session of many.
	{"ordinal", formGroup, -2, func(s *subject) float64 {
		return flag(slices.ContainsFunc(s.text, func(c rune) bool { return strings.ContainsRune("第届屆", c) }))
	}},
	// One run of letters has no joint to measure, so capitals speak for it: C919, GDP.
	{"capitals", formGroup, 5, func(s *subject) float64 {
		return flag(len(s.roles) == 1 && !slices.ContainsFunc(s.text, unicode.IsLower))
	}},
}

func firstIs(roles ...tags.Role) func(*subject) float64 {
	return func(s *subject) float64 { return flag(slices.Contains(roles, s.first())) }
}

func lastIs(roles ...tags.Role) func(*subject) float64 {
	return func(s *subject) float64 { return flag(slices.Contains(roles, s.last())) }
}

// past rises from 0, for a share up to from, to 1.
func past(from, share float64) float64 { return max(share-from, 0) / (1 - from) }

func flag(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// figures are the measures that a person is shown with each group, as lexicon.Ground lists them.
func (s *subject) figures() [groupCount][2]float64 {
	return [groupCount][2]float64{
		cohesionGroup:  {s.information, s.ownShare},
		neighbourGroup: {s.variety(left), s.variety(right)},
		edgeGroup:      {s.atEdge(left), s.atEdge(right)},
		nestedGroup:    {max(s.held[left], s.governed[left]), max(s.held[right], s.governed[right])},
		markGroup:      {s.share(s.Marks[quoted]), s.share(s.Marks[titled])},
		formGroup:      {float64(len(s.lengths))},
	}
}
