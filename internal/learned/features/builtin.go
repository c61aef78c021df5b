package features

import (
	"slices"

	"example.com/shengci/internal/learned/tags"
	"example.com/shengci/lexicon"
)

// builtin is what the built-in lexicon says of a string and of the words in it.
var builtin = Family{
	"builtin",
	columns(
		holds("listed", func(s *Subject) bool { return s.generalID >= 0 }),
		whole("frequency", func(s *Subject) float32 { return s.frequencyOf(int32(s.generalID)) }),
		listedAs("person", tags.Person), listedAs("place", tags.Place), listedAs("organisation", tags.Organisation),
		listedAs("name", tags.Name), listedAs("noun", tags.Noun), listedAs("verb", tags.Verb), listedAs("idiom", tags.Idiom),
		listedAs("adjective", tags.Adjective), listedAs("phrase", tags.Phrase), listedAs("quantity", tags.Quantity),
		whole("words", func(s *Subject) float32 { return log2(float32(len(s.parts))) }),
		sided("word's length", func(s *Subject, side int) float32 { return float32(min(s.outerWord(side).Length, longWord)) }),
		// Collocations are made of common words, and terms of the field's own.
		sided("word's frequency", func(s *Subject, side int) float32 { return s.frequencyOf(s.outerWord(side).ID) }),
		whole("rarest word's frequency", (*Subject).rarestFrequency),
		// A listed string that is commoner than a word in it can be no phrase.
		whole("frequency over its words'", func(s *Subject) float32 {
			return flag(s.generalID >= 0) * (s.frequencyOf(int32(s.generalID)) - s.rarestFrequency())
		}),
		sided("word's keyness", func(s *Subject, side int) float32 {
			word := s.outerWord(side)
			at := side * (len(s.Text) - int(word.Length))
			return log2(max(s.usesOf(s.Text[at:at+int(word.Length)]), s.count)/(s.tokens+backing)) - s.frequencyOf(word.ID)
		}),
		outerIs("noun", tags.Noun, tags.Name, tags.Organisation, tags.Abbreviation), outerIs("verbal noun", tags.VerbalNoun),
		outerIs("verb", tags.Verb), outerIs("adjective", tags.Adjective), outerIs("place", tags.Place),
		outerIs("grammar", tags.Grammar, tags.Adverb, tags.Locative, tags.Time, tags.Space, tags.Quantity),
		// Its long entries that begin or end alike: many end in 保险, and few in 意义.
		sided("entries alike", (*Subject).entriesAlike),
		sided("entries for each use", func(s *Subject, side int) float32 {
			return s.entriesAlike(side) - s.frequencyOf(s.outerWord(side).ID)
		}),
		sided("words alike", func(s *Subject, side int) float32 {
			at := side * (len(s.simple) - 1)
			return log2(1 + s.general.of(s.simple[at]).slots[slotOf(at, len(s.simple))])
		}),
	),
	func(s *Subject) (_, _ float32) { return flag(s.generalID >= 0), 0 },
}

func (s *Subject) outerWord(side int) lexicon.Match { return s.parts[side*(len(s.parts)-1)] }

func (s *Study) frequencyOf(id int32) float32 {
	if id < 0 {
		return 0
	}
	return float32(s.general.Frequency(int(id)))
}

func (s *Subject) rarestFrequency() float32 {
	return s.frequencyOf(slices.MaxFunc(s.parts, func(a, b lexicon.Match) int { return int(a.Cost - b.Cost) }).ID)
}

func (s *Subject) entriesAlike(side int) float32 {
	return log2(1 + float32(s.general.ends[endOf(s.simple, side)]))
}

func listedAs(name string, role tags.Role) []Column {
	return holds("listed as "+name, func(s *Subject) bool { return s.generalID >= 0 && s.general.Role(s.generalID) == role })
}

func outerIs(name string, roles ...tags.Role) []Column {
	return sided(name, func(s *Subject, side int) float32 {
		id := s.outerWord(side).ID
		return flag(id >= 0 && slices.Contains(roles, s.general.Role(int(id))))
	})
}
