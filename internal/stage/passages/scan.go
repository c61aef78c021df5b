package passages

import (
	"context"
	"slices"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/mapped"
	"example.com/shengci/internal/base/ordered"
	"example.com/shengci/internal/base/spill"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/ngram"
	"example.com/shengci/segment"
)

// Segmented is a passage with its tokens, and with the tagger's marks in a scan that asks for them.
type Segmented struct {
	tagger.Marked
	Typed Passage
}

// Scanner reads a Store as segmented under one lexicon. The first scan keeps the tokens for the later ones.
type Scanner struct {
	store     *Store
	segmenter *segment.Segmenter
	tokens    *spill.List // by block
	scanned   bool
	// Marking, if set, has the next scans mark the text.
	Marking *Marking
	// Progress, if set, is told how many blocks of all a scan has finished.
	Progress func(done, all int64)
}

// Marking is how a Scanner marks text. The first scan keeps the marks for the later ones.
type Marking struct {
	Model *tagger.Model
	// SharesTokens says that the Scanner's tokens are those that the model would make itself.
	SharesTokens bool
	// Marks starts empty, and is closed with the Scanner.
	Marks *spill.List
	done  bool
}

// NewScanner returns a Scanner that keeps tokens in the given empty List.
func NewScanner(store *Store, segmenter *segment.Segmenter, tokens *spill.List) *Scanner {
	return &Scanner{store: store, segmenter: segmenter, tokens: tokens}
}

// Close frees the tokens and the marks.
func (s *Scanner) Close() {
	if s.tokens.Close(); s.Marking != nil {
		s.Marking.Marks.Close()
	}
}

type scanJob[Result any] struct {
	index    int
	data     []byte
	typed    []Passage
	text     []rune
	tokens   []byte
	marks    []byte
	passages []Segmented
	result   Result
}

// Scan works on every block, side by side, and then passes it to consume in order.
// A Result is used again for later blocks. consume may be nil.
func Scan[Result any](
	ctx context.Context, s *Scanner, newWorker func() func([]Segmented, *Result) error, consume func([]Segmented, *Result),
) error {
	defer func() {
		if s.scanned = true; s.Marking != nil {
			s.Marking.done = true
		}
	}()
	return ordered.Stages[scanJob[Result]]{
		Workers: s.store.Workers,
		Produce: ordered.Count(s.store.Len(), func(job *scanJob[Result], i int) { job.index = i }),
		NewWorker: func() func(*scanJob[Result]) error {
			work, cutter := newWorker(), s.segmenter.NewCutter()
			var marker *tagger.Tagger
			if s.Marking != nil {
				marker = s.Marking.Model.NewTagger()
			}
			return func(job *scanJob[Result]) error {
				data, err := s.store.Get(job.index, &job.data)
				if err != nil {
					return err
				}
				job.typed = Parse(job.typed[:0], data)
				// With room for all, the passages' slices stay in one array.
				job.text = slices.Grow(job.text[:0], len(data))
				job.passages = decode(job.passages[:0], job.typed, job.text)
				if err := s.segment(job.index, job.passages, cutter, &job.tokens); err != nil {
					return err
				}
				if marker != nil {
					if err := s.Marking.mark(job.index, job.passages, marker, &job.marks); err != nil {
						return err
					}
				}
				return work(job.passages, &job.result)
			}
		},
		Consume: func(job *scanJob[Result]) error {
			if consume != nil {
				consume(job.passages, &job.result)
			}
			if s.Progress != nil {
				s.Progress(int64(job.index+1), int64(s.store.Len()))
			}
			return nil
		},
	}.Run(ctx)
}

func decode(passages []Segmented, typed []Passage, buffer []rune) []Segmented {
	for _, p := range typed {
		text := han.AppendFolded(buffer, p.Text)
		from, to := utf8.RuneCount(p.Text[:p.Lead]), len(text)-utf8.RuneCount(p.Text[len(p.Text)-p.Trail:])
		passages, buffer = append(passages, Segmented{
			tagger.Marked{Passage: ngram.Passage{Text: text, From: int32(from), To: int32(to)}}, p,
		}), text[len(text):]
	}
	return passages
}

// segment gives the passages their tokens, for which it may use the buffer.
func (s *Scanner) segment(block int, passages []Segmented, cutter *segment.Cutter, buffer *[]byte) (err error) {
	var tokens []segment.Token
	if s.scanned {
		var data []byte
		data, err = s.tokens.Get(block, buffer)
		tokens = mapped.Cast[segment.Token](data)
	} else {
		tokens = mapped.Cast[segment.Token](*buffer)[:0]
		for i := range passages {
			tokens = cutter.Cut(tokens, passages[i].Text)
		}
		*buffer = mapped.Cast[byte](tokens[:cap(tokens)])
		err = s.tokens.Set(block, mapped.Cast[byte](tokens))
	}
	if err != nil {
		return err
	}
	for i := range passages {
		p, count := &passages[i], 1
		for int(tokens[count-1].End) < len(p.Text) {
			count++
		}
		p.Tokens, tokens = tokens[:count], tokens[count:]
	}
	return nil
}

// mark gives the passages their marks, for which it may use the buffer.
func (m *Marking) mark(block int, passages []Segmented, marker *tagger.Tagger, buffer *[]byte) (err error) {
	var marks []tagger.Mark
	if m.done {
		var data []byte
		data, err = m.Marks.Get(block, buffer)
		marks = mapped.Cast[tagger.Mark](data)
	} else {
		marks = mapped.Cast[tagger.Mark](*buffer)[:0]
		for i := range passages {
			var tokens []segment.Token
			if m.SharesTokens {
				tokens = passages[i].Tokens
			}
			marks = marker.AppendMarks(marks, passages[i].Text, tokens)
		}
		*buffer = mapped.Cast[byte](marks[:cap(marks)])
		err = m.Marks.Set(block, mapped.Cast[byte](marks))
	}
	for i := 0; i < len(passages) && err == nil; i++ {
		passages[i].Marks, marks = marks[:len(passages[i].Text)], marks[len(passages[i].Text):]
	}
	return err
}
