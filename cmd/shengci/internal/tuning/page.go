package tuning

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"slices"

	"example.com/shengci/internal/base/atomicfile"
	"example.com/shengci/internal/run/page"
)

// wordsAtLine is how many are shown on each side of a threshold.
const wordsAtLine = 14

// prepareView tries every combination once more, for its figures and for the words that each step of a threshold moves.
func (t *tuner) prepareView(ctx context.Context, m *measure) error {
	settings := t.settingsToSweep()
	grid := gridOf(settings, t.Current.Limits)
	v := page.Tuning{
		Title: page.Title(t.record.Inputs), Language: t.record.Settings.Report.Language,
		Basis: string(t.Basis), Evidence: t.Evidence,
		Current: slices.Index(grid, t.Current.Limits), Chosen: slices.Index(grid, t.Chosen.Limits),
		Trials: make([]page.Trial, len(grid)),
	}
	if c := t.Coverage; c != nil {
		v.Coverage = []int{c.Decided, c.Words, c.FirstRank, c.LastRank}
	}
	accepted := make([][]int32, len(grid))
	numbers, strides := map[int32]int{}, make([]int, len(settings))
	for i, stride := 0, len(grid); i < len(settings); i++ {
		stride /= len(settings[i].values)
		strides[i] = stride
		v.Settings = append(v.Settings, page.Setting{Name: settings[i].name, Values: settings[i].values, Stride: stride})
	}
	for at, limits := range slices.Backward(grid) {
		if err := ctx.Err(); err != nil {
			return err
		}
		trial := t.try(m, limits)
		t.list.judge(limits, func(i int, _ int64) { accepted[at] = append(accepted[at], int32(i)) })
		v.Trials[at] = page.Trial{
			Words: trial.Words, Precision: trial.Precision, Recall: trial.Recall, Interval: trial.Interval, Thin: trial.Thin,
			Known: trial.isCovered() && trial.Labelled > 0, Lost: make([][]int, len(settings)),
		}
		for i, s := range settings {
			if at/strides[i]%len(s.values) == len(s.values)-1 {
				continue
			}
			for _, place := range t.ends(without(accepted[at], accepted[at+strides[i]])) {
				if _, isListed := numbers[place]; !isListed {
					numbers[place] = len(v.Words)
					v.Words = append(v.Words, page.TunedWordOf(&t.list.candidates[place]))
				}
				v.Trials[at].Lost[i] = append(v.Trials[at].Lost[i], numbers[place])
			}
		}
		if done := at + strides[0]; done < len(grid) {
			accepted[done] = nil
		}
	}
	t.view = v
	return nil
}

// without returns the places in one rising list that are not in another.
func without(places, others []int32) (left []int32) {
	for _, place := range places {
		for len(others) > 0 && others[0] < place {
			others = others[1:]
		}
		if len(others) == 0 || others[0] != place {
			left = append(left, place)
		}
	}
	return left
}

// ends orders candidates by confidence, and keeps the weakest few and the strongest.
func (t *tuner) ends(places []int32) []int32 {
	slices.SortFunc(places, func(a, b int32) int {
		return cmp.Or(cmp.Compare(t.list.candidates[a].Confidence, t.list.candidates[b].Confidence), cmp.Compare(b, a))
	})
	if len(places) > 2*wordsAtLine {
		return slices.Delete(places, wordsAtLine, len(places)-wordsAtLine)
	}
	return places
}

// WritePage writes the page on which thresholds are dragged.
func (r *Result) WritePage(path string) error {
	// A browser does not say where it saves the settings.
	text, err := r.settingsText(filepath.Abs)
	if err != nil {
		return err
	}
	view := r.view
	view.File, view.AtLine = string(text), wordsAtLine
	return atomicfile.Write(path, func(w io.Writer) error { return page.WriteTuning(w, view) })
}
