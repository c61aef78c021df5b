package tuning

import (
	"context"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/stage/weights"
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

// feeding is one way of growing the lexicon, and of segmenting with it.
type feeding struct {
	limits            Limits
	method, algorithm string
	classic           configs.Classic
}

// segmentations scores the gold text under feedings, each only once.
type segmentations struct {
	*tuner
	options segment.Options
	seen    weights.Pass
	scores  map[feeding]float64
}

// sweepSegmentation adds the paper's Table 4 to the main sweep, and makes its Table 5.
func (t *tuner) sweepSegmentation(ctx context.Context, m *measure) (err error) {
	s := segmentations{tuner: t, scores: map[feeding]float64{}}
	if s.options, err = segment.OptionsFrom(t.settings); err != nil {
		return err
	}
	if s.seen, err = t.tallyGold(s.options); err != nil {
		return err
	}
	if err := s.scoreTrials(ctx); err != nil {
		return err
	}
	if harmless := t.bestHarmless(); t.Options.Wish == (Wish{}) && harmless.Limits != t.Chosen.Limits {
		t.note("Passed over, as it segments worse than the run (a wish lifts this guard): %s.", t.describe(t.Chosen))
		t.choose(m, harmless.Limits)
		if err := s.scoreTrials(ctx); err != nil {
			return err
		}
	}
	t.Feedback = feedbacksToTry(t.settings.Classic.DefaultProbability)
	wanted := map[*float64]feeding{}
	for i, cell := range t.Feedback {
		f := feeding{t.Chosen.Limits, configs.MethodClassic, probable, configs.Classic{
			Feedback: cell.Feedback, DefaultProbability: cell.DefaultProbability,
		}}
		if cell.Feedback == plain {
			f.method = t.Method
		}
		wanted[&t.Feedback[i].SegmentationF] = f
	}
	if err := s.fill(ctx, wanted); err != nil {
		return err
	}
	t.adoptFeedback()
	return nil
}

// bestHarmless returns the trial with the best F of those that segment no worse than the run.
func (r *Result) bestHarmless() Trial {
	if r.Chosen.SegmentationF >= r.Current.SegmentationF {
		return r.Chosen
	}
	best := r.Current
	for _, trial := range r.Sweeps[0].Trials {
		if trial.SegmentationF >= r.Current.SegmentationF && trial.F > best.F {
			best = trial
		}
	}
	return best
}

func (s *segmentations) scoreTrials(ctx context.Context) error {
	trials, wanted := []*Trial{&s.Current, &s.Chosen}, map[*float64]feeding{}
	for i := range s.Sweeps[0].Trials {
		trials = append(trials, &s.Sweeps[0].Trials[i])
	}
	for _, trial := range trials {
		wanted[&trial.SegmentationF] = feeding{trial.Limits, s.Method, s.options.Algorithm, configs.Classic{Feedback: plain}}
	}
	return s.fill(ctx, wanted)
}

// fill stores each feeding's F at its place.
func (s *segmentations) fill(ctx context.Context, wanted map[*float64]feeding) error {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(min(runtime.GOMAXPROCS(0), 4)) // each holds a whole lexicon
	fresh := map[feeding]*float64{}
	for _, f := range wanted {
		if _, scored := s.scores[f]; scored || fresh[f] != nil {
			continue
		}
		s.Progress("segmenting", int64(len(fresh)), int64(len(wanted)))
		result, accepted := new(float64), s.list.accepted(f.limits)
		fresh[f] = result
		group.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			settings, options := s.settings, s.options
			settings.Method, settings.Classic, options.Algorithm = f.method, f.classic, f.algorithm
			score, err := s.Gold.ScoreLexicon(lexicon.New(weights.Grow(s.seen, settings, accepted)), options, nil)
			*result = score.F
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	for f, result := range fresh {
		s.scores[f] = *result
	}
	for place, f := range wanted {
		*place = s.scores[f]
	}
	return nil
}

func feedbacksToTry(current float64) []Feedback {
	probabilities := []float64{0.001, 0.01, 0.05, 0.075, 0.1, 0.2, 0.3, 0.4, 0.5, current}
	slices.Sort(probabilities)
	cells := []Feedback{{Feedback: plain}}
	for _, probability := range slices.Compact(probabilities) {
		cells = append(cells, Feedback{Feedback: "prob1", DefaultProbability: probability},
			Feedback{Feedback: "prob2", DefaultProbability: probability})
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
		t.note("The run segments by %s, not by the most probable chain, so its feedback stays as it was.",
			t.settings.Segment.Algorithm)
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
