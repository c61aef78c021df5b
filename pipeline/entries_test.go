package pipeline

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

func knows(t *testing.T, folder string, words ...string) bool {
	t.Helper()
	grown := must(runs.LoadLexicon([]string{filepath.Join(folder, runs.LexiconFile)}, nil))
	return !slices.ContainsFunc(words, func(word string) bool {
		_, found := grown.Find(word)
		return !found
	})
}

func TestSpellingsInTwoScriptsAreOneWord(t *testing.T) {
	slow(t)
	for _, method := range []string{learned, classic} {
		for _, c := range []struct {
			simplified, traditional int
			word, variant           string
		}{{8, 8, "岚汐糕", "嵐汐糕"}, {3, 9, "嵐汐糕", "岚汐糕"}, {9, 1, "岚汐糕", "嵐汐糕"}} {
			corpus := corpusOf(t, among("岚汐糕", c.simplified), among("嵐汐糕", c.traditional))
			o := discoverIn(t, corpus, settings(t, method, nil))
			got := o.find(c.word)
			if !got.Accepted || got.Count != int64(c.simplified+c.traditional) || got.Documents != 2 ||
				!slices.Equal(got.Variants, []string{c.variant}) || o.find(c.variant).Word != "" {
				t.Errorf("%s, %v: got %+v among %v", method, c, got, o.accepted())
			}
			if !knows(t, o.folder, c.word, c.variant) {
				t.Errorf("%s, %v: the lexicon lacks a spelling", method, c)
			}
			text := among("岚汐糕", c.simplified) + among("嵐汐糕", c.traditional)
			for _, example := range got.Examples {
				if !strings.Contains(text, example.Before+c.word+example.After) {
					t.Errorf("%s, %v: %v is misquoted", method, c, example)
				}
			}
		}
	}
}

func TestSpellingsCanBeKeptApart(t *testing.T) {
	slow(t)
	config := settings(t, learned, nil)
	config.Corpus.KeepVariants = true
	o := discoverIn(t, corpusOf(t, among("岚汐糕", 8), among("嵐汐糕", 8)), config)
	if a, b := o.find("岚汐糕"), o.find("嵐汐糕"); a.Count != 8 || b.Count != 8 || len(a.Variants)+len(b.Variants) > 0 {
		t.Errorf("got %+v and %+v", a, b)
	}
}

func TestAVerdictCoversBothSpellingsAndOutlastsTheirCounts(t *testing.T) {
	slow(t)
	corpus := corpusOf(t, among("岚汐糕", 8), among("嵐汐糕", 5))
	o := discoverIn(t, corpus, settings(t, learned, nil))
	for _, verdict := range []runs.Verdict{runs.Accept, runs.Reject} {
		if err := runs.AppendDecisions(o.folder, runs.Decision{Word: "岚汐糕", Verdict: verdict}); err != nil {
			t.Fatal(err)
		}
		if isKnown := verdict == runs.Accept; knows(t, o.folder, "嵐汐糕") != isKnown || knows(t, o.folder, "岚汐糕") != isKnown {
			t.Errorf("after %s, the lexicon is wrong", verdict)
		}
	}
	writeFile(t, filepath.Join(corpus, "later.txt"), strings.ReplaceAll(among("嵐汐糕", 9), "出现", "上市"))
	o = do(t, Job{Corpus: []string{corpus}, Output: o.folder, Continue: o.folder})
	if c := o.find("岚汐糕"); c.Accepted || c.Count != 22 || o.find("嵐汐糕").Word != "" {
		t.Errorf("got %+v", c)
	}
}

const explained = "所谓岚汐糕，是指用海边浆果蒸成的一种点心。\n当地人最爱吃的是岚汐糕（lanxi cake，简称岚糕）。\n"

func expectEntry(t *testing.T, c lexicon.Candidate) {
	t.Helper()
	if c.Gloss != "lanxi cake" || c.Abbreviation != "岚糕" || c.Definition != "所谓岚汐糕，是指用海边浆果蒸成的一种点心。" ||
		!slices.Equal(c.Variants, []string{"嵐汐糕"}) {
		t.Errorf("got %+v", c)
	}
}

func TestEntriesAreTheSameOnShards(t *testing.T) {
	corpus := corpusOf(t, among("岚汐糕", 8)+"岚汐糕是一种用浆果做的点心。\n", among("嵐汐糕", 5), among("澄砚酥", 8)+explained)
	for _, method := range []string{learned, classic} {
		config := settings(t, method, plainWords)
		o := discoverIn(t, corpus, config)
		expectEntry(t, o.find("岚汐糕"))
		if c := o.find("澄砚酥"); !c.Accepted || c.Gloss+c.Abbreviation+c.Definition != "" {
			t.Errorf("got %+v", c)
		}
		job := Job{Corpus: []string{corpus}, Output: t.TempDir(), Settings: config}
		must(Cluster{Work: t.TempDir(), Shards: 3, Run: runTasks}.Discover(t.Context(), job))
		expectSameFiles(t, filesOf(t, job.Output), filesOf(t, o.folder))
	}
}

func TestAContinuedRunKeepsItsEntriesAndAddsToThem(t *testing.T) {
	slow(t)
	for _, forgets := range []bool{false, true} {
		for _, texts := range [][2]string{{explained, among("嵐汐糕", 4)}, {among("嵐汐糕", 4), explained}} {
			config := settings(t, learned, nil)
			config.Corpus.ForgetText = forgets
			corpus := corpusOf(t, among("岚汐糕", 8)+texts[0])
			o := discoverIn(t, corpus, config)
			writeFile(t, filepath.Join(corpus, "later.txt"), texts[1])
			o = do(t, Job{Corpus: []string{corpus}, Output: o.folder, Continue: o.folder})
			if expectEntry(t, o.find("岚汐糕")); o.find("岚汐糕").Count != 14 || o.find("嵐汐糕").Word != "" {
				t.Errorf("forgets %v: %d uses among %v", forgets, o.find("岚汐糕").Count, o.accepted())
			}
		}
	}
}
