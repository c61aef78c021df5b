package tuning

import (
	"context"
	"fmt"
	"hash/crc32"
	"maps"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"example.com/shengci/configs"
	"example.com/shengci/eval"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/pipeline"
	"example.com/shengci/segment"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func discover(ctx context.Context, corpus []string, settings configs.Config, output string) error {
	_, err := pipeline.Discover(ctx, pipeline.Job{Corpus: corpus, Output: output, Settings: &settings})
	return err
}

// accepted makes a run, and returns its words in sorted order.
func accepted(t *testing.T, corpus string, settings configs.Config, output string) (words []string) {
	t.Helper()
	result := must(pipeline.Discover(t.Context(), pipeline.Job{Corpus: []string{corpus}, Output: output, Settings: &settings}))
	for _, c := range result.Added {
		words = append(words, c.Word)
	}
	slices.Sort(words)
	return words
}

// setUp moves to a folder with the example news as raw.txt. Its gold text is the
// built-in lexicon's segmentation, and words.txt lacks a fifth of the longer words.
func setUp(t *testing.T, method string) (configs.Config, *eval.Text) {
	var raw strings.Builder
	for _, path := range must(filepath.Glob("../../../../examples/news/*.txt")) {
		raw.Write(must(os.ReadFile(path)))
	}
	words, known := must(segment.New(must(lexicon.Load(nil, nil)), segment.Options{})).Words(raw.String()), map[string]bool{}
	for _, word := range words {
		if strings.TrimSpace(word) != "" && (utf8.RuneCountInString(word) == 1 || crc32.ChecksumIEEE([]byte(word))%5 != 0) {
			known[word] = true
		}
	}
	t.Chdir(t.TempDir())
	write(t, "raw.txt", raw.String())
	write(t, "words.txt", strings.Join(slices.Sorted(maps.Keys(known)), "\n"))
	settings := configs.Default()
	settings.Method, settings.Lexicons = method, []string{"words.txt"}
	return settings, must(eval.NewText(strings.Join(words, " ")))
}

func TestSettingsGiveThePredictedList(t *testing.T) {
	for _, method := range []string{configs.MethodLearned, configs.MethodClassic} {
		t.Run(method, func(t *testing.T) {
			settings, gold := setUp(t, method)
			settings.Corpus.KeepRepeats, settings.Learned.Seed = true, 7
			settings.Tables = map[string]configs.TableChange{"surnames": {Add: []string{"禤"}}, "prefixes": {Replace: &[]string{}}}
			// Poor thresholds, for tuning to mend.
			settings.Thresholds.MinConfidence = 0.99
			// This gold text splits the corpus's real new words, so with no wish tuning would rather accept fewer.
			wish := Wish{Recall: 0.3}
			if method == configs.MethodClassic {
				settings.Thresholds.MinCount, settings.Thresholds.MaxWFP, wish = 4, 1, Wish{}
			}
			accepted(t, "raw.txt", settings, "run")
			result := must(Tune(t.Context(), "run", Options{Gold: gold, Wish: wish}))
			if result.Chosen.F <= result.Current.F || len(result.Words) != result.Chosen.Words {
				t.Fatalf("chose %+v over %+v, with %d words", result.Chosen, result.Current, len(result.Words))
			}
			path := filepath.Join("run", "tuned.toml") // not beside the lexicon
			if err := result.WriteSettings(path, func(message string) { t.Error(message) }); err != nil {
				t.Fatal(err)
			}
			tuned := must(configs.Load(path))
			if got := accepted(t, "raw.txt", tuned, "again"); !slices.Equal(got, slices.Sorted(slices.Values(result.Words))) {
				t.Errorf("discover gives %v, but tuning predicted %v", got, result.Words)
			}
			scores := must(gold.ScoreRun("again", eval.RunOptions{}))
			if scores.Accepted.Rates != result.Chosen.Rates {
				t.Errorf("eval gives %+v, but tuning predicted %+v", scores.Accepted.Rates, result.Chosen.Rates)
			}
			predicted := result.Chosen.SegmentationF
			for _, cell := range result.Feedback {
				if method == configs.MethodClassic {
					predicted = max(predicted, cell.SegmentationF)
				}
			}
			if math.Abs(scores.After.F-predicted) > 0.001 {
				t.Errorf("segmentation F is %v, but tuning predicted %v", scores.After.F, predicted)
			}
			tuned.Thresholds, tuned.Classic = settings.Thresholds, settings.Classic
			if got, want := must(tuned.CharacterTables()), must(settings.CharacterTables()); !reflect.DeepEqual(got, want) {
				t.Error("the character tables changed")
			}
			if tuned.Tables, settings.Tables = nil, nil; fmt.Sprint(tuned) != fmt.Sprint(settings) {
				t.Errorf("other settings changed:\n%+v\n%+v", tuned, settings)
			}
		})
	}
}

func TestClassicVerdictsAreThoseOfARun(t *testing.T) {
	settings, _ := setUp(t, configs.MethodClassic)
	accepted(t, "raw.txt", settings, "run")
	l := must(openList(must(runs.Open("run"))))
	for _, limits := range []Limits{{2, 2, 0, 0}, {5, 2, 0.002, 0}, {2, 6, 0.5, 0}, {3, 3, 1, 0}} {
		var want []string
		for _, c := range l.accepted(limits) {
			want = append(want, c.Word)
		}
		slices.Sort(want)
		settings.Thresholds.MinCount, settings.Thresholds.MinProposedCount, settings.Thresholds.MaxWFP = limits.MinCount, limits.MinProposedCount, limits.MaxWFP
		if got := accepted(t, "raw.txt", settings, "again"); len(got) == 0 || !slices.Equal(got, want) {
			t.Errorf("%+v: discover gives %v, but tuning predicted %v", limits, got, want)
		}
	}
}

// ladder is a learned run with ten words at each of four confidences. People
// accepted 10 of those at 0.9, 8 at 0.7, 5 at 0.5 and 1 at 0.3.
func ladder() (*tuner, *measure) {
	t := &tuner{list: &list{settings: configs.Default()}, Options: Options{Progress: func(string, int64, int64) {}}}
	t.Method, t.record.Thresholds = configs.MethodLearned, runs.Thresholds{MinCount: 1, ListedCount: 1, MinConfidence: 0.2}
	verdicts := map[string]runs.Verdict{}
	for confidence, right := range map[float64]int{0.9: 10, 0.7: 8, 0.5: 5, 0.3: 1} {
		for i := range 10 {
			word := fmt.Sprint(confidence, i)
			t.list.candidates = append(t.list.candidates, lexicon.Candidate{Word: word, RawCount: 1, Count: 1, Confidence: confidence, Score: confidence, Accepted: true})
			if verdicts[word] = runs.Reject; i < right {
				verdicts[word] = runs.Accept
			}
		}
	}
	return t, t.measureByVerdicts(verdicts)
}

func TestWishes(t *testing.T) {
	for _, test := range []struct {
		wish                       Wish
		met                        bool
		precision, recall, fallout float64
	}{
		{Wish{}, true, 23.0 / 30, 23.0 / 24, 1.0 / 10},
		{Wish{Precision: 0.9}, true, 18.0 / 20, 18.0 / 24, 6.0 / 20},
		{Wish{Precision: 0.95}, true, 1, 10.0 / 24, 14.0 / 30},
		{Wish{Recall: 0.7}, true, 18.0 / 20, 18.0 / 24, 6.0 / 20},
		{Wish{Recall: 1}, true, 24.0 / 40, 1, 0},
		{Wish{Precision: 0.9, Recall: 0.9}, false, 23.0 / 30, 23.0 / 24, 1.0 / 10},
	} {
		tuner, m := ladder()
		tuner.Options.Wish = test.wish
		if err := tuner.search(t.Context(), m); err != nil {
			t.Fatal(err)
		}
		if got := tuner.Chosen; tuner.Met != test.met || got.Precision != test.precision || got.Recall != test.recall || got.Fallout != test.fallout {
			t.Errorf("%v: met %v with %+v", test.wish, tuner.Met, got)
		}
		if test.wish.Recall == 1 && tuner.Chosen.MinConfidence != 0.2 {
			t.Errorf("a tie moved the run's threshold to %v", tuner.Chosen.MinConfidence)
		}
	}
}

func TestAFewWordsGrantNoWish(t *testing.T) {
	tuner, m := ladder()
	tuner.Options.Wish, m.leastLabelled = Wish{Precision: 1}, 11
	if err := tuner.search(t.Context(), m); err != nil || tuner.Met || tuner.Chosen.Labelled != 20 {
		t.Errorf("met %v with %+v, error %v", tuner.Met, tuner.Chosen, err)
	}
}

func TestConfidenceAndHiddenWordsStandInForLabels(t *testing.T) {
	l := &list{settings: configs.Default()}
	add := func(confidence float64, words string) {
		for word := range strings.FieldsSeq(words) {
			l.candidates = append(l.candidates, lexicon.Candidate{Word: word, RawCount: 1, Count: 1, Confidence: confidence})
		}
	}
	// The list has six words' worth. Two of three hidden words were listed, so there are nine to find.
	add(1, "a b c")
	add(0.5, "d e f g h i")
	scratch := &list{candidates: []lexicon.Candidate{{Word: "a"}, {Word: "H1"}, {Word: "H2"}}}
	m := weighByConfidence(l, l, scratch, map[string]int64{"H1": 1, "H2": 1, "H3": 1}, 1)
	if got := m.try(Limits{MinConfidence: 0.9}); got.Precision != 1 || got.Recall != 3.0/9 || got.Fallout != 3.0/6 {
		t.Errorf("the head: %+v", got)
	}
	if got := m.try(Limits{MinConfidence: 0.5}); got.Precision != 6.0/9 || got.Recall != 6.0/9 {
		t.Errorf("the whole list: %+v", got)
	}
}

func TestABetterListMustNotSegmentWorse(t *testing.T) {
	trial := func(f, segmentation float64) Trial {
		return Trial{Rates: eval.Rates{F: f}, SegmentationF: segmentation}
	}
	r := Result{Current: trial(0.5, 0.9), Chosen: trial(0.7, 0.8)}
	r.Sweeps = []Sweep{{Trials: []Trial{r.Chosen, trial(0.6, 0.9), trial(0.4, 0.95)}}}
	if got := r.bestHarmless(); got.F != 0.6 {
		t.Errorf("chose %+v", got)
	}
}
