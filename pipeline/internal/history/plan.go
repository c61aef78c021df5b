package history

import (
	"example.com/shengci/corpus"
	"example.com/shengci/internal/run/runs"
)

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
