package pipeline

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/zeebo/xxh3"

	"example.com/shengci/corpus"
	"example.com/shengci/internal/atomicfile"
	"example.com/shengci/internal/concord"
	"example.com/shengci/internal/passages"
	"example.com/shengci/internal/sections"
	"example.com/shengci/internal/spill"
	"example.com/shengci/internal/version"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/rank"
)

// Cluster is a scheduler, such as Spark or Slurm, that runs the tasks of a sharded job.
type Cluster struct {
	// Work is where the steps' folders are made. Each is removed once its results are merged.
	Work string
	// Shards is the most parts to divide the corpus's files into.
	Shards int
	// Run must have MapShard done for each of the step's shards, then ReducePartition
	// for each of its partitions, and return when their results are in its folder.
	Run func(context.Context, Step) error
}

// Discover does the job as the function Discover does, with the same result, but
// leaves every step that reads the corpus to the cluster.
func (c Cluster) Discover(ctx context.Context, job Job) (*Result, error) {
	switch {
	case c.Shards < 1 || c.Shards > passages.MostShards:
		return nil, fmt.Errorf("the number of shards must be from 1 to %d", passages.MostShards)
	case slices.Contains(job.Corpus, "-"):
		return nil, errors.New("shards cannot share stdin: name files")
	case job.Continue != "":
		return nil, errors.New("a run is continued on one machine: use discover --continue")
	}
	return discover(ctx, job, func(r *run) source { return &sharded{run: r, cluster: c} })
}

// sharded is the source for a corpus that tasks read.
type sharded struct {
	*run
	cluster Cluster
	inputs  []shardInput
	// drops has a bucket for each shard, with the places of its repeats.
	drops  *spill.Buckets
	lastID string
}

// stepWork is what a step hands its tasks, and what it does with their results.
type stepWork struct {
	plan    plan
	reduces bool
	pass    *pass
	put     func(*sections.Writer)
	// merge is called for each result in order.
	merge func(readResult) error
}

// readResult decodes one task's result, as sections.Format.Read does.
type readResult func(sections.Handlers, map[string]any) error

func (s *sharded) runStep(ctx context.Context, work stepWork) error {
	if err := os.MkdirAll(s.cluster.Work, 0o777); err != nil {
		return err
	}
	folder, err := os.MkdirTemp(s.cluster.Work, work.plan.Job+"-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	step := Step{Folder: folder, Shards: len(s.inputs)}
	if work.reduces {
		step.Partitions = min(step.Shards, mostPartitions)
	}
	s.progress(work.plan.Job, 0, 0)
	if err := s.writePlan(step, work); err != nil {
		return err
	}
	if err := s.cluster.Run(ctx, step); err != nil {
		return err
	}
	for number := range step.results() {
		err := work.merge(func(handlers sections.Handlers, values map[string]any) error {
			return readStepFile(step.path("result-%d", number), s.lastID, handlers, values)
		})
		if err != nil || ctx.Err() != nil {
			return cmp.Or(err, ctx.Err())
		}
	}
	return nil
}

func (s *sharded) writePlan(step Step, work stepWork) error {
	p, lexiconHash := work.plan, xxh3.New()
	p.ID, p.Version, p.Settings, p.Shards, p.Partitions = s.lastID, version.Number, s.config, step.Shards, step.Partitions
	if work.pass != nil {
		p.Pass, p.Found = work.pass.number, work.pass.found
		err := atomicfile.Write(step.path("lexicon"), func(w io.Writer) error {
			return lexicon.WriteEntries(io.MultiWriter(w, lexiconHash), work.pass.words.Entries())
		})
		if err != nil {
			return err
		}
	}
	text, err := json.Marshal([]any{p, s.inputs, lexiconHash.Sum64()})
	if err != nil {
		return err
	}
	p.ID = fmt.Sprintf("%016x", xxh3.Hash(text))
	s.lastID = p.ID
	for shard, input := range s.inputs {
		err := writeStepFile(step.path("input-%d", shard), p.ID, func(out *sections.Writer) error {
			if out.PutJSON("input", input); s.drops == nil {
				return nil
			}
			return s.drops.Read(shard, func(places []uint64) bool { sections.Put(out, "drops", places); return true })
		})
		if err != nil {
			return err
		}
	}
	return writeStepFile(step.path("plan"), p.ID, func(out *sections.Writer) error {
		if out.PutJSON("plan", p); work.pass != nil {
			sections.Put(out, "sample", s.run.sample)
		}
		if work.put != nil {
			work.put(out)
		}
		return nil
	})
}

// divide deals the files, in order, into shards of about equal size.
func (s *sharded) divide(files []corpus.File) error {
	var total, dealt float64
	for _, file := range files {
		total += float64(file.Size + 1)
	}
	s.inputs = []shardInput{{}}
	for _, file := range files {
		last := len(s.inputs)
		if len(s.inputs[last-1].Files) > 0 && last < s.cluster.Shards && dealt+float64(file.Size)/2 >= total*float64(last)/float64(s.cluster.Shards) {
			s.inputs, last = append(s.inputs, shardInput{}), last+1
		}
		path, err := filepath.Abs(file.Path)
		if err != nil {
			return err
		}
		file.Path, dealt = path, dealt+float64(file.Size+1)
		s.inputs[last-1].Files = append(s.inputs[last-1].Files, file)
	}
	return nil
}

func (s *sharded) fingerprint(ctx context.Context, files []corpus.File) (hashes []uint64, err error) {
	if err := s.divide(files); err != nil {
		return nil, err
	}
	err = s.runStep(ctx, stepWork{plan: plan{Job: jobFingerprint}, merge: func(read readResult) error {
		return read(sections.Handlers{"hashes": sections.Into(&hashes)}, nil)
	}})
	return hashes, err
}

func (s *sharded) read(ctx context.Context, _ []corpus.File) (all reading, err error) {
	drops := spill.NewBuckets(len(s.inputs), s.memory.text, s.scratch)
	writer := drops.NewWriter()
	err = s.runStep(ctx, stepWork{plan: plan{Job: jobRepeats}, reduces: true, merge: func(read readResult) error {
		var digests []uint64
		err := read(sections.Handlers{
			"digests": sections.Into(&digests),
			"seen":    sections.Each(s.state.putSeen),
			"drops": sections.Each(func(places []uint64) error {
				for _, place := range places {
					writer.Reserve(passages.ShardOf(place), 1)[0] = place
				}
				return nil
			}),
		}, nil)
		for shard, digest := range digests {
			s.inputs[shard].Digest = digest
		}
		return err
	}})
	writer.Flush()
	if s.drops = drops; err != nil {
		return all, err
	}
	err = s.runStep(ctx, stepWork{plan: plan{Job: jobCensus}, merge: func(read readResult) error {
		var part reading
		err := read(nil, map[string]any{"reading": &part})
		all.Files, all.Warnings = all.Files+part.Files, append(all.Warnings, part.Warnings...)
		all.Census.Merge(part.Census)
		return err
	}})
	return all, err
}

func (s *sharded) sample(ctx context.Context, share float64) (sample []byte, err error) {
	err = s.runStep(ctx, stepWork{plan: plan{Job: jobSample, SampleShare: share}, merge: func(read readResult) error {
		var part []byte
		if err := read(sections.Handlers{"sample": sections.Into(&part)}, nil); err != nil {
			return err
		}
		for _, p := range passages.Parse(nil, part) {
			sample = passages.AddToSample(sample, p)
		}
		return nil
	}})
	return sample, err
}

func (s *sharded) tally(ctx context.Context, p *pass) (*ngram.Tally, error) {
	sum := ngram.NewTally(p.words.Len())
	return sum, s.runStep(ctx, stepWork{plan: plan{Job: jobTally}, pass: p, merge: func(read readResult) error {
		var part ngram.Tally
		err := read(tallyHandlers(&part), nil)
		if err == nil {
			sum.Merge(&part)
		}
		return err
	}})
}

func putTally(out *sections.Writer, tally *ngram.Tally) {
	sections.Put(out, "tokens", tally.Tokens)
	sections.Put(out, "characters", tally.Characters)
}

func tallyHandlers(tally *ngram.Tally) sections.Handlers {
	return sections.Handlers{"tokens": sections.Into(&tally.Tokens), "characters": sections.Into(&tally.Characters)}
}

func (s *sharded) count(ctx context.Context, p *pass) (ngram.Frequent, error) {
	commonest := ngram.NewCommonest(1, s.config.Thresholds.MaxCandidates)
	err := s.runStep(ctx, stepWork{plan: plan{Job: jobCount}, reduces: true, pass: p, merge: func(read readResult) error {
		var part ngram.Frequent
		err := read(sections.Handlers{"counts": sections.Into(&part.Strings)}, map[string]any{"least": &part.Least, "distinct": &part.Distinct})
		commonest.Merge(part)
		return err
	}})
	return commonest.Result(), err
}

func (s *sharded) observe(ctx context.Context, p *pass, repeated []ngram.Counted, onceRoom int) (*rank.Table, error) {
	table := rank.NewTable(repeated, onceRoom)
	return table, s.runStep(ctx, stepWork{
		plan: plan{Job: jobObserve, OnceRoom: onceRoom}, pass: p,
		put: func(out *sections.Writer) {
			putTally(out, p.tally)
			sections.Put(out, "counts", repeated)
		},
		merge: func(read readResult) error { return read(sections.Handlers{"evidence": table.Import}, nil) },
	})
}

func (s *sharded) follow(ctx context.Context, p *pass, c *concord.Concordance) error {
	defer c.Flush()
	return s.runStep(ctx, stepWork{
		plan: plan{Job: jobFollow}, pass: p,
		put:   func(out *sections.Writer) { sections.Put(out, "listed", c.Listed) },
		merge: func(read readResult) error { return read(c.Importers(), nil) },
	})
}

func (s *sharded) close() {
	if s.drops != nil {
		s.drops.Close()
	}
}
