package pipeline

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/simplifiedchinese"
)

func TestALargeFileIsDividedAmongTasks(t *testing.T) {
	folder, known, _ := inventedCorpus(t)
	var text string
	for _, path := range must(filepath.Glob(filepath.Join(folder, "*"))) {
		text += string(must(os.ReadFile(path)))
	}
	// With their words in another order, the lines are no repeats.
	text += strings.ReplaceAll(text, "的", "在") + strings.ReplaceAll(text, "在", "，")
	lines, table := "", "date,text\n"
	for i, line := range strings.Split(text, "\n") {
		lines, table = lines+fmt.Sprintf(`{"date":"2025-01-%02d","text":%q}`+"\n", 1+i%28, line), table+"2025-01-02,\""+line+"\n\"\n"
	}
	inGBK := must(simplifiedchinese.GB18030.NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n")))
	for name, content := range map[string]string{"b.txt": inGBK, "b.jsonl": lines, "b.csv": table} {
		if testing.Short() && name != "b.txt" {
			continue
		}
		corpus := t.TempDir()
		writeFile(t, filepath.Join(corpus, name), content)
		writeFile(t, filepath.Join(corpus, "c.txt"), text[:strings.Index(text, "版权")]+"版权所有\n")
		config := settings(t, classic, known)
		most := 0
		cluster := Cluster{Work: t.TempDir(), Shards: 4, Run: func(ctx context.Context, step Step) error {
			most = max(most, step.Shards)
			return runTasks(ctx, step)
		}}
		job := Job{Corpus: []string{corpus}, Output: t.TempDir(), Settings: config}
		if _, err := cluster.Discover(t.Context(), job); err != nil || most != 4 {
			t.Fatalf("%s: %d shards, %v", name, most, err)
		}
		expectSameFiles(t, filesOf(t, job.Output), filesOf(t, discoverIn(t, corpus, config).folder))
	}
}

func TestShardsWithNoTextAndWithNoFiles(t *testing.T) {
	corpus := corpusOf(t, among("躺平", 5))
	picture := filepath.Join(corpus, "a.png")
	writeFile(t, picture, "\x89PNG\r\n\x1a\n"+strings.Repeat("\x00", 900))
	writeFile(t, filepath.Join(corpus, "dataset_info.json"), `{"rows": 5, "padding": "`+strings.Repeat("a", 900)+`"}`)
	cluster := Cluster{Work: t.TempDir(), Shards: 3, Run: runTasks}
	job := Job{Corpus: []string{corpus}, Output: t.TempDir(), Settings: settings(t, learned, plainWords)}
	if result, err := cluster.Discover(t.Context(), job); err != nil || result.Candidates[0].Word != "躺平" {
		t.Errorf("got %v", err)
	}
	onlyPicture := Job{Corpus: []string{picture}, Output: t.TempDir(), Settings: job.Settings}
	if _, err := cluster.Discover(t.Context(), onlyPicture); err == nil || !strings.Contains(err.Error(), "a.png: binary data") {
		t.Errorf("got %v", err)
	}
	cluster.Run = func(ctx context.Context, step Step) error {
		_ = os.Remove(picture)
		return runTasks(ctx, step)
	}
	if _, err := cluster.Discover(t.Context(), job); err == nil || !strings.Contains(err.Error(), "a.png is missing where shard") {
		t.Errorf("got %v", err)
	}
}

func TestURIsOnOneMachineGetAdvice(t *testing.T) {
	for _, job := range []Job{{Corpus: []string{"hdfs://host/news"}, Output: t.TempDir()}, {Corpus: []string{"."}, Output: "s3a://bucket/run"}} {
		if _, err := Discover(t.Context(), job); err == nil || !strings.Contains(err.Error(), "spark-submit spark/discover.py") {
			t.Errorf("got %v", err)
		}
	}
}
