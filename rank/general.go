package rank

import (
	"strings"
	"sync"

	"example.com/shengci/internal/base/builtin"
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
type generalWords struct {
	index *ngram.Index
	roles []role
}

var general = sync.OnceValue(func() *generalWords {
	simplified, traditional := builtin.Lists()
	size := strings.Count(string(simplified), "\n") + strings.Count(string(traditional), "\n")
	keys, roles := make([]ngram.Key, 0, size), make([]role, 0, size)
	for _, list := range []builtin.List{simplified, traditional} {
		for entry := range list.Entries() {
			if key, fits := ngram.KeyOfWord(entry.Word); fits {
				keys, roles = append(keys, key), append(roles, roleOfTag(entry.Tag))
			}
		}
	}
	return &generalWords{ngram.NewIndex(keys), roles}
})

func (g *generalWords) roleOf(word []rune) role {
	key, _ := ngram.KeyOf(word)
	if place := g.index.Find(key); place >= 0 {
		return g.roles[place]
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
