package eval

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/format/gold"
	"example.com/shengci/lexicon"
	"example.com/shengci/segment"
)

// Segmentation scores one way of cutting the gold text. A word is right when
// both of its ends are where the gold text has them.
type Segmentation struct {
	Rates
	// UnknownRecall and KnownRecall are the recall of the gold words outside and inside the lexicon.
	UnknownRecall float64 `json:"unknown_recall"`
	KnownRecall   float64 `json:"known_recall"`
	// GoldWords counts the gold text's words, and UnknownWords those of them outside the lexicon.
	GoldWords    int `json:"gold_words"`
	UnknownWords int `json:"unknown_words"`
	// GivenWords counts the words that were scored, and RightWords those of them that are right.
	GivenWords int `json:"given_words"`
	RightWords int `json:"right_words"`
}

// ScoreLexicon scores a segmenter over the given words, with the gold text's characters as its sample.
func (t *Text) ScoreLexicon(words *lexicon.Lexicon, options segment.Options, known Known) (Segmentation, error) {
	options.Sample = t.Raw()
	s, err := segment.New(words, options)
	if err != nil {
		return Segmentation{}, err
	}
	return t.ScoreSegmenter(s, known), nil
}

// ScoreSegmenter cuts the gold text afresh with s, and scores the result.
func (t *Text) ScoreSegmenter(s *segment.Segmenter, known Known) Segmentation {
	cutter := s.NewCutter()
	var ends []int
	var text []rune
	var tokens []segment.Token
	offset := 0
	for _, sentence := range t.sentences {
		raw := []byte(sentence.Raw())
		text = han.AppendFolded(text[:0], raw)
		tokens = cutter.Cut(tokens[:0], text)
		at := int32(0)
		for _, token := range tokens {
			for ; at < token.End; at++ {
				_, size := utf8.DecodeRune(raw)
				raw, offset = raw[size:], offset+size
			}
			ends = append(ends, offset)
		}
	}
	return t.score(ends, known)
}

// ScoreText scores output, which must have the gold text's characters. Its lines may break elsewhere.
func (t *Text) ScoreText(output *Text, known Known) (Segmentation, error) {
	want := strings.ReplaceAll(t.Raw(), "\n", "")
	var ends []int
	offset := 0
	for _, sentence := range output.sentences {
		for _, word := range sentence.Words {
			if !strings.HasPrefix(want[offset:], word) {
				if offset == len(want) {
					return Segmentation{}, fmt.Errorf("line %d goes on with %q after the gold text has ended", sentence.Line, word)
				}
				return Segmentation{}, fmt.Errorf("line %d has %q where line %d of the gold text has %.*q",
					sentence.Line, word, t.sentenceAt(offset).Line, utf8.RuneCountInString(word), want[offset:])
			}
			offset += len(word)
			ends = append(ends, offset)
		}
	}
	if offset < len(want) {
		return Segmentation{}, fmt.Errorf("it ends early, at line %d of the gold text", t.sentenceAt(offset).Line)
	}
	return t.score(ends, known), nil
}

func (t *Text) sentenceAt(offset int) (sentence gold.Sentence) {
	for _, sentence = range t.sentences {
		if offset -= len(sentence.Raw()); offset < 0 {
			break
		}
	}
	return sentence
}

// score takes the offsets at which the given words end, in the gold text's words laid end to end.
func (t *Text) score(ends []int, known Known) Segmentation {
	s := Segmentation{GivenWords: len(ends)}
	start, givenStart, unknownRight := 0, 0, 0
	for _, sentence := range t.sentences {
		for _, word := range sentence.Words {
			for ends[0] <= start {
				givenStart, ends = ends[0], ends[1:]
			}
			s.GoldWords++
			if !known[word] {
				s.UnknownWords++
			}
			if givenStart == start && ends[0] == start+len(word) {
				if s.RightWords++; !known[word] {
					unknownRight++
				}
			}
			start += len(word)
		}
	}
	s.Rates = ratesOf(s.RightWords, s.GivenWords, s.GoldWords)
	s.UnknownRecall = share(unknownRight, s.UnknownWords)
	s.KnownRecall = share(s.RightWords-unknownRight, s.GoldWords-s.UnknownWords)
	return s
}
