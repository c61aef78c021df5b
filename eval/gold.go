// Package eval scores segmenters, word lists and runs against text that people have segmented.
package eval

import (
	"context"
	"strings"

	"example.com/shengci/internal/format/gold"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

// Text is segmented text: the gold standard, or some program's output.
type Text struct{ sentences []gold.Sentence }

// ReadOptions says how to read segmented text. The zero value works everything out from the content.
type ReadOptions struct {
	// Format is "auto", "words" (split by white space), "tagged" (word/tag) or "conllu".
	Format   string
	Encoding string
	// Warn receives notes for the user, and may be nil.
	Warn func(string)
}

// ReadText reads a file of segmented text, or standard input for "-".
func ReadText(ctx context.Context, path string, options ReadOptions) (*Text, error) {
	sentences, err := gold.Read(ctx, path, gold.Options(options))
	if err != nil {
		return nil, err
	}
	return &Text{sentences}, nil
}

// NewText makes a Text of lines whose words are separated by white space.
func NewText(lines string) (*Text, error) {
	sentences, err := gold.Parse(lines, gold.Options{Format: gold.Words})
	if err != nil {
		return nil, err
	}
	return &Text{sentences}, nil
}

// Raw returns the text unsegmented, a line a sentence.
func (t *Text) Raw() string {
	var raw strings.Builder
	for _, sentence := range t.sentences {
		raw.WriteString(sentence.Raw())
		raw.WriteByte('\n')
	}
	return raw.String()
}

// Known is the set of words that count as known. Unlike a lexicon, it tells ５ from
// 5, as the SIGHAN bakeoffs' scorer does.
type Known map[string]bool

// LoadKnown returns the words of the named lexicons, as lexicon.Load takes them.
func LoadKnown(names []string) (Known, error) {
	known := Known{}
	if len(names) == 0 {
		names = []string{lexicon.BuiltinName}
	}
	for _, name := range names {
		if name == lexicon.BuiltinName || name == lexicon.NoneName {
			words, err := runs.LoadLexicon([]string{name}, nil)
			if err != nil {
				return nil, err
			}
			for id := range words.Len() {
				known[words.Word(id)] = true
			}
			continue
		}
		entries, err := lexicon.ReadEntries(name, func(string) {})
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			known[entry.Word] = true
		}
	}
	return known, nil
}

// Rates are precision, recall and their harmonic mean.
type Rates struct {
	Precision float64 `json:"precision"`
	Recall    float64 `json:"recall"`
	F         float64 `json:"f"`
}

func ratesOf(right, given, wanted int) Rates {
	return Rates{share(right, given), share(right, wanted), share(2*right, given+wanted)}
}

// share is 0 where there is nothing to take a share of.
func share(part, whole int) float64 { return float64(part) / float64(max(whole, 1)) }
