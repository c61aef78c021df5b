package tuning

import (
	"cmp"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/configs"
	"example.com/shengci/internal/run/runs"
)

func TestVerdictsOnTheHeadSayWhatTheyCover(t *testing.T) {
	settings, _ := setUp(t, configs.MethodLearned)
	all := len(accepted(t, "raw.txt", settings, "run"))
	for i, c := range must(must(runs.Open("run")).Candidates())[:12] {
		verdict := map[bool]runs.Verdict{true: runs.Accept, false: runs.Reject}[i != 5]
		if err := runs.AppendDecisions("run", runs.Decision{Word: c.Word, Verdict: verdict}); err != nil {
			t.Fatal(err)
		}
	}
	result := must(Tune(t.Context(), "run", Options{}))
	if *result.Coverage != (Coverage{12, all, 1, 12}) || result.Chosen.Limits != result.Current.Limits || !result.Current.Thin {
		t.Errorf("they cover %+v, and chose %+v", result.Coverage, result.Chosen)
	}
	if text := result.String(); !strings.Contains(text, "from rank 1 to 12") || !strings.Contains(text, "words, precision unknown") {
		t.Error(text)
	}
	if result := must(Tune(t.Context(), "run", Options{Wish: Wish{Recall: 0.5}})); result.Met {
		t.Errorf("they granted a wish for recall, with %+v", result.Chosen)
	}

	// Ten answers are kept, and a second sitting goes on from them.
	if err := AskSample(t.Context(), "run", strings.NewReader("what\n"+strings.Repeat("y\n", 10)+"q\n"), io.Discard); err == nil {
		t.Error("ten answers were enough")
	}
	if kept := must(runs.ReadDecisions("run")); len(kept) != 22 {
		t.Errorf("%d decisions are kept", len(kept))
	}
	if err := AskSample(t.Context(), "run", strings.NewReader(strings.Repeat("y\nn\n", 60)), io.Discard); err != nil {
		t.Fatal(err)
	}
	result = must(Tune(t.Context(), "run", Options{}))
	if got := result.Current; result.Basis != Sample || got.Interval == nil || got.Interval[0] >= got.Precision || got.Precision > 0.8 {
		t.Errorf("%s gives %+v", result.Basis, got)
	}
	if err := result.WritePage(filepath.Join("run", "tuning.html")); err != nil {
		t.Error(err)
	}
}

func TestThePageHasTheWordsThatEachStepLoses(t *testing.T) {
	tuner, m := ladder()
	if err := cmp.Or(tuner.search(t.Context(), m), tuner.prepareView(t.Context(), m)); err != nil {
		t.Fatal(err)
	}
	v := tuner.view
	confidence := v.Settings[0]
	trial := v.Trials[slices.Index(confidence.Values, 0.5)*confidence.Stride]
	if trial.Words != 30 || len(trial.Lost[0]) != 10 || v.Words[trial.Lost[0][0]].Confidence != 0.5 || len(trial.Lost[1]) != 2*wordsAtLine {
		t.Errorf("at 0.5 the page has %+v", trial)
	}
}
