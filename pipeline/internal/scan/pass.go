package scan

import (
	"fmt"
	"strings"

	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/segment"
)

// Pass is how the corpus is cut for one trip through the stages.
type Pass struct {
	Number int
	Words  *lexicon.Lexicon
	// Sample is a block of passages, from which a lexicon without counts gets them.
	Sample []byte

	// Prepare sets Segmenter.
	Segmenter *segment.Segmenter
}

// Prepare completes a pass.
func (s *Setup) Prepare(p *Pass) (err error) {
	options := s.Segmenting
	options.Warn = s.Warn
	if !p.Words.HasFrequencies() {
		var text strings.Builder
		for _, passage := range passages.Parse(nil, p.Sample) {
			text.Write(passage.Text)
		}
		options.Sample = text.String()
	}
	p.Segmenter, err = segment.New(p.Words, options)
	return err
}

// Shape is that of the strings that the classic method counts.
func (s *Setup) Shape() ngram.Shape { return ngram.Shape{Surnames: s.Segmenting.Tables.Surnames} }

// Stage names a stage of the pass for the user.
func (p *Pass) Stage(name string) string {
	if p.Number == 1 {
		return name
	}
	return fmt.Sprintf("pass %d: %s", p.Number, name)
}
