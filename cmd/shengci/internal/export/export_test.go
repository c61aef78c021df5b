package export

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// newRun writes a run whose lexicon is its accepted candidates.
func newRun(t *testing.T, candidates ...lexicon.Candidate) string {
	t.Setenv("SHENGCI_CACHE", t.TempDir())
	dir := t.TempDir()
	w, err := runs.Begin(dir)
	must(t, err)
	list, err := w.Create(runs.CandidatesFile)
	must(t, err)
	must(t, lexicon.WriteCandidates(list, candidates))
	var entries []lexicon.Entry
	for _, c := range candidates {
		if c.Accepted {
			entries = append(entries, lexicon.Entry{Word: c.Word, Count: c.Count, Origin: lexicon.Discovered})
		}
	}
	words, err := w.Create(runs.LexiconFile)
	must(t, err)
	must(t, lexicon.WriteEntries(words, slices.Values(entries)))
	must(t, w.Commit(runs.Record{Run: 1}))
	return dir
}

func sampleRun(t *testing.T) string {
	return newRun(t,
		lexicon.Candidate{Word: "躺平", Split: "躺 平", Count: 12, Kind: lexicon.Other, Confidence: 0.8, Accepted: true,
			Examples: []lexicon.Example{{Before: "他想", After: "了。", Source: "a.txt"}}},
		lexicon.Candidate{Word: "邝岚", Count: 30, Kind: lexicon.Person, Confidence: 0.9, Accepted: true},
		lexicon.Candidate{Word: "洛娜·维克", Count: 1, Kind: lexicon.Transliteration, Confidence: 0.8, Accepted: true},
		lexicon.Candidate{Word: "Nova Pay钱包", Count: 5, Kind: lexicon.Compound, Confidence: 0.7, Accepted: true},
		lexicon.Candidate{Word: "平了", Count: 40, Kind: lexicon.Other, Confidence: 0.85},
	)
}

func exported(t *testing.T, dir string, options Options) (text, warnings string) {
	t.Helper()
	if options.Sort == "" {
		options.Sort = "rank"
	}
	var out strings.Builder
	must(t, Run(dir, options, &out, func(message string) { warnings += message + "\n" }))
	return out.String(), warnings
}

func TestToolFormats(t *testing.T) {
	dir := sampleRun(t)
	for _, test := range []struct{ format, want, warning string }{
		{"words", "躺平\n邝岚\n洛娜·维克\nNova Pay钱包\n", ""},
		{"ik", "躺平\n邝岚\n洛娜·维克\n", "left out of the ik format (a space): Nova Pay钱包"},
		{"pkuseg", "躺平\n邝岚\n洛娜·维克\n", "Nova Pay钱包"},
		{"jieba", "躺平\n邝岚 nr\n洛娜·维克 nrt\n", "jieba will still split (it cuts at symbols and rare characters): 洛娜·维克"},
		{"hanlp", "躺平 nz 12\n邝岚 nr 30\n洛娜·维克 nrf 1\n", "Nova Pay钱包"},
		{"gse", "躺平 12 nz\n邝岚 30 nr\n洛娜·维克 2 nrt\n", "Nova Pay钱包"},
		{"rime", "# Rime dictionary\n# encoding: utf-8\n---\nname: \"shengci\"\nversion: \"1\"\nsort: by_weight\n" +
			"columns:\n  - text\n  - code\n  - weight\n...\n躺平\ttang ping\t12\n邝岚\tkuang lan\t30\n洛娜·维克\tluo na wei ke\t1\n", "no pinyin): Nova Pay钱包"},
	} {
		got, warnings := exported(t, dir, Options{Format: test.format})
		if got != test.want || !strings.Contains(warnings, test.warning) || test.warning == "" && warnings != "" {
			t.Errorf("%s: got %q, with warnings %q", test.format, got, warnings)
		}
	}
}

func TestChoiceAndOrder(t *testing.T) {
	dir := sampleRun(t)
	check := func(options Options, want string) {
		t.Helper()
		if got, _ := exported(t, dir, options); strings.ReplaceAll(got, "\n", ",") != want {
			t.Errorf("%+v: got %q, want %q", options, got, want)
		}
	}
	check(Options{Top: 1}, "躺平,")
	check(Options{Sort: "count", Top: 2}, "邝岚,躺平,")
	check(Options{Sort: "confidence", All: true, Top: 99}, "邝岚,平了,躺平,洛娜·维克,Nova Pay钱包,")
	must(t, runs.AppendDecisions(dir, runs.Decision{Word: "躺平", Verdict: runs.Reject, Replacement: "躺平族"}))
	check(Options{}, "邝岚,洛娜·维克,Nova Pay钱包,躺平族,")
}

func TestTextStaysText(t *testing.T) {
	const steering = "红\x1b[31m\u009b\u202e"
	dir := newRun(t,
		lexicon.Candidate{Word: "=甲", Count: 3, Kind: lexicon.Other, Accepted: true, Confidence: 0.5,
			Examples: []lexicon.Example{{Before: "@乙\t", After: steering + ",\n", Source: "-a.txt"}}},
		lexicon.Candidate{Word: steering, Accepted: true})
	for _, format := range Formats() {
		if got, _ := exported(t, dir, Options{Format: format}); format != "xlsx" && strings.ContainsAny(got, "\x1b\u009b\u202e") {
			t.Errorf("%s: got %q", format, got)
		}
	}
	got, warnings := exported(t, dir, Options{Format: "csv"})
	want := "'=甲,3,other,true,0.5000,0.0000,0,0,'= jiǎ,,,0,0,,\"'@乙 =甲红\uFFFD[31m\uFFFD\uFFFD, \",'-a.txt,,0.00,,0.00,,,,,\n"
	if !strings.HasPrefix(got, "\uFEFFword,count,kind,accepted,") || !strings.HasSuffix(got, "note,variants,gloss,abbreviation,definition\n"+want) || !strings.Contains(warnings, "a control character") {
		t.Errorf("got %q, with warnings %q", got, warnings)
	}
	got, _ = exported(t, dir, Options{Format: "jsonl"})
	var last struct{ Word string }
	if err := json.Unmarshal([]byte(strings.Split(got, "\n")[1]), &last); err != nil || last.Word != steering {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestCorrectedClassReachesEveryFormatThatHasOne(t *testing.T) {
	dir := newRun(t, lexicon.Candidate{Word: "邝岚", Count: 3, Kind: lexicon.Person, Class: lexicon.PersonClass, Accepted: true})
	must(t, runs.AppendDecisions(dir, runs.Decision{Word: "邝岚", Class: lexicon.PlaceClass}))
	for format, want := range map[string]string{
		"tsv": "\tplace\t", "csv": ",place,", "json": `"class":"place"`, "jsonl": `"class":"place"`, "tbx": ">place<",
		"jieba": "邝岚 ns", "hanlp": "邝岚 ns 3", "gse": " ns\n",
	} {
		if got, _ := exported(t, dir, Options{Format: format}); !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q in it", format, got, want)
		}
	}
}

func TestJSONIsOneArray(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.json")
	for least, want := range map[int64][]string{10: {"躺平", "邝岚"}, 30: {"邝岚"}, 99: {}} {
		exported(t, sampleRun(t), Options{File: path, Selection: Selection{MinCount: least}})
		content, err := os.ReadFile(path)
		must(t, err)
		var rows []row
		must(t, json.Unmarshal(content, &rows))
		if got := convert(rows, func(r row) string { return r.Word }); rows == nil || !slices.Equal(got, want) {
			t.Errorf("got %s, want %q", content, want)
		}
	}
}

func TestFileNameChoosesTheFormat(t *testing.T) {
	dir := sampleRun(t)
	for name, want := range map[string]string{"a.txt": "躺平\n", "a.xlsx": "xl/workbook.xml", "a.TSV": "word\tcount\t", "a.jsonl": `{"word":"躺平","count":12,`, "news.dict.yaml": `name: "news"`} {
		path := filepath.Join(dir, name)
		printed, _ := exported(t, dir, Options{File: path})
		if got, _ := os.ReadFile(path); printed != "" || !strings.Contains(string(got), want) {
			t.Errorf("%s: got %q", name, got)
		}
	}
	for _, name := range []string{runs.DecisionsFile, runs.LexiconFile} {
		if err := Run(dir, Options{Sort: "rank", File: filepath.Join(dir, name)}, nil, nil); err == nil || !strings.Contains(err.Error(), "part of a run") {
			t.Errorf("-o %s: %v", name, err)
		}
	}
}

func TestExportsLoadAsLexicons(t *testing.T) {
	dir := sampleRun(t)
	for _, format := range Formats() {
		if format == "tbx" { // no format of lexicons
			continue
		}
		path := filepath.Join(t.TempDir(), "words")
		hasVerdicts := slices.Contains([]string{"tsv", "csv", "json", "jsonl", "xlsx"}, format)
		exported(t, dir, Options{Format: format, File: path, All: hasVerdicts})
		entries, err := lexicon.ReadEntries(path, func(message string) { t.Errorf("%s: %s", format, message) })
		must(t, err)
		var words []string
		for _, entry := range entries {
			words = append(words, entry.Word)
		}
		if got := strings.TrimSuffix(strings.Join(words, ","), ",Nova Pay钱包"); got != "躺平,邝岚,洛娜·维克" {
			t.Errorf("%s: got %q", format, got)
		}
	}
}
