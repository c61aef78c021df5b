// Package learn grows a lexicon from corrections of its own segmentation, by the
// inductive learning of Wang, Araki and Tochinai or in the generations of Wong and Chan.
package learn

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"time"

	"example.com/shengci/lexicon"
)

// The methods.
const (
	Inductive   = "inductive"
	Generations = "generations"
)

// Options says how to learn, and where the work is kept.
type Options struct {
	// Method may be empty: it is then that of the work in Dir, or else Inductive.
	Method string
	// Dir is the folder for the saved work, the lexicon and the curve.
	Dir string
	// MaxWords stops this sitting after the batch or block that reaches so many corrected words. 0 is no limit.
	MaxWords int

	// Generations, if above 0, trains until there are so many, whether or not the error levels off.
	Generations int

	// The rest is for the method Generations too, and is kept from the first sitting.

	// Lexicons are the starting lexicons, as lexicon.Load takes them.
	Lexicons []string
	// BlockSize is the characters in a block. At 0 it follows the text.
	BlockSize int
	Seed      uint64

	// Warn receives notes for the user, and may be nil.
	Warn func(string)
}

// Check says what is wrong with the options, if anything.
func (o Options) Check() error {
	switch {
	case !slices.Contains([]string{"", Inductive, Generations}, o.Method):
		return fmt.Errorf("unknown method %q: use %s or %s", o.Method, Inductive, Generations)
	case o.MaxWords < 0 || o.BlockSize < 0 || o.Generations < 0:
		return errors.New("the numbers of words, characters and generations cannot be negative")
	case o.Dir == "":
		return errors.New("there is no folder to keep the work in")
	}
	return nil
}

// Result is everything learned in a folder so far, earlier sittings included.
type Result struct {
	Method string `json:"method"`
	// Ending says why this sitting ended.
	Ending Ending `json:"ending"`
	// LexiconWords is the size of the lexicon that was written.
	LexiconWords int `json:"lexicon_words"`
	// Batches is the curve of Inductive, and Generations that of Generations.
	Batches     []Tally      `json:"batches,omitempty"`
	Generations []Generation `json:"generations,omitempty"`
	// OpenBlocks counts the blocks begun in a generation that is not finished.
	OpenBlocks int `json:"open_blocks,omitempty"`
}

// Ending is the reason that a sitting ended.
type Ending string

// The ways for a sitting to end.
const (
	TextEnded   Ending = "text-ended"
	Stopped     Ending = "stopped"
	LevelledOff Ending = "levelled-off"
)

// Advice puts the ending into words, with what to do next.
func (e Ending) Advice() string {
	switch e {
	case Stopped:
		return "Stopped. The next learn in this folder goes on from here."
	case LevelledOff:
		return "The error has levelled off. The same command would train another generation."
	}
	return "All of this text has been corrected. Give more text to go on."
}

// learner is one method at work on one lesson.
type learner interface {
	// order returns the lesson's lines, by number, as the method takes them.
	order() []int
	// step has a batch or block corrected, from the given place in the order. It
	// learns from the lines that were corrected even when it fails.
	step(ctx context.Context, from int) (lines, words int, err error)
	// store brings the saved state up to date.
	store()
	entries() iter.Seq[lexicon.Entry]
}

var errLevelledOff = errors.New("levelled off")

// saveEvery bounds the work that a kill can lose, without a gold file's thousands of batches each waiting for the disk.
const saveEvery = time.Second

// Learn goes on with the work in options.Dir, or starts it, from the first line
// of the lesson that has not been corrected. However it ends, it saves what it has learned.
func Learn(ctx context.Context, lesson Lesson, options Options) (*Result, error) {
	if err := options.Check(); err != nil {
		return nil, err
	}
	if len(lesson.Lines) == 0 {
		return nil, errors.New("there is no text to learn from")
	}
	if options.Warn == nil {
		options.Warn = func(string) {}
	}
	work, err := openFolder(options.Dir, options.Method)
	if err != nil {
		return nil, err
	}
	var method learner
	if work.Method == Generations {
		method, err = newGenerations(lesson, &work.state, options)
	} else {
		method, err = newInductive(lesson, &work.state, options)
	}
	if err != nil {
		return nil, err
	}
	ordered := make([]string, len(lesson.Lines))
	for i, line := range method.order() {
		ordered[i] = lesson.Lines[line]
	}
	place := work.findPlace(ordered)
	// Saving first finds a folder that cannot be written before anyone has worked for it.
	if err := work.save(); err != nil {
		return nil, err
	}
	saved, corrected := time.Now(), 0
	for err == nil && place.Lines < len(ordered) {
		var lines, words int
		lines, words, err = method.step(ctx, place.Lines)
		place.advance(ordered[place.Lines : place.Lines+lines])
		if corrected += words; err == nil && options.MaxWords > 0 && corrected >= options.MaxWords {
			err = ErrStop
		}
		if err == nil && time.Since(saved) > saveEvery {
			method.store()
			err, saved = work.save(), time.Now()
		}
	}
	method.store()
	result := &Result{Method: work.Method, Ending: TextEnded, Batches: work.Batches, Generations: work.Generations}
	if work.Training != nil {
		result.OpenBlocks = len(work.Training.Blocks)
	}
	switch {
	case errors.Is(err, errLevelledOff):
		result.Ending, err = LevelledOff, nil
	case errors.Is(err, ErrStop):
		if err = nil; place.Lines < len(ordered) {
			result.Ending = Stopped
		}
	}
	if failure := work.finish(method.entries(), result); failure != nil {
		return nil, failure
	}
	return result, err
}

// correctLines has each proposal corrected, until the teacher stops.
func (l Lesson) correctLines(ctx context.Context, lines []int, proposals [][]Piece) (corrections [][]string, err error) {
	for i, line := range lines {
		if err := ctx.Err(); err != nil {
			return corrections, err
		}
		words, err := l.Correct(ctx, line, proposals[i])
		if err != nil {
			return corrections, err
		}
		if slices.Contains(words, "") || strings.Join(words, "") != withoutSpace(l.Lines[line]) {
			return corrections, fmt.Errorf("the correction %q does not spell %q", words, l.Lines[line])
		}
		corrections = append(corrections, words)
	}
	return corrections, nil
}

func withoutSpace(text string) string { return strings.Join(strings.Fields(text), "") }
