package pipeline

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// standing is what a user gets from a run now, less the numbers of the runs that found each word.
func standing(folder string) (runs.Lists, []lexicon.Entry) {
	run := must(runs.Open(folder))
	lists, entries := must(run.Decided()), must(run.Lexicon())
	for _, list := range [][]lexicon.Candidate{lists.Words, lists.Terms} {
		for i := range list {
			list[i].Run = 0
		}
	}
	for i := range entries {
		entries[i].Run = 0
	}
	return lists, entries
}

func hasEntry(entries []lexicon.Entry, word string) bool {
	return slices.ContainsFunc(entries, func(e lexicon.Entry) bool { return e.Word == word })
}

func TestAnyOrderOfDaysAndVerdictsEndsAsAFullRun(t *testing.T) {
	slow(t)
	words := strings.Fields("躺平 摆烂 酸笋 咕噜哒 邝岚 从未出现")
	stages := []string{"reading", "segmenting", "counting", "finding examples", "writing"}
	for seed := range uint64(4) {
		random := rand.New(rand.NewPCG(seed, 14))
		corpus, config := filepath.Join(t.TempDir(), "corpus"), settings(t, []string{learned, classic}[seed%2], plainWords)
		config.Corpus.KeepRepeats = seed == 3
		day := 0
		addText := func() {
			text := among(words[random.IntN(5)], 1+random.IntN(9)) + among(words[random.IntN(5)], 3) + "本台消息\n"
			if day == 0 || random.IntN(3) > 0 {
				day++
			}
			path := filepath.Join(corpus, fmt.Sprintf("2025-01-%02d.txt", day))
			before, _ := os.ReadFile(path)
			writeFile(t, path, string(before)+text)
		}
		addText()
		job := Job{Corpus: []string{corpus}, Output: t.TempDir(), Settings: config}
		do(t, job)
		job.Continue = job.Output
		var steps []string
		for range 14 {
			word := words[random.IntN(len(words))]
			verdict := []runs.Verdict{runs.Accept, runs.Reject, runs.Cleared}[random.IntN(3)]
			step := []string{"continue", "verdict", "verdict", "kill"}[random.IntN(4)]
			steps = append(steps, fmt.Sprint(step, " ", word, " ", verdict))
			switch step {
			case "continue":
				addText()
				do(t, job)
			case "verdict":
				must(0, runs.AppendDecisions(job.Output, runs.Decision{Word: word, Verdict: verdict}))
			case "kill":
				addText()
				ctx, cancel := context.WithCancel(t.Context())
				killed, stopAt := job, stages[random.IntN(len(stages))]
				killed.Progress = func(stage string, _, _ int64) {
					if stage == stopAt {
						cancel()
					}
				}
				_, err := Discover(ctx, killed)
				if cancel(); !errors.Is(err, context.Canceled) {
					t.Fatalf("seed %d, %q: got %v", seed, steps, err)
				}
			}
			// What export lists is what the lexicon holds, and both follow each verdict.
			lists, entries := standing(job.Output)
			verdicts := runs.Verdicts(must(runs.ReadDecisions(job.Output)))
			for _, word := range words {
				listed := slices.ContainsFunc(runs.Accepted(lists.Words), func(c lexicon.Candidate) bool { return c.Word == word })
				want, decided := verdicts[word]
				if listed != hasEntry(entries, word) || decided && listed != (want == runs.Accept) || !decided && listed && word == "从未出现" {
					t.Fatalf("seed %d, %q: %s is listed: %v", seed, steps, word, listed)
				}
			}
		}
		do(t, job)
		full := Job{Corpus: job.Corpus, Output: t.TempDir(), Settings: config}
		must(0, runs.AppendDecisions(full.Output, must(runs.ReadAllDecisions(job.Output))...))
		do(t, full)
		gotLists, gotEntries := standing(job.Output)
		wantLists, wantEntries := standing(full.Output)
		gotSize, wantSize := must(runs.Open(job.Output)).Record.Corpus, must(runs.Open(full.Output)).Record.Corpus
		if !reflect.DeepEqual(gotLists, wantLists) || !slices.Equal(gotEntries, wantEntries) || !reflect.DeepEqual(gotSize, wantSize) {
			t.Errorf("seed %d, %q: the run differs from a full one; %+v and %+v", seed, steps, gotSize, wantSize)
		}
	}
}

// passForLarge makes a run seem so large that a day is added to its findings.
func passForLarge(t *testing.T, folder string) {
	t.Helper()
	path := filepath.Join(folder, runs.RecordFile)
	writeFile(t, path, regexp.MustCompile(`("(judged_)?han": )\d+`).ReplaceAllString(string(must(os.ReadFile(path))), "${1}9000000"))
}

func TestASmallAdditionLooksBackForItsNewWords(t *testing.T) {
	for _, method := range []string{classic, learned} {
		corpus, config := t.TempDir(), settings(t, method, plainWords)
		config.Thresholds.MinCount, config.Thresholds.MaxCandidates, config.Corpus.KeepRepeats = 6, 1000, method == classic
		writeFile(t, filepath.Join(corpus, "2025-01-05.txt"), among("躺平", 7)+"朋友邝岚终于说话。\n")
		log := writeFile(t, filepath.Join(corpus, "2025-02-01.txt"), "老师邝岚确实。\n")
		job := Job{Corpus: []string{corpus}, Output: t.TempDir(), Settings: config}
		do(t, job)
		passForLarge(t, job.Output)
		writeFile(t, log, "老师邝岚确实。\n"+among("邝岚", 5))
		job.Continue = job.Output
		o := do(t, job)
		c := o.find("邝岚")
		if len(o.Added) != 1 || c.Count != 7 || c.FirstSeen != "2025-01-05" || len(c.Months) != 2 || len(c.Examples) != 5 {
			t.Errorf("%s: added %d words, with %+v", method, len(o.Added), c)
		}
		if o.record.Text.JudgedHan != 9000000 {
			t.Errorf("%s: all of the text was judged again", method)
		}
		job.Exact = true
		if o = do(t, job); o.record.Text.JudgedHan != o.record.Corpus.Han || o.find("邝岚").Count != 7 || o.find("邝岚").Run != 2 {
			t.Errorf("%s: got %+v in %+v", method, o.find("邝岚"), o.record.Corpus)
		}
	}
}

func TestAVerdictGivenDuringARunHolds(t *testing.T) {
	job := Job{Corpus: []string{corpusOf(t, among("躺平", 6))}, Output: t.TempDir(), Settings: settings(t, classic, plainWords)}
	job.Progress = func(stage string, _, _ int64) {
		if stage == "writing" {
			must(0, runs.AppendDecisions(job.Output, runs.Decision{Word: "躺平", Verdict: runs.Reject}))
		}
	}
	if o := do(t, job); !o.find("躺平").Accepted || o.hasInLexicon(t, "躺平") {
		t.Errorf("the run must have found %+v, and its lexicon's file must lack it", o.find("躺平"))
	}
}

func TestARunThatForgetsItsTextStillContinues(t *testing.T) {
	slow(t)
	config := settings(t, classic, plainWords)
	config.Corpus.ForgetText = true
	folder := discoverIn(t, corpusOf(t, among("躺平", 6)), config).folder
	o := do(t, Job{Corpus: []string{writeFile(t, filepath.Join(t.TempDir(), "more.txt"), among("摆烂", 6))}, Output: folder, Continue: folder})
	o.expect(t, "躺平 摆烂")
	if _, hasText := filesOf(t, folder)[runs.TextFile]; hasText || o.warnings != "" {
		t.Errorf("the text is kept: %v; %s", hasText, o.warnings)
	}
}
