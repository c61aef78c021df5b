package learn

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"example.com/shengci/internal/base/terminal"
	"example.com/shengci/segment/internal/prompt"
)

const personHelp = `Enter accepts the line. To correct it, type the wrong part again with spaces between
its words, or the whole line. :e opens it in your editor, and :q saves and stops.`

// FromPerson makes a lesson in which each proposal is shown on output, and corrected on input.
func FromPerson(text string, input io.Reader, output io.Writer) Lesson {
	lines, asker, greeted := splitLines(text), prompt.New(input, output), false
	correct := func(ctx context.Context, line int, proposal []Piece) ([]string, error) {
		if !greeted {
			asker.Sayf(personHelp)
			greeted = true
		}
		words := make([]string, len(proposal))
		for i, piece := range proposal {
			words[i] = piece.Text
		}
		for {
			asker.Sayf("\n[%d/%d] %s", line+1, len(lines), terminal.Line(strings.Join(words, " ")))
			answer, err := asker.Ask(ctx, "> ")
			switch {
			case errors.Is(err, io.EOF) || answer == ":q" || answer == "：q":
				return nil, ErrStop
			case err != nil || answer == "":
				return words, err
			case answer == ":e" || answer == "：e":
				if answer, err = prompt.Edit(ctx, strings.Join(words, " ")); err != nil {
					asker.Sayf("%s", terminal.Line(err.Error()))
					continue
				}
			}
			typed := strings.Fields(answer)
			if strings.Join(typed, "") == strings.Join(words, "") {
				return typed, nil
			}
			var found bool
			if words, found = resplit(words, typed); !found {
				asker.Sayf("That is not in the line: only its spaces can change.\n" + personHelp)
			}
		}
	}
	return Lesson{Lines: lines, Correct: correct, byHand: true}
}

// resplit cuts a line into the typed words wherever it has their characters, and leaves its other boundaries.
func resplit(words, typed []string) (_ []string, found bool) {
	line, part := strings.Join(words, ""), strings.Join(typed, "")
	if part == "" || !strings.Contains(line, part) {
		return words, false
	}
	isEnd := make([]bool, len(line)+1)
	mark := func(at int, words []string) int {
		for _, word := range words {
			at += len(word)
			isEnd[at] = true
		}
		return at
	}
	mark(0, words)
	for at := 0; strings.Contains(line[at:], part); {
		at += strings.Index(line[at:], part)
		clear(isEnd[at : at+len(part)])
		isEnd[at] = true
		at = mark(at, typed)
	}
	words = nil
	for start := 0; start < len(line); {
		end := start + 1 + slices.Index(isEnd[start+1:], true)
		words, start = append(words, line[start:end]), end
	}
	return words, true
}
