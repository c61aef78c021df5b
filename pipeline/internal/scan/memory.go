package scan

import (
	"fmt"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/machine"
)

const mebibyte = 1 << 20

// Budget divides the memory setting. What a run cannot do without is fixed by
// its settings and lexicon, never by the corpus; the rest only spares it disk and time.
type Budget struct {
	Workers int
	// Text holds the corpus, Tokens its segmentation, and Counts the counter or the search for repeats.
	Text, Tokens, Counts int64
}

// MemoryLimit returns the bytes that the settings allow a run.
func MemoryLimit(config configs.Config) (int64, error) {
	if config.Memory == "auto" {
		return max(machine.Memory()/2, min(machine.Memory(), 512*mebibyte)), nil
	}
	return machine.ParseSize(config.Memory)
}

// PlanMemory sets the budget for a lexicon of so many words.
func (s *Setup) PlanMemory(knownWords int) error {
	config := s.Config
	limit, err := MemoryLimit(config)
	if err != nil {
		return err
	}
	const (
		base         = 20 * mebibyte // the program, training and the report
		perWord      = 150
		perCandidate = 130
		perExample   = 250
		leastCounts  = 32 * mebibyte
	)
	perWorker := 8*mebibyte + 8*int64(knownWords)
	needed := base + perWord*int64(knownWords) + perCandidate*int64(config.Thresholds.MaxCandidates) +
		perExample*int64(config.Report.MaxRows)*int64(config.Report.Examples)
	if least := needed + perWorker; limit < least {
		return fmt.Errorf("a memory budget of %dMiB is too small: this lexicon and these settings need %dMiB; "+
			"fewer thresholds.max_candidates need less",
			limit/mebibyte, (least+mebibyte-1)/mebibyte)
	}
	workers := min(int64(config.Workers), 1+(limit-needed-perWorker)/2/perWorker)
	spare := limit - needed - workers*perWorker
	// Counting comes before the candidates exist, so it may borrow a little of their room.
	s.Memory = Budget{Workers: int(workers), Text: spare / 4, Tokens: spare / 4, Counts: leastCounts + spare/4}
	return nil
}
