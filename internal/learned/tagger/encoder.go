package tagger

import (
	"math/bits"
	"slices"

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
	// words has a role and a frequency, a byte each, for every class of token that is no word, and then by word ID.
	words     []uint16
	segmenter *segment.Segmenter
}

const tokenClasses = -segment.Letters

// Role returns the part of speech of the word with an ID.
func (d *Dictionary) Role(id int) tags.Role { return tags.Role(d.words[id+tokenClasses] >> 8) }

// Frequency returns the number of bits in its count.
func (d *Dictionary) Frequency(id int) uint8 { return uint8(d.words[id+tokenClasses]) }

// NewDictionary describes a lexicon that has counts and tags.
func NewDictionary(words *lexicon.Lexicon) (*Dictionary, error) {
	d := &Dictionary{Words: words, words: make([]uint16, tokenClasses+words.Len())}
	for class := range tokenClasses { // they follow the roles
		d.words[tokenClasses-1-class] = uint16(int(tags.Count)+class) << 8
	}
	var roles tags.Reader
	for id := range words.Len() {
		entry := words.Entry(id)
		d.words[tokenClasses+id] = uint16(roles.Of(entry.Tag))<<8 | uint16(min(bits.Len64(uint64(entry.Count)), mostFrequency))
	}
	var err error
	d.segmenter, err = segment.New(words, segment.Options{})
	return d, err
}

// Cut returns the tokens of a text.
func (d *Dictionary) Cut(text []rune) []segment.Token { return d.segmenter.NewCutter().Cut(nil, text) }

// A character's place is alone, or first, inner or last in a word of two, three or more characters.
const placeCount, mostFrequency = 10, 19

// places is by the word's length, whether a character comes before, and whether one comes after.
var places = [32]uint8{2<<2 | 1: 1, 2<<2 | 2: 3, 3<<2 | 1: 4, 3<<2 | 3: 5, 3<<2 | 2: 6, 4<<2 | 1: 7, 4<<2 | 3: 8, 4<<2 | 2: 9}

// AppendInputs appends an Input for each character of a text that the dictionary has cut into the tokens.
// A loop for each token would end where the processor cannot guess, so every loop here runs through the whole text.
func (d *Dictionary) AppendInputs(inputs []Input, text []rune, tokens []segment.Token) []Input {
	first := len(inputs)
	inputs = slices.Grow(inputs, len(text))[:first+len(text)]
	added := inputs[first:]
	next := '\n'
	for at := len(text) - 1; at >= 0; at-- {
		c := text[at]
		if c <= ideographicSpace {
			c = plain(c)
		}
		added[at], next = Input{Character: c, Pair: uint32((uint64(c)<<21 | uint64(next)) * 0x9E3779B97F4A7C15 >> 32)}, c
	}
	// A token's first character holds its length and its word, for the last loop to spread.
	start := int32(0)
	for _, token := range tokens {
		in := &added[start]
		in.Shape, in.Frequency, start = token.End-start, int32(d.words[token.ID+tokenClasses]), token.End
	}
	var left, length, word int32
	for at := range added {
		in := &added[at]
		opens := -in.Shape >> 31
		left, length, word = left|in.Shape, length&^opens|in.Shape, word&^opens|in.Frequency
		place := int32(places[(min(length, 4)<<2|min(length-left, 1)<<1|min(left-1, 1))&31])
		in.Shape, in.Frequency, left = word>>8*placeCount+place, word&0xFF*placeCount+place, left-1
	}
	return inputs
}

const ideographicSpace = 0x3000

// plain makes all digits one character, and so all letters, all spaces and both commas.
func plain(c rune) rune {
	switch {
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
