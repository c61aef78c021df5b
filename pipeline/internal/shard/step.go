// Package shard runs scans as the tasks of a cluster.
package shard

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"path/filepath"

	"example.com/shengci/configs"
	"example.com/shengci/corpus"
	"example.com/shengci/internal/base/atomicfile"
	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/stage/passages"
)

// Step is one round of tasks in a sharded run. Its folder holds:
//
//	plan.arrow         the scan, what it is given and the settings; for every task
//	lexicon.arrow      the pass's lexicon; for every map task
//	input-S.arrow      the files of shard S, and its repeats; for that map task
//	fetch-S.json       only if some of those files have URIs; for the scheduler
//	map-S-P.arrow      written by map task S, for reduce task P
//	result-N.arrow     written by reduce task N, or by map task N if there are no partitions
//
// A task writes each file all at once, so it may be killed and run again. The
// files serve one run of one release, which each names by the plan's ID.
type Step struct {
	Folder string
	// Shards is the number of map tasks. Partitions is that of reduce tasks, which follow them, or 0.
	Shards, Partitions int
}

// mostPartitions follows from partitioning by the top byte of a hash.
const mostPartitions = 256

func (s Step) path(format string, numbers ...any) string {
	return filepath.Join(s.Folder, fmt.Sprintf(format, numbers...)+".arrow")
}

func (s Step) results() int { return cmp.Or(s.Partitions, s.Shards) }

// hashBytes returns the range of top bytes that a partition's hashes have.
func (s Step) hashBytes(partition int) (from, to int) {
	first := func(partition int) int { return (partition*mostPartitions + s.Partitions - 1) / s.Partitions }
	return first(partition), first(partition + 1)
}

// plan is the JSON section of plan.arrow.
type plan struct {
	// ID is a hash of the rest, of the files, and of the plans before.
	ID                 string
	Version            string
	Scan               string
	Settings           configs.Config
	Shards, Partitions int
	Pass               int
}

// shardInput is the JSON section of an input file.
type shardInput struct {
	Files []corpus.File
	Edges passages.Edges
	// Ranges are the bytes that a task needs of its one file, if it reads only a piece of it.
	Ranges [][2]int64
	// Digest sums the shard's marks as first read, and is nil until then.
	Digest *uint64
}

// digest goes through the shuffle to the leader, so that later tasks notice a file that has changed.
type digest struct{ Shard, Sum uint64 }

var stepFormat = sections.Format{Kind: "step", Version: 1}

// stamp ties a file to its plan and to its name, so that one copied from another task is refused too.
func stamp(id, path string) string { return id + "/" + filepath.Base(path) }

func checkStamp(found, id, path string) error {
	if found != stamp(id, path) {
		return fmt.Errorf("made with other settings or input, or by another task (%s, not %s): run its task again",
			found, stamp(id, path))
	}
	return nil
}

func writeStepFile(path, id string, write func(*sections.Writer) error) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		out := stepFormat.NewWriter(w)
		sections.Put(out, "stamp", []byte(stamp(id, path)))
		return cmp.Or(write(out), out.Close())
	})
}

// readStepFile checks the stamp, which comes first, before any handler sees data.
func readStepFile(path, id string, handlers sections.Handlers, values map[string]any) error {
	checked := sections.Handlers{"stamp": func(found []byte) error { return checkStamp(string(found), id, path) }}
	maps.Copy(checked, handlers)
	return stepFormat.Read(path, checked, values)
}
