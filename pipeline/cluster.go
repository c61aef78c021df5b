package pipeline

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/shengci/pipeline/internal/scan"
	"example.com/shengci/pipeline/internal/shard"
)

// Cluster is a scheduler, such as Spark or Slurm, that runs the tasks of a sharded job.
// If the paths of the job's Files are URIs, it also fetches them for the tasks, as docs/cluster.md says.
type Cluster struct {
	// Work is where the steps' folders are made. Each is removed once its results are merged.
	Work string
	// Shards is the most parts to divide the corpus into. At 0 it follows the corpus's size.
	Shards int
	// Run must have MapShard done for each of the step's shards, then ReducePartition
	// for each of its partitions, and return when their results are in its folder.
	Run func(context.Context, Step) error
}

// Discover does the job as the function Discover does, with the same result, but
// leaves every step that reads the corpus to the cluster.
func (c Cluster) Discover(ctx context.Context, job Job) (*Result, error) {
	switch {
	case c.Shards < 0 || c.Shards > shard.MostShards:
		return nil, fmt.Errorf("the number of shards must be from 1 to %d", shard.MostShards)
	case slices.Contains(job.Corpus, "-"):
		return nil, errors.New("shards cannot share stdin: name files")
	case job.Continue != "":
		return nil, errors.New("a run is continued on one machine: use discover --continue")
	}
	schedule := func(ctx context.Context, step shard.Step) error { return c.Run(ctx, Step(step)) }
	return discover(ctx, job, func(setup *scan.Setup) scan.Corpus { return shard.NewLeader(setup, c.Work, c.Shards, schedule) })
}

// Step is one round of tasks in a sharded run. A map task needs the folder's plan.arrow, lexicon.arrow and
// input-SHARD.arrow, and a reduce task its plan.arrow and map-*-PARTITION.arrow. Each writes its files all at
// once, so it may be killed and run again.
type Step struct {
	Folder string
	// Shards is the number of map tasks. Partitions is that of reduce tasks, which follow them, or 0.
	Shards, Partitions int
}

// Task is one map or reduce task of a Step.
type Task struct {
	// Folder is the step's folder, or a copy with the files that this task needs.
	Folder string
	// Number is that of the shard or the partition, from 0.
	Number int
	// Workers and Memory are as in the settings, for this task alone. The zero values mean all cores and "auto".
	Workers int
	Memory  string
}

// MapShard reads one shard of the corpus, and does the step's job on it.
func MapShard(ctx context.Context, t Task) error { return shard.Task(t).Map(ctx) }

// ReducePartition merges what every map task wrote for one partition.
func ReducePartition(ctx context.Context, t Task) error { return shard.Task(t).Reduce(ctx) }
