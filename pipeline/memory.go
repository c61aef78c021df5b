package pipeline

import (
	"fmt"

	"example.com/shengci/configs"
	"example.com/shengci/internal/machine"
)

const mebibyte = 1 << 20

// budget divides the memory setting. What a run cannot do without is fixed by
// its settings and lexicon, never by the corpus; the rest only spares it disk and time.
type budget struct {
	workers int
	// text holds the corpus, tokens its segmentation, and counts the counter or the search for repeats.
	text, tokens, counts int64
}

// MemoryLimit returns the bytes that the settings allow a run. A program that
// wants the limit to hold for its whole process passes it to debug.SetMemoryLimit.
func MemoryLimit(config configs.Config) (int64, error) {
	if config.Memory == "auto" {
		return max(machine.Memory()/2, min(machine.Memory(), 512*mebibyte)), nil
	}
	return machine.ParseSize(config.Memory)
}

func planMemory(config configs.Config, knownWords int) (budget, error) {
	limit, err := MemoryLimit(config)
	if err != nil {
		return budget{}, err
	}
	const (
		base         = 100 * mebibyte // the program, training and the report
		perWord      = 150
		perCandidate = 330
		perExample   = 250
		leastCounts  = 32 * mebibyte
	)
	perWorker := 8*mebibyte + 8*int64(knownWords)
	needed := base + perWord*int64(knownWords) + perCandidate*int64(config.Thresholds.MaxCandidates) +
		perExample*int64(config.Report.MaxRows)*int64(config.Report.Examples)
	if least := needed + perWorker; limit < least {
		return budget{}, fmt.Errorf("a memory budget of %dMiB is too small: this lexicon and these settings need %dMiB; fewer thresholds.max_candidates need less",
			limit/mebibyte, (least+mebibyte-1)/mebibyte)
	}
	workers := min(int64(config.Workers), 1+(limit-needed-perWorker)/2/perWorker)
	spare := limit - needed - workers*perWorker
	// Counting comes before the candidates exist, so it may borrow a little of their room.
	return budget{workers: int(workers), text: spare / 4, tokens: spare / 4, counts: leastCounts + spare/4}, nil
}
