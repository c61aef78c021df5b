package rank

import (
	"slices"
	"strings"
	"sync"

	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// role is a coarse part of speech.
type role uint8

const (
	noRole role = iota
	verb
	// grammar belongs to a sentence more than to a word.
	grammar
)

// roleOfTag reads the tags of the built-in lexicon, which are jieba's.
func roleOfTag(tag string) role {
	// Locatives; numbers, classifiers and times; conjunctions, adverbs, prepositions, pronouns and particles.
	const grammarTags = "fs" + "mqt" + "cdpruy"
	switch {
	case tag == "" || tag == "vn":
		return noRole
	case tag[0] == 'v':
		return verb
	case strings.Contains(grammarTags, tag[:1]):
		return grammar
	}
	return noRole
}

// generalWords is what the built-in lexicon says of the language at large, whatever lexicon the user gave.
type generalWords struct{ *lexicon.Lexicon }

var general = sync.OnceValue(func() generalWords {
	words, err := lexicon.Load([]string{lexicon.BuiltinName}, nil)
	if err != nil { // then it says nothing
		words = lexicon.New(slices.Values([]lexicon.Entry(nil)))
	}
	return generalWords{words}
})

// idOf returns lexicon.Unknown for a word that it lacks.
func (g generalWords) idOf(word []rune) int {
	var buffer [ngram.MaxLength]lexicon.Match
	matches := g.AppendMatches(buffer[:0], word)
	if last := matches[len(matches)-1]; int(last.Length) == len(word) {
		return int(last.ID)
	}
	return lexicon.Unknown
}

func (g generalWords) roleOf(word []rune) role {
	if id := g.idOf(word); id >= 0 {
		return roleOfTag(g.Entry(id).Tag)
	}
	return noRole
}

// isPhraseShaped reports whether the subject is a word with some grammar attached, as 过程中, 三年来 and 很多人 are.
func (s *subject) isPhraseShaped() bool {
	// A character's commonest role says little about a word that it helps to spell.
	return len(s.pieces) < len(s.text) && (s.hasGrammarAtEdge() || s.roles[right] == verb && len(s.ends[right].text) == 1)
}

func (s *subject) hasGrammarAtEdge() bool {
	return s.roles[left] == grammar || s.roles[right] == grammar
}
