package concord

import (
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/model"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/ngram"
)

// Hits are the occurrences in one block.
type Hits struct{ hits []hit }

type hit struct {
	place, passage int32
	unrivalled     uint8
	// The rest is set for a detailed string. The offsets are into the typed text.
	neighbours              [2]ngram.Symbol
	before, from, to, after int32
	awkwardness             uint32
}

// Finder finds the listed strings. Each goroutine needs its own.
type Finder struct {
	*Concordance
	// spanner is nil if the strings are the proposer's.
	spanner  *ngram.Spanner
	proposer pool.Proposer
	contest  model.Contest
	// spans has the passage's listed strings, and places and odds are theirs.
	spans   []ngram.Span
	places  []int32
	odds    []float64
	offsets []int32
}

// NewFinder returns a Finder of the spanner's strings.
func (c *Concordance) NewFinder(spanner *ngram.Spanner) *Finder {
	return &Finder{Concordance: c, spanner: spanner}
}

// NewPoolFinder returns a Finder of the pool's strings.
func (c *Concordance) NewPoolFinder() *Finder { return &Finder{Concordance: c} }

// Find replaces into with a block's hits.
func (f *Finder) Find(block []passages.Segmented, into *Hits) error {
	into.hits = into.hits[:0]
	for i := range block {
		into.hits = f.find(into.hits, &block[i], int32(i))
	}
	return f.Contexts.Err()
}

// list sets spans, places and odds. It returns the number of pieces that the spans are made of.
func (f *Finder) list(p *passages.Segmented) (pieces int) {
	var all []ngram.Span
	if f.spanner != nil {
		all, pieces = f.spanner.Spans(&p.Passage), len(p.Tokens)
	} else {
		all = f.proposer.Spans(&p.Marked)
		pieces = len(f.proposer.Units) - 1
	}
	places := f.index.AppendPlaces(f.places[:0], all)
	f.spans, f.places, f.odds = f.spans[:0], places[:0], f.odds[:0]
	for i, place := range places {
		if place >= 0 {
			f.spans, f.places, f.odds = append(f.spans, all[i]), append(f.places, place), append(f.odds, f.Listed[place].Odds)
		}
	}
	return pieces
}

// locate returns where a span lies in the text, and the tokens that it touches.
func (f *Finder) locate(p *ngram.Passage, span ngram.Span) (from, to int32, tokens ngram.Span) {
	if f.spanner != nil {
		return p.Start(span.First), p.Start(span.End), span
	}
	first, last, after := &f.proposer.Units[span.First], &f.proposer.Units[span.End-1], &f.proposer.Units[span.End]
	return first.From, after.From, ngram.Span{First: first.Token, End: last.Token + 1}
}

func (f *Finder) find(hits []hit, p *passages.Segmented, passage int32) []hit {
	pieces := f.list(p)
	f.offsets = appendOffsets(f.offsets[:0], p.Typed.Text)
	var around sentence
	for i, share := range f.contest.Unrivalled(pieces, f.spans, f.odds) {
		from, to, tokens := f.locate(&p.Passage, f.spans[i])
		if from < p.From || from >= p.To {
			continue
		}
		h := hit{place: f.places[i], passage: passage, unrivalled: uint8(share*255 + 0.5)}
		if f.Listed[h.place].Detailed {
			h.neighbours = [2]ngram.Symbol{wordAt(&p.Passage, tokens.First-1), wordAt(&p.Passage, tokens.End)}
		}
		if f.Listed[h.place].Illustrated {
			if from < around.from || to > around.to {
				around = sentenceAround(&p.Passage, tokens, f.isRare)
			}
			h.frame(p.Text, around, from, to, f.offsets)
		}
		hits = append(hits, h)
	}
	return hits
}

// wordAt returns the symbol of a token, or 0 unless it is a word or a Han character.
func wordAt(p *ngram.Passage, token int32) ngram.Symbol {
	if token < 0 || int(token) == len(p.Tokens) {
		return 0
	}
	symbol := ngram.SymbolOf(p.Text[p.Start(token):p.Tokens[token].End], p.Tokens[token].ID)
	if symbol < ngram.FirstWord && !han.Is(rune(symbol)) {
		return 0
	}
	return symbol
}
