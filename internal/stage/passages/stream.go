package passages

import (
	"context"
	"slices"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/ordered"
	"example.com/shengci/internal/base/spill"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/ngram"
	"example.com/shengci/segment"
)

// Segmented is a passage with the Layers that a scan asks for.
type Segmented struct {
	pool.Passage
	Typed Passage
}

// Layers is what a scan needs beside the text and its tokens.
type Layers uint8

// Marks are the tagger's, and Units hold the pool's strings.
const (
	Marks Layers = 1 << iota
	Units
)

// Stream reads a Store as segmented under one lexicon. The first scan that needs a layer works it out, and
// keeps it for the others: four bytes for each token, for each character's mark, and for each unit.
type Stream struct {
	// Tagger must be set before a scan asks for any Layers.
	Tagger *tagger.Model
	// SharesTokens says that the Stream's tokens are those that the Tagger would make itself.
	SharesTokens bool
	// Progress, if set, is told how many blocks of all a scan has finished.
	Progress func(done, all int64)

	store     *Store
	segmenter *segment.Segmenter
	tokens    layer[packedToken]
	marks     layer[tagger.Mark]
	units     layer[pool.Unit]
}

// NewStream returns a Stream that keeps nothing, and so suits a single scan.
func NewStream(store *Store, segmenter *segment.Segmenter) *Stream {
	return &Stream{store: store, segmenter: segmenter}
}

// Keep makes the Stream keep its layers: budget bytes of them in memory, and the rest in files in folder.
func (s *Stream) Keep(budget int64, folder string) {
	s.tokens.kept, s.units.kept = spill.NewList(budget/4, folder), spill.NewList(budget/4, folder)
	s.marks.kept = spill.NewList(budget/2, folder)
}

// ForgetMarks frees the largest layer. A scan that asks for it again pays for it again.
func (s *Stream) ForgetMarks() { s.marks.close() }

// Close frees all the layers.
func (s *Stream) Close() {
	s.tokens.close()
	s.marks.close()
	s.units.close()
}

// block is a block of passages under way, with the room that they lie in.
type block struct {
	index    int
	data     []byte
	typed    []Passage
	text     []rune
	tokens   []segment.Token
	passages []Segmented
	// room is by layer.
	room [3][]byte
}

// Scan works on every block, side by side, and then passes it to consume in order.
// A Result is used again for later blocks. consume may be nil.
func Scan[Result any](ctx context.Context, s *Stream, layers Layers,
	newWorker func() func([]Segmented, *Result) error, consume func([]Segmented, *Result),
) error {
	type job struct {
		block
		result Result
	}
	if layers&Units != 0 && !s.units.isWhole {
		layers |= Marks
	}
	err := ordered.Stages[job]{
		Workers: s.store.Workers,
		Produce: ordered.Count(s.store.Len(), func(j *job, i int) { j.index = i }),
		NewWorker: func() func(*job) error {
			work, r := newWorker(), &blockReader{Stream: s, cutter: s.segmenter.NewCutter()}
			return func(j *job) error {
				if err := r.read(&j.block, layers); err != nil {
					return err
				}
				return work(j.passages, &j.result)
			}
		},
		Consume: func(j *job) error {
			if consume != nil {
				consume(j.passages, &j.result)
			}
			if s.Progress != nil {
				s.Progress(int64(j.index+1), int64(s.store.Len()))
			}
			return nil
		},
	}.Run(ctx)
	s.tokens.finish(err == nil)
	s.marks.finish(err == nil && layers&Marks != 0)
	s.units.finish(err == nil && layers&Units != 0)
	return err
}

// blockReader is one goroutine's means of reading a Stream.
type blockReader struct {
	*Stream
	cutter   *segment.Cutter
	marker   *tagger.Tagger
	proposer pool.Proposer
}

func (r *blockReader) read(b *block, layers Layers) error {
	data, err := r.store.Get(b.index, &b.data)
	if err != nil {
		return err
	}
	b.decode(data)
	if err = r.segment(b); err == nil && layers&Marks != 0 {
		err = r.mark(b)
	}
	if err == nil && layers&Units != 0 {
		err = r.propose(b)
	}
	return err
}

func (b *block) decode(data []byte) {
	// With room for all, the passages' slices stay in one array.
	b.typed, b.text, b.passages = Parse(b.typed[:0], data), slices.Grow(b.text[:0], len(data)), b.passages[:0]
	rest := b.text
	for _, typed := range b.typed {
		p := Segmented{Typed: typed}
		text := han.AppendFolded(rest, typed.Text)
		from, to := utf8.RuneCount(typed.Text[:typed.Lead]), len(text)-utf8.RuneCount(typed.Text[len(typed.Text)-typed.Trail:])
		p.Marked.Passage = ngram.Passage{Text: text, From: int32(from), To: int32(to)}
		b.passages, rest = append(b.passages, p), text[len(text):]
	}
}

func (r *blockReader) segment(b *block) error {
	packed, err := r.tokens.get(b.index, &b.room[0], func(packed []packedToken) []packedToken {
		for i := range b.passages {
			b.tokens = r.cutter.Cut(b.tokens[:0], b.passages[i].Text)
			packed = packTokens(packed, b.tokens)
		}
		return packed
	})
	b.tokens = slices.Grow(b.tokens[:0], len(packed))
	rest := b.tokens[:len(packed)]
	for i := 0; i < len(b.passages) && err == nil; i++ {
		p := &b.passages[i]
		p.Tokens, packed = unpackTokens(rest, packed, int32(len(p.Text)))
		rest = rest[len(p.Tokens):]
	}
	return err
}

func (r *blockReader) mark(b *block) error {
	marks, err := r.marks.get(b.index, &b.room[1], func(marks []tagger.Mark) []tagger.Mark {
		if r.marker == nil {
			r.marker = r.Tagger.NewTagger()
		}
		for i := range b.passages {
			var tokens []segment.Token
			if r.SharesTokens {
				tokens = b.passages[i].Tokens
			}
			marks = r.marker.AppendMarks(marks, b.passages[i].Text, tokens)
		}
		return marks
	})
	for i := 0; i < len(b.passages) && err == nil; i++ {
		p := &b.passages[i]
		p.Marks, marks = marks[:len(p.Text)], marks[len(p.Text):]
	}
	return err
}

func (r *blockReader) propose(b *block) error {
	// Each passage's units follow their number.
	units, err := r.units.get(b.index, &b.room[2], func(units []pool.Unit) []pool.Unit {
		for i := range b.passages {
			head := len(units)
			units = r.proposer.AppendUnits(append(units, 0), &b.passages[i].Marked)
			units[head] = pool.Unit(len(units) - head - 1)
		}
		return units
	})
	for i := 0; i < len(b.passages) && err == nil; i++ {
		b.passages[i].Units, units = units[1:1+units[0]], units[1+units[0]:]
	}
	return err
}
