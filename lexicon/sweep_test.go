package lexicon

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestSweepFindsWhatWalkingDoes(t *testing.T) {
	character := rapid.RuneFrom([]rune("岚汐果澄a𠮷"))
	rapid.Check(t, func(t *rapid.T) {
		var entries []Entry
		for _, word := range rapid.SliceOfN(rapid.StringOfN(character, 1, 6, -1), 0, 80).Draw(t, "words") {
			entries = append(entries, Entry{Word: word, Count: int64(len(entries))})
		}
		words, text := New(slices.Values(entries)), rapid.SliceOfN(character, 1, 60).Draw(t, "text")
		sweep := new(Sweep)
		sweep.Fill(words, text)
		for at := range text {
			var got []Match
			for i, cost := range sweep.Costs[at] {
				if cost != NoMatch {
					got = append(got, Match{int32(i + 1), sweep.IDs[at][i], cost})
				}
			}
			if want := words.AppendMatches(nil, text[at:]); sweep.Partial[at] == 0 && !slices.Equal(got, want) {
				t.Fatalf("at %d: got %v, want %v", at, got, want)
			}
		}
	})
}
