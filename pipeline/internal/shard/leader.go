package shard

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"

	"github.com/zeebo/xxh3"

	"example.com/shengci/corpus"
	"example.com/shengci/internal/base/atomicfile"
	"example.com/shengci/internal/base/spill"
	"example.com/shengci/internal/base/version"
	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/lexicon"
	"example.com/shengci/pipeline/internal/scan"
)

// Leader is a scan.Corpus that tasks read. It plans each scan as a Step, and merges the tasks' results.
type Leader struct {
	setup *scan.Setup
	// work is where the steps' folders are made, and schedule has a step's tasks done.
	work       string
	mostShards int
	schedule   func(context.Context, Step) error

	files  []corpus.File
	inputs []shardInput
	// drops has a bucket for each shard, with the places of its repeats.
	drops   *spill.Buckets
	dropper *spill.Writer
	lastID  string
}

// MostShards is the most parts that a corpus can have.
const MostShards = passages.MostShards

// NewLeader returns a Leader for up to so many shards, or with 0 for as many as the corpus calls for.
func NewLeader(setup *scan.Setup, work string, shards int, schedule func(context.Context, Step) error) *Leader {
	return &Leader{setup: setup, work: work, mostShards: shards, schedule: schedule}
}

// Setup implements scan.Corpus.
func (l *Leader) Setup() *scan.Setup { return l.setup }

// Drop implements scan.Corpus.
func (l *Leader) Drop(place uint64) { l.dropper.Reserve(passages.ShardOf(place), 1)[0] = place }

// Run implements scan.Corpus.
func (l *Leader) Run(ctx context.Context, job scan.Job) error {
	if err := os.MkdirAll(l.work, 0o777); err != nil {
		return err
	}
	folder, err := os.MkdirTemp(l.work, job.Name+"-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	step := Step{Folder: folder, Shards: len(l.inputs)}
	if job.Shuffle != nil {
		step.Partitions = min(step.Shards, mostPartitions)
	}
	l.setup.Progress(job.Name, 0, 0)
	if err := l.writePlan(step, job); err != nil {
		return err
	}
	if err := l.schedule(ctx, step); err != nil {
		return err
	}
	handlers := sections.Handlers{"digests": sections.EachValue(func(d digest) { l.inputs[d.Shard].Digest = &d.Sum })}
	maps.Copy(handlers, job.Merge)
	for number := range step.results() {
		if err := cmp.Or(readStepFile(step.path("result-%d", number), l.lastID, handlers, nil), ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

func (l *Leader) writePlan(step Step, job scan.Job) error {
	p := plan{
		ID: l.lastID, Version: version.Number, Scan: job.Name, Settings: l.setup.Config,
		Shards: step.Shards, Partitions: step.Partitions,
	}
	hash := xxh3.New()
	var sample []byte
	if pass := job.Pass; pass != nil {
		p.Pass, sample = pass.Number, pass.Sample
		err := atomicfile.Write(step.path("lexicon"), func(w io.Writer) error {
			return lexicon.WriteEntries(io.MultiWriter(w, hash), pass.Words.Entries())
		})
		if err != nil {
			return err
		}
	}
	given, err := job.EncodeGiven()
	if err != nil {
		return err
	}
	if err := json.NewEncoder(hash).Encode([]any{p, l.inputs, xxh3.Hash(given)}); err != nil {
		return err
	}
	p.ID = fmt.Sprintf("%016x", hash.Sum64())
	l.lastID = p.ID
	if err := l.writeInputs(step); err != nil {
		return err
	}
	return writeStepFile(step.path("plan"), p.ID, func(out *sections.Writer) error {
		out.PutJSON("plan", p)
		sections.Put(out, "sample", sample)
		sections.Put(out, "given", given)
		return nil
	})
}

func (l *Leader) writeInputs(step Step) error {
	l.dropper.Flush()
	for shard, input := range l.inputs {
		if err := writeFetchList(step, shard, input); err != nil {
			return err
		}
		err := writeStepFile(step.path("input-%d", shard), l.lastID, func(out *sections.Writer) error {
			// A row for each file keeps a row's JSON whole.
			for _, file := range input.Files {
				out.PutJSON("file", file)
			}
			input.Files = nil
			out.PutJSON("input", input)
			return l.drops.Read(shard, func(places []uint64) bool {
				sections.Put(out, "drops", places)
				return true
			})
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// Close implements scan.Corpus.
func (l *Leader) Close() {
	if l.drops != nil {
		l.drops.Close()
	}
}
