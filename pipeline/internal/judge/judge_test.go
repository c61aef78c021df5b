package judge

import (
	"slices"
	"testing"

	"example.com/shengci/configs"
	"example.com/shengci/lexicon"
)

func TestRankKeepsAllTheAcceptedAndTheOrderOfTies(t *testing.T) {
	for most, want := range map[int][]string{1: {"丁", "乙", "戊"}, 4: {"丁", "乙", "戊", "丙"}} {
		ranked := Rank([]lexicon.Candidate{
			{Word: "甲", Score: 8}, {Word: "乙", Score: 1, Accepted: true}, {Word: "丙", Score: 9},
			{Word: "丁", Score: 2, Accepted: true}, {Word: "戊", Score: 1, Accepted: true},
		}, most)
		var got []string
		for _, c := range ranked {
			got = append(got, c.Word)
		}
		if !slices.Equal(got, want) {
			t.Errorf("at most %d: got %v, want %v", most, got, want)
		}
	}
}

func TestAutomaticThresholds(t *testing.T) {
	for _, c := range []struct {
		method                string
		characters, leastKept int64
		minCount, listedCount int
	}{
		{configs.MethodLearned, 10_000, 1, 1, 1},
		{configs.MethodLearned, 10_000, 2, 1, 1}, // the ranker finds the strings seen once
		{configs.MethodLearned, 6_000_000, 1, 4, 4},
		{configs.MethodLearned, 6_000_000, 7, 7, 7},
		{configs.MethodClassic, 4 * 790_000, 1, 8, 4},
	} {
		config := configs.Default()
		config.Method = c.method
		got := Thresholds(config, c.characters, c.leastKept, func(message string) { t.Error(message) })
		if got.MinCount != c.minCount || got.ListedCount != c.listedCount {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
}
