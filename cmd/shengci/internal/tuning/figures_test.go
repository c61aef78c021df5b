package tuning

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/configs"
	"example.com/shengci/eval"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/run/sample"
)

func goldSet(t *testing.T, name string) (lines []string, settings configs.Config) {
	t.Helper()
	data := os.Getenv("SHENGCI_DATA")
	if data == "" {
		t.Skip("SHENGCI_DATA does not name a folder of gold sets")
	}
	settings = configs.Default()
	settings.Lexicons = []string{filepath.Join(data, "gold", name, "lexicon.txt")}
	return slices.Collect(strings.Lines(string(must(os.ReadFile(filepath.Join(data, "gold", name, "gold.txt")))))), settings
}

// runOn makes a run over the characters of some gold lines.
func runOn(t *testing.T, lines []string, settings configs.Config) (run string, gold *eval.Text) {
	folder, gold := t.TempDir(), must(eval.NewText(strings.Join(lines, "")))
	raw, run := filepath.Join(folder, "raw.txt"), filepath.Join(folder, "run")
	write(t, raw, gold.Raw())
	accepted(t, raw, settings, run)
	return run, gold
}

// TestHeldOutFigures prints figures for docs/methods.md.
func TestHeldOutFigures(t *testing.T) {
	lines, settings := goldSet(t, "sxu")
	for _, settings.Method = range []string{configs.MethodLearned, configs.MethodClassic} {
		run, gold := runOn(t, lines[:len(lines)/2], settings)
		result, path := must(Tune(t.Context(), run, Options{Gold: gold})), filepath.Join(t.TempDir(), "tuned.toml")
		if err := result.WriteSettings(path, func(message string) { t.Error(message) }); err != nil {
			t.Fatal(err)
		}
		score := func(settings configs.Config) *eval.Run {
			run, gold := runOn(t, lines[len(lines)/2:], settings)
			return must(gold.ScoreRun(run, eval.RunOptions{}))
		}
		defaults, tuned := score(settings), score(must(configs.Load(path)))
		t.Logf("%s, %+v: word F %.4f to %.4f, segmentation F %.4f to %.4f",
			settings.Method, result.Chosen.Limits, defaults.Accepted.F, tuned.Accepted.F, defaults.After.F, tuned.After.F)
		const noise = 0.005 // between two halves of one text
		if tuned.Accepted.F < defaults.Accepted.F-noise || tuned.After.F < defaults.After.F-noise {
			t.Errorf("%s: the tuned settings do worse than the defaults on the other half", settings.Method)
		}
	}
}

// TestEstimateFigures prints the second: the estimate beside the truth.
func TestEstimateFigures(t *testing.T) {
	for _, set := range []string{"pku", "cityu", "sxu"} {
		lines, settings := goldSet(t, set)
		for _, settings.Method = range []string{configs.MethodLearned, configs.MethodClassic} {
			run, gold := runOn(t, lines, settings)
			estimated, measured := must(Tune(t.Context(), run, Options{Discover: discover})), must(gold.ScoreRun(run, eval.RunOptions{})).Accepted
			chosen := gold.Key(must(eval.LoadKnown(settings.Lexicons))).Score(estimated.Words)
			t.Logf("%-5s %s: precision %.2f estimated, %.2f measured; recall %.2f, %.2f; measured F %.3f by default, %.3f as the estimate chose",
				set, settings.Method, estimated.Current.Precision, measured.Precision, estimated.Current.Recall, measured.Recall, measured.F, chosen.F)
			if miss := estimated.Current.Precision - measured.Precision; max(miss, -miss) > 0.25 {
				t.Errorf("%s, %s: the estimated precision is off by %.2f", set, settings.Method, miss)
			}
		}
	}
}

// TestSampleFigures lets the gold text answer for a reader, on 100 samples of each list.
func TestSampleFigures(t *testing.T) {
	for _, set := range []string{"pku", "cityu", "sxu", "daily", "derm"} {
		lines, settings := goldSet(t, set)
		dir, gold := runOn(t, lines, settings)
		run, key := must(runs.Open(dir)), gold.Key(must(eval.LoadKnown(settings.Lexicons)))
		tuner := &tuner{record: run.Record, list: must(openList(run))}
		frame, right := sample.FrameOf(run.Record, tuner.list.candidates), 0.0
		for _, c := range frame.List {
			if key.Words[c.Word] {
				right++
			}
		}
		truth, held, width := right/float64(len(frame.List)), 0, 0.0
		for seed := range int64(100) {
			verdicts := map[string]runs.Verdict{}
			for _, d := range frame.Draw(seed) {
				verdicts[d.Word] = map[bool]runs.Verdict{true: runs.Accept, false: runs.Reject}[key.Words[d.Word]]
			}
			tuner.record.Settings.Learned.Seed = seed
			interval := tuner.measureByVerdicts(verdicts).try(limitsOf(run.Record.Thresholds)).Interval
			width += (interval[1] - interval[0]) / 100
			if interval[0] <= truth && truth <= interval[1] {
				held++
			}
		}
		t.Logf("%-5s precision %.2f lies in %d of 100 intervals, of mean width %.2f", set, truth, held, width)
		if held < 90 {
			t.Errorf("%s: the interval is too narrow", set)
		}
	}
}
