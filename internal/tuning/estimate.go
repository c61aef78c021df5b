package tuning

// With no labels, known words stand in for new ones: a scratch run is denied some
// of them, and the share that it finds estimates recall.
//
// The obvious precision, hidden words over accepted words, is far too low, because
// the corpus's real new words count as errors; and it moves with the share hidden.
// What is missing is how many real new words each hidden word stands for. That
// shows at the head of the learned method's list, where few strings are wrong:
// it is the ratio of the other words there to the hidden ones. New words are rarer
// than known ones, so the ratio is taken for each band of counts.

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math/bits"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"

	"example.com/shengci/configs"
	"example.com/shengci/corpus"
	"example.com/shengci/eval"
	"example.com/shengci/internal/atomicfile"
	"example.com/shengci/internal/han"
	"example.com/shengci/internal/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/segment"
)

const (
	hiddenShare = 0.1
	leastHidden = 30
	// bands of counts double in width from the least count listed; the last is open.
	bands = 5
	// headShare is the share of a band's listed hidden words that make up its head.
	headShare = 0.5
)

func (t *tuner) estimate(ctx context.Context) (*measure, error) {
	paths := t.Corpus
	if len(paths) == 0 {
		paths = t.record.Inputs
	}
	if slices.Contains(paths, "-") {
		return nil, fmt.Errorf("the estimate reads the corpus again, which stdin does not allow: name its files with --corpus, or give --gold")
	}
	counts, err := t.countKnown(ctx, paths)
	if err != nil {
		return nil, fmt.Errorf("the estimate reads the run's corpus again (--corpus names it, if it has moved): %w", err)
	}
	hidden := t.chooseHidden(counts)
	if len(hidden) < leastHidden {
		return nil, fmt.Errorf("the corpus has too few known words for an estimate (%d to hide, of %d needed): give --gold, or review some words first",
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
	own, err := t.scratchRun(ctx, paths, scratch, t.Method)
	learned := own
	if err == nil && t.Method != configs.MethodLearned {
		learned, err = t.scratchRun(ctx, paths, scratch, configs.MethodLearned)
	}
	if err != nil {
		return nil, err
	}
	t.Basis, t.Evidence = Estimate, len(hidden)
	t.note("An estimate: it takes new words to be like the hidden known ones, and recall covers only words frequent enough to be listed. " +
		"Trust the shape of the curves more than their level.")
	return weighHidden(own, learned, hidden, int64(max(t.record.Thresholds.ListedCount, 1))), nil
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
		if count >= int64(max(t.record.Thresholds.ListedCount, 1)) && couldBeNew(t.known.Word(id)) && random.Float64() < hiddenShare {
			hidden[t.known.Word(id)] = count
		}
	}
	return hidden
}

// scratchRun runs a method with the lexicon in the scratch folder, listing the counts that the tuned run did.
func (t *tuner) scratchRun(ctx context.Context, paths []string, scratch, method string) (*list, error) {
	settings, used := t.settings, t.record.Thresholds
	settings.Method, settings.Passes, settings.Lexicons = method, 1, []string{filepath.Join(scratch, runs.LexiconFile)}
	settings.Thresholds.MinCount, settings.Thresholds.MinProposedCount = used.MinCount, used.MinProposedCount
	if method != t.Method {
		settings.Thresholds.MinCount = used.ListedCount
	}
	output := filepath.Join(scratch, method)
	if err := t.Discover(ctx, paths, settings, output); err != nil {
		return nil, fmt.Errorf("the estimate's scratch run: %w", err)
	}
	run, err := runs.Open(output)
	if err != nil {
		return nil, err
	}
	if was, now := t.record.Corpus.Han, run.Record.Corpus.Han; was != now && method == t.Method {
		t.Warn(fmt.Sprintf("the run read %d Han characters but the estimate read %d, so their counts differ; --corpus names the run's whole corpus", was, now))
	}
	return openList(run)
}

// weighHidden makes the measure: the other strings of own are judged, and each
// hidden word adds to those that are right the new words that it stands for.
func weighHidden(own, learned *list, hidden map[string]int64, least int64) *measure {
	bandOf := func(count int64) int { return min(max(bits.Len64(uint64(count/least)), 1), bands) - 1 }
	var banded [bands][]*lexicon.Candidate
	hiddenBand := make(map[string]int, len(hidden))
	for word, count := range hidden {
		hiddenBand[word] = bandOf(count)
	}
	for i := range learned.candidates {
		c := &learned.candidates[i]
		band := bandOf(c.RawCount)
		if banded[band] = append(banded[band], c); hidden[c.Word] > 0 {
			hiddenBand[c.Word] = band // the run's count leaves out repeats
		}
	}
	var standsFor, hiddenIn [bands]float64
	for _, band := range hiddenBand {
		hiddenIn[band]++
	}
	wanted := 0.0
	for band, candidates := range banded {
		standsFor[band] = newWordsPerHidden(candidates, hidden)
		wanted += standsFor[band] * hiddenIn[band]
	}
	return newMeasure(own, wanted, leastHidden, func(i int) worth {
		if band, isHidden := hiddenBand[own.candidates[i].Word]; isHidden {
			return worth{right: standsFor[band], labelled: 1}
		}
		return worth{judged: 1}
	})
}

func newWordsPerHidden(candidates []*lexicon.Candidate, hidden map[string]int64) float64 {
	slices.SortStableFunc(candidates, func(a, b *lexicon.Candidate) int { return cmp.Compare(b.Confidence, a.Confidence) })
	var listed, found, others float64
	for _, c := range candidates {
		if hidden[c.Word] > 0 {
			listed++
		}
	}
	for _, c := range candidates {
		if found >= headShare*listed {
			break
		}
		if hidden[c.Word] > 0 {
			found++
		} else {
			others += c.Confidence // even the head has some wrong strings
		}
	}
	return others / max(found, 1)
}
