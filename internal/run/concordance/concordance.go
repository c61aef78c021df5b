// Package concordance finds, orders and prints the occurrences of a string in a run's text.
package concordance

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/shengci/internal/base/cell"
	"example.com/shengci/internal/base/pinyin"
	"example.com/shengci/internal/base/terminal"
)

// Line is one occurrence.
type Line struct {
	Before string `json:"before"`
	Word   string `json:"word"`
	After  string `json:"after"`
	Source string `json:"source"`
	Date   string `json:"date"`
	Place  Place  `json:"-"`
}

// Sorts lists the orders.
func Sorts() []string { return []string{"best", "left", "right", "date"} }

// Formats lists the formats.
func Formats() []string { return []string{"text", "tsv", "jsonl"} }

// Sort puts lines in one of the orders. Ties keep the corpus's order.
func Sort(lines []Line, order string) {
	type keyed struct {
		key  string
		line Line
	}
	all := make([]keyed, len(lines))
	rate := newRater()
	for i, line := range lines {
		all[i].line = line
		switch order {
		case "left":
			before := []rune(line.Before)
			slices.Reverse(before)
			all[i].key = soundOf(before)
		case "right":
			all[i].key = soundOf([]rune(line.After))
		case "date":
			all[i].key = cmp.Or(line.Date, "undated")
		default:
			all[i].key = rate(line)
		}
	}
	slices.SortStableFunc(all, func(a, b keyed) int { return strings.Compare(a.key, b.key) })
	for i := range all {
		lines[i] = all[i].line
	}
}

// soundOf orders text by the pinyin of its first few characters, and keeps like characters together.
func soundOf(text []rune) string {
	const characters = 4
	var key strings.Builder
	for _, c := range text[:min(len(text), characters)] {
		if readings := pinyin.Readings(c); len(readings) > 0 {
			key.WriteString(pinyin.Plain(readings[0]))
		}
		key.WriteString(" " + string(c))
	}
	return key.String()
}

// newRater returns a key that puts last the repeats, then the lines with little on a side, then a source's further lines.
func newRater() func(Line) string {
	const enough = 8
	seen := map[Line]bool{}
	return func(line Line) string {
		text, source := Line{Before: line.Before, After: line.After}, Line{Source: line.Source}
		isCramped := min(utf8.RuneCountInString(line.Before), utf8.RuneCountInString(line.After)) < enough
		key := fmt.Sprint(seen[text], isCramped, seen[source])
		seen[text], seen[source] = true, seen[source] || !isCramped
		return key
	}
}

// Write prints one line for each occurrence.
func Write(w io.Writer, lines []Line, format string) error {
	out := bufio.NewWriter(w)
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	widest := 0
	for i := range lines {
		l := &lines[i]
		for _, text := range []*string{&l.Before, &l.Word, &l.After, &l.Source} {
			*text = terminal.Line(*text)
		}
		widest = max(widest, terminal.Columns(l.Before))
	}
	if format == "tsv" {
		fmt.Fprintln(out, "before\tword\tafter\tsource\tdate")
	}
	for _, l := range lines {
		switch format {
		case "jsonl":
			_ = encoder.Encode(l) // Flush reports an error
		case "tsv":
			fmt.Fprintf(out, "%s\t%s\t%s\t%s\t%s\n",
				cell.Field(l.Before), cell.Field(l.Word), cell.Field(l.After), cell.Field(l.Source), l.Date)
		default:
			place := l.Source
			if !strings.Contains(place, l.Date) {
				place += " " + l.Date
			}
			fmt.Fprintf(out, "%*s%s[%s]%s  (%s)\n", widest-terminal.Columns(l.Before), "", l.Before, l.Word, l.After, place)
		}
	}
	return out.Flush()
}
