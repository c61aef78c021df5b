package ngram

import (
	"math/bits"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/segment"
)

// Shape says which strings of whole adjacent tokens count. Punctuation, spaces,
// symbols and numbers in digits always break a string. The zero Shape is that of
// Nie, Hannan and Jin: up to four Han characters, one token of them a single character.
type Shape struct {
	// Wide adds pairs of words, strings with letters in them, and strings of up to
	// MaxLength characters that are mostly in pieces.
	Wide bool
	// Function holds characters that, standing alone, rule out a string longer than four.
	Function []string
	// Surnames holds those of two characters, which count with a two-character word after them.
	Surnames []string
	// A token with an ID from FoundFrom up to FoundTo counts by itself, as a word that an earlier pass found does.
	FoundFrom, FoundTo int32
}

// Span is one occurrence of a string: the tokens from First up to End.
type Span struct {
	Key        Key
	First, End int32
}

// Spanner lists the spans of passages. Each goroutine needs its own.
type Spanner struct {
	wide               bool
	foundFrom, foundTo int32
	function           han.Set
	surnames           map[Key]bool
	// surnameStarts spares most pairs of words the look-up.
	surnameStarts han.Set
	pieces        []piece
	spans         []Span
	units         []byte
}

// piece is a token as a part of strings.
type piece struct {
	key   Key
	units int32 // above MaxLength for a token that breaks strings
	tally makeup
}

// makeup packs the sums that decide whether a string counts, a byte for each.
type makeup uint32

const (
	oneCharacter makeup = 1 << (8 * iota)
	oneSingle
	oneFunction
	oneLetters
)

func (m makeup) count(of makeup) int { return int(uint8(m / of)) }

// NewSpanner returns a Spanner for strings of the given shape.
func NewSpanner(shape Shape) *Spanner {
	s := &Spanner{wide: shape.Wide, function: han.NewSet(shape.Function...), surnames: map[Key]bool{}}
	s.foundFrom, s.foundTo = shape.FoundFrom, shape.FoundTo
	for _, surname := range shape.Surnames {
		if key, _ := KeyOfWord(surname); key.Low > 0xFFFF {
			s.surnames[key] = true
			s.surnameStarts.Add(rune(uint16(key.Low)))
		}
	}
	return s
}

// Spans returns the passage's spans in order of their ends, the shortest first at
// each. They are valid until the next call, and include those that p does not own.
func (s *Spanner) Spans(p *Passage) []Span {
	if !s.wide && s.foundFrom >= s.foundTo && s.shortSpans(p) {
		return s.spans
	}
	return s.walk(p)
}

func (s *Spanner) walk(p *Passage) []Span {
	pieces, spans, start := s.pieces[:0], s.spans[:0], int32(0)
	for _, token := range p.Tokens {
		last := s.pieceOf(p.Text[start:token.End], token.ID)
		start = token.End
		if token.ID >= s.foundFrom && token.ID < s.foundTo {
			key, _ := pack(p.Text[p.Start(int32(len(pieces))):token.End])
			spans = append(spans, Span{key, int32(len(pieces)), int32(len(pieces) + 1)})
		}
		whole := last
		for first := len(pieces) - 1; first >= 0; first-- {
			before := &pieces[first]
			if whole.units += before.units; whole.units > MaxLength {
				break
			}
			whole.key, whole.tally = whole.key.after(before.key, int(before.units)), whole.tally+before.tally
			counts, longerMay := s.judge(whole.tally, len(pieces)-first+1)
			if counts ||
				whole.tally == 4*oneCharacter && s.surnameStarts.Has(rune(uint16(before.key.Low))) && s.surnames[before.key] {
				spans = append(spans, Span{whole.key, int32(first), int32(len(pieces) + 1)})
			}
			if !longerMay {
				break
			}
		}
		pieces = append(pieces, last)
	}
	s.pieces, s.spans = pieces, spans
	return spans
}

func (s *Spanner) pieceOf(text []rune, id int32) piece {
	breaker := piece{units: MaxLength + 1}
	tally := makeup(len(text)) * oneCharacter
	switch {
	case len(text) >= MaxLength:
		return breaker
	case han.Is(text[0]) && han.Is(text[len(text)-1]) && (len(text) < 3 || allHan(text)):
		if len(text) == 1 {
			tally += oneSingle
			if s.function.Has(text[0]) {
				tally += oneFunction
			}
		}
	case s.wide && isLetters(text, id):
		tally += oneLetters
	default:
		return breaker
	}
	key, units := pack(text)
	return piece{key, int32(units), tally}
}

func allHan(text []rune) bool {
	for _, r := range text {
		if !han.Is(r) {
			return false
		}
	}
	return true
}

func isLetters(text []rune, id int32) bool {
	letters := false
	for _, r := range text {
		if !han.IsAlphanumeric(r) {
			return false
		}
		letters = letters || !han.IsDigit(r)
	}
	return letters && id != segment.Number
}

// judge reports whether a string of so many tokens counts, and whether a longer one still may.
func (s *Spanner) judge(m makeup, tokens int) (counts, longerMay bool) {
	length, singles := m.count(oneCharacter), m.count(oneSingle)
	switch {
	case !s.wide:
		return length <= 4 && singles > 0, length < 4
	case m.count(oneLetters) > 0:
		return m.count(oneLetters) == 1 && m.count(oneFunction) == 0 && tokens <= 3, tokens < 3
	case length <= 4:
		return true, length < 4 || m.count(oneFunction) == 0
	case m.count(oneFunction) > 0:
		return false, false
	}
	words := tokens - singles
	return tokens == 2 && length <= 6 || singles > 0 && (words <= 1 || length <= 6 || singles >= words), words <= 3
}

// Cuts returns a mask with bit i set if one of the span's tokens, other than the last, ends after character i.
func (p *Passage) Cuts(span Span) (cuts uint8) {
	start := p.Start(span.First)
	for _, token := range p.Tokens[span.First : span.End-1] {
		cuts |= 1 << (token.End - start - 1)
	}
	return cuts
}

// AppendLengths appends the lengths of the tokens of a string with the given length and Cuts.
func AppendLengths(lengths []int, cuts uint8, length int) []int {
	for start := 0; start < length; {
		size := min(bits.TrailingZeros8(cuts>>start)+1, length-start)
		lengths, start = append(lengths, size), start+size
	}
	return lengths
}
