package features

import (
	"math/bits"

	"example.com/shengci/internal/learned/evidence"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/internal/learned/tags"
)

// form is the parts of speech in a string: by the tagger, and by the tags of the lexicon's words that begin or end alike.
var form = Family{
	"form",
	columns(
		role("person", tagger.Person), role("place", tagger.Place), role("organisation", tagger.Organisation),
		role("name", tagger.Name), role("noun", tagger.Noun), role("verb", tagger.Verb), role("adjective", tagger.Adjective),
		role("idiom", tagger.Idiom), role("verbal noun", tagger.VerbalNoun), role("quantity", tagger.Quantity),
		role("locative", tagger.Locative), role("adverb", tagger.Adverb),
		mean("verb inside", evidence.VerbInside), mean("grammar inside", evidence.GrammarInside),
		mean("person inside", evidence.PersonInside), mean("quantity inside", evidence.QuantityInside),
		holds("lexicon has tags", func(s *Subject) bool { return s.hasTags }),
		classShares(),
	),
	func(s *Subject) (_, _ float32) { return float32(bits.OnesCount32(s.Words | 1)), 0 },
}

func role(name string, role tagger.Role) []Column {
	return sidedMean(name, evidence.OfRole(role))
}

func classShares() (all []Column) {
	for number, class := range tags.Classes() {
		all = append(all, sided("words alike of class "+string(class), func(s *Subject, side int) float32 {
			return s.classShares[side][number]
		})...)
	}
	return all
}

func (s *Subject) loadClassShares() {
	teacher, text := s.general.habits, s.simple
	if s.hasTags {
		teacher, text = s.own, s.Text
	}
	for side := range s.classShares {
		const unseenWords = 2
		counts, all := teacher.classesAt(text, side), float32(unseenWords)
		for _, count := range counts {
			all += float32(count)
		}
		for class, count := range counts {
			s.classShares[side][class] = float32(count) / all
		}
	}
}
