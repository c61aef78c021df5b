package concordance

import (
	"context"
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/stage/passages"
)

// The most characters on each side of an occurrence, in a line and in a passage.
const lineReach, passageReach = 24, 400

// Place is where an occurrence stands: the number of a passage of the text, and two offsets in its characters.
type Place struct {
	Passage int `json:"passage"`
	From    int `json:"from"`
	To      int `json:"to"`
}

// Search returns each occurrence of a string, in the corpus's order.
func Search(ctx context.Context, text passages.Source, wanted string) (lines []Line, err error) {
	pattern := han.AppendFolded(nil, []byte(wanted))
	if len(pattern) == 0 {
		return nil, errors.New("the string to look for is empty")
	}
	number := -1
	numbered := func(emit func(passages.Passage) error) error {
		return text(func(p passages.Passage) error {
			number++
			return emit(p)
		})
	}
	var folded []rune
	err = passages.Holding(numbered, []string{string(pattern)})(func(p passages.Passage) error {
		folded = han.AppendFolded(folded[:0], p.Text)
		var typed []rune
		var source, date string
		// What starts in an overlap belongs to the neighbouring passage.
		end := len(folded) - utf8.RuneCount(p.Text[len(p.Text)-p.Trail:])
		for from := utf8.RuneCount(p.Text[:p.Lead]); from < end && from+len(pattern) <= len(folded); from++ {
			to := from + len(pattern)
			if folded[from] != pattern[0] || !slices.Equal(folded[from:to], pattern) {
				continue
			}
			if typed == nil {
				typed, source, date = []rune(string(p.Text)), string(p.Source), string(p.Date)
			}
			before := string(typed[max(from-lineReach, 0):from])
			after, _, _ := strings.Cut(string(typed[to:min(to+lineReach, len(typed))]), "\n")
			lines = append(lines, Line{
				Before: before[strings.LastIndexByte(before, '\n')+1:], Word: string(typed[from:to]), After: after,
				Source: source, Date: date, Place: Place{number, from, to},
			})
		}
		return ctx.Err()
	})
	return lines, err
}

// ErrNoSuchPlace means that the text is not the one that was searched.
var ErrNoSuchPlace = errors.New("the run's text has no such place: search again")

// Around returns an occurrence with some paragraphs' worth of its document on each side.
func Around(text passages.Source, place Place) (line Line, err error) {
	errDone := errors.New("done")
	var before, after []rune
	number, found := -1, false
	err = text(func(p passages.Passage) error {
		number++
		own := p.Text[p.Lead : len(p.Text)-p.Trail]
		switch number - place.Passage {
		case -1:
			before = []rune(string(own))
		case 0:
			typed := []rune(string(p.Text))
			lead, end := utf8.RuneCount(p.Text[:p.Lead]), len(typed)-utf8.RuneCount(p.Text[len(p.Text)-p.Trail:])
			if place.From < lead || place.To < place.From || place.To > len(typed) {
				return errDone
			}
			if p.Opens {
				before = nil
			}
			before, after = append(before, typed[lead:place.From]...), typed[min(place.To, end):end]
			line, found = Line{
				Word: string(typed[place.From:place.To]), Source: string(p.Source), Date: string(p.Date), Place: place,
			}, true
		case 1:
			if !p.Opens {
				after = append(after, []rune(string(own))...)
			}
			return errDone
		}
		return nil
	})
	if err != nil && !errors.Is(err, errDone) {
		return line, err
	}
	if !found {
		return line, ErrNoSuchPlace
	}
	line.Before, line.After = string(before[max(len(before)-passageReach, 0):]), string(after[:min(len(after), passageReach)])
	return line, nil
}
