package page

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"example.com/shengci/configs"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

func defaultRecord() runs.Record {
	return runs.Record{Settings: configs.Default(), Thresholds: runs.Thresholds{MinCount: 2, MinConfidence: 0.4, ListedCount: 1}}
}

func written(t *testing.T, record runs.Record, candidates []lexicon.Candidate) string {
	t.Helper()
	var html strings.Builder
	if err := Write(&html, record, runs.Lists{Words: candidates}, nil); err != nil {
		t.Fatal(err)
	}
	return html.String()
}

// unpack reads the page's columns back, as the script does.
func unpack(t *testing.T, html string) (map[string][]string, summary) {
	t.Helper()
	_, data, _ := strings.Cut(html, `type="application/octet-stream">`)
	data, _, _ = strings.Cut(data, "<")
	unzipped, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(data)))
	if err != nil {
		t.Fatal(err)
	}
	blocks, err := io.ReadAll(unzipped)
	if err != nil {
		t.Fatal(err)
	}
	columns := map[string][]string{}
	for _, column := range strings.Split(decodeBlocks(blocks), "\f")[1:] {
		cells := strings.Split(column, "\n")
		columns[cells[0]] = cells[1 : len(cells)-1]
	}
	var s summary
	if err := json.Unmarshal([]byte(columns["summary"][0]), &s); err != nil {
		t.Fatal(err)
	}
	return columns, s
}

func decodeBlocks(blocks []byte) string {
	next := func() int {
		value := int(blocks[0]) | int(blocks[1])<<8
		blocks = blocks[2:]
		return value
	}
	units, text := []uint16{0}, []uint16{}
	for len(blocks) > 0 {
		for range next() {
			units = append(units, uint16(next()))
		}
		count := next()
		for i := range count {
			text = append(text, units[int(blocks[i])|int(blocks[count+i])<<8])
		}
		blocks = blocks[2*count:]
	}
	return string(utf16.Decode(text))
}

func TestEveryCharacterSurvivesPacking(t *testing.T) {
	var all strings.Builder
	for r := ' '; r <= unicode.MaxRune; r++ {
		if utf8.ValidRune(r) && !unicode.Is(unicode.Bidi_Control, r) || r == '\u061C' {
			all.WriteRune(r)
		}
	}
	columns, _ := unpack(t, written(t, defaultRecord(), []lexicon.Candidate{{Split: all.String()}}))
	if columns["split"][0] != all.String() {
		t.Error("the text came back changed")
	}
}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %#v, want %#v", what, got, want)
	}
}

func TestColumns(t *testing.T) {
	record := defaultRecord()
	record.Corpus.Months = map[string]int64{"2025-01": 10, "2025-03": 10}
	columns, _ := unpack(t, written(t, record, []lexicon.Candidate{
		{
			Word: "碳汇", Accepted: true, Confidence: 0.9876,
			Months: []lexicon.Tally{{Text: "2025-03", Count: 4}},
			Left:   []lexicon.Tally{{Text: "林业", Count: 3}, {Text: "\t", Count: 1}},
			Examples: []lexicon.Example{
				{Before: "a\tb\n", After: "\f\u202E", Source: "one.txt"},
				{After: "𠮷\xff", Source: "two.txt", Date: "2025-03"},
			},
		},
		{Word: "的碳", Examples: []lexicon.Example{{Source: "one.txt"}}},
	}))
	for name, want := range map[string][]string{
		"word":       {"碳汇", "的碳"},
		"pinyin":     {"tàn huì", "de tàn"},
		"accepted":   {"1", ""},
		"confidence": {"987", "0"},
		"months":     {"2\t4\t", ""},
		"left":       {"林业\t3\t \t1\t", ""},
		"examples":   {"a b \t \uFFFD\t0\t\t𠮷\uFFFD\t1\t", "\t\t0\t"},
		"places":     {"one.txt\t\t", "two.txt\t2025-03\t"},
	} {
		equal(t, name, columns[name], want)
	}
}

func TestRowsLeaveRoomForTheRejected(t *testing.T) {
	for _, test := range []struct{ accepted, rejected, maxRows, wantAccepted, wantRejected int }{
		{5, 7, 100, 5, 7},
		{5, 700, 100, 5, 95},
		{500, 700, 100, 90, 10},
		{500, 3, 100, 97, 3},
		{5, 7, 0, 0, 0},
	} {
		accepted, rejected := Rows(test.accepted, test.rejected, test.maxRows)
		equal(t, fmt.Sprint(test), [2]int{accepted, rejected}, [2]int{test.wantAccepted, test.wantRejected})
	}

	record := defaultRecord()
	record.Settings.Report.MaxRows = 10
	candidates := randomCandidates(40)
	columns, s := unpack(t, written(t, record, candidates))
	equal(t, "last two rows", columns["word"][8:], []string{candidates[8].Word, candidates[20].Word})
	equal(t, "totals", [2]int{s.Accepted, s.Rejected}, [2]int{20, 20})
}

func TestSameBytesEveryTime(t *testing.T) {
	candidates := randomCandidates(500)
	if written(t, datedRecord(), candidates) != written(t, datedRecord(), randomCandidates(500)) {
		t.Error("two pages of one run differ")
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestWriteErrorIsReturned(t *testing.T) {
	for _, rows := range []int{0, 2000} {
		if err := Write(fullDisk{}, defaultRecord(), runs.Lists{Words: randomCandidates(rows)}, nil); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("%d rows: got %v", rows, err)
		}
	}
}

func TestCurves(t *testing.T) {
	candidates := []lexicon.Candidate{
		{Count: 1, Confidence: 0.1, Rule: lexicon.ByDecision, Accepted: true},
		{Count: 3, Confidence: 0.9, Rule: lexicon.ByConfidence, Accepted: true},
		{Count: 2, Confidence: 0.4, Rule: lexicon.ByConfidence, Accepted: true},
		{Count: 3, Confidence: 0.2, Rule: lexicon.ByConfidence},
		{Count: 1, Confidence: 0.8, Rule: lexicon.ByCount},
		{Count: 1, Confidence: 0.3, Rule: lexicon.ByConfidence},
		{Count: 3, Confidence: 0.9, Rule: lexicon.ByOverlap},
		{Count: 1, Confidence: 0.9, Rule: lexicon.ByOverlap},
	}
	words := map[float64]int{}
	for _, p := range byConfidence(defaultRecord(), candidates) {
		words[p.X] = p.Words
	}
	equal(t, "by confidence", []int{words[0.2], words[0.21], words[0.4], words[0.41], words[1]}, []int{4, 3, 3, 2, 1})
	equal(t, "by count", byCount(defaultRecord(), candidates), []point{{1, 5}, {2, 3}, {3, 2}})

	classic := defaultRecord()
	classic.Settings.Method = configs.MethodClassic
	candidates = []lexicon.Candidate{
		{Count: 3, Rule: lexicon.ByCount, Accepted: true},
		{Count: 2, Rule: lexicon.ByProposal, Accepted: true},
		{Count: 1, Rule: lexicon.ByCount},
		{Count: 3, Rule: lexicon.ByFunctionCharacter},
	}
	equal(t, "classic", byCount(classic, candidates), []point{{1, 3}, {2, 2}, {3, 1}})
	classic.Settings.Thresholds.MinProposedCount = 2
	equal(t, "with names held to their own minimum", byCount(classic, candidates), []point{{1, 3}, {2, 2}, {3, 2}})
}

func TestTimeAxisFillsShortGapsOnly(t *testing.T) {
	got := timeAxis(map[string]int64{"1970-01": 1, "2024-12": 2, "2025-02": 3}, []lexicon.Candidate{
		{FirstSeen: "2025-02-14", Accepted: true}, {FirstSeen: "2025-02", Accepted: true}, {FirstSeen: "2024-12"}, {Accepted: true},
	})
	equal(t, "months", got, []month{{"1970-01", 1, 0}, {"2024-12", 2, 0}, {"2025-01", 0, 0}, {"2025-02", 3, 2}})
}

func TestRemovedAreTheCommonest(t *testing.T) {
	candidates := []lexicon.Candidate{{Word: "目的", RawCount: 99, Rule: lexicon.ByCount}}
	for i, r := range []rune("一二三四五六七八九十") {
		candidates = append(candidates, lexicon.Candidate{Word: "的" + string(r) + "的", RawCount: int64(i), Rule: lexicon.ByFunctionCharacter})
	}
	got := removed([]runs.Character{{Character: "的", Function: true}, {Character: "一"}}, candidates)
	equal(t, "removed", got, map[string][]string{"的": strings.Fields("的十的 的九的 的八的 的七的 的六的 的五的 的四的 的三的")})
}

func datedRecord() runs.Record {
	record := defaultRecord()
	record.Corpus.Months = map[string]int64{}
	for month := 1; month <= 12; month++ {
		record.Corpus.Months[fmt.Sprintf("2025-%02d", month)] = 1000
	}
	return record
}

// randomCandidates accepts its first half. Its text repeats less than real text, and so packs worse.
func randomCandidates(n int) []lexicon.Candidate {
	random := rand.New(rand.NewPCG(1, 2))
	zipf := rand.NewZipf(random, 1.2, 30, 5000)
	text := func(length int) string {
		runes := make([]rune, length)
		for i := range runes {
			runes[i] = 0x4E00 + rune(zipf.Uint64()*7919%20000)
		}
		return string(runes)
	}
	candidates := make([]lexicon.Candidate, n)
	for i := range candidates {
		c := lexicon.Candidate{
			Word: text(3), Split: text(4), Kind: lexicon.Other, Count: random.Int64N(50), Confidence: random.Float64(),
			Accepted: i < n/2, Rule: lexicon.ByConfidence, Reasons: []string{"spelling+", "cohesion+"}, FirstSeen: "2025-01-02",
		}
		for j := range 5 {
			date := fmt.Sprintf("2025-%02d-%02d", 1+random.IntN(12), 1+random.IntN(28))
			c.Examples = append(c.Examples, lexicon.Example{Before: text(20), After: text(20), Source: "news/" + date + ".txt", Date: date})
			c.Months = append(c.Months, lexicon.Tally{Text: fmt.Sprintf("2025-%02d", 1+2*j), Count: 2})
			c.Left = append(c.Left, lexicon.Tally{Text: text(2), Count: 2})
			c.Right = append(c.Right, lexicon.Tally{Text: text(2), Count: 2})
		}
		candidates[i] = c
	}
	return candidates
}

func BenchmarkWrite(b *testing.B) {
	record, candidates := datedRecord(), randomCandidates(20000)
	var html bytes.Buffer
	for b.Loop() {
		html.Reset()
		if err := Write(&html, record, runs.Lists{Words: candidates}, nil); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(html.Len())/1e6, "MB")
}
