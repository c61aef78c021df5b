package tuning

import (
	"context"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"example.com/shengci/configs"
	"example.com/shengci/internal/han"
	"example.com/shengci/internal/weights"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/segment"
)

// Feedback is a cell of Nie, Hannan and Jin's Table 5: segmentation by the most
// probable chain, with the chosen words fed back in one way.
type Feedback struct {
	Feedback string `json:"feedback"`
	// DefaultProbability is 0 for plain feedback, which has no use for it.
	DefaultProbability float64 `json:"default_probability"`
	SegmentationF      float64 `json:"segmentation_f"`
}

const plain, probable = "plain", "probable"

// sweepSegmentation adds the paper's Table 4 to the main sweep, and makes its Table 5.
func (t *tuner) sweepSegmentation(ctx context.Context) error {
	options, err := segment.OptionsFrom(t.settings)
	if err != nil {
		return err
	}
	seen, err := t.tallyGold(options)
	if err != nil {
		return err
	}
	type job struct {
		accepted  []lexicon.Candidate
		settings  configs.Config
		algorithm string
		f         *float64
	}
	var jobs []job
	added := t.settings
	added.Classic.Feedback = plain
	trials := []*Trial{&t.Current, &t.Chosen}
	for i := range t.Sweeps[0].Trials {
		trials = append(trials, &t.Sweeps[0].Trials[i])
	}
	for _, trial := range trials {
		jobs = append(jobs, job{t.list.accepted(trial.Limits), added, options.Algorithm, &trial.SegmentationF})
	}
	t.Feedback = feedbacksToTry(t.settings.Classic.DefaultProbability)
	chosen := t.list.accepted(t.Chosen.Limits)
	for i, cell := range t.Feedback {
		fed := added
		if cell.Feedback != plain {
			fed.Method, fed.Classic.Feedback, fed.Classic.DefaultProbability = configs.MethodClassic, cell.Feedback, cell.DefaultProbability
		}
		jobs = append(jobs, job{chosen, fed, probable, &t.Feedback[i].SegmentationF})
	}

	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(min(runtime.GOMAXPROCS(0), 4)) // each job holds a whole lexicon
	var done atomic.Int64
	for _, j := range jobs {
		t.Progress("segmenting", done.Load(), int64(len(jobs)))
		group.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			cutting := options
			cutting.Algorithm = j.algorithm
			score, err := t.Gold.ScoreLexicon(lexicon.New(weights.Grow(seen, j.settings, j.accepted)), cutting, nil)
			*j.f = score.F
			done.Add(1)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	t.adoptFeedback()
	return nil
}

func feedbacksToTry(current float64) []Feedback {
	probabilities := []float64{0.001, 0.01, 0.05, 0.075, 0.1, 0.2, 0.3, 0.4, 0.5, current}
	slices.Sort(probabilities)
	cells := []Feedback{{Feedback: plain}}
	for _, probability := range slices.Compact(probabilities) {
		cells = append(cells, Feedback{Feedback: "prob1", DefaultProbability: probability}, Feedback{Feedback: "prob2", DefaultProbability: probability})
	}
	return cells
}

// tallyGold stands in for the corpus's tally, which a run does not keep: it is
// that of the gold text's characters, scaled to the corpus's size.
func (t *tuner) tallyGold(options segment.Options) (weights.Pass, error) {
	options.Sample = t.Gold.Raw()
	segmenter, err := segment.New(t.known, options)
	if err != nil {
		return weights.Pass{}, err
	}
	text := han.AppendFolded(nil, []byte(options.Sample))
	tally := ngram.NewTally(t.known.Len())
	tally.Add(&ngram.Passage{Text: text, Tokens: segmenter.NewCutter().Cut(nil, text), To: int32(len(text))})
	tokens, _ := tally.Totals()
	scale := float64(t.record.Corpus.Tokens) / float64(max(tokens, 1))
	for _, counts := range [][]int64{tally.Tokens, tally.Characters} {
		for i, count := range counts {
			counts[i] = int64(float64(count)*scale + 0.5)
		}
	}
	return weights.Pass{Words: t.known, Tally: tally, Tokens: t.record.Corpus.Tokens}, nil
}

// adoptFeedback takes the best cell into the settings, where they would use it.
func (t *tuner) adoptFeedback() {
	switch classic := &t.settings.Classic; {
	case t.Method != configs.MethodClassic:
		t.note("feedback and default_probability do not apply to the learned method; their table is for comparison.")
	case t.settings.Segment.Algorithm != probable:
		t.note("The run segments by %s, not by the most probable chain, so its feedback stays as it was.", t.settings.Segment.Algorithm)
	default:
		best := t.Feedback[0]
		for _, cell := range t.Feedback {
			isCurrent := cell.Feedback == classic.Feedback && cell.DefaultProbability == classic.DefaultProbability
			if cell.SegmentationF > best.SegmentationF || cell.SegmentationF == best.SegmentationF && isCurrent {
				best = cell
			}
		}
		if classic.Feedback = best.Feedback; best.Feedback != plain {
			classic.DefaultProbability = best.DefaultProbability
		}
	}
}
