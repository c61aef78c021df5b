package history

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"example.com/shengci/configs"
	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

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
