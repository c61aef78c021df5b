package explain

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/pipeline/internal/passages"
)

// reach is the most characters shown on each side of an occurrence.
const reach = 24

// Occurrences passes visit each occurrence of a string in a run's stored text, as it was typed there.
func Occurrences(ctx context.Context, folder, wanted string, visit func(typed string, place lexicon.Example)) error {
	run, err := runs.Open(folder)
	if err != nil {
		return err
	}
	if run.Record.Text == nil {
		return fmt.Errorf("%s does not hold its text: run discover again, without corpus.forget_text", folder)
	}
	pattern := han.AppendFolded(nil, []byte(wanted))
	if len(pattern) == 0 {
		return errors.New("the string to look for is empty")
	}
	stored := func(emit func(passages.Passage) error) error {
		return run.Read(runs.TextFile, func(path string) error { return passages.ReadFile(path, emit) })
	}
	var folded []rune
	return passages.Holding(stored, []string{wanted})(func(p passages.Passage) error {
		folded = han.AppendFolded(folded[:0], p.Text)
		var typed []rune
		// What starts in an overlap belongs to the neighbouring passage.
		end := len(folded) - utf8.RuneCount(p.Text[len(p.Text)-p.Trail:])
		for from := utf8.RuneCount(p.Text[:p.Lead]); from < end && from+len(pattern) <= len(folded); from++ {
			to := from + len(pattern)
			if folded[from] != pattern[0] || !slices.Equal(folded[from:to], pattern) {
				continue
			}
			if typed == nil {
				typed = []rune(string(p.Text))
			}
			before := string(typed[max(from-reach, 0):from])
			after, _, _ := strings.Cut(string(typed[to:min(to+reach, len(typed))]), "\n")
			visit(string(typed[from:to]), lexicon.Example{
				Before: before[strings.LastIndexByte(before, '\n')+1:], After: after, Source: string(p.Source), Date: string(p.Date),
			})
		}
		return ctx.Err()
	})
}
