// Package history holds what earlier runs left, and keeps what later ones need.
// A first run has an empty History, which changes nothing that it is given.
//
// The obvious way to continue is to add the new text's counts to the old. That cannot give a
// full run's answer: the model, the thresholds and what is boilerplate all move as the corpus
// grows. So a run keeps its text, and a History mostly replays it before the new files, as a
// full run would read them. Only a small addition to a large corpus is added to the old
// findings instead, until such additions come to replayShare of the corpus.
package history

import (
	"cmp"
	"maps"
	"slices"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/version"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

// History is a run that is being continued, or none.
type History struct {
	// Record has the default settings and no text in an empty History.
	Record runs.Record
	// Earlier is the lists that the last run left.
	Earlier runs.Lists
	// Known is the lexicon that the first run started from, with the weights that it was given.
	Known []lexicon.Entry

	// Words and Terms are the findings that this run adds to. They are empty unless it Adds.
	Words, Terms List

	// adds says that the new text is added to the old findings, and not read with the old text.
	adds  bool
	run   *runs.Run
	files runs.Fingerprints
}

// Open returns the history that ends in the run in folder, or an empty one for "". Load reads the rest of it.
func Open(folder string) (h *History, err error) {
	h = &History{Record: runs.Record{Settings: configs.Default()}}
	if folder == "" {
		return h, nil
	}
	if h.run, err = runs.Open(folder); err != nil {
		return nil, err
	}
	h.Record = h.run.Record
	return h, nil
}

// Settings returns those that go on unless others are given.
func (h *History) Settings() configs.Config {
	config, defaults := h.Record.Settings, configs.Default()
	config.Workers, config.Memory = defaults.Workers, defaults.Memory
	return config
}

// Next returns the record that the next run starts from.
func (h *History) Next(config configs.Config, inputs []string) runs.Record {
	was := h.Record
	next := runs.Record{
		Format: runs.Format, Version: version.Number, Run: was.Run + 1,
		Settings: config, Corpus: runs.Corpus{Files: was.Corpus.Files}, Inputs: slices.Clone(was.Inputs),
	}
	if h.adds {
		next.Corpus = was.Corpus
		next.Corpus.Months = maps.Clone(was.Corpus.Months)
	}
	if !config.Corpus.ForgetText && (was.Run == 0 || was.Text != nil) {
		next.Text = new(*cmp.Or(was.Text, new(runs.Text)))
	}
	for _, input := range inputs {
		if !slices.Contains(was.Inputs, input) {
			next.Inputs = append(next.Inputs, input)
		}
	}
	return next
}
