// Package concord follows listed strings through a corpus, for their documents,
// dates, neighbours and examples, and to settle which of them owns an overlap.
package concord

import (
	"cmp"
	"slices"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/internal/stage/unaligned"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/rank"
)

// Listed is a string to follow.
type Listed struct {
	Key ngram.Key
	// Odds is its weight against the strings that it overlaps; at 0 it takes no part.
	Odds float64
	// Detailed asks for its months and neighbours, and Illustrated for examples too.
	Detailed, Illustrated bool
	// Crossed asks for the occurrences that a known word crosses.
	Crossed bool
}

// Finding is what a corpus shows of one string. It is all whole numbers, so the
// sums are the same however the corpus was divided.
type Finding struct {
	// Count is every occurrence, and Free those that no rival more likely owns.
	Count, Free int64
	// Unrivalled sums, in 255ths, the chance at each occurrence that no rival owns it.
	Unrivalled int64
	// The rest is of the free occurrences.
	Documents int64
	// FirstSeen is a date as the number YYYYMMDD, with 99 for a missing day; 0 if there is none.
	FirstSeen int32

	lastDocument int64
}

// UnrivalledShare is the mean chance that no rival owns an occurrence.
func (f Finding) UnrivalledShare() float64 {
	return float64(f.Unrivalled) / 255 / float64(max(f.Count, 1))
}

// Concordance gathers Findings.
type Concordance struct {
	Listed   []Listed
	Findings []Finding
	// Contexts counts months and neighbours under the keys that contextKey makes.
	Contexts *ngram.Counter
	// Edges are those of the shard that is read, or that is being merged.
	Edges passages.Edges

	shape ngram.Shape
	words *lexicon.Lexicon
	index *ngram.Index
	// shelves has one for each illustrated string.
	shelves      []*shelf
	mostExamples int
	isRare       func(id int32) bool
	adder        ngram.Adder
	documents    int64
}

// New returns an empty Concordance for text that is cut into the given words. It counts contexts in the Counter.
func New(listed []Listed, shape ngram.Shape, words *lexicon.Lexicon, examples int, contexts *ngram.Counter) *Concordance {
	keys, shelves := make([]ngram.Key, len(listed)), make([]*shelf, len(listed))
	for i := range listed {
		keys[i] = listed[i].Key
		if listed[i].Illustrated && examples > 0 {
			shelves[i] = new(shelf)
		}
	}
	return &Concordance{
		Listed: listed, Findings: make([]Finding, len(listed)), Contexts: contexts,
		shape: shape, words: words, index: ngram.NewIndex(keys), shelves: shelves, mostExamples: examples,
		isRare: rareWords(words), adder: contexts.NewAdder(), documents: 1,
	}
}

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

// Spanner lists the strings in a passage, in order of their ends.
type Spanner interface {
	Spans(*ngram.Passage) []ngram.Span
}

// NewFinder returns a Finder of the strings of the Concordance's shape, for one goroutine.
func (c *Concordance) NewFinder() *Finder { return c.NewFinderOf(ngram.NewSpanner(c.shape)) }

// NewFinderOf is NewFinder for strings of another sort.
func (c *Concordance) NewFinderOf(spanner Spanner) *Finder {
	return &Finder{Concordance: c, spanner: spanner, function: han.NewSet(c.shape.Function...)}
}

// Find replaces into with a block's hits.
func (f *Finder) Find(block []passages.Segmented, into *Hits) error {
	into.hits = into.hits[:0]
	for i := range block {
		into.hits = f.find(into.hits, &block[i], int32(i))
	}
	return f.Contexts.Err()
}

// Finder finds the listed strings.
type Finder struct {
	*Concordance
	spanner  Spanner
	function han.Set
	contest  rank.Contest
	// found is the passage's occurrences, and spans and odds the same as the contest takes them.
	found   []occurrence
	spans   []ngram.Span
	odds    []float64
	places  []int32
	crossed []unaligned.Crossed
	offsets []int32
}

// occurrence is a listed string at p.Text[from:to], where it takes up a span's tokens.
type occurrence struct {
	span            ngram.Span
	place, from, to int32
}

func (f *Finder) find(hits []hit, p *passages.Segmented, passage int32) []hit {
	spans := f.spanner.Spans(&p.Passage)
	f.places, f.found = f.index.AppendPlaces(f.places[:0], spans), f.found[:0]
	for i, place := range f.places {
		if place >= 0 {
			f.found = append(f.found, occurrence{spans[i], place, p.Start(spans[i].First), p.Start(spans[i].End)})
		}
	}
	if f.shape.Wide {
		f.findUnaligned(&p.Passage)
	}
	f.spans, f.odds, f.offsets = f.spans[:0], f.odds[:0], appendOffsets(f.offsets[:0], p.Typed.Text)
	for _, o := range f.found {
		f.spans, f.odds = append(f.spans, o.span), append(f.odds, f.Listed[o.place].Odds)
	}
	var around sentence
	for i, share := range f.contest.Unrivalled(len(p.Tokens), f.spans, f.odds) {
		o := &f.found[i]
		if !p.Owns(o.span.First) {
			continue
		}
		h := hit{place: o.place, passage: passage, unrivalled: uint8(share*255 + 0.5)}
		if f.Listed[h.place].Detailed {
			h.neighbours = [2]ngram.Symbol{wordAt(&p.Passage, o.span.First-1), wordAt(&p.Passage, o.span.End)}
		}
		if f.Listed[h.place].Illustrated {
			if o.from < around.from || o.to > around.to {
				around = sentenceAround(&p.Passage, o.span, f.isRare)
			}
			h.frame(p.Text, around, o.from, o.to, f.offsets)
		}
		hits = append(hits, h)
	}
	return hits
}

func (f *Finder) findUnaligned(p *ngram.Passage) {
	f.crossed = unaligned.AppendCrossed(f.crossed[:0], p, f.function)
	for _, c := range f.crossed {
		if place := f.index.Find(c.Key); place >= 0 && f.Listed[place].Crossed {
			f.insert(occurrence{c.Span, place, c.From, c.To})
		}
	}
	for chain := range unaligned.Chains(p) {
		var longest occurrence
		for first := chain.First; first < chain.FirstDot; first++ {
			for end := chain.LastDot + 2; end <= chain.End; end++ {
				o := occurrence{span: ngram.Span{First: first, End: end}, from: p.Start(first), to: p.Start(end)}
				o.place = f.index.Find(unaligned.KeyOfName(p.Text[o.from:o.to]))
				if o.place >= 0 && o.to-o.from > longest.to-longest.from {
					longest = o
				}
			}
		}
		if longest.to > 0 {
			f.insert(longest)
		}
	}
}

// insert keeps the order that the contest needs: by end, and the shortest first.
func (f *Finder) insert(o occurrence) {
	at, _ := slices.BinarySearchFunc(f.found, o.span, func(other occurrence, span ngram.Span) int {
		return cmp.Or(cmp.Compare(other.span.End, span.End), cmp.Compare(span.First, other.span.First))
	})
	f.found = slices.Insert(f.found, at, o)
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

// Add takes in a block's hits. Blocks must come in the corpus's order.
func (c *Concordance) Add(block []passages.Segmented, found *Hits) {
	hits := found.hits
	for i := range block {
		typed := &block[i].Typed
		if typed.Opens {
			c.documents++
		}
		date := dateNumber(typed.Date)
		var origin *Origin
		for ; len(hits) > 0 && int(hits[0].passage) == i; hits = hits[1:] {
			h := &hits[0]
			c.count(h, date)
			if c.Listed[h.place].Detailed {
				c.countContexts(h, date)
			}
			s, standing := c.shelves[h.place], h.standing()
			if s == nil || !s.wants(standing, c.mostExamples) && !s.precedes(date, standing) {
				continue
			}
			if origin == nil {
				origin = &Origin{string(typed.Source), string(typed.Date)}
			}
			example := Example{standing, string(typed.Text[h.before:h.after]), h.from - h.before, h.to - h.before, origin}
			if s.precedes(date, standing) {
				s.Earliest, s.EarliestDate = example, date
			}
			s.offer(example, c.documents, c.mostExamples)
		}
	}
}

func (c *Concordance) count(h *hit, date int32) {
	f := &c.Findings[h.place]
	f.Count, f.Unrivalled = f.Count+1, f.Unrivalled+int64(h.unrivalled)
	if !h.isFree() {
		return
	}
	f.Free++
	if f.lastDocument != c.documents {
		f.Documents, f.lastDocument, f.FirstSeen = f.Documents+1, c.documents, earlier(f.FirstSeen, date)
	}
}

func (h *hit) isFree() bool { return h.unrivalled >= 128 }

// Flush must be called after the last block, and before Contexts is read.
func (c *Concordance) Flush() {
	c.adder.Flush()
	for _, s := range c.shelves {
		if s != nil {
			s.flush(c.mostExamples)
		}
	}
}
