package report

import (
	"context"
	"fmt"
	"path/filepath"
	"reflect"
	"sync"
	"testing"

	"example.com/shengci/configs"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/lexicon"
)

// markup would run, or fetch, if it were ever taken for HTML.
const markup = `</script><img src=x onerror="document.title='ran'"><!--`

func sampleCandidates() []lexicon.Candidate {
	candidates := []lexicon.Candidate{
		{
			Word: "碳中和", Split: "碳 中 和", Count: 12, Documents: 7, Confidence: 0.97, FirstSeen: "2025-01-17",
			Months: []lexicon.Tally{{Text: "2025-01", Count: 1}, {Text: "2025-03", Count: 11}},
			Left:   []lexicon.Tally{{Text: "实现", Count: 5}}, Right: []lexicon.Tally{{Text: "目标", Count: 3}},
			Examples: []lexicon.Example{
				{Before: "阿城要走向", After: "目标很难", Source: "news/a.txt", Date: "2025-03-02"},
				{Before: "工厂做到", After: "以后", Source: "news/b.txt", Date: "2025-01-17"},
				{Before: "争取实现", After: "并不容易", Source: "news/c.txt", Date: "2025-03-09"},
			},
		},
		{
			Word: "林澄", Split: "林 澄", Kind: lexicon.Person, Count: 5, Documents: 3, Confidence: 0.8, FirstSeen: "2025-03-01",
			Examples: []lexicon.Example{{Before: "厂长", After: "禾说", Source: "news/d.txt"}},
		},
		{
			Word: "绿电", Split: "绿 电", Count: 30, Documents: 9, Confidence: 0.7, FirstSeen: "2025-01-20",
			Variants: []string{"綠電"}, Gloss: "green power", Abbreviation: "绿", Definition: "绿电是一种" + markup,
			// The same rate in both months, since March has twice the text.
			Months:   []lexicon.Tally{{Text: "2025-01", Count: 10}, {Text: "2025-03", Count: 20}},
			Left:     []lexicon.Tally{{Text: markup, Count: 1}},
			Examples: []lexicon.Example{{Before: markup, After: "=1+1", Source: "=HYPERLINK(1)" + markup}},
		},
		{Word: "=A1#号", Split: "=A1# 号", Count: 4, Documents: 1, Confidence: 0.6},
		{Word: "碳中", Split: "碳 中", RawCount: 12, Rule: lexicon.ByOverlap},
		{Word: "到碳", Split: "到 碳", Count: 3, Rule: lexicon.ByFunctionCharacter},
	}
	for i := range candidates {
		c := &candidates[i]
		c.Pass, c.Run, c.RawCount = 1, 1, max(c.RawCount, c.Count)
		if c.Rule == "" {
			c.Accepted, c.Rule, c.Reasons = true, lexicon.ByConfidence, []string{"cohesion+"}
		}
		if c.Kind == "" {
			c.Kind = lexicon.Other
		}
	}
	return candidates
}

func sampleRecord() runs.Record {
	return runs.Record{
		Format: runs.Format, Run: 1, Settings: configs.Default(), Inputs: []string{"news", markup[1:]}, Warnings: []string{markup},
		Corpus:     runs.Corpus{Files: 9, Documents: 9, Han: 3000, Months: map[string]int64{"2025-01": 1000, "2025-03": 2000}},
		Thresholds: runs.Thresholds{MinCount: 2, MinConfidence: 0.4, MaxWFP: 0.002, ListedCount: 1},
		Passes:     []runs.Pass{{Funnel: []runs.Stage{{Name: "counted", Left: 1234}, {Name: "confidence", Left: 4}}, Accepted: 4}},
		Characters: []runs.Character{{Character: "到", Words: 3, Occurrences: 90, WFP: 0.00031, ClosedClass: true, Function: true, Removed: 1}},
	}
}

func manyCandidates(n int) []lexicon.Candidate {
	candidates := make([]lexicon.Candidate, n)
	for i := range candidates {
		word := fmt.Sprintf("%c%c", 0x4E00+i/200, 0x5000+i%200)
		candidates[i] = lexicon.Candidate{Word: word, Split: word, Kind: lexicon.Other, Count: int64(i), Accepted: true, Rule: lexicon.ByCount}
	}
	return candidates
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %#v, want %#v", what, got, want)
	}
}

func newRun(t *testing.T, record runs.Record, candidates []lexicon.Candidate) string {
	t.Helper()
	return newRunWithTerms(t, record, runs.Lists{Words: candidates})
}

func newRunWithTerms(t *testing.T, record runs.Record, lists runs.Lists) string {
	t.Helper()
	run := filepath.Join(t.TempDir(), "run")
	writer, err := runs.Begin(run)
	must(t, err)
	defer writer.Abort()
	for name, list := range map[string][]lexicon.Candidate{runs.CandidatesFile: lists.Words, runs.TermsFile: lists.Terms} {
		file, err := writer.Create(name)
		must(t, err)
		must(t, lexicon.WriteCandidates(file, list))
		must(t, file.Close())
	}
	if record.Text != nil {
		writeText(t, writer)
	}
	must(t, writer.Commit(record))
	return run
}

func sampleRun(t *testing.T) string {
	t.Helper()
	return newRun(t, sampleRecord(), sampleCandidates())
}

// decided lists the decisions in force on disk, each as "word verdict replacement".
func decided(t *testing.T, run string) (lines []string) {
	t.Helper()
	decisions, err := runs.ReadDecisions(run)
	must(t, err)
	for _, decision := range decisions {
		lines = append(lines, decision.Word+" "+exportedForm(decision))
	}
	return lines
}

// serve starts a review server that lasts as long as the test.
func serve(t testing.TB, run string) (address string) {
	t.Helper()
	address, _ = serveUntil(t, run)
	return address
}

func serveUntil(t testing.TB, run string) (address string, stop func()) {
	t.Helper()
	ctx, cancel := context.WithCancel(context.Background()) // the test's own ends before its tabs close
	ready, done := make(chan string, 1), make(chan error, 1)
	stop = sync.OnceFunc(func() {
		cancel()
		must(t, <-done)
	})
	go func() { done <- Serve(ctx, run, 0, func(address string) { ready <- address }) }()
	select {
	case address = <-ready:
	case err := <-done:
		t.Fatal(err)
	}
	t.Cleanup(stop)
	return address, stop
}

// writeText stores sixty documents with 碳中和, and one with markup.
func writeText(t *testing.T, writer *runs.Writer) {
	file, err := writer.Create(runs.TextFile)
	must(t, err)
	text := passages.NewFileWriter(file)
	add := func(source, date, body string) {
		must(t, text.AddBlock(passages.Append(nil, passages.Passage{Source: []byte(source), Date: []byte(date), Opens: true, Text: []byte(body)})))
	}
	for i := range 60 {
		add(fmt.Sprintf("%d.txt", i), fmt.Sprintf("%d-01-01", 2020-i), fmt.Sprintf("标题\n第%d厂走向碳中和靠岚汐果\n结尾", i))
	}
	add("odd.txt", "", "绿电"+markup)
	must(t, text.Close())
}

func runWithText(t *testing.T) string {
	record := sampleRecord()
	record.Text = &runs.Text{}
	return newRun(t, record, sampleCandidates())
}
