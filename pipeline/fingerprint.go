package pipeline

import (
	"context"
	"fmt"
	"io"
	"maps"
	"os"

	"github.com/zeebo/xxh3"

	"example.com/shengci/corpus"
	"example.com/shengci/internal/ordered"
)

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
	hashes, err := r.source.fingerprint(ctx, files)
	if err != nil {
		return nil, err
	}
	for i, file := range files {
		hash := hashes[i]
		if hash != 0 && read[hash] {
			continue
		}
		if unread = append(unread, file); hash != 0 {
			if r.earlier != nil && r.earlier.files.Corpus[file.Name] != 0 {
				changed = append(changed, file.Name)
			}
			known.Corpus[file.Name] = hash
		}
	}
	if len(changed) > 0 {
		r.warn(fmt.Sprintf("%s changed since it was read: new text is counted, but text taken out stays counted until a full run", listOf(changed)))
	}
	for _, name := range r.config.Lexicons {
		if hash := hashFile(name, make([]byte, 1<<16)); r.earlier == nil {
			known.Lexicons[name] = hash
		} else if hash != 0 && hash != known.Lexicons[name] {
			r.warn(fmt.Sprintf("%s changed since the first run, whose lexicon goes on; a full run takes in the change", name))
		}
	}
	r.state.out.PutJSON("files", known)
	return unread, nil
}

func (l *local) fingerprint(ctx context.Context, files []corpus.File) (hashes []uint64, err error) {
	const batchSize = 32
	type batch struct {
		files  []corpus.File
		hashes []uint64
	}
	err = ordered.Stages[batch]{
		Workers: l.memory.workers,
		Produce: ordered.Count((len(files)+batchSize-1)/batchSize, func(b *batch, i int) {
			b.files, b.hashes = files[i*batchSize:min((i+1)*batchSize, len(files))], b.hashes[:0]
		}),
		NewWorker: func() func(*batch) error {
			buffer := make([]byte, 1<<17)
			return func(b *batch) error {
				for _, file := range b.files {
					hash := uint64(0)
					if file.Size > 0 { // a pipe can be read only once
						hash = hashFile(file.Path, buffer)
					}
					b.hashes = append(b.hashes, hash)
				}
				return nil
			}
		},
		Consume: func(b *batch) error {
			hashes = append(hashes, b.hashes...)
			return nil
		},
	}.Run(ctx)
	return hashes, err
}

// hashFile hashes a regular file. It returns 0 for anything else, which is then read as new.
func hashFile(path string, buffer []byte) uint64 {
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
