package page

import (
	"maps"
	"slices"
	"time"

	"example.com/shengci/lexicon"
)

const monthLayout = "2006-01"

// longestGap is the most empty months that the time axis shows in a row, so
// that one document with a stray date cannot squeeze the rest into a corner.
const longestGap = 12

type month struct {
	Month string `json:"month"`
	Han   int64  `json:"han"`
	// New counts the accepted words that were first seen in the month.
	New int `json:"new"`
}

// timeAxis lists the corpus's months in order, with the empty ones between them.
func timeAxis(han map[string]int64, candidates []lexicon.Candidate) []month {
	months := []month{}
	var previous time.Time
	for _, name := range slices.Sorted(maps.Keys(han)) {
		start, err := time.Parse(monthLayout, name)
		if err != nil {
			continue
		}
		if len(months) > 0 && !start.After(previous.AddDate(0, longestGap+1, 0)) {
			for empty := previous.AddDate(0, 1, 0); empty.Before(start); empty = empty.AddDate(0, 1, 0) {
				months = append(months, month{Month: empty.Format(monthLayout)})
			}
		}
		months = append(months, month{Month: name, Han: han[name]})
		previous = start
	}
	numbers := monthNumbers(months)
	for i := range candidates {
		if c := &candidates[i]; c.Accepted && len(c.FirstSeen) >= len(monthLayout) {
			if number, known := numbers[c.FirstSeen[:len(monthLayout)]]; known {
				months[number].New++
			}
		}
	}
	return months
}

func monthNumbers(months []month) map[string]int {
	numbers := make(map[string]int, len(months))
	for i, m := range months {
		numbers[m.Month] = i
	}
	return numbers
}
