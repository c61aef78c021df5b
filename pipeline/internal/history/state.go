package history

import (
	"cmp"
	"io"
	"slices"
	"sync"

	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/ngram"
)

// stateFormat is state.arrow, with these sections:
//
//	files   JSON: runs.Fingerprints
//	seen    uint64: the hashes of the passages and sentences read
//	least   JSON: the count from which counts is complete
//	counts  uint64, uint64, int64: a string's key and its count
//
// The keys are the pool's for the learned method, and otherwise spell their strings. A classic run with terms also has:
//
//	term-counts  as counts, for the pool
//
// Before format 3, a learned run's counts and term-counts were as a classic run's are. Its other sections are not read.
var stateFormat = runs.StateFormat

// State writes state.arrow as the run goes, so that none of it need be kept.
type State struct {
	file io.WriteCloser
	out  *sections.Writer
	seen []uint64
	// counting writes the counts beside the stages.
	counting sync.WaitGroup
}

// NewState starts the file in a run folder.
func NewState(folder *runs.Writer) (*State, error) {
	file, err := folder.Create(runs.StateFile)
	if err != nil {
		return nil, err
	}
	return &State{file: file, out: stateFormat.NewWriter(file)}, nil
}

// PutSeen writes rows of one size, as the batches that it is given depend on the memory budget.
func (s *State) PutSeen(hashes []uint64) error {
	const rowSize = 1 << 16
	for s.seen = append(s.seen, hashes...); len(s.seen) >= rowSize; s.seen = slices.Delete(s.seen, 0, rowSize) {
		sections.Put(s.out, "seen", s.seen[:rowSize])
	}
	return s.out.Err()
}

// PutCounts keeps the counts for a later run to add to.
func (s *State) PutCounts(counts ngram.Frequent) {
	s.out.PutJSON("least", counts.Least)
	s.counting.Go(func() { sections.Put(s.out, "counts", counts.Strings) })
}

// PutTermCounts does the same for the pool of a classic run.
func (s *State) PutTermCounts(counts ngram.Frequent) {
	s.counting.Wait()
	sections.Put(s.out, "term-counts", counts.Strings)
}

// Finish completes the file.
func (s *State) Finish() error {
	s.counting.Wait()
	sections.Put(s.out, "seen", s.seen)
	return cmp.Or(s.out.Close(), s.file.Close())
}

// Abort lets go of the file, finished or not.
func (s *State) Abort() {
	s.counting.Wait()
	_ = s.file.Close()
}

// CountOf returns how often a run counted a folded string, and the count from which it kept them all.
func CountOf(run *runs.Run, text []rune) (count, least int64, err error) {
	spelled, fits := ngram.KeyOf(text)
	hashed := pool.KeyOf(text)
	look := sections.EachValue(func(c ngram.Counted) {
		if c.Key == hashed || c.Key == spelled && fits {
			count = max(count, c.Count)
		}
	})
	err = run.Read(runs.StateFile, func(path string) error {
		return stateFormat.Read(path, sections.Handlers{"counts": look, "term-counts": look}, map[string]any{"least": &least})
	})
	return count, least, err
}
