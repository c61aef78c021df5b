package concord

import (
	"cmp"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/learned/learnedtest"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

var known = []lexicon.Entry{{Word: "种植"}, {Word: "丰收"}, {Word: "出售"}, {Word: "果农"}}

// follow reads documents, each a date, a space and a line, for words with the given odds.
func follow(t *testing.T, odds map[string]float64, words []string, documents ...string) *Concordance {
	t.Helper()
	var listed []Listed
	for _, word := range words {
		listed = append(listed, Listed{Key: pool.KeyOfWord(word), Odds: odds[word], Detailed: true, Illustrated: true})
	}
	c := New(listed, learnedtest.Read(t, "", known...).Words, 2, ngram.NewCounter(1<<20, t.TempDir()))
	t.Cleanup(c.Contexts.Close)
	for _, document := range documents {
		date, text, _ := strings.Cut(document, " ")
		block := []passages.Segmented{{
			Passage: new(pool.Proposer).Propose(learnedtest.Read(t, text, known...).Passages[0]),
			Typed:   passages.Passage{Opens: true, Source: []byte("a"), Date: []byte(date), Text: []byte(text)},
		}}
		var hits Hits
		if err := c.NewPoolFinder().Find(block, &hits); err != nil {
			t.Fatal(err)
		}
		c.Add(block, &hits)
	}
	c.Flush()
	return c
}

func describe(t *testing.T, c *Concordance) []lexicon.Candidate {
	t.Helper()
	candidates := make([]lexicon.Candidate, len(c.Listed))
	if err := c.Describe(t.Context(), candidates, func(ngram.Symbol) float64 { return 4 }, 2); err != nil {
		t.Fatal(err)
	}
	return candidates
}

var documents = []string{
	"2025-03-09 山里的果农今年开始种植岚汐果，收成很不错。",
	"2024-11 种植岚汐果",
	"2025-03-20 村里人种植岚汐果（ＡＢ级），也出售岚汐果。",
	"2025-04-01 今天下雨。",
}

func TestAWordIsDescribedByHand(t *testing.T) {
	c := describe(t, follow(t, nil, []string{"岚汐果"}, documents...))[0]
	got := fmt.Sprint(c.Documents, " ", c.FirstSeen, c.Months, c.Left, c.Right, c.Collocates)
	// 种植 has three of its four uses beside the word's four: 14 + log₂(6/8).
	if want := "3 2024-11[{2024-11 1} {2025-03 3}] [{种植 3} {出售 1}] [] [{种植 3 13.58 false}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	// The whole sentence is the best, and the earliest use has a place although it is a fragment.
	if len(c.Examples) != 2 || c.Examples[0].After != "，收成很不错。" || c.Examples[1].Date != "2024-11" {
		t.Errorf("got %+v", c.Examples)
	}
}

func TestTheLikelierStringOwnsAnOverlap(t *testing.T) {
	c := follow(t, map[string]float64{"岚汐": 9, "汐果": 1}, []string{"岚汐", "汐果"}, " 岚汐果", " 汐果")
	// Beside a rival with odds of 9, one with odds of 1 has a chance of 1 in 11, and would have had 1 in 2.
	if first, second := c.Findings[0], c.Findings[1]; first.Free != 1 || second.Count != 2 || second.Free != 1 || second.Unrivalled != 255+46 {
		t.Errorf("got %+v and %+v", first, second)
	}
}

func TestShardsAddUpToTheWhole(t *testing.T) {
	words := []string{"岚汐果", "收成"}
	want := describe(t, follow(t, nil, words, documents...))
	for cut := range documents {
		merged := follow(t, nil, words)
		for _, shard := range [][]string{documents[:cut], documents[cut:]} {
			out := sections.Pipe(merged.Importers())
			if err := cmp.Or(follow(t, nil, words, shard...).Export(t.Context(), out), out.Close()); err != nil {
				t.Fatal(err)
			}
		}
		merged.Flush()
		if got := describe(t, merged); !reflect.DeepEqual(got, want) {
			t.Errorf("cut at %d: got %+v, want %+v", cut, got, want)
		}
	}
}

func TestAwkwardSentencesStandLower(t *testing.T) {
	for text, want := range map[string]uint32{
		"山里的果农今年开始种植岚汐果，收成很不错。": 0,
		"但山里的果农今年开始种植岚汐果了。":     dependentFaults,
		"记者:山里的果农今年开始种植“岚汐果。":   labelFaults + unbalancedFaults,
		"岚汐果丰收了呀好。":             2,
	} {
		if got := faultsOf([]rune(text)); got != want {
			t.Errorf("%s has %d faults, want %d", text, got, want)
		}
	}
}
