// Package history holds what earlier runs left, and keeps what later ones need.
// A first run has an empty History, which changes nothing that it is given.
package history

import (
	"slices"

	"golang.org/x/sync/errgroup"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/version"
	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/pipeline/internal/passages"
	"example.com/shengci/pipeline/internal/scan"
	"example.com/shengci/pipeline/internal/terms"
	"example.com/shengci/rank"
)

// History is a run that is being continued, or none.
type History struct {
	// Record has the default settings and no text in an empty History.
	Record            runs.Record
	Candidates, Terms []lexicon.Candidate
	// Known is the lexicon that the first run started from, with the weights that it was given.
	Known []lexicon.Entry

	run        *runs.Run
	files      fingerprints
	counts     ngram.Frequent
	model      *rank.Model
	termCounts []ngram.Counted
	termRows   []terms.Row
	// placeOf finds a word in Candidates, and countIndex a key in counts.
	placeOf    map[string]int
	countIndex *ngram.Index
}

// Open returns the history that ends in the run in folder, or an empty one for "". Load reads the rest of it.
func Open(folder string) (h *History, err error) {
	h = &History{Record: runs.Record{Settings: configs.Default()}, countIndex: ngram.NewIndex(nil)}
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
		Settings: config, Corpus: was.Corpus, Inputs: slices.Clone(was.Inputs),
	}
	for _, input := range inputs {
		if !slices.Contains(was.Inputs, input) {
			next.Inputs = append(next.Inputs, input)
		}
	}
	return next
}

// Load reads the history for a run with the given settings, and returns the lexicon that it segments with.
func (h *History) Load(config configs.Config, warn func(string)) (words *lexicon.Lexicon, err error) {
	if h.run == nil {
		return lexicon.Load(config.Lexicons, warn)
	}
	if err := h.compareSettings(config, warn); err != nil {
		return nil, err
	}
	var group errgroup.Group
	group.Go(func() error {
		entries, err := h.run.Entries()
		// The words found come last. They stay out of the segmenter, to be counted again as candidates.
		h.Known = entries[:min(h.Record.KnownWords, len(entries))]
		if err == nil && slices.Equal(config.Lexicons, []string{lexicon.BuiltinName}) {
			words, err = lexicon.Load(config.Lexicons, nil) // far quicker than building it
		}
		if words == nil || words.Len() != len(h.Known) {
			words = lexicon.New(slices.Values(h.Known))
		}
		return err
	})
	group.Go(h.loadFindings)
	err = group.Wait()
	return words, err
}

func (h *History) loadFindings() error {
	lists, err := h.run.Stored()
	if err != nil {
		return err
	}
	h.Candidates, h.Terms = lists.Words, lists.Terms
	h.placeOf = make(map[string]int, len(h.Candidates))
	for i := range h.Candidates {
		h.placeOf[h.Candidates[i].Word] = i
	}
	return h.readState(sections.Handlers{
		"counts": sections.Into(&h.counts.Strings), "term-counts": sections.Into(&h.termCounts), "term-rows": sections.Into(&h.termRows),
	}, map[string]any{"files": &h.files, "least": &h.counts.Least, "model": &h.model})
}

func (h *History) readState(handlers sections.Handlers, values map[string]any) error {
	if h.run == nil {
		return nil
	}
	return h.run.Read(runs.StateFile, func(path string) error { return stateFormat.Read(path, handlers, values) })
}

// RecallText gives mark each unit of text that was read before.
func (h *History) RecallText(mark func(passages.Mark)) error {
	return h.readState(sections.Handlers{"seen": sections.EachValue(func(hash uint64) { mark(passages.Mark{Hash: hash}) })}, nil)
}

// Model returns the stored model, or nil if there is none or new text of so many characters can teach a better one.
func (h *History) Model(characters int64) *rank.Model {
	if h.model == nil || min(characters, scan.SampleCharacters) > 2*h.model.Characters() {
		return nil
	}
	return h.model
}

// LeastToWeigh returns the count from which the new text's strings are weighed. Earlier counts may make up the rest.
func (h *History) LeastToWeigh(listed int) int64 {
	if h.run != nil {
		return 1
	}
	return int64(listed)
}

// MostPasses limits the setting: a further pass would need the earlier text.
func (h *History) MostPasses(setting int) int {
	if h.run != nil {
		return 1
	}
	return setting
}
