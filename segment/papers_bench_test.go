package segment

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
)

func benchmarkCut(b *testing.B, words *lexicon.Lexicon, algorithm, raw string, piece int) {
	cutter := mustNew(b, words, Options{Algorithm: algorithm, Sample: raw}).NewCutter()
	text := han.AppendFolded(nil, []byte(raw))
	var tokens []Token
	b.SetBytes(int64(len(raw)))
	b.ReportAllocs()
	for b.Loop() {
		for part := range slices.Chunk(text, piece) {
			tokens = cutter.Cut(tokens[:0], part)
		}
	}
}

// BenchmarkAlgorithms cuts news with the built-in lexicon, in pieces of the size that Stream uses.
func BenchmarkAlgorithms(b *testing.B) {
	data := os.Getenv("SHENGCI_DATA")
	if data == "" {
		b.Skip("SHENGCI_DATA does not name a folder of gold sets")
	}
	raw, err := os.ReadFile(filepath.Join(data, "gold", "sxu", "raw.txt"))
	if err != nil {
		b.Fatal(err)
	}
	words, err := lexicon.Load(nil, nil)
	if err != nil {
		b.Fatal(err)
	}
	for _, algorithm := range Algorithms() {
		b.Run(algorithm, func(b *testing.B) { benchmarkCut(b, words, algorithm, string(raw), chunkSize/3) })
	}
}

// BenchmarkRepeatedPattern cuts one line whole. Time is linear if both sizes go at the same rate.
func BenchmarkRepeatedPattern(b *testing.B) {
	for _, pattern := range ambiguousPatterns[:3] {
		for _, algorithm := range []string{"fmm", "mmseg", "binding", "boc"} {
			for _, kilobytes := range []int{100, 1000} {
				b.Run(fmt.Sprintf("%s/%s/%dkB", pattern, algorithm, kilobytes), func(b *testing.B) {
					raw := strings.Repeat(pattern, kilobytes*1000/len(pattern))
					benchmarkCut(b, wordsOf(ambiguousWords), algorithm, raw, len(raw))
				})
			}
		}
	}
}
