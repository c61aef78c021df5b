package learn

import (
	"context"
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Lesson is unsegmented text, and whoever corrects its segmentation.
type Lesson struct {
	Lines []string
	// Correct returns the right words of Lines[line], without its white space, or ErrStop.
	Correct func(ctx context.Context, line int, proposal []Piece) ([]string, error)
	// byHand asks for blocks that a person can get through.
	byHand bool
}

// ErrStop is returned by a Lesson's Correct to end the sitting.
var ErrStop = errors.New("stop")

// Piece is a part of a proposed segmentation.
type Piece struct {
	Text string
	// Unsegmented marks a stretch in which the inductive learner found no word.
	Unsegmented bool
}

// A lesson's lines are sentences, so that a batch can be near its size. One
// with no end in sight is cut at longestLine characters.
const longestLine = 400

// endsLine reports whether a line of the given length ends between two pieces of text.
func endsLine(before, after string, length int) bool {
	last, _ := utf8.DecodeLastRuneInString(before)
	next, _ := utf8.DecodeRuneInString(after)
	// An ASCII or full-width full stop is as often a decimal point.
	stops := last >= utf8.RuneSelf && last != '．' && unicode.Is(unicode.Sentence_Terminal, last)
	return length >= longestLine || stops && !unicode.In(next, unicode.Pe, unicode.Pf, unicode.Sentence_Terminal)
}

// FromGold makes a lesson in which segmented sentences stand in for the person who corrects.
func FromGold(sentences [][]string) Lesson {
	var lesson Lesson
	var answers [][]string
	for _, words := range sentences {
		start, length := 0, 0
		for i, word := range words {
			if length += utf8.RuneCountInString(word); i+1 == len(words) || endsLine(word, words[i+1], length) {
				answers = append(answers, words[start:i+1])
				lesson.Lines = append(lesson.Lines, strings.Join(words[start:i+1], ""))
				start, length = i+1, 0
			}
		}
	}
	lesson.Correct = func(_ context.Context, line int, _ []Piece) ([]string, error) { return answers[line], nil }
	return lesson
}

func splitLines(text string) (lines []string) {
	for paragraph := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		for start, at, length := 0, 0, 0; at < len(paragraph); {
			at = next(paragraph, at)
			if length++; at == len(paragraph) || endsLine(paragraph[:at], paragraph[at:], length) {
				if line := strings.TrimSpace(paragraph[start:at]); line != "" {
					lines = append(lines, line)
				}
				start, length = at, 0
			}
		}
	}
	return lines
}
