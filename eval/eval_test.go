package eval

import (
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/segment"
)

func textOf(t *testing.T, lines string) *Text {
	t.Helper()
	text, err := NewText(lines)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestScoreText(t *testing.T) {
	// The output's first 他 has the right spelling in the wrong place.
	got, err := textOf(t, "他们 躺平 了\n邝岚 和 他").ScoreText(textOf(t, "他 们 躺平 了 邝\n岚 和 他"), Known{"他们": true, "了": true, "和": true, "他": true})
	want := Segmentation{Rates{4.0 / 8, 4.0 / 6, 8.0 / 14}, 1.0 / 2, 3.0 / 4, 6, 2, 8, 4}
	if err != nil || got != want {
		t.Errorf("got %#v, %v", got, err)
	}
}

func TestOtherCharactersAreRefused(t *testing.T) {
	for output, want := range map[string]string{
		"甲 乙 丁":  `line 1 has "丁" where line 3 of the gold text has "丙"`,
		"甲乙":     "ends early, at line 3",
		"甲乙丙\n丁": `line 2 goes on with "丁"`,
	} {
		if _, err := textOf(t, "甲 乙\n\n丙").ScoreText(textOf(t, output), nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestScoreLexicon(t *testing.T) {
	words := lexicon.New(slices.Values([]lexicon.Entry{{Word: "研究"}, {Word: "研究生"}, {Word: "生命"}}))
	for algorithm, want := range map[string]int{"fmm": 2, "mmseg": 4} {
		got, err := textOf(t, "ＡＢ 研究 生命\n𠮷").ScoreLexicon(words, segment.Options{Algorithm: algorithm}, nil)
		if err != nil || got.RightWords != want || got.GivenWords != 4 {
			t.Errorf("%s: got %#v, %v", algorithm, got, err)
		}
	}
}

func TestKeyAndList(t *testing.T) {
	key := textOf(t, "躺平 内卷 邝岚 已知 猫 5G 第三 二十日 三年级 年月").Key(Known{"已知": true})
	if got := slices.Sorted(maps.Keys(key.Words)); !slices.Equal(got, []string{"三年级", "内卷", "年月", "躺平", "邝岚"}) {
		t.Errorf("the key is %v", got)
	}
	// The judged list is 躺平, 平内, 内卷.
	got := key.Score(strings.Fields("躺平 已知 平内 躺平 五十 内卷"))
	if got.Rates != (Rates{2.0 / 3, 2.0 / 5, 4.0 / 8}) || math.Abs(got.AveragePrecision-(1+2.0/3)/5) > 1e-12 || got.PrecisionAt100 != 0.02 {
		t.Errorf("got %+v", got)
	}
}

func TestOccurrences(t *testing.T) {
	got := textOf(t, "哈哈 哈\n哈 甲").Occurrences([]string{"哈哈", "哈哈哈", "哈甲", "无"})
	if !maps.Equal(got, map[string]int{"哈哈": 2, "哈哈哈": 1, "哈甲": 1, "无": 0}) {
		t.Errorf("got %v", got)
	}
}

func writeRun(t *testing.T, lexicons ...string) string {
	t.Helper()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	dir := t.TempDir()
	w, err := runs.Begin(dir)
	must(err)
	defer w.Abort()
	file, err := w.Create(runs.LexiconFile)
	must(err)
	must(lexicon.WriteEntries(file, slices.Values([]lexicon.Entry{{Word: "躺平", Origin: lexicon.Discovered, Run: 1}})))
	must(file.Close())
	file, err = w.Create(runs.CandidatesFile)
	must(err)
	must(lexicon.WriteCandidates(file, []lexicon.Candidate{
		{Word: "别处", Count: 9, Confidence: 0.6, Accepted: true}, {Word: "躺平", Count: 2, Confidence: 0.9, Accepted: true},
		{Word: "平了", Count: 2, Confidence: 0.2}, {Word: "内卷", Count: 1, Confidence: 0.3},
	}))
	must(file.Close())
	record := runs.Record{Format: runs.Format, Run: 1}
	record.Settings.Lexicons = lexicons
	must(w.Commit(record))
	return dir
}

func TestScoreRun(t *testing.T) {
	text, dir := textOf(t, "躺平 了 内卷\n躺平 了"), writeRun(t, "none")
	var warnings []string
	got, err := text.ScoreRun(dir, RunOptions{Warn: func(w string) { warnings = append(warnings, w) }})
	if err != nil {
		t.Fatal(err)
	}
	if got.Accepted.Rates != (Rates{0.5, 0.5, 0.5}) || math.Abs(got.Ranked.AveragePrecision-(1+2.0/3)/2) > 1e-12 || got.RankedRepeated.AveragePrecision != 1 ||
		got.Before.RightWords != 2 || got.After.RightWords != 4 || len(warnings) != 1 || !strings.Contains(warnings[0], "--in-gold") {
		t.Errorf("got\n%s%q", got, warnings)
	}
	// At 0.5, one of the two candidates turned down is a word.
	if want := (Point{0.5, 2, 1, Rates{0.5, 0.5, 0.5}, 0.5}); got.ByConfidence[4] != want {
		t.Errorf("got %+v", got.ByConfidence[4])
	}
	if err := runs.AppendDecisions(dir, runs.Decision{Word: "内卷", Verdict: runs.Accept}); err != nil {
		t.Fatal(err)
	}
	if got, err = text.ScoreRun(dir, RunOptions{InGold: true}); err != nil || got.Accepted.F != 1 {
		t.Errorf("got\n%s%v", got, err)
	}
}

func TestScoreRunWhoseLexiconIsGone(t *testing.T) {
	var warnings string
	got, err := textOf(t, "躺平 了 别处").ScoreRun(writeRun(t, "moved.txt"), RunOptions{Warn: func(w string) { warnings += w }})
	if err != nil || got.Accepted.F != 1 || got.Before.RightWords != 1 || !strings.Contains(warnings, "moved or changed") {
		t.Errorf("got\n%s%v %s", got, err, warnings)
	}
}
