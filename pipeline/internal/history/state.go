package history

import (
	"cmp"
	"io"
	"slices"

	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/ngram"
	"example.com/shengci/pipeline/internal/terms"
	"example.com/shengci/rank"
)

// stateFormat is state.arrow, with these sections:
//
//	files   JSON: runs.Fingerprints
//	seen    uint64: the hashes of the passages and sentences read
//	least   JSON: the count from which counts is complete
//	counts  uint64, uint64, int64: a string's key and its count
//	model   JSON: the learned method's model, or null
//
// A run with terms also has:
//
//	term-counts  as counts, for the runs of words, whose key is a hash of their text
//	term-rows    terms.Row: the evidence on the frequent ones
var stateFormat = runs.StateFormat

// State writes state.arrow as the run goes, so that none of it need be kept.
type State struct {
	file  io.WriteCloser
	out   *sections.Writer
	model *rank.Model
	seen  []uint64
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
	sections.Put(s.out, "counts", counts.Strings)
}

// PutTerms keeps the counts of the runs of words, and the evidence on them.
func (s *State) PutTerms(counts ngram.Frequent, table *terms.Table) {
	sections.Put(s.out, "term-counts", counts.Strings)
	table.Rows(func(rows []terms.Row) { sections.Put(s.out, "term-rows", rows) })
}

// PutModel keeps the model, which may be nil.
func (s *State) PutModel(model *rank.Model) { s.model = model }

// Finish completes the file.
func (s *State) Finish() error {
	sections.Put(s.out, "seen", s.seen)
	s.out.PutJSON("model", s.model)
	return cmp.Or(s.out.Close(), s.file.Close())
}

// Abort lets go of the file, finished or not.
func (s *State) Abort() { _ = s.file.Close() }

// CountOf returns how often a run counted a string, and the count from which it kept them all.
func CountOf(run *runs.Run, key ngram.Key) (count, least int64, err error) {
	count, err = lookUp(run, "counts", key, map[string]any{"least": &least})
	return count, least, err
}

// TermCountOf returns how often a run counted a run of words, or 0 if it did not keep that.
func TermCountOf(run *runs.Run, key ngram.Key) (int64, error) {
	return lookUp(run, "term-counts", key, nil)
}

func lookUp(run *runs.Run, section string, key ngram.Key, values map[string]any) (count int64, err error) {
	err = run.Read(runs.StateFile, func(path string) error {
		return stateFormat.Read(path, sections.Handlers{section: sections.EachValue(func(c ngram.Counted) {
			if c.Key == key {
				count = c.Count
			}
		})}, values)
	})
	return count, err
}
