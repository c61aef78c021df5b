package concord

import (
	"slices"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// An example's faults are counted much as GDEX does (Kilgarriff and others, 2008), in points.
const (
	// A sentence of shortest to longest characters is of the right length. Each lengthStep beyond that is a point.
	shortest, longest, lengthStep = 14, 44, 5
	// reach is the most characters kept on each side of the string. A sentence that is cut there is a fragment.
	reach = 48
	// A fragment, such as a heading, has no full stop, or has lost an end.
	fragmentFaults = 8
	// A quotation or a bracket that is opened and not closed leaves the reader hanging.
	unbalancedFaults = 5
	// A colon or a 【 mostly marks a label, a byline or a dateline.
	labelFaults = 4
	// A sentence that opens with one of dependentOpenings leans on the one before it.
	dependentFaults = 2
	// A word less probable than rareProbability is a point, as are every two digits, letters, symbols or 、.
	rareProbability = 3e-6
	mostFaults      = 63
)

var dependentOpenings = han.NewSet("这這那其该該此但而也还還又并並且他她它")

// sentence is text[from:to] of a passage.
type sentence struct {
	from, to int32
	faults   uint32
}

func isFullStop(c rune) bool { return c == '。' || c == '!' || c == '?' }

func isClosing(c rune) bool {
	return c == '”' || c == '’' || c == '」' || c == '』' || c == '》' || c == ')'
}

func isOpening(c rune) bool {
	return c == '“' || c == '‘' || c == '「' || c == '『' || c == '《' || c == '('
}

// sentenceAround returns the sentence with the tokens of a span, and rates it.
func sentenceAround(p *ngram.Passage, span ngram.Span, isRare func(id int32) bool) sentence {
	text := p.Text
	s := sentence{from: p.Start(span.First), to: p.Start(span.End)}
	start := s.from
	for s.from > 0 && text[s.from-1] != '\n' && !isFullStop(text[s.from-1]) {
		s.from--
	}
	for s.from < start && (isClosing(text[s.from]) || han.IsSpace(text[s.from])) {
		s.from++
	}
	for int(s.to) < len(text) && text[s.to] != '\n' && !isFullStop(text[s.to]) {
		s.to++
	}
	if int(s.to) == len(text) || text[s.to] == '\n' {
		s.faults += fragmentFaults
	}
	for int(s.to) < len(text) && (isFullStop(text[s.to]) || isClosing(text[s.to])) {
		s.to++
	}
	if s.to-s.from > 2*reach { // no reader would prefer one such to another, and rating it takes long
		s.faults += fragmentFaults + 2*reach/lengthStep
		return s
	}
	s.faults += faultsOf(text[s.from:s.to])
	first := span.First
	for first > 0 && p.Tokens[first-1].End > s.from {
		first--
	}
	for _, token := range p.Tokens[first:] {
		if token.End > s.to {
			break
		}
		if token.ID >= 0 && isRare(token.ID) {
			s.faults++
		}
	}
	return s
}

func faultsOf(text []rune) (faults uint32) {
	open, foreign, isLabelled := 0, 0, false
	for _, c := range text {
		switch {
		case han.Is(c) || c == '，' || c == '。':
		case isOpening(c):
			open++
		case isClosing(c):
			open--
		case c == ':' || c == '【' || c == '】':
			isLabelled = true
		default:
			foreign++
		}
	}
	if open != 0 {
		faults += unbalancedFaults
	}
	if isLabelled {
		faults += labelFaults
	}
	if dependentOpenings.Has(text[0]) {
		faults += dependentFaults
	}
	beyond := max(2*(shortest-len(text)), len(text)-longest, 0)
	return faults + uint32(foreign/2+(beyond+lengthStep-1)/lengthStep)
}

// rareWords returns a test of a word's ID. A lexicon with no counts has no rare words.
func rareWords(words *lexicon.Lexicon) func(id int32) bool {
	var rare han.Set // as a set of numbers
	for id := words.Len() - 1; id >= 0 && words.HasFrequencies(); id-- {
		if words.Probability(id) < rareProbability {
			rare.Add(rune(id))
		}
	}
	return func(id int32) bool { return rare.Has(id) }
}

// frame chooses the text to show around text[from:to]: its sentence, or some whole clauses of a long one.
func (h *hit) frame(text []rune, s sentence, from, to int32, offsets []int32) {
	isPause := func(c rune) bool { return c == '，' || c == ';' }
	before, after := max(s.from, from-reach), min(max(s.to, to), to+reach)
	if before > s.from {
		before += int32(slices.IndexFunc(text[before:from], isPause) + 1)
	}
	for end := after; after < s.to && end > to; end-- {
		if isPause(text[end-1]) {
			after = end
			break
		}
	}
	if before > s.from || after < s.to {
		s.faults += fragmentFaults
	}
	h.before, h.from, h.to, h.after = offsets[before], offsets[from], offsets[to], offsets[after]
	// Among equals, a hash of the text spreads the choice over the corpus.
	hash := uint32(text[before])*0x9E3779B1 ^ uint32(text[(before+after)/2])*0x85EBCA77 ^ uint32(from)*0xC2B2AE3D
	h.awkwardness = min(s.faults, mostFaults)<<24 | hash>>8
}

// appendOffsets appends where each character of text starts, and where the last ends.
func appendOffsets(offsets []int32, text []byte) []int32 {
	offsets = slices.Grow(offsets, len(text)+1)[:len(text)+1]
	count := 0
	for at, b := range text {
		if offsets[count] = int32(at); utf8.RuneStart(b) {
			count++
		}
	}
	offsets[count] = int32(len(text))
	return offsets[:count+1]
}
