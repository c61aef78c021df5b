package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"

	"github.com/zeebo/xxh3"

	"example.com/shengci/corpus"
	"example.com/shengci/internal/ordered"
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

// unreadFiles records the files' fingerprints, and leaves out those that an earlier run has read.
func (r *run) unreadFiles(ctx context.Context, files []corpus.File) (unread []corpus.File, err error) {
	known := fingerprints{Corpus: map[string]uint64{}, Lexicons: map[string]uint64{}}
	if r.earlier != nil {
		maps.Copy(known.Corpus, r.earlier.files.Corpus)
		known.Lexicons = r.earlier.files.Lexicons
	}
	read := map[uint64]bool{}
	for _, hash := range known.Corpus {
		read[hash] = true
	}
	var changed []string
	err = fingerprintAll(ctx, files, r.memory.workers, func(file corpus.File, hash uint64) {
		if hash != 0 && read[hash] {
			return
		}
		if unread = append(unread, file); hash != 0 {
			if r.earlier != nil && r.earlier.files.Corpus[file.Name] != 0 {
				changed = append(changed, file.Name)
			}
			known.Corpus[file.Name] = hash
		}
	})
	if len(changed) > 0 {
		r.warn(fmt.Sprintf("%s changed since it was read: new text is counted, but text taken out stays counted until a full run", listOf(changed)))
	}
	for _, name := range r.config.Lexicons {
		if hash := fingerprint(name, make([]byte, 1<<16)); r.earlier == nil {
			known.Lexicons[name] = hash
		} else if hash != 0 && hash != known.Lexicons[name] {
			r.warn(fmt.Sprintf("%s changed since the first run, whose lexicon goes on; a full run takes in the change", name))
		}
	}
	r.state.out.PutJSON("files", known)
	return unread, err
}

func fingerprintAll(ctx context.Context, files []corpus.File, workers int, visit func(corpus.File, uint64)) error {
	const batchSize = 32
	type batch struct {
		files  []corpus.File
		hashes []uint64
	}
	return ordered.Stages[batch]{
		Workers: workers,
		Produce: ordered.Count((len(files)+batchSize-1)/batchSize, func(b *batch, i int) {
			b.files, b.hashes = files[i*batchSize:min((i+1)*batchSize, len(files))], b.hashes[:0]
		}),
		NewWorker: func() func(*batch) error {
			buffer := make([]byte, 1<<17)
			return func(b *batch) error {
				for _, file := range b.files {
					hash := uint64(0)
					if file.Size > 0 { // a pipe can be read only once
						hash = fingerprint(file.Path, buffer)
					}
					b.hashes = append(b.hashes, hash)
				}
				return nil
			}
		},
		Consume: func(b *batch) error {
			for i, file := range b.files {
				visit(file, b.hashes[i])
			}
			return nil
		},
	}.Run(ctx)
}

// fingerprint hashes a regular file. It returns 0 for anything else, which is then read as new.
func fingerprint(path string, buffer []byte) uint64 {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return 0
	}
	file, err := os.Open(path)
	if err != nil {
		return 0
	}
	defer file.Close()
	hasher := xxh3.New()
	if _, err := io.CopyBuffer(hasher, struct{ io.Reader }{file}, buffer); err != nil {
		return 0
	}
	return hasher.Sum64() | 1
}
