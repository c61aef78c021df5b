package tagger

import (
	"math/bits"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/tags"
	"example.com/shengci/lexicon"
	"example.com/shengci/segment"
)

// Input is what the network is told of one character.
type Input struct {
	Character rune
	// Pair is a hash of it and the next character.
	Pair uint32
	// Shape and Frequency give its place in a dictionary's word, with that word's part of speech and with its count.
	Shape, Frequency int32
}

// Dictionary is the general lexicon through which the network sees text.
type Dictionary struct {
	Words *lexicon.Lexicon
	// Roles and Frequencies are by word ID. A frequency is the number of bits in the word's count.
	Roles       []tags.Role
	Frequencies []uint8
	segmenter   *segment.Segmenter
}

// NewDictionary describes a lexicon that has counts and tags.
func NewDictionary(words *lexicon.Lexicon) (*Dictionary, error) {
	d := &Dictionary{Words: words, Roles: tags.RolesOf(words), Frequencies: make([]uint8, words.Len())}
	for id := range d.Frequencies {
		d.Frequencies[id] = uint8(bits.Len64(uint64(words.Entry(id).Count)))
	}
	var err error
	d.segmenter, err = segment.New(words, segment.Options{})
	return d, err
}

// Cut returns the tokens of a text.
func (d *Dictionary) Cut(text []rune) []segment.Token { return d.segmenter.NewCutter().Cut(nil, text) }

// A character's place is alone, or first, inner or last in a word of two, three or more characters.
const placeCount, mostFrequency = 10, 19

func placeOf(at, length int32) int32 {
	if length == 1 {
		return 0
	}
	return 3*min(length-2, 2) + 1 + min(at, 1) + (at+1)/length
}

// AppendInputs appends an Input for each character of a text that the dictionary has cut into the tokens.
func (d *Dictionary) AppendInputs(inputs []Input, text []rune, tokens []segment.Token) []Input {
	start := int32(0)
	for _, token := range tokens {
		role, frequency := int32(tags.Count)-token.ID-1, int32(0) // the classes of token that are no word follow the roles
		if token.ID >= 0 {
			role, frequency = int32(d.Roles[token.ID]), min(int32(d.Frequencies[token.ID]), mostFrequency)
		}
		for at := start; at < token.End; at++ {
			c, next, place := plain(text[at]), '\n', placeOf(at-start, token.End-start)
			if int(at)+1 < len(text) {
				next = plain(text[at+1])
			}
			pair := uint32((uint64(c)<<21 | uint64(next)) * 0x9E3779B97F4A7C15 >> 32)
			inputs = append(inputs, Input{c, pair, role*placeCount + place, frequency*placeCount + place})
		}
		start = token.End
	}
	return inputs
}

// plain makes all digits one character, and so all letters, all spaces and both commas.
func plain(c rune) rune {
	switch {
	case c > 0x3000:
		return c
	case han.IsDigit(c):
		return '0'
	case han.IsLetter(c):
		return 'a'
	case han.IsSpace(c):
		return '\n'
	case c == ',':
		return '，'
	}
	return c
}
