package features

import (
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/configs"
	"example.com/shengci/internal/learned/evidence"
	"example.com/shengci/internal/learned/learnedtest"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/lexicon"
)

func survey(t *testing.T, text, words string) *Survey {
	t.Helper()
	var entries []lexicon.Entry
	for item := range strings.FieldsSeq(words) {
		word, tag, _ := strings.Cut(item, "/")
		entries = append(entries, lexicon.Entry{Word: word, Tag: tag})
	}
	c := learnedtest.Read(t, text, entries...)
	study, err := NewStudy(c.Words, c.Tally, configs.DefaultTables())
	if err != nil {
		t.Fatal(err)
	}
	return study.Survey(evidence.Gather(c.Passages, 1, 10_000))
}

func valueOf(t *testing.T, v *Survey, text, column string) float64 {
	t.Helper()
	s, place, at := v.NewSubject(), v.Table.Find(pool.KeyOfWord(text)), slices.Index(Names(), column)
	if place < 0 || at < 0 || !s.Load(place) {
		t.Fatalf("%s has no %q", text, column)
	}
	return float64(s.AppendValues(nil)[at])
}

func TestColumnsByHand(t *testing.T) {
	// Of the 15 tokens, 竹林 is four and 经济 six. The survey counts one more.
	v := survey(t, "竹林经济园区。\n竹林经济园区。\n“竹林经济”。\n竹林经济好。\n经济好。\n经济。\n好。\n", "竹林 经济 园区 好 循环经济 市场经济 计划经济")
	for column, want := range map[string]float64{
		"cohesion: uses": 2, "cohesion: information": math.Log2(4.0 * 16 / (4 * 6)), "cohesion: own share": 0,
		"cohesion: share of end, right": math.Log2(4.0 / 6), "nested: held, right": 0.5, "nested: held, left": 0,
		"marks: alone": 0.25, "rules: pieces": 1, "rules: none single": 1, "spelling: long words alike, right": 2,
		"spelling: long words alike, left": 0, "builtin: listed": 0, "coverage: pieces unknown": 0,
	} {
		if got := valueOf(t, v, "竹林经济", column); math.Abs(got-want) > 0.02 {
			t.Errorf("%s is %.3f, want %.3f", column, got, want)
		}
	}
}

func TestTheBuiltinLexiconSpeaksOfBothScripts(t *testing.T) {
	v := survey(t, "经济\n經濟\n经济\n經濟\n", "好")
	if simple, traditional := valueOf(t, v, "经济", "builtin: frequency"), valueOf(t, v, "經濟", "builtin: frequency"); simple < 10 || simple != traditional {
		t.Errorf("got %g and %g", simple, traditional)
	}
}

func TestALexiconShowsWhetherItsStandardSplitsNames(t *testing.T) {
	text := strings.Repeat("作家周树人说，诗人徐志摩和画家徐悲鸿都来了，记者邝岚明也在。\n", 2)
	const others = "作家 诗人 画家 记者 "
	whole := valueOf(t, survey(t, text, others+"周树人 徐志摩 徐悲鸿"), "邝岚明", "coverage: splits names")
	split := valueOf(t, survey(t, text, others+"树人 志摩 悲鸿"), "邝岚明", "coverage: splits names")
	if whole >= 0 || split <= 0 {
		t.Errorf("got %g with full names, and %g with given names", whole, split)
	}
}

func TestNumbersAreNoCandidates(t *testing.T) {
	v := survey(t, "三百多\n三百多\n岚汐\n岚汐\n", "好")
	s := v.NewSubject()
	if s.Load(v.Table.Find(pool.KeyOfWord("三百多"))) || !s.Load(v.Table.Find(pool.KeyOfWord("岚汐"))) {
		t.Error("a number is a candidate, or a word is none")
	}
}

func TestEveryValueIsANumber(t *testing.T) {
	const text = "𠮷田在澄砚科技（杭州）有限公司用QX7和5G基站。\n洛娜·维克说的的的的。\nGDP\nGDP\n邝岚明天来\n"
	for _, words := range []string{"", "好"} {
		v, names, measured := survey(t, text, words), Names(), 0
		s := v.NewSubject()
		for place := range v.Table.Len() {
			if !s.Load(place) {
				continue
			}
			measured++
			for i, value := range s.AppendValues(nil) {
				if !(math.Abs(float64(value)) < 100) {
					t.Errorf("%s has %g for %s", string(s.Text), value, names[i])
				}
			}
		}
		if slices.Sort(names); measured < 10 || len(slices.Compact(names)) != len(Names()) {
			t.Errorf("%d strings were measured, or two columns share a name", measured)
		}
	}
}

func TestLogarithms(t *testing.T) {
	for x := 1e-9; x < 1e9; x *= 1.37 {
		if got := float64(log2(float32(x))); math.Abs(got-math.Log2(x)) > 0.01 {
			t.Errorf("%g: got %g", x, got)
		}
	}
}
