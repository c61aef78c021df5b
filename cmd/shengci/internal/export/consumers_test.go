package export

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/go-ego/gse"

	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

func python(t *testing.T, args ...string) string {
	t.Helper()
	return script(t, "testdata/consumers.py", args...)
}

func script(t *testing.T, path string, args ...string) string {
	t.Helper()
	interpreter := os.Getenv("SHENGCI_PYTHON")
	if interpreter == "" {
		t.Skip("needs SHENGCI_PYTHON, a Python with .ci/requirements.txt; '.ci/run consumers' sets one up")
	}
	command := exec.Command(interpreter, append([]string{path}, args...)...)
	command.Env, command.Stderr = append(os.Environ(), "PYTHONUTF8=1", "GLOG_minloglevel=2"), os.Stderr
	out, err := command.Output()
	must(t, err)
	return string(out)
}

// checkSegmenter has a tool cut a text without the export and with it. The words
// have a count of 1, and some are made of the commonest characters there are.
func checkSegmenter(t *testing.T, format string, cut func(text string, dictionaries ...string) []string) {
	words := []string{"摆烂", "的了", "碳中和", "一带一路", "邝岚", "5G基站"}
	var candidates []lexicon.Candidate
	for _, word := range words {
		candidates = append(candidates, lexicon.Candidate{Word: word, Count: 1, Accepted: true})
	}
	candidates[4].Kind = lexicon.Person
	text := "我们谈到" + strings.Join(words, "问题，还谈到") + "问题。"
	before := cut(text)
	path := filepath.Join(t.TempDir(), "words.txt")
	exported(t, newRun(t, candidates...), Options{Format: format, File: path})
	after := cut(text, path)
	for _, word := range words {
		is := func(token string) bool { return strings.EqualFold(token, word) }
		if slices.ContainsFunc(before, is) || !slices.ContainsFunc(after, is) {
			t.Errorf("%s: the export turned %q into %q", word, before, after)
		}
	}
}

func TestConsumerJieba(t *testing.T) {
	checkSegmenter(t, "jieba", func(text string, dictionaries ...string) []string {
		return strings.Fields(python(t, append([]string{"cut", text}, dictionaries...)...))
	})
}

func TestConsumerGse(t *testing.T) {
	if testing.Short() {
		t.Skip("gse takes seconds to load its dictionary")
	}
	segmenter := gse.Segmenter{SkipLog: true}
	must(t, segmenter.LoadDictEmbed("zh_s"))
	checkSegmenter(t, "gse", func(text string, dictionaries ...string) []string {
		for _, path := range dictionaries {
			must(t, segmenter.LoadDict(path))
		}
		return segmenter.Cut(text, false)
	})
}

func TestConsumerRime(t *testing.T) {
	words := strings.Fields("加勒比 喀什 佛教 供给 磅礴 指令长 重燃 厦金 绿电 维洛娜·卡琪")
	codes := strings.Fields("jialebi kashi fojiao gongji pangbo zhilingzhang chongran xiajin lvdian weiluonakaqi")
	var candidates []lexicon.Candidate
	for _, word := range words {
		candidates = append(candidates, lexicon.Candidate{Word: word, Count: 3, Accepted: true})
	}
	folder := t.TempDir()
	exported(t, newRun(t, candidates...), Options{File: filepath.Join(folder, "shengci.dict.yaml")})
	words, codes = append(words, "岚汐"), append(codes, "lanxi") // the schema keeps its own words
	if got := strings.Fields(script(t, "testdata/rime.py", append([]string{folder}, codes...)...)); !slices.Equal(got, words) {
		t.Errorf("typing gives %q, want %q", got, words)
	}
}

func TestConsumerTranslateToolkit(t *testing.T) {
	dir := newRun(t,
		lexicon.Candidate{Word: "岚汐果", Class: lexicon.NounClass, Accepted: true,
			Examples: []lexicon.Example{{Before: "<b>我爱吃", After: "\x01&糕。", Source: "a.txt", Date: "2025-03-01"}}},
		lexicon.Candidate{Word: "邝岚", Class: lexicon.PersonClass, Accepted: true},
		lexicon.Candidate{Word: "吃岚"},
		lexicon.Candidate{Word: "岚汐糕", Accepted: true, Variants: []string{"嵐汐糕"},
			Gloss: "lanxi cake, LXC", Abbreviation: "岚糕", Definition: "岚汐糕是一种点心。"})
	must(t, runs.AppendDecisions(dir, runs.Decision{Word: "岚汐果", Note: "待查"}))
	path := filepath.Join(t.TempDir(), "words.tbx")
	exported(t, dir, Options{File: path, All: true})
	const want = "岚汐果|partOfSpeech=noun|pronunciation=lán xī guǒ|context=<b>我爱吃岚汐果\uFFFD&糕。|None=待查\n" +
		"邝岚|partOfSpeech=properNoun|pronunciation=kuàng lán\n" +
		"岚汐糕|definition=岚汐糕是一种点心。|pronunciation=lán xī gāo\n嵐汐糕|岚糕|lanxi cake|LXC\n" +
		"吃岚 (deprecated)|pronunciation=chī lán\n"
	if got := python(t, "terms", path); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestConsumerPyarrowOpensARun(t *testing.T) {
	const rows = 50_000 // several batches
	candidates := make([]lexicon.Candidate, rows)
	for i := range candidates {
		candidates[i] = lexicon.Candidate{Word: fmt.Sprint("躺平", i), Count: 12, Accepted: true}
	}
	candidates[0].Examples = []lexicon.Example{{Before: "想", After: "了", Source: "a.txt"}}
	dir := newRun(t, candidates...)
	for name, wants := range map[string][]string{
		runs.LexiconFile:    {"lexicon 50000", `{"word": "躺平0", "count": 12, "weight": 0.0, "tag": "", "origin": "discovered"`},
		runs.CandidatesFile: {"candidates 50000", `"accepted": true`, `"examples": [{"before": "想", "after": "了", "source": "a.txt", "date": ""}]`},
	} {
		got := python(t, "show", filepath.Join(dir, name))
		for _, want := range wants {
			if !strings.Contains(got, want) {
				t.Errorf("%s: got %s, want %s in it", name, got, want)
			}
		}
		python(t, "keep_first", filepath.Join(dir, name))
	}
	if got, _ := exported(t, dir, Options{}); got != "躺平0\n" {
		t.Errorf("edited candidates: got %q", got)
	}
	if got, err := lexicon.ReadEntries(dir, nil); len(got) != 1 || got[0].Origin != lexicon.Discovered {
		t.Errorf("an edited lexicon: got %v, %v", got, err)
	}
	if got := python(t, "show", filepath.Join(newRun(t), runs.CandidatesFile)); got != "candidates 0\n[]\n" {
		t.Errorf("an empty run: got %q", got)
	}
}

func TestConsumerPyarrowWritesLexicons(t *testing.T) {
	dir := t.TempDir()
	python(t, "write_lexicons", dir)
	paths, _ := filepath.Glob(filepath.Join(dir, "*"))
	if len(paths) != 12 {
		t.Fatalf("got %q", paths)
	}
	want := []lexicon.Entry{{Word: "躺平", Count: 12, Origin: lexicon.User}, {Word: "内卷", Origin: lexicon.User}}
	for _, path := range paths {
		if got, err := lexicon.ReadEntries(path, nil); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, %v", filepath.Base(path), got, err)
		}
	}
}
