package pipeline

import (
	"path/filepath"
	"strings"
	"testing"

	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

func TestContinuing(t *testing.T) {
	slow(t)
	for _, method := range []string{classic, learned} {
		t.Run(method, func(t *testing.T) {
			corpus, config := t.TempDir(), settings(t, method, plainWords)
			config.Thresholds.MinCount = 5
			story := "记者今天报道，游客已经开始需要城市躺平。\n"
			writeFile(t, filepath.Join(corpus, "2025-01-05.txt"), among("躺平", 6)+among("摆烂", 3)+among("酸笋", 5)+story)
			output := discoverIn(t, corpus, config).folder
			if err := runs.AppendDecisions(output, runs.Decision{Word: "酸笋", Verdict: runs.Reject}); err != nil {
				t.Fatal(err)
			}

			writeFile(t, filepath.Join(corpus, "2025-02-07.txt"), "孩子摆烂终于。老师摆烂确实。\n城市躺平突然。\n"+story)
			job := Job{Corpus: []string{corpus}, Output: output, Continue: output}
			o := do(t, job)
			o.expect(t, "躺平 摆烂 -酸笋")
			if len(o.Added) != 1 || o.record.Corpus.Documents != 2 {
				t.Errorf("added %+v from %d documents", o.Added, o.record.Corpus.Documents)
			}
			if c := o.find("躺平"); c.Count != 8 || c.Run != 1 || c.Documents != 2 || len(c.Months) != 2 {
				t.Errorf("got %+v", c)
			}
			grown, err := lexicon.Load([]string{output}, nil)
			if err != nil {
				t.Fatal(err)
			}
			id, _ := grown.Find("摆烂")
			_, keepsRejected := grown.Find("酸笋")
			if entry := grown.Entry(id); entry.Count != 5 || entry.Run != 2 || entry.FirstSeen != "2025-01-05" || keepsRejected {
				t.Errorf("got %+v; 酸笋 is kept: %v", entry, keepsRejected)
			}

			before := filesOf(t, output)
			if again := do(t, job); len(again.Added) != 0 || !strings.Contains(again.Summary(), "Nothing new") {
				t.Error(again.Summary())
			}
			expectSameFiles(t, filesOf(t, output), before)

			copied := job
			copied.Output = t.TempDir()
			expectSameFiles(t, filesOf(t, do(t, copied).folder), before)

			writeFile(t, filepath.Join(corpus, "2025-02-07.txt"), "孩子摆烂终于。老师摆烂确实。\n城市躺平突然。\n"+story+"学生摆烂依然需要朋友。\n")
			if o = do(t, job); o.find("摆烂").Count != 6 || strings.Contains(o.warnings, "changed") {
				t.Errorf("got %+v with %s", o.find("摆烂"), o.warnings)
			}
			writeFile(t, filepath.Join(corpus, "2025-02-07.txt"), "游客摆烂仍然需要同事。\n")
			if o = do(t, job); o.find("摆烂").Count != 7 || !strings.Contains(o.warnings, "2025-02-07.txt changed") {
				t.Errorf("got %+v with %s", o.find("摆烂"), o.warnings)
			}

			config.Segment.Algorithm = "fmm"
			job.Settings = config
			if _, err := Discover(t.Context(), job); err == nil || !strings.Contains(err.Error(), "the setting segment.algorithm was") {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestAWordSeenOnceADayAddsUp(t *testing.T) {
	slow(t)
	for _, method := range []string{classic, learned} {
		config := settings(t, method, plainWords)
		config.Thresholds.MinCount = 4
		job := Job{Output: t.TempDir(), Settings: config}
		for day, opener := range openers[:4] {
			job.Corpus = []string{corpusOf(t, opener+"邝岚"+closers[day]+"出现。")}
			o := do(t, job)
			if c := o.find("邝岚"); c.Accepted != (day == 3) {
				t.Errorf("%s, day %d: %+v", method, day+1, c)
			}
			job.Continue = job.Output
		}
	}
}
