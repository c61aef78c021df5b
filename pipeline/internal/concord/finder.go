package concord

import (
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/model"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/stage/drafts"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/ngram"
)

// Hits are the occurrences in one block.
type Hits struct {
	hits   []hit
	drafts []placedDraft
}

type hit struct {
	place, passage int32
	// spelling is the place of the other spelling in which it is written, or 0.
	spelling   int32
	unrivalled uint8
	// The rest is set for a detailed string. The offsets are into the typed text.
	neighbours              [2]ngram.Symbol
	before, from, to, after int32
	awkwardness             uint32
}

// Finder finds the listed strings. Each goroutine needs its own.
type Finder struct {
	*Concordance
	// spanner is nil if the strings are the pool's.
	spanner *ngram.Spanner
	speller pool.Speller
	contest model.Contest
	// spans has the passage's listed strings, by their places in its text. places and odds are theirs.
	spans   []ngram.Span
	places  []int32
	odds    []float64
	offsets []int32
	drafter drafts.Reader
}

// NewFinder returns a Finder of the spanner's strings.
func (c *Concordance) NewFinder(spanner *ngram.Spanner) *Finder {
	return &Finder{Concordance: c, spanner: spanner}
}

// NewPoolFinder returns a Finder of the pool's strings.
func (c *Concordance) NewPoolFinder() *Finder { return &Finder{Concordance: c} }

// Find replaces into with a block's hits.
func (f *Finder) Find(block []passages.Segmented, into *Hits) error {
	into.hits, into.drafts = into.hits[:0], into.drafts[:0]
	for i := range block {
		into.hits = f.find(into.hits, &block[i], int32(i))
		if err := f.draft(&block[i], into); err != nil {
			return err
		}
	}
	return f.Contexts.Err()
}

// list sets spans, places and odds.
func (f *Finder) list(p *passages.Segmented) {
	var all []ngram.Span
	if f.spanner != nil {
		all = f.spanner.Spans(&p.Marked.Passage)
	} else {
		all = f.speller.Spans(&p.Passage)
	}
	places, count := f.index.AppendPlaces(f.places[:0], all), 0
	for i, place := range places {
		all[count].First, all[count].End, places[count] = all[i].First, all[i].End, place
		count += int(^uint32(place) >> 31)
	}
	f.spans, f.places, f.odds = all[:count], places[:count], f.odds[:0]
	for i, place := range f.places {
		if f.odds = append(f.odds, f.Listed[f.ownerOf(place)].Odds); f.spanner != nil {
			all[i].First, all[i].End = p.Start(all[i].First), p.Start(all[i].End)
		}
	}
}

// ownerOf returns the place of the string whose occurrences those of a listed spelling are.
func (c *Concordance) ownerOf(place int32) int32 {
	if owner := c.Listed[place].SpellingOf; owner > 0 {
		return owner - 1
	}
	return place
}

func (f *Finder) find(hits []hit, segmented *passages.Segmented, passage int32) []hit {
	f.list(segmented)
	f.offsets = f.offsets[:0]
	p := &segmented.Marked.Passage
	var around sentence
	// tokens are those that the last string touches. Strings come in order of their ends.
	var tokens ngram.Span
	for i, share := range f.contest.Unrivalled(f.spans, f.odds) {
		from, to := f.spans[i].First, f.spans[i].End
		if from < p.From || from >= p.To {
			continue
		}
		hits = append(hits, hit{place: f.ownerOf(f.places[i]), passage: passage, unrivalled: uint8(share*255 + 0.5)})
		h := &hits[len(hits)-1]
		if h.place != f.places[i] {
			h.spelling = f.places[i]
		}
		listed := &f.Listed[h.place]
		if !listed.Detailed {
			continue
		}
		for p.Start(tokens.End) < to {
			tokens.End++
		}
		for tokens.First = tokens.End - 1; p.Start(tokens.First) > from; {
			tokens.First--
		}
		if h.neighbours = [2]ngram.Symbol{wordAt(p, tokens.First-1), wordAt(p, tokens.End)}; listed.Illustrated {
			if from < around.from || to > around.to {
				around = sentenceAround(p, tokens, f.isRare)
			}
			if len(f.offsets) == 0 {
				f.offsets = appendOffsets(f.offsets, segmented.Typed.Text)
			}
			h.frame(p.Text, around, from, to, f.offsets)
		}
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
