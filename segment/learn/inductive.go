package learn

import (
	"context"
	"errors"
	"iter"
	"unicode/utf8"

	"example.com/shengci/lexicon"
)

// batchWords is the paper's batch size.
const batchWords = 100

// inductive is the learner of Wang, Araki and Tochinai.
type inductive struct {
	lesson     Lesson
	state      *state
	dictionary *dictionary
	lines      []int
}

func newInductive(lesson Lesson, saved *state, options Options) (*inductive, error) {
	if len(options.Lexicons) > 0 || options.BlockSize != 0 || options.Seed != 0 || options.Generations != 0 {
		return nil, errors.New("inductive learning starts from an empty dictionary and draws no blocks: " +
			"a lexicon, block size, seed or number of generations is for the method generations")
	}
	lines := make([]int, len(lesson.Lines))
	for i := range lines {
		lines[i] = i
	}
	return &inductive{lesson, saved, newDictionary(saved.Dictionary), lines}, nil
}

func (l *inductive) order() []int { return l.lines }

func (l *inductive) step(ctx context.Context, from int) (lines, words int, err error) {
	// The words are not known before they are corrected, so the size goes by the word length so far.
	size := batchWords * (l.state.Characters + 2) / (l.state.Words + 1)
	to := from
	for held := 0; to < len(l.lines) && held < size; to++ {
		held += utf8.RuneCountInString(l.lesson.Lines[to])
	}
	proposals := l.dictionary.propose(l.lesson.Lines[from:to])
	corrections, err := l.lesson.correctLines(ctx, l.lines[from:to], proposals)
	if len(corrections) == 0 {
		return 0, 0, err
	}
	batch := l.dictionary.feedback(proposals, corrections)
	l.state.Batches = append(l.state.Batches, batch)
	l.state.Words += batch.Words()
	for _, line := range l.lesson.Lines[from : from+len(corrections)] {
		l.state.Characters += utf8.RuneCountInString(line)
	}
	return len(corrections), batch.Words(), err
}

func (l *inductive) store() { l.state.Dictionary = l.dictionary.sorted() }

// entries yields the confirmed words as of the last store.
func (l *inductive) entries() iter.Seq[lexicon.Entry] {
	return func(yield func(lexicon.Entry) bool) {
		for _, p := range l.state.Dictionary {
			if p.Class == cw && !yield(lexicon.Entry{Word: p.Word, Count: int64(p.FR), Origin: lexicon.Reviewed}) {
				return
			}
		}
	}
}
