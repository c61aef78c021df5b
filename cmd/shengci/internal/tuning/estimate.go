package tuning

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"

	"example.com/shengci/configs"
	"example.com/shengci/corpus"
	"example.com/shengci/eval"
	"example.com/shengci/internal/base/atomicfile"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/segment"
)

const (
	hiddenShare = 0.1
	leastHidden = 30
)

// estimate makes the scratch run; hidden.go says how it is read.
func (t *tuner) estimate(ctx context.Context) (*measure, error) {
	paths := t.Corpus
	if len(paths) == 0 {
		paths = t.record.Inputs
	}
	if slices.Contains(paths, "-") {
		return nil, fmt.Errorf("the estimate reads the corpus again, which stdin does not allow: " +
			"name its files with --corpus, or give --gold")
	}
	counts, err := t.countKnown(ctx, paths)
	if err != nil {
		return nil, fmt.Errorf("the estimate reads the run's corpus again (--corpus names it, if it has moved): %w", err)
	}
	hidden := t.chooseHidden(counts)
	if len(hidden) < leastHidden {
		return nil, fmt.Errorf("the corpus has too few known words for an estimate (%d to hide, of %d needed): "+
			"give --gold, or review some words first",
			len(hidden), leastHidden)
	}
	scratch, err := os.MkdirTemp("", "shengci-tune-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	err = atomicfile.Write(filepath.Join(scratch, runs.LexiconFile), func(w io.Writer) error {
		return lexicon.WriteEntries(w, func(yield func(lexicon.Entry) bool) {
			for entry := range t.known.Entries() {
				if hidden[entry.Word] == 0 && !yield(entry) {
					return
				}
			}
		})
	})
	if err != nil {
		return nil, err
	}
	learned, err := t.scratchRun(ctx, paths, scratch)
	if err != nil {
		return nil, err
	}
	t.Basis, t.Evidence = Estimate, len(hidden)
	t.note("An estimate: it relies on the model's confidence, and takes new words to be missed as often as " +
		"the hidden known ones. Recall covers only words frequent enough to be listed. " +
		"Trust the shape of the curves more than their level.")
	least := int64(max(t.record.Thresholds.ListedCount, 1))
	judged := t.list
	if t.Method != configs.MethodLearned {
		judged = learned
	}
	return weighByConfidence(t.list, judged, learned, hidden, least), nil
}

// countKnown returns the uses of each known word, by ID.
func (t *tuner) countKnown(ctx context.Context, paths []string) ([]int64, error) {
	files, err := corpus.List(paths)
	if err != nil {
		return nil, err
	}
	options, err := segment.OptionsFrom(t.settings)
	if err != nil {
		return nil, err
	}
	segmenter, err := segment.New(t.known, options)
	if err != nil {
		return nil, err
	}
	counts, cutter, reading := make([]int64, t.known.Len()), segmenter.NewCutter(), t.settings.Corpus
	var text []rune
	var tokens []segment.Token
	t.Progress("finding known words", 0, 0)
	_, err = corpus.Read(ctx, files, corpus.Options{
		Encoding: reading.Encoding, TextFields: reading.TextFields, DateField: reading.DateField, JoinLines: reading.JoinLines,
		KeepSocial: reading.KeepSocial,
	}, func(document corpus.Document) error {
		text = han.AppendFolded(text[:0], document.Text)
		tokens = cutter.Cut(tokens[:0], text)
		for _, token := range tokens {
			if token.ID >= 0 {
				counts[token.ID]++
			}
		}
		return nil
	})
	return counts, err
}

// chooseHidden returns the words to hide, with their counts.
func (t *tuner) chooseHidden(counts []int64) map[string]int64 {
	random, couldBeNew := rand.New(rand.NewPCG(uint64(t.settings.Learned.Seed), 0)), new(eval.Text).Key(nil).Judges
	hidden := map[string]int64{}
	for id, count := range counts {
		if count >= int64(max(t.record.Thresholds.ListedCount, 1)) && couldBeNew(t.known.Word(id)) &&
			random.Float64() < hiddenShare {
			hidden[t.known.Word(id)] = count
		}
	}
	return hidden
}

// scratchRun runs the learned method with the lexicon in the scratch folder, listing the counts that the tuned run did.
func (t *tuner) scratchRun(ctx context.Context, paths []string, scratch string) (*list, error) {
	settings, used := t.settings, t.record.Thresholds
	settings.Method, settings.Passes = configs.MethodLearned, 1
	settings.Lexicons = []string{filepath.Join(scratch, runs.LexiconFile)}
	settings.Thresholds.MinCount, settings.Thresholds.MinProposedCount = used.MinCount, used.MinProposedCount
	if t.Method != configs.MethodLearned {
		settings.Thresholds.MinCount = used.ListedCount
	}
	settings.Terms.Find = "never"
	output := filepath.Join(scratch, "run")
	if err := t.Discover(ctx, paths, settings, output); err != nil {
		return nil, fmt.Errorf("the estimate's scratch run: %w", err)
	}
	run, err := runs.Open(output)
	if err != nil {
		return nil, err
	}
	if was, now := t.record.Corpus.Han, run.Record.Corpus.Han; was != now {
		t.Warn(fmt.Sprintf("the run read %d Han characters but the estimate read %d, so their counts differ; "+
			"--corpus names the run's whole corpus", was, now))
	}
	return openList(run)
}
