package main

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/mapped"
	"example.com/shengci/internal/learned/evidence"
	"example.com/shengci/internal/learned/features"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/segment"
)

// writeRows writes a text's candidates on one line, with tabs between, and then the values of each as float32s, and then their glances.
func writeRows(out io.Writer, text []byte, known string, leastUses int64) error {
	words, err := lexicon.Load([]string{known}, nil)
	if err != nil {
		return err
	}
	segmenter, err := segment.New(words, segment.Options{Sample: string(text)})
	if err != nil {
		return err
	}
	fitted, err := tagger.Fitted()
	if err != nil {
		return err
	}
	cutter, marker, tally := segmenter.NewCutter(), fitted.NewTagger(), ngram.NewTally(words.Len())
	var passages []tagger.Marked
	for line := range bytes.Lines(text) {
		p := ngram.Passage{Text: han.AppendFolded(nil, line)}
		p.Tokens, p.To = cutter.Cut(nil, p.Text), int32(len(p.Text))
		tally.Add(&p)
		passages = append(passages, marker.Mark(p))
	}
	study, err := features.NewStudy(words, tally, configs.DefaultTables())
	if err != nil {
		return err
	}
	survey := study.Survey(evidence.Gather(passages, leastUses, configs.Default().Thresholds.MaxCandidates))
	var candidates []string
	var values []float32
	var glances []uint8
	subject := survey.NewSubject()
	for place := range survey.Table.Len() {
		if subject.Load(place) {
			candidates, values = append(candidates, string(subject.Text)), subject.AppendValues(values)
			glances = subject.AppendGlance(glances, place)
		}
	}
	fmt.Fprintln(out, strings.Join(candidates, "\t"))
	_, err = out.Write(append(mapped.Cast[byte](values), glances...))
	return err
}
