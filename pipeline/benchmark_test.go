package pipeline

import (
	"cmp"
	"io"
	"os"
	"path/filepath"
	"runtime/debug"
	"testing"

	"example.com/shengci/configs"
	"example.com/shengci/lexicon"
	"example.com/shengci/segment"
)

// The benchmarks read the text file that SHENGCI_CORPUS names.
var benchmarkCorpus = cmp.Or(os.Getenv("SHENGCI_CORPUS"), "../examples/README.md")

func BenchmarkDiscover(b *testing.B) {
	for _, method := range []string{learned, classic} {
		b.Run(method, func(b *testing.B) {
			config := configs.Default()
			config.Method = method
			for b.Loop() {
				if _, err := Discover(b.Context(), Job{Corpus: []string{benchmarkCorpus}, Output: b.TempDir(), Settings: &config}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkAddingADay needs a folder of dated files. Compare it with BenchmarkDiscover/learned.
func BenchmarkAddingADay(b *testing.B) {
	defer debug.SetGCPercent(debug.SetGCPercent(200)) // as the command does
	days, _ := filepath.Glob(filepath.Join(benchmarkCorpus, "*"))
	if len(days) < 2 {
		b.Skip("SHENGCI_CORPUS is no folder")
	}
	earlier := b.TempDir()
	must(Discover(b.Context(), Job{Corpus: days[:len(days)-1], Output: earlier}))
	for b.Loop() {
		must(Discover(b.Context(), Job{Corpus: days, Output: b.TempDir(), Continue: earlier}))
	}
}

func BenchmarkSegment(b *testing.B) {
	words, err := lexicon.Load(nil, nil)
	if err != nil {
		b.Fatal(err)
	}
	for _, algorithm := range []string{"fmm", "probable"} {
		b.Run(algorithm, func(b *testing.B) {
			segmenter, _ := segment.New(words, segment.Options{Algorithm: algorithm})
			for b.Loop() {
				file, err := os.Open(benchmarkCorpus)
				if err != nil {
					b.Fatal(err)
				}
				if err := cmp.Or(segmenter.Stream(b.Context(), io.Discard, file, 1), file.Close()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
