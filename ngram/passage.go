package ngram

import (
	"runtime"
	"slices"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/mapped"
	"example.com/shengci/segment"
)

// Passage is a segmented stretch of one document, some paragraphs long.
type Passage struct {
	Text   []rune
	Tokens []segment.Token
	// Only what starts in Text[From:To] counts. The rest overlaps a neighbouring
	// passage, where text had to be cut with no punctuation in reach.
	From, To int32
}

// Start returns where the token with the given index starts, or the text's end after the last.
func (p *Passage) Start(token int32) int32 {
	if token == 0 {
		return 0
	}
	return p.Tokens[token-1].End
}

// Owns reports whether a string that starts at the given token counts in this passage.
func (p *Passage) Owns(token int32) bool {
	start := p.Start(token)
	return start >= p.From && start < p.To
}

// Symbol numbers the types of token. A single character is its code point, all
// numbers share one symbol and all runs of letters another, and longer words
// follow from FirstWord in the order of their IDs.
type Symbol int32

// The symbols that are not code points of single characters.
const (
	NumberSymbol  Symbol = '0'
	LettersSymbol Symbol = 'a'
	FirstWord     Symbol = 0x40000 // above every Han character
)

// SymbolOf returns the symbol of a token with the given text and ID.
func SymbolOf(text []rune, id int32) Symbol {
	switch first := text[0]; {
	case len(text) > 1 && id >= 0:
		return FirstWord + Symbol(id)
	case len(text) == 1 && first >= 0x2000:
		return min(Symbol(first), FirstWord-1)
	case id == segment.Number || han.IsDigit(first) && id != segment.Letters:
		return NumberSymbol
	case han.IsAlphanumeric(first):
		return LettersSymbol
	default:
		return min(Symbol(first), FirstWord-1)
	}
}

// Tally counts tokens and characters.
type Tally struct {
	// Tokens is indexed by Symbol, and Characters by code point up to FirstWord.
	Tokens, Characters []int64
}

// NewTally returns an empty Tally for a lexicon of so many words.
func NewTally(words int) *Tally {
	return &Tally{mapped.Table[int64](int(FirstWord) + words), make([]int64, FirstWord)}
}

// Add counts a passage.
func (t *Tally) Add(p *Passage) {
	start := int32(0)
	var symbols [256]Symbol
	for tokens := range slices.Chunk(p.Tokens, len(symbols)) {
		count := 0
		for _, token := range tokens {
			// Words and single characters alternate unguessably, so one test lets both through.
			isSingle, first := (token.End-start-2)>>31, p.Text[start]
			symbol := Symbol(first&isSingle | (int32(FirstWord)+token.ID)&^isSingle)
			if ((first-0x2000)|(int32(FirstWord)-1-first))&isSingle|token.ID&^isSingle < 0 {
				symbol = SymbolOf(p.Text[start:token.End], token.ID)
			}
			if start >= p.From && start < p.To {
				symbols[count], count = symbol, count+1
			}
			start = token.End
		}
		// Reading ahead in a loop of its own overlaps the waits for memory.
		warmth := int64(0)
		for _, symbol := range symbols[:count] {
			warmth |= t.Tokens[symbol]
		}
		runtime.KeepAlive(warmth)
		for _, symbol := range symbols[:count] {
			t.Tokens[symbol]++
		}
	}
	for _, r := range p.Text[p.From:p.To] {
		t.Characters[min(Symbol(r), FirstWord-1)]++
	}
}

// Merge adds other's counts.
func (t *Tally) Merge(other *Tally) {
	addCounts(t.Tokens, other.Tokens)
	addCounts(t.Characters, other.Characters)
}

func addCounts(sums, counts []int64) {
	for i, count := range counts {
		if count != 0 { // most pages of sums are then never touched
			sums[i] += count
		}
	}
}

// Totals returns the numbers of tokens, leaving out spaces and punctuation, and of Han characters.
func (t *Tally) Totals() (tokens, characters int64) {
	tokens = t.Tokens[NumberSymbol] + t.Tokens[LettersSymbol]
	for symbol, count := range t.Tokens {
		if count != 0 && (Symbol(symbol) >= FirstWord || han.Is(rune(symbol))) {
			tokens += count
		}
	}
	for r, count := range t.Characters {
		if count != 0 && han.Is(rune(r)) {
			characters += count
		}
	}
	return tokens, characters
}
