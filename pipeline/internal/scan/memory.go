package scan

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/machine"
	"example.com/shengci/internal/run/runs"
)

const mebibyte = 1 << 20

// Budget divides the memory setting. What a run cannot do without is fixed by
// its settings and lexicon, never by the corpus; the rest only spares it disk and time.
type Budget struct {
	Workers int
	// Text holds the corpus, Stream what a pass makes of it, and Counts the counter or the search for repeats.
	Text, Stream, Counts int64
}

// MemoryLimit returns the bytes that the settings allow a run, and that the process can have.
func MemoryLimit(config configs.Config) (int64, error) {
	if config.Memory == "auto" {
		return max(machine.Memory()/2, min(machine.Memory(), 512*mebibyte)), nil
	}
	size, err := machine.ParseSize(config.Memory)
	return min(size, machine.AddressRoom()), err
}

// CheckLexicons refuses the settings' lexicons, before they are built, if they cannot fit.
func (s *Setup) CheckLexicons() error {
	size := runs.CountLargeLexicons(s.Config.Lexicons)
	if size.Words == 0 {
		return nil
	}
	_, err := s.plan(size)
	return err
}

// PlanMemory sets the budget for a lexicon of so many words.
func (s *Setup) PlanMemory(knownWords int) (err error) {
	s.Memory, err = s.plan(runs.LexiconSize{Words: int64(knownWords)})
	return err
}

func (s *Setup) plan(lexicon runs.LexiconSize) (Budget, error) {
	config := s.Config
	limit, err := MemoryLimit(config)
	if err != nil {
		return Budget{}, err
	}
	const (
		base         = 56 * mebibyte // the program, the model and the report
		perWord      = 105
		perCandidate = 200
		perExample   = 250
		leastCounts  = 16 * mebibyte
	)
	perWorker := 6*mebibyte + 8*lexicon.Words
	needed := base + perWord*lexicon.Words + perCandidate*int64(config.Thresholds.MaxCandidates) +
		perExample*int64(config.Report.MaxRows)*int64(config.Report.Examples)
	if least := max(needed+perWorker, lexicon.ToBuild()); limit < least {
		advice := "fewer thresholds.max_candidates need less"
		switch {
		case limit == machine.AddressRoom():
			advice = machine.AdviseLimit(least)
		case least == lexicon.ToBuild():
			advice = "give that to --memory, or use a smaller lexicon"
		}
		return Budget{}, fmt.Errorf("a memory budget of %dMiB is too small: this lexicon and these settings need %dMiB; %s",
			limit/mebibyte, (least+mebibyte-1)/mebibyte, advice)
	}
	workers := min(int64(config.Workers), 1+(limit-needed-perWorker)/2/perWorker)
	spare := limit - needed - workers*perWorker
	// Counting comes before the candidates exist, so it may borrow a little of their room. The collector needs the rest.
	return Budget{int(workers), spare / 9, spare / 3, leastCounts + spare/6}, nil
}

// MakeRoom comes after a stage that has let go of much memory. The collector would free that too late for the next.
func (s *Setup) MakeRoom() {
	const tight = 32 * mebibyte
	if s.Memory.Text < tight {
		debug.FreeOSMemory()
	} else if !s.ReadsLittle {
		runtime.GC()
	}
}
