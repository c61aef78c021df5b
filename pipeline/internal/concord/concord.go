// Package concord follows listed strings through a corpus, for their documents,
// dates, neighbours and examples, and to settle which of them owns an overlap.
package concord

import (
	"example.com/shengci/internal/stage/drafts"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// Listed is a string to follow.
type Listed struct {
	Key ngram.Key
	// Odds is its weight against the strings that it overlaps; at 0 it takes no part.
	Odds float64
	// Chance is that of its being a word or a term.
	Chance float32
	// SpellingOf, if not 0, is one more than the place of the string that this is another spelling of.
	// Its occurrences are then that string's, and its own Finding has only their Count.
	SpellingOf int32
	// Detailed asks for its months and neighbours, and Illustrated, with that, for examples too.
	Detailed, Illustrated bool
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

	words *lexicon.Lexicon
	index *ngram.Index
	// shelves has one for each illustrated string.
	shelves      []*shelf
	mostExamples int
	// drafts has the best of each sort for each string.
	drafts    map[draftOf]drafts.Draft
	isRare    func(id int32) bool
	adder     ngram.Adder
	documents int64
}

// New returns an empty Concordance for text that is cut into the given words. It counts contexts in the Counter.
func New(listed []Listed, words *lexicon.Lexicon, examples int, contexts *ngram.Counter) *Concordance {
	keys, shelves := make([]ngram.Key, len(listed)), make([]*shelf, len(listed))
	for i := range listed {
		keys[i] = listed[i].Key
		if listed[i].Illustrated && examples > 0 {
			shelves[i] = new(shelf)
		}
	}
	return &Concordance{
		Listed: listed, Findings: make([]Finding, len(listed)), Contexts: contexts,
		words: words, index: ngram.NewIndex(keys), shelves: shelves, mostExamples: examples, drafts: map[draftOf]drafts.Draft{},
		isRare: rareWords(words), adder: contexts.NewAdder(), documents: 1,
	}
}

// Add takes in a block's hits. Blocks must come in the corpus's order.
func (c *Concordance) Add(block []passages.Segmented, found *Hits) {
	for _, draft := range found.drafts {
		c.keep(draft)
	}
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
			if s == nil || h.spelling != 0 || !s.wants(standing, c.mostExamples) && !s.precedes(date, standing) {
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
	if h.spelling != 0 {
		c.Findings[h.spelling].Count++
	}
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
