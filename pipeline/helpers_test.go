package pipeline

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/configs"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

const exampleNews = "../examples/news"

func TestMain(m *testing.M) {
	cache, err := os.MkdirTemp("", "shengci-cache-")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(cache)
	_ = os.Setenv("SHENGCI_CACHE", cache)
	m.Run()
}

// slow marks a test of results alone. The quick tests take the same paths under the race detector.
func slow(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("slow")
	}
	t.Parallel()
}

func writeFile(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// corpusOf writes each text to a file of its own, and returns their folder.
func corpusOf(t *testing.T, texts ...string) string {
	t.Helper()
	folder := filepath.Join(t.TempDir(), "corpus")
	for i, text := range texts {
		writeFile(t, filepath.Join(folder, fmt.Sprintf("%03d.txt", i)), text)
	}
	return folder
}

var (
	openers = strings.Fields("大家 今天 记者 朋友 我们 孩子 城市 年轻人 同事 游客 学生 老师")
	closers = strings.Fields("已经 非常 可能 正在 仍然 需要 开始 成为 终于 确实 突然 依然")
	// plainWords is a lexicon too small to teach anything.
	plainWords = slices.Concat(openers, closers, strings.Fields("建国 报道 同事 很多 一趟 出现 领导 幽默"))
)

// among puts text on so many lines, each time between other words.
func among(text string, times int) string {
	var lines strings.Builder
	for i := range times {
		fmt.Fprintf(&lines, "%s%s%s出现。\n", openers[(i+len(text))%len(openers)], text, closers[i%len(closers)])
	}
	return lines.String()
}

func settings(t *testing.T, method string, words []string) *configs.Config {
	t.Helper()
	config := configs.Default()
	if config.Method = method; words != nil {
		config.Lexicons = []string{writeFile(t, filepath.Join(t.TempDir(), "words.txt"), strings.Join(words, "\n"))}
	}
	return &config
}

// outcome is a run's result, by word.
type outcome struct {
	*Result
	folder   string
	warnings string
}

func discoverIn(t *testing.T, corpus string, config *configs.Config) outcome {
	t.Helper()
	return do(t, Job{Corpus: []string{corpus}, Output: filepath.Join(t.TempDir(), "run"), Settings: config})
}

func do(t *testing.T, job Job) (o outcome) {
	t.Helper()
	job.Warn = func(message string) { o.warnings += message + "\n" }
	result, err := Discover(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	o.Result, o.folder = result, job.Output
	return o
}

func (o outcome) find(word string) lexicon.Candidate {
	if at := slices.IndexFunc(o.Candidates, func(c lexicon.Candidate) bool { return c.Word == word }); at >= 0 {
		return o.Candidates[at]
	}
	return lexicon.Candidate{}
}

func (o outcome) accepted() (words []string) {
	for _, c := range runs.Accepted(o.Candidates) {
		words = append(words, c.Word)
	}
	return words
}

// expect takes words that must be accepted. One with a + before it may be a term instead, and one with a - must not be accepted.
func (o outcome) expect(t *testing.T, words string) {
	t.Helper()
	for item := range strings.FieldsSeq(words) {
		word, unwanted := strings.CutPrefix(item, "-")
		word, mayBeTerm := strings.CutPrefix(word, "+")
		c := o.find(word)
		if !c.Accepted && mayBeTerm && o.term(word).Accepted {
			c = o.term(word)
		}
		if c.Accepted == unwanted {
			t.Errorf("%s: accepted %v by %q with count %d, confidence %.2f; all: %.300s", word, c.Accepted, c.Rule, c.Count, c.Confidence, strings.Join(o.accepted(), " "))
		}
	}
}

func filesOf(t *testing.T, folder string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for _, entry := range entries {
		if !entry.IsDir() {
			files[entry.Name()] = string(must(os.ReadFile(filepath.Join(folder, entry.Name()))))
		}
	}
	if files[runs.CandidatesFile] == "" {
		t.Fatalf("%s has no candidates", folder)
	}
	return files
}

func expectSameFiles(t *testing.T, got, want map[string]string) {
	t.Helper()
	for name := range want {
		if got[name] != want[name] {
			t.Errorf("%s differs", name)
		}
	}
	if len(got) != len(want) {
		t.Errorf("%d files, want %d", len(got), len(want))
	}
}

// inventedCorpus writes dated files in an invented language, with reprints and a
// footer, and returns them with most of its words.
func inventedCorpus(t *testing.T) (folder string, known, unknown []string) {
	t.Helper()
	random := rand.New(rand.NewPCG(5, 6))
	var words []string
	for range 1500 {
		word := []rune{0x5400 + random.Int32N(300), 0x6400 + random.Int32N(300), 0x7400 + random.Int32N(40)}
		words = append(words, string(word[:2+random.IntN(4)/3]))
	}
	for i, word := range words {
		if i%10 == 3 {
			unknown = append(unknown, word)
		} else {
			known = append(known, word)
		}
	}
	folder, zipf := filepath.Join(t.TempDir(), "corpus"), rand.NewZipf(random, 1.05, 8, uint64(len(words)-1))
	reprint := ""
	for day := range 24 {
		var text strings.Builder
		for range 100 {
			for range 10 {
				text.WriteString(words[zipf.Uint64()] + []string{"", "", "", "的", "在", "，"}[random.IntN(6)])
			}
			text.WriteString("。\n")
		}
		writeFile(t, filepath.Join(folder, fmt.Sprintf("2025-%02d-%02d.txt", 1+day/4, 1+day)), text.String()+reprint+"版权所有\n")
		reprint = text.String()[:strings.Index(text.String(), "\n")+1]
	}
	return folder, known, unknown
}
