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
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"example.com/shengci/configs"
	"example.com/shengci/corpus"
	"example.com/shengci/internal/base/version"
	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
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

const (
	// A corpus of up to quickHan characters takes a few seconds, and is always replayed.
	quickHan    = 3_000_000
	replayShare = 0.01
	// firstOfPool is the first format whose runs one model judged. An earlier run's confidences cannot be added to.
	firstOfPool = 3
)

// Plan chooses between replaying and adding, for a run that is given these files. It replays if it can and that is asked.
func (h *History) Plan(files []corpus.File, replay bool) error {
	if h.run == nil {
		return nil
	}
	err := h.run.Read(runs.StateFile, func(path string) error {
		return stateFormat.Read(path, nil, map[string]any{"files": &h.files})
	})
	if h.Record.Text == nil {
		h.adds = true
		return err
	}
	// Sizes tell well enough what is new, whatever the files are now called. A slip only brings the next replay sooner or later.
	isKnown := map[int64]bool{}
	for _, size := range h.files.Sizes {
		isKnown[size] = true
	}
	var newBytes int64
	for _, file := range files {
		if !isKnown[file.Size] {
			newBytes += file.Size - min(max(h.files.Sizes[file.Name], 0), file.Size)
		}
	}
	size := h.Record.Corpus.Han
	unjudged := size - h.Record.Text.JudgedHan + newBytes/int64(len("字"))
	h.adds = !replay && h.Record.Format >= firstOfPool && size > quickHan && float64(unjudged) < replayShare*float64(size)
	return err
}

// Adds reports whether the new text is judged alone, and its findings added to the history's.
func (h *History) Adds() bool { return h.adds }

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

// Load reads the history for a run with the given settings, and returns the lexicon that it segments with.
func (h *History) Load(config configs.Config, warn func(string)) (words *lexicon.Lexicon, err error) {
	if h.run == nil {
		return runs.LoadLexicon(config.Lexicons, warn)
	}
	if err := h.compareSettings(config, warn); err != nil {
		return nil, err
	}
	if h.Record.Text == nil && !config.Corpus.ForgetText {
		warn(fmt.Sprintf("%s does not hold its text, so new words only come near a full run's; "+
			"'shengci discover %s -o %[1]s' rebuilds it, and keeps its verdicts",
			h.run.Dir, strings.Join(h.Record.Inputs, " ")))
	}
	var group errgroup.Group
	group.Go(func() (err error) {
		words, err = h.loadWords(config.Lexicons, warn)
		return err
	})
	group.Go(h.loadFindings)
	err = group.Wait()
	return words, err
}

// loadWords prefers the lexicons' own files, as the run's copy has other weights.
func (h *History) loadWords(names []string, warn func(string)) (words *lexicon.Lexicon, err error) {
	isChanged := func(name string) bool {
		hash := runs.HashLexicon(name)
		return hash != h.files.Lexicons[name] || hash == 0 && name != lexicon.BuiltinName && name != lexicon.NoneName
	}
	if !slices.ContainsFunc(names, isChanged) {
		if words, err = runs.LoadLexicon(names, warn); err != nil || !h.adds {
			return words, err
		}
	}
	entries, err := h.run.Entries()
	// The words found come last. They stay out of the segmenter, to be counted again as candidates.
	h.Known = entries[:min(h.Record.KnownWords, len(entries))]
	if words == nil || words.Len() != len(h.Known) {
		words = lexicon.New(slices.Values(h.Known))
	}
	return words, err
}

func (h *History) loadFindings() error {
	lists, _, err := h.run.Standing()
	if err != nil {
		return err
	}
	h.Earlier = lists
	if !h.adds {
		return nil
	}
	var counts, termCounts []ngram.Counted
	err = h.readState(sections.Handlers{"counts": sections.Into(&counts), "term-counts": sections.Into(&termCounts)})
	if h.Record.Settings.Method == configs.MethodLearned && h.Record.Format < firstOfPool {
		counts, termCounts = largerOf(pool.Rekeyed(counts), termCounts), nil
	}
	listed := h.Record.Thresholds.ListedCount
	h.Words, h.Terms = newList(lists.Words, counts, listed), newList(lists.Terms, termCounts, listed)
	if h.Record.Settings.Method == configs.MethodLearned {
		h.Terms.counts, h.Terms.index = h.Words.counts, h.Words.index
	}
	return err
}

// readState reads the findings that are added to. A replay needs none.
func (h *History) readState(handlers sections.Handlers) error {
	if !h.adds {
		return nil
	}
	return h.run.Read(runs.StateFile, func(path string) error { return stateFormat.Read(path, handlers, nil) })
}

// Characters returns the word-forming powers that go on, if any do: a day's news is too little to tell them by.
func (h *History) Characters() []runs.Character {
	if !h.adds {
		return nil
	}
	return h.Record.Characters
}

// RecallText gives mark each unit of text that was read before.
func (h *History) RecallText(mark func(passages.Mark)) error {
	return h.readState(sections.Handlers{"seen": sections.EachValue(func(hash uint64) { mark(passages.Mark{Hash: hash}) })})
}

// LeastToWeigh returns the count from which the new text's strings are weighed. Earlier counts may make up the rest.
func (h *History) LeastToWeigh(listed int) int64 {
	if h.adds {
		return 1
	}
	return int64(listed)
}

// MostPasses limits the setting: a further pass would need the earlier text.
func (h *History) MostPasses(setting int) int {
	if h.adds {
		return 1
	}
	return setting
}

// LacksTerms reports whether some earlier text was read with no search for terms, so that they cannot be added to.
func (h *History) LacksTerms() bool { return h.adds && h.Record.Terms == nil }
