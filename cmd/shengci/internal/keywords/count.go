package keywords

import (
	"context"
	"os"
	"runtime"
	"slices"

	"example.com/shengci/corpus"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/spill"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/lexicon"
	"example.com/shengci/segment"
)

// room is the memory for each of the text, its tokens and its repeats. More spills to disk.
const room = 64 << 20

// ruler counts every text alike: its words, and the terms that start and end where words do.
type ruler struct {
	words, terms *lexicon.Lexicon
	segmenter    *segment.Segmenter
}

func newRuler(sides []side) (r ruler, err error) {
	r.words = lexicon.New(func(yield func(lexicon.Entry) bool) {
		isListed := map[string]bool{}
		for _, s := range sides {
			for _, entry := range s.entries {
				if !isListed[entry.Word] && !yield(entry) {
					return
				}
				isListed[entry.Word] = true
			}
		}
	})
	var terms []lexicon.Entry
	for _, term := range runs.Accepted(sides[0].lists.Terms) {
		terms = append(terms, lexicon.Entry{Word: term.Word})
	}
	r.terms = lexicon.New(slices.Values(terms))
	options, err := segment.OptionsFrom(sides[0].Record.Settings)
	if err == nil {
		r.segmenter, err = segment.New(r.words, options)
	}
	return r, err
}

func (r ruler) listOf(word string) string {
	id, isWord := r.words.Find(word)
	switch {
	case !isWord:
		return "term"
	case r.words.Entry(id).Run > 0 || r.words.Entry(id).Origin == lexicon.Reviewed:
		return "new"
	}
	return "known"
}

// sightings has, for each passage of a block, its number of tokens and the IDs seen. A term's ID follows the words'.
type sightings struct {
	tokens []int
	ids    [][]int32
}

// count reads a run's text as the run did: without its repeats, unless it kept them.
func (r ruler) count(ctx context.Context, run *runs.Run) (c census, err error) {
	scratch, err := os.MkdirTemp("", "shengci-compare-")
	if err != nil {
		return c, err
	}
	defer os.RemoveAll(scratch)
	store := &passages.Store{
		List: spill.NewList(room, scratch), Workers: runtime.GOMAXPROCS(0), KeepRepeats: run.Record.Settings.Corpus.KeepRepeats,
	}
	defer store.Close()
	if c.documents, err = fill(ctx, store, run, scratch); err != nil {
		return c, err
	}
	uses := make([]use, r.words.Len()+r.terms.Len())
	lastDocument, document := make([]int64, len(uses)), int64(1)
	stream := passages.NewStream(store, r.segmenter)
	err = passages.Scan(ctx, stream, 0, func() func([]passages.Segmented, *sightings) error { return r.sight },
		func(block []passages.Segmented, seen *sightings) {
			for i := range block {
				if block[i].Typed.Opens {
					document++
				}
				c.tokens += float64(seen.tokens[i])
				for _, id := range seen.ids[i] {
					uses[id].count++
					if lastDocument[id] != document {
						uses[id].documents, lastDocument[id] = uses[id].documents+1, document
					}
				}
			}
		})
	c.uses = r.named(uses)
	return c, err
}

func fill(ctx context.Context, store *passages.Store, run *runs.Run, scratch string) (documents int64, err error) {
	text, err := run.StoredText()
	if err != nil {
		return 0, err
	}
	repeats := passages.NewRepeats(room, scratch)
	defer repeats.Close()
	marker := repeats.NewMarker()
	noFiles := func(context.Context, func(corpus.Document) error) error { return nil }
	if err := store.Fill(ctx, text, noFiles, marker.Add); err != nil {
		return 0, err
	}
	marker.Flush()
	if err := repeats.Resolve(ctx, store.Drop, func([]uint64) error { return nil }); err != nil {
		return 0, err
	}
	left, err := store.Clean(ctx)
	return left.Documents, err
}

func (r ruler) sight(block []passages.Segmented, seen *sightings) error {
	seen.tokens, seen.ids = make([]int, len(block)), make([][]int32, len(block))
	var matches []lexicon.Match
	for i := range block {
		p := &block[i]
		for at, token := range p.Tokens {
			start := p.Start(int32(at))
			if first := p.Text[start]; !p.Owns(int32(at)) || !han.Is(first) && !han.IsAlphanumeric(first) {
				continue
			}
			seen.tokens[i]++
			if token.ID >= 0 {
				seen.ids[i] = append(seen.ids[i], token.ID)
			}
			matches = r.terms.AppendMatches(matches[:0], p.Text[start:])
			for _, m := range matches {
				_, endsAWord := slices.BinarySearchFunc(p.Tokens[at:], start+m.Length, func(t segment.Token, end int32) int {
					return int(t.End - end)
				})
				if m.ID >= 0 && endsAWord {
					seen.ids[i] = append(seen.ids[i], int32(r.words.Len())+m.ID)
				}
			}
		}
	}
	return nil
}

// named lets a term's count replace that of the same word: it has the uses that were cut apart too.
func (r ruler) named(uses []use) map[string]use {
	byWord := map[string]use{}
	for id, u := range uses {
		switch {
		case u.count == 0:
		case id >= r.words.Len():
			byWord[r.terms.Word(id-r.words.Len())] = u
		case han.Contains(r.words.Word(id)):
			byWord[han.FoldString(r.words.Word(id))] = u
		}
	}
	return byWord
}
