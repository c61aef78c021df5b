package pipeline

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"example.com/shengci/internal/run/runs"
	"example.com/shengci/pipeline/internal/scan"
)

func TestTheSameBytesHoweverTheWorkIsDivided(t *testing.T) {
	corpus, known, _ := inventedCorpus(t)
	for _, method := range []string{classic, learned} {
		config := settings(t, method, known)
		config.Workers, config.Passes, config.Thresholds.MaxCandidates = 1, 2, 4000
		want := filesOf(t, discoverIn(t, corpus, config).folder)
		config.Workers = 8
		job := func() Job { return Job{Corpus: []string{corpus}, Output: t.TempDir(), Settings: config} }

		t.Run(method+"/8 workers", func(t *testing.T) { expectSameFiles(t, filesOf(t, do(t, job()).folder), want) })

		t.Run(method+"/spilling", func(t *testing.T) {
			job := job()
			var spilled atomic.Bool
			_, err := discover(t.Context(), job, func(setup *scan.Setup) scan.Corpus {
				setup.Memory = scan.Budget{Workers: 2, Text: 1, Stream: 1, Counts: 4096}
				setup.Progress = func(string, int64, int64) {
					files, _ := os.ReadDir(setup.Scratch)
					spilled.CompareAndSwap(false, len(files) > 0)
				}
				return scan.Local(setup)
			})
			if err != nil || !spilled.Load() {
				t.Fatalf("spilled %v, %v", spilled.Load(), err)
			}
			expectSameFiles(t, filesOf(t, job.Output), want)
		})

		t.Run(method+"/shards", func(t *testing.T) {
			job := job()
			if _, err := (Cluster{Work: t.TempDir(), Shards: 3, Run: runTasks}).Discover(t.Context(), job); err != nil {
				t.Fatal(err)
			}
			expectSameFiles(t, filesOf(t, job.Output), want)
		})
	}
}

// runTasks runs the first shard twice, as a scheduler may.
func runTasks(ctx context.Context, step Step) (err error) {
	for shard := range step.Shards + 1 {
		err = errors.Join(err, MapShard(ctx, Task{Folder: step.Folder, Number: shard % step.Shards}))
	}
	for partition := range step.Partitions {
		err = errors.Join(err, ReducePartition(ctx, Task{Folder: step.Folder, Number: partition}))
	}
	return err
}

func TestShardsOfAnotherRunAreRefused(t *testing.T) {
	corpus := corpusOf(t, among("躺平", 5), among("摆烂", 5))
	config := settings(t, classic, plainWords)
	var foreign []byte
	swapIn := func(ctx context.Context, step Step) error {
		if err := runTasks(ctx, step); err != nil || !strings.Contains(filepath.Base(step.Folder), "count") {
			return err
		}
		if path := filepath.Join(step.Folder, "map-1-0.arrow"); foreign == nil {
			foreign, _ = os.ReadFile(path)
		} else {
			writeFile(t, path, string(foreign))
		}
		return ReducePartition(ctx, Task{Folder: step.Folder})
	}
	cluster, job := Cluster{Work: t.TempDir(), Shards: 2, Run: swapIn}, Job{Corpus: []string{corpus}, Output: t.TempDir(), Settings: config}
	if _, err := cluster.Discover(t.Context(), job); err != nil {
		t.Fatal(err)
	}
	config.Segment.Algorithm = "fmm"
	if _, err := cluster.Discover(t.Context(), job); err == nil || !strings.Contains(err.Error(), "made with other settings") {
		t.Errorf("got %v", err)
	}

	cluster.Run = func(ctx context.Context, step Step) error {
		if strings.Contains(filepath.Base(step.Folder), "count") {
			writeFile(t, filepath.Join(corpus, "001.txt"), among("内卷", 5))
		}
		return runTasks(ctx, step)
	}
	if _, err := cluster.Discover(t.Context(), job); err == nil || !strings.Contains(err.Error(), "has changed since the run began") {
		t.Errorf("got %v", err)
	}
}

func TestAFailedRunKeepsTheEarlierOneAndNoGoroutine(t *testing.T) {
	corpus, known, _ := inventedCorpus(t)
	config := settings(t, learned, known)
	output := discoverIn(t, corpusOf(t, among("躺平", 5)), config).folder
	before, goroutines := filesOf(t, output), runtime.NumGoroutine()

	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	_, _ = zipper.Write([]byte(among("躺平", 500)))
	_ = zipper.Close()
	small := *config
	small.Memory = "10MiB"
	for want, job := range map[string]Job{
		"missing":            {Corpus: []string{corpus, "missing"}},
		"it is empty":        {Corpus: []string{corpusOf(t, "")}},
		"no Han text":        {Corpus: []string{corpusOf(t, "Only English here.")}},
		"000.txt":            {Corpus: []string{corpus, corpusOf(t, packed.String()[:packed.Len()/2])}},
		"10MiB is too small": {Corpus: []string{corpus}, Settings: &small},
	} {
		if job.Output = output; job.Settings == nil {
			job.Settings = config
		}
		if _, err := Discover(t.Context(), job); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	for _, stopAt := range []string{"reading", "segmenting", "counting", "weighing", "scoring", "finding examples", "writing"} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := Discover(ctx, Job{Corpus: []string{corpus}, Output: output, Settings: config, Progress: func(stage string, _, _ int64) {
			if stage == stopAt {
				cancel()
			}
		}})
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled at %s: got %v", stopAt, err)
		}
	}
	expectSameFiles(t, filesOf(t, output), before)
	for wait := 0; runtime.NumGoroutine() > goroutines; wait++ {
		if time.Sleep(10 * time.Millisecond); wait == 500 {
			t.Fatalf("%d goroutines, up from %d", runtime.NumGoroutine(), goroutines)
		}
	}
}

func TestVerdictsHoldAndTeach(t *testing.T) {
	var text string
	for _, stem := range strings.Fields("咕噜 叮咚 哗啦 噼啪 嘀嗒") {
		text += among(stem+"哒", 6)
	}
	job := Job{Corpus: []string{corpusOf(t, text+among("躺平", 6))}, Output: t.TempDir(), Settings: settings(t, learned, plainWords)}
	first := do(t, job)
	first.expect(t, "咕噜哒 嘀嗒哒 躺平")
	decisions := []runs.Decision{{Word: "从未出现", Verdict: runs.Accept}}
	for _, word := range strings.Fields("咕噜哒 叮咚哒 哗啦哒 噼啪哒") {
		decisions = append(decisions, runs.Decision{Word: word, Verdict: runs.Reject})
	}
	if err := runs.AppendDecisions(job.Output, decisions...); err != nil {
		t.Fatal(err)
	}
	second := do(t, job)
	second.expect(t, "从未出现 躺平 -咕噜哒 -噼啪哒")
	odds := func(o outcome, word string) float64 { return o.find(word).Confidence / (1 - o.find(word).Confidence) }
	if like, unlike := odds(second, "嘀嗒哒")/odds(first, "嘀嗒哒"), odds(second, "躺平")/odds(first, "躺平"); like > 0.5 || like > unlike/2 {
		t.Errorf("the odds of a like string changed by %.2f, and of an unlike one by %.2f", like, unlike)
	}
}
