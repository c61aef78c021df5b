package eval

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"example.com/shengci/lexicon"
	"example.com/shengci/segment"
)

func goldSet(t *testing.T, name string) (text *Text, lexiconPath string) {
	t.Helper()
	data := os.Getenv("SHENGCI_DATA")
	if data == "" {
		t.Skip("SHENGCI_DATA does not name a folder of gold sets")
	}
	text, err := ReadText(t.Context(), filepath.Join(data, "gold", name, "gold.txt"), ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return text, filepath.Join(data, "gold", name, "lexicon.txt")
}

// ownWords makes a lexicon of the text's words, as the papers' authors did.
func ownWords(text *Text, withCounts bool) *lexicon.Lexicon {
	counts := map[string]int64{}
	for _, sentence := range text.sentences {
		for _, word := range sentence.Words {
			counts[word]++
		}
	}
	var entries []lexicon.Entry
	for _, word := range slices.Sorted(maps.Keys(counts)) {
		entry := lexicon.Entry{Word: word}
		if withCounts {
			entry.Count = counts[word]
		}
		entries = append(entries, entry)
	}
	return lexicon.New(slices.Values(entries))
}

// TestSegmenterFigures prints the table in docs/segmenters.md: F, and the gold words missed.
func TestSegmenterFigures(t *testing.T) {
	for _, set := range []string{"pku", "cityu", "sxu"} {
		text, path := goldSet(t, set)
		given, err := lexicon.Load([]string{path}, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, setting := range []struct {
			name  string
			words *lexicon.Lexicon
		}{{"set's lexicon", given}, {"own words", ownWords(text, false)}, {"own words and counts", ownWords(text, true)}} {
			row, missed := fmt.Sprintf("%-5s %-20s", set, setting.name), map[string]int{}
			for _, algorithm := range []string{"fmm", "fewest", "probable", "mmseg", "binding", "boc"} {
				score, err := text.ScoreLexicon(setting.words, segment.Options{Algorithm: algorithm}, nil)
				if err != nil {
					t.Fatal(err)
				}
				missed[algorithm] = score.GoldWords - score.RightWords
				row += fmt.Sprintf("  %s %.4f (%d)", algorithm, score.F, missed[algorithm])
			}
			t.Log(row)
			for _, algorithm := range []string{"mmseg", "binding", "boc"} {
				if setting.words != given && missed[algorithm] >= missed["fmm"] {
					t.Errorf("%s, %s: %s misses no fewer words than fmm", set, setting.name, algorithm)
				}
			}
		}
	}
}
