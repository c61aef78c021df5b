package gold

import (
	"fmt"
	"strconv"
	"strings"
)

// CoNLL-U has a word a line in ten tab-separated columns, of which the first is
// its number and the second its form. An empty line ends a sentence, and # starts a comment.
const conlluColumns = 10

// IsNoWord reports whether line is CoNLL-U's for a range of words or for an empty node.
func IsNoWord(line string) bool {
	id, _, _ := strings.Cut(line, "\t")
	return strings.ContainsAny(id, "-.") && strings.Count(line, "\t") == conlluColumns-1
}

func looksLikeCoNLLU(text string) bool {
	for _, line := range numberedLines(text) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			columns := strings.Split(line, "\t")
			return len(columns) == conlluColumns && (columns[0] == "1" || strings.HasPrefix(columns[0], "1-"))
		}
	}
	return false
}

func parseCoNLLU(text string) ([]Sentence, error) {
	var sentences []Sentence
	var current Sentence
	finish := func() {
		if len(current.Words) > 0 {
			sentences = append(sentences, current)
		}
		current = Sentence{}
	}
	covered := 0 // the last word of a multiword token, whose own form is what the text has
	for number, line := range numberedLines(text) {
		line = strings.TrimSpace(line)
		if line == "" {
			finish()
			covered = 0
			continue
		}
		if line[0] == '#' {
			continue
		}
		columns := strings.Split(line, "\t")
		if len(columns) != conlluColumns {
			return nil, fmt.Errorf("line %d: CoNLL-U has %d tab-separated columns, but this line has %d",
				number, conlluColumns, len(columns))
		}
		if strings.Contains(columns[0], ".") {
			continue // an empty node, which the text does not have
		}
		from, to, isRange := strings.Cut(columns[0], "-")
		id, err := strconv.Atoi(from)
		last := id
		if isRange && err == nil {
			last, err = strconv.Atoi(to)
		}
		if err != nil || id < 1 {
			return nil, fmt.Errorf("line %d: %q is not a CoNLL-U word number", number, columns[0])
		}
		if !isRange && id <= covered {
			if id == covered {
				covered = 0
			}
			continue
		}
		if id == 1 {
			finish() // the empty line before it was lost
		}
		if isRange {
			covered = last
		}
		if current.Line == 0 {
			current.Line = number
		}
		current.Words = append(current.Words, strings.Fields(columns[1])...)
	}
	finish()
	return sentences, nil
}
