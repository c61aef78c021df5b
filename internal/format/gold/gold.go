// Package gold reads text that has been segmented into words: split by white
// space, / or |, tagged as in the People's Daily corpus, a token a line, or in CoNLL-U.
package gold

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"strings"

	"example.com/shengci/internal/base/han"
)

// The formats of segmented text.
const (
	Auto   = "auto"
	Words  = "words"
	Tagged = "tagged"
	CoNLLU = "conllu"
)

// Formats lists what Options.Format takes.
func Formats() []string { return []string{Auto, Words, Tagged, CoNLLU} }

// Options says how to read segmented text. The zero value works everything out from the content.
type Options struct {
	Format   string
	Encoding string
	// Warn, if set, hears of anything that was read in doubt.
	Warn func(string)
}

func (o Options) warnf(format string, args ...any) {
	if o.Warn != nil {
		o.Warn(fmt.Sprintf(format, args...))
	}
}

// Sentence is a line, or a CoNLL-U sentence. It has at least one word, and no
// word is empty or holds white space.
type Sentence struct {
	Words []string
	// Line is where the sentence starts in its file, from 1.
	Line int
}

// Raw returns the sentence as it was before it was segmented.
func (s Sentence) Raw() string { return strings.Join(s.Words, "") }

// WordsOf returns the words of each sentence.
func WordsOf(sentences []Sentence) [][]string {
	words := make([][]string, len(sentences))
	for i, sentence := range sentences {
		words[i] = sentence.Words
	}
	return words
}

// codeFence is left around text that was copied from Markdown.
var codeFence = regexp.MustCompile("(?m)^```[a-z]*$")

// Parse reads segmented text.
func Parse(text string, options Options) ([]Sentence, error) {
	// Files joined by cat have byte-order marks in the middle, too.
	text = strings.NewReplacer("\uFEFF", "", "\r\n", "\n", "\r", "\n").Replace(text)
	text = strings.TrimSuffix(text, "\x1A") // the end-of-file mark of DOS editors
	text = codeFence.ReplaceAllString(text, "")
	var sentences []Sentence
	var err error
	switch format := options.Format; {
	case format == CoNLLU, (format == Auto || format == "") && looksLikeCoNLLU(text):
		sentences, err = parseCoNLLU(text)
	case format == Words:
		sentences = parseWords(text)
	case format == Tagged:
		sentences = parseWords(text)
		separator, _ := tagSeparator(sentences)
		sentences, err = removeTags(sentences, separator, options)
	case format == Auto, format == "":
		sentences, err = parseAny(text, options)
	default:
		err = fmt.Errorf("unknown format %q: use %s", format, strings.Join(Formats(), ", "))
	}
	if err == nil && len(sentences) == 0 {
		err = errors.New("there are no words in it")
	}
	return sentences, err
}

func parseAny(text string, options Options) (sentences []Sentence, err error) {
	sentences = parseWords(text)
	separator, share := tagSeparator(sentences)
	switch {
	case HasTokenALine(text):
		sentences, err = parseColumns(text)
	case share >= taggedShare:
		sentences, err = removeTags(sentences, separator, options)
	default:
		if separator := wordSeparator(text, sentences); separator != "" {
			sentences = parseWords(strings.ReplaceAll(text, separator, " "))
		}
	}
	if err == nil && len(sentences) > 0 {
		err = checkPlausible(sentences)
	}
	return sentences, err
}

// wordSeparator returns the mark that parts more Chinese words than white space does, if one does.
func wordSeparator(text string, spaced []Sentence) string {
	gaps := 0
	for _, sentence := range spaced {
		gaps += len(sentence.Words) - 1
	}
	for _, separator := range [...]string{"|", "/", "｜", "／"} {
		count := strings.Count(text, separator)
		if count >= len(spaced) && 5*count >= 2*gaps && 5*count >= han.Count(text) && !strings.Contains(text, "</") {
			return separator
		}
	}
	return ""
}

func numberedLines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.SplitSeq(text, "\n") {
			if number++; !yield(number, line) {
				return
			}
		}
	}
}

func parseWords(text string) []Sentence {
	var sentences []Sentence
	for number, line := range numberedLines(text) {
		if words := strings.Fields(line); len(words) > 0 {
			sentences = append(sentences, Sentence{words, number})
		}
	}
	return sentences
}
