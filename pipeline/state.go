package pipeline

import (
	"cmp"
	"io"
	"slices"

	"example.com/shengci/internal/runs"
	"example.com/shengci/internal/sections"
	"example.com/shengci/ngram"
	"example.com/shengci/rank"
)

// stateFormat is state.arrow, with these sections:
//
//	files   JSON: the fingerprint of each corpus and lexicon file read, by name
//	seen    uint64: the hashes of the passages and sentences read
//	least   JSON: the count from which counts is complete
//	counts  uint64, uint64, int64: a string's key and its count
//	model   JSON: the learned method's model, or null
var stateFormat = sections.Format{Kind: "state", Version: 1}

type fingerprints struct {
	Corpus   map[string]uint64 `json:"corpus"`
	Lexicons map[string]uint64 `json:"lexicons"`
}

// stateWriter writes state.arrow as the run goes, so that none of it need be kept.
type stateWriter struct {
	file  io.WriteCloser
	out   *sections.Writer
	model *rank.Model
	seen  []uint64
}

func newStateWriter(folder *runs.Writer) (*stateWriter, error) {
	file, err := folder.Create(runs.StateFile)
	if err != nil {
		return nil, err
	}
	return &stateWriter{file: file, out: stateFormat.NewWriter(file)}, nil
}

// putSeen writes rows of one size, as the batches that it is given depend on the memory budget.
func (s *stateWriter) putSeen(hashes []uint64) error {
	const rowSize = 1 << 16
	for s.seen = append(s.seen, hashes...); len(s.seen) >= rowSize; s.seen = slices.Delete(s.seen, 0, rowSize) {
		sections.Put(s.out, "seen", s.seen[:rowSize])
	}
	return s.out.Err()
}

func (s *stateWriter) putCounts(counts ngram.Frequent) {
	s.out.PutJSON("least", counts.Least)
	sections.Put(s.out, "counts", counts.Strings)
}

func (s *stateWriter) putModel(model *rank.Model) { s.model = model }

func (s *stateWriter) close() error {
	sections.Put(s.out, "seen", s.seen)
	s.out.PutJSON("model", s.model)
	return cmp.Or(s.out.Close(), s.file.Close())
}
