// Package pool proposes the strings that may be words, terms or names. It aims to miss none, and leaves the judging to the model.
//
// A string is proposed if it is
//
//   - any run of tokens of up to four characters;
//   - a longer run with no particle, pronoun or preposition, whose ends the tagger does not rule out;
//   - a run of letters;
//   - the single characters of a name with half of the known word beside them, as 邝岚明 is in 邝 岚 明天; or
//   - anything else that the tagger may take for a word, as it does a foreign name across its dots.
package pool

import (
	"math/bits"
	"slices"

	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/ngram"
)

// MaxLength is the most characters in a string. One outside the basic plane, such as 𠮷, counts as two.
const MaxLength = 20

// ShortLength is the length up to which every run of tokens is proposed.
const ShortLength = 4

// Passage is a marked passage with its proposals.
type Passage struct {
	tagger.Marked
	Units []Unit
}

// Unit is a token, or a part of one that the tagger may cut. From the top, it holds its
// size; whether it opens its token; and a bit for each length of string that ends with it.
type Unit uint32

const (
	allLengths = 1<<MaxLength - 1
	opensShift = MaxLength
	sizeShift  = opensShift + 1
	mostSize   = 1<<(32-sizeShift) - 1
)

// Size is in characters.
func (u Unit) Size() int32 { return int32(u >> sizeShift) }

// Opens is 1 for a token's first part, and otherwise 0.
func (u Unit) Opens() uint8 { return uint8(u >> opensShift & 1) }

// WithOnly returns the passage with a Unit for each token, and one string, whose ends must be tokens' too.
func WithOnly(p tagger.Marked, from, to int32) Passage {
	units := make([]Unit, len(p.Tokens))
	for i, token := range p.Tokens {
		if units[i] = Unit(token.End-p.Start(int32(i)))<<sizeShift | 1<<opensShift; token.End == to {
			units[i] |= 1 << (to - from - 1)
		}
	}
	return Passage{p, units}
}

// Speller lists the strings of passages. Each goroutine needs its own.
type Speller struct {
	hashes []uint64
	// places has each string's end, above its length less one.
	places []uint32
	spans  []ngram.Span
}

// Spans returns the passage's strings in order of their ends, the shortest first at each. Their First and
// End are places in the text. They are valid until the next call, and include those that p does not own.
func (s *Speller) Spans(p *Passage) []ngram.Span {
	s.hashes = slices.Grow(s.hashes[:0], len(p.Text)+1)[:len(p.Text)+1]
	hashes, hash := s.hashes, uint64(0)
	for i, c := range p.Text {
		hash = extend(hash, c)
		hashes[i+1] = hash
	}
	places := s.flatten(p.Units)
	s.spans = slices.Grow(s.spans[:0], len(places))[:len(places)]
	spans := s.spans[:len(places)]
	for i, place := range places {
		end, length := place>>lengthBits, place%(1<<lengthBits)+1
		span := &spans[i]
		span.Key.Low, span.First, span.End = hashes[end]-hashes[end-length]*powers[length], int32(end-length), int32(end)
	}
	return spans
}

const lengthBits = 5

// flatten writes four places for each Unit, whether it has them or not. That is quicker than a loop whose end cannot be guessed.
func (s *Speller) flatten(units []Unit) []uint32 {
	places, count, end := s.places[:cap(s.places)], 0, uint32(0)
	for _, u := range units {
		if count+MaxLength > len(places) {
			places = append(places, make([]uint32, count+MaxLength)...)
		}
		lengths, into := uint32(u&allLengths), (*[MaxLength]uint32)(places[count:])
		end, count = end+uint32(u.Size())<<lengthBits, count+int(onesIn[lengths%1024]+onesIn[lengths/1024])
		next := func() uint32 {
			place := end + uint32(bits.TrailingZeros32(lengths|1<<31))
			lengths &= lengths - 1
			return place
		}
		into[0], into[1], into[2], into[3] = next(), next(), next(), next()
		for i := 4; lengths != 0; i++ {
			into[i] = next()
		}
	}
	s.places = places
	return places[:count]
}

// onesIn spares bits.OnesCount32's look at the processor.
var onesIn = func() (ones [1024]uint8) {
	for i := range ones {
		ones[i] = uint8(bits.OnesCount(uint(i)))
	}
	return ones
}()

// Owned is Spans without those that start in a neighbour's text.
func (s *Speller) Owned(p *Passage) []ngram.Span {
	spans := s.Spans(p)
	if p.From == 0 && int(p.To) == len(p.Text) {
		return spans
	}
	return slices.DeleteFunc(spans, func(span ngram.Span) bool { return span.First < p.From || span.First >= p.To })
}
