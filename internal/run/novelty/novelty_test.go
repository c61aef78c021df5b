package novelty

import (
	"fmt"
	"testing"

	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

const months = 36

func monthName(month int) string { return fmt.Sprintf("%d-%02d", 2020+month/12, 1+month%12) }

func used(word string, uses func(month int) int64) lexicon.Candidate {
	c := lexicon.Candidate{Word: word, Accepted: true, Confidence: 1}
	for month := range months {
		if count := uses(month); count > 0 {
			c.Months = append(c.Months, lexicon.Tally{Text: monthName(month), Count: count})
		}
	}
	return c
}

func during(from, to int, count int64) func(int) int64 {
	return func(month int) int64 {
		if month < from || month >= to {
			return 0
		}
		return count
	}
}

func TestRises(t *testing.T) {
	han := map[string]int64{}
	for month := range months {
		han[monthName(month)] = 1000 + during(18, months, 9000)(month)
	}
	lists := runs.Lists{
		Words: []lexicon.Candidate{
			used("甲乙", func(month int) int64 { return during(3, 4, 1)(month) + during(24, months, 20)(month) }),
			used("丙丁", during(24, 25, 240)),
			used("戊己", func(month int) int64 { return han[monthName(month)] / 100 }),
		},
		Terms: []lexicon.Candidate{used("庚辛甲乙", during(24, months, 20))},
	}
	Rate(lists, han)
	coinage, story, steady, holder := lists.Words[0], lists.Words[1], lists.Words[2], lists.Terms[0]
	if coinage.Rise != "2022-01" || coinage.Stayed < 0.999 {
		t.Errorf("one early use must not date the rise: %s, %g", coinage.Rise, coinage.Stayed)
	}
	// Its month and the next count as in use: two of twelve.
	if story.Stayed < 0.166 || story.Stayed > 0.167 || story.Novelty > coinage.Novelty/10 {
		t.Errorf("one month's story has %g and %g", story.Stayed, story.Novelty)
	}
	if steady.Rise != "" || steady.Novelty != 0 {
		t.Errorf("more text is no rise: %s", steady.Rise)
	}
	if holder.Novelty >= coinage.Novelty {
		t.Errorf("a term that holds the coinage has %g, and the coinage %g", holder.Novelty, coinage.Novelty)
	}
}
