package scan

import (
	"fmt"
	"strings"
	"sync"

	"example.com/shengci/configs"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/rank"
	"example.com/shengci/segment"
)

// Pass is how the corpus is cut for one trip through the stages.
type Pass struct {
	Number int
	Words  *lexicon.Lexicon
	// Found is the number of words at the lexicon's end that the pass judges again.
	Found int
	// Sample is a block of passages to learn from.
	Sample []byte

	// Prepare sets the rest.

	Segmenter *segment.Segmenter
	Shape     ngram.Shape
	// SegmentedSample cuts the sample when it is first called.
	SegmentedSample func() []ngram.Passage
}

// Prepare completes a pass.
func (s *Setup) Prepare(p Pass) (_ *Pass, err error) {
	options := s.Segmenting
	options.Warn = s.Warn
	if !p.Words.HasFrequencies() {
		var text strings.Builder
		for _, passage := range passages.Parse(nil, p.Sample) {
			text.Write(passage.Text)
		}
		options.Sample = text.String()
	}
	p.Shape = ngram.Shape{Surnames: options.Tables.Surnames}
	if s.Config.Method == configs.MethodLearned {
		p.Shape = rank.Shape(options.Tables)
	}
	p.Segmenter, err = segment.New(p.Words, options)
	p.SegmentedSample = sync.OnceValue(func() []ngram.Passage { return passages.Segment(p.Sample, p.Segmenter) })
	return &p, err
}

// Stage names a stage of the pass for the user.
func (p *Pass) Stage(name string) string {
	if p.Number == 1 {
		return name
	}
	return fmt.Sprintf("pass %d: %s", p.Number, name)
}
