package lexicon

import (
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func saved(t testing.TB, write func(io.Writer) error) string {
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, []byte(built(t, write)), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestArrowFilesKeepEveryField(t *testing.T) {
	entries := []Entry{{"躺平", 12, 0.25, "v", Discovered, "2021-05-01", 2}, {Word: "Nova Pay钱包", Origin: User}}
	path := saved(t, func(w io.Writer) error { return WriteEntries(w, slices.Values(entries)) })
	if got, err := ReadEntries(path, nil); err != nil || !slices.Equal(got, entries) {
		t.Errorf("got %v, %v", got, err)
	}
	candidates := []Candidate{{
		Word: "躺平", Split: "躺 平", Kind: Compound, RawCount: 9, Count: 8, Documents: 7, Confidence: 0.5, Score: 1.5,
		Pass: 2, Run: 3, Accepted: true, Rule: ByConfidence, Reasons: []string{"a", "b"}, FirstSeen: "2021-05",
		Months: []Tally{{"2021-05", 8}}, Left: []Tally{{"想", 5}}, Right: []Tally{{"了", 4}, {"族", 1}},
		Examples: []Example{{"他想", "了。", "a.txt", "2021-05-01"}},
	}, {Word: "平了"}}
	path = saved(t, func(w io.Writer) error { return WriteCandidates(w, candidates) })
	if got, err := ReadCandidates(path); err != nil || !reflect.DeepEqual(got, candidates) {
		t.Errorf("got %v, %v", got, err)
	}
	if _, err := ReadEntries(path, nil); err == nil || !strings.Contains(err.Error(), `expected a "lexicon" file`) {
		t.Errorf("candidates as a lexicon: %v", err)
	}
}

func randomHan(random *rand.Rand, length int) string {
	text := make([]rune, length)
	for i := range text {
		text[i] = 0x4E00 + rune(random.ExpFloat64()*400)
	}
	return string(text)
}

func benchmarkFile(b *testing.B, write func(io.Writer) error, read func(path string) error) {
	path := saved(b, write)
	for name, run := range map[string]func() error{
		"write": func() error { return write(io.Discard) },
		"read":  func() error { return read(path) },
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if err := run(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkEntriesFile(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	entries := make([]Entry, 600_000)
	for i := range entries {
		entries[i] = Entry{Word: randomHan(random, 2+i%3), Count: int64(1 / (random.Float64() + 1e-6)), Tag: []string{"n", "v", "nr"}[random.IntN(3)], Origin: Builtin}
	}
	benchmarkFile(b, func(w io.Writer) error { return WriteEntries(w, slices.Values(entries)) },
		func(path string) error { _, err := ReadEntries(path, nil); return err })
}

func BenchmarkCandidatesFile(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	candidates := make([]Candidate, 100_000)
	for i := range candidates {
		c := &candidates[i]
		*c = Candidate{Word: randomHan(random, 3), Split: randomHan(random, 3), Kind: Other, Count: random.Int64N(50), Confidence: random.Float64(), Score: random.Float64(), Rule: ByConfidence}
		for j := 0; i < 20_000 && j < 3; j++ {
			c.Left = append(c.Left, Tally{randomHan(random, 2), 3})
			c.Examples = append(c.Examples, Example{randomHan(random, 20), randomHan(random, 20), "news/20240101.md", "2024-01-01"})
		}
	}
	benchmarkFile(b, func(w io.Writer) error { return WriteCandidates(w, candidates) },
		func(path string) error { _, err := ReadCandidates(path); return err })
}
