package history

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"example.com/shengci/configs"
	"example.com/shengci/corpus"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// keep stores a run of so many characters that has read the corpus, and returns what that run had to read.
func keep(t *testing.T, earlier *History, folder string, han int64, paths ...string) (names []string, warnings string) {
	t.Helper()
	files, writer := must(corpus.List(paths)), must(runs.Begin(folder))
	defer writer.Abort()
	must(0, earlier.Plan(files, false))
	var hashes []uint64
	for _, file := range files {
		hashes = append(hashes, runs.HashFile(file.Path, runs.Whole, nil))
	}
	state := must(NewState(writer))
	for _, file := range must(earlier.Unread(files, hashes, nil, state, func(text string) { warnings += text })).Files {
		names = append(names, filepath.Base(file.Name))
	}
	must(0, state.Finish())
	record := earlier.Next(configs.Default(), paths)
	record.Corpus.Han, record.Text.JudgedHan = han, han
	must(0, writer.Commit(record))
	return names, warnings
}

func write(folder, name, text string) {
	must(0, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666))
}

func TestFilesAreKnownByTheirContent(t *testing.T) {
	days, run := t.TempDir(), t.TempDir()
	for _, name := range []string{"same", "moved", "grown", "changed"} {
		write(days, name, "第一天："+name)
	}
	if names, _ := keep(t, must(Open("")), run, 10, days); len(names) != 4 {
		t.Fatalf("a first run reads %v", names)
	}
	must(0, os.Rename(filepath.Join(days, "moved"), filepath.Join(days, "elsewhere")))
	write(days, "grown", "第一天：grown，又一句")
	write(days, "changed", "别的")
	write(days, "new", "第二天")
	names, warnings := keep(t, must(Open(run)), run, 20, days)
	if got := strings.Join(names, " "); got != "changed grown new" || !strings.Contains(warnings, "changed changed") || strings.Contains(warnings, "grown") {
		t.Errorf("it reads %s, and warns: %s", got, warnings)
	}
}

func TestOnlyALittleIsAddedToALargeCorpus(t *testing.T) {
	const large = 2 * quickHan
	little := int64(replayShare * large * 3 / 2)
	for _, c := range []struct {
		han, newBytes int64
		exact, adds   bool
	}{{large, little, false, true}, {large, little, true, false}, {large, 3 * little, false, false}, {quickHan, 1, false, false}} {
		run := t.TempDir()
		keep(t, must(Open("")), run, c.han, t.TempDir())
		h := must(Open(run))
		if must(0, h.Plan([]corpus.File{{Name: "new", Size: c.newBytes}}, c.exact)); h.Adds() != c.adds {
			t.Errorf("%+v: it adds: %v", c, h.Adds())
		}
	}
}

func TestAnEmptyHistoryChangesNothing(t *testing.T) {
	h, candidates := must(Open("")), []lexicon.Candidate{{Word: "躺平", Count: 3}}
	counted := ngram.Frequent{Strings: []ngram.Counted{{Key: ngram.Key{Low: 1}, Count: 3}}, Least: 1}
	h.Words.AddEvidence(&candidates[0], ngram.Key{Low: 1})
	if !reflect.DeepEqual(h.Words.AddCounts(counted, 9), counted) || h.Words.Merge(candidates, configs.Default())[0].Count != 3 ||
		h.MostPasses(4) != 4 || h.LeastToWeigh(5) != 5 || h.CopyText(nil) != nil {
		t.Error("it does")
	}
}

func TestFindingsAreAddedByHand(t *testing.T) {
	listed, unlisted := ngram.Key{Low: 1}, ngram.Key{Low: 2}
	l := newList([]lexicon.Candidate{{
		Word: "躺平", RawCount: 6, Count: 6, Documents: 4, Confidence: 0.9, Accepted: true, Run: 1, FirstSeen: "2025-01-05",
		Months: []lexicon.Tally{{Text: "2025-01", Count: 6}},
	}}, []ngram.Counted{{Key: listed, Count: 6}, {Key: unlisted, Count: 6}}, 2)
	today := []lexicon.Candidate{
		{Word: "躺平", RawCount: 2, Count: 2, Documents: 1, Confidence: 0.1, Run: 2, FirstSeen: "2025-02-01", Months: []lexicon.Tally{{Text: "2025-02", Count: 2}}},
		{Word: "平了", RawCount: 2, Count: 1, Confidence: 0.8},
	}
	l.AddEvidence(&today[0], listed)
	l.AddEvidence(&today[1], unlisted)
	all := l.Merge(today, configs.Default())
	// Each confidence is a mean over the uses, in which a string that was weighed and not listed had none.
	if c := all[0]; c.Count != 8 || c.Documents != 5 || int(c.Confidence*100+0.5) != 70 || !c.Accepted || c.Run != 1 ||
		c.FirstSeen != "2025-01-05" || len(c.Months) != 2 {
		t.Errorf("got %+v", c)
	}
	if c := all[1]; c.RawCount != 8 || c.Count != 4 || c.Confidence != 0.2 {
		t.Errorf("got %+v", c)
	}
}

func TestSettingsThatChangeTheCountsAreRefused(t *testing.T) {
	run := t.TempDir()
	keep(t, must(Open("")), run, 10, t.TempDir())
	h := must(Open(run))
	config := h.Settings()
	config.Thresholds.MinCount = 7
	must(0, h.compareSettings(config, nil))
	config.Segment.Algorithm = "fmm"
	if err := h.compareSettings(config, nil); err == nil || !strings.Contains(err.Error(), `segment.algorithm was "probable"`) {
		t.Errorf("got %v", err)
	}
}
