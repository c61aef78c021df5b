package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"os"

	"example.com/shengci/internal/concord"
	"example.com/shengci/internal/passages"
	"example.com/shengci/internal/sections"
	"example.com/shengci/internal/version"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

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

// task is a Task under way.
type task struct {
	local
	number int
	step   Step
	plan   plan

	// The other sections of plan.arrow.
	planTally ngram.Tally
	counts    []ngram.Counted
	listed    []concord.Listed
}

func (t Task) do(work func(*task) error) error {
	w := &task{local: local{run: new(run)}, number: t.Number, step: Step{Folder: t.Folder}}
	handlers := tallyHandlers(&w.planTally)
	handlers["sample"], handlers["counts"], handlers["listed"] = sections.Into(&w.run.sample), sections.Into(&w.counts), sections.Into(&w.listed)
	if err := stepFormat.Read(w.step.path("plan"), handlers, map[string]any{"plan": &w.plan}); err != nil {
		return err
	}
	if w.plan.Version != version.Number {
		return fmt.Errorf("%s was planned by shengci %s, and this is %s", t.Folder, w.plan.Version, version.Number)
	}
	w.step.Shards, w.step.Partitions = w.plan.Shards, w.plan.Partitions
	scratch, err := os.MkdirTemp(t.Folder, "scratch-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	config := w.plan.Settings
	config.Workers, config.Memory = t.Workers, cmp.Or(t.Memory, "auto")
	if w.setup, err = newSetup(config, scratch); err != nil {
		return err
	}
	defer w.close()
	return work(w)
}

// MapShard reads one shard of the corpus, and does the step's job on it.
func MapShard(ctx context.Context, t Task) error {
	return t.do(func(w *task) error {
		if w.number < 0 || w.number >= w.step.Shards {
			return fmt.Errorf("there is no shard %d: the step has 0 to %d", w.number, w.step.Shards-1)
		}
		return w.mapShard(ctx)
	})
}

func (t *task) mapShard(ctx context.Context) (err error) {
	names := []string{lexicon.NoneName}
	if t.plan.Pass > 0 {
		names[0] = t.step.path("lexicon")
	}
	if t.words, err = lexicon.Load(names, nil); err != nil {
		return err
	}
	if t.memory, err = planMemory(t.config, t.words.Len()); err != nil {
		return err
	}
	t.newStore(t.number)
	var input shardInput
	err = readStepFile(t.step.path("input-%d", t.number), t.plan.ID, sections.Handlers{"drops": sections.Each(func(places []uint64) error {
		for _, place := range places {
			t.store.Drop(place)
		}
		return nil
	})}, map[string]any{"input": &input})
	if err != nil {
		return err
	}
	switch t.plan.Job {
	case jobFingerprint:
		hashes, err := t.fingerprint(ctx, input.Files)
		return t.writeResult(err, func(out *sections.Writer) error { sections.Put(out, "hashes", hashes); return nil })
	case jobRepeats:
		return t.mapMarks(ctx, input)
	}
	read, err := t.readAgain(ctx, input)
	if err != nil {
		return err
	}
	if t.plan.Pass > 0 {
		return t.mapPass(ctx)
	}
	return t.writeResult(nil, func(out *sections.Writer) error {
		sample, err := t.store.Sample(t.plan.SampleShare)
		sections.Put(out, "sample", sample)
		out.PutJSON("reading", read)
		return err
	})
}

// writeResult writes nothing if the work has failed.
func (t *task) writeResult(failure error, write func(*sections.Writer) error) error {
	if failure != nil {
		return failure
	}
	return writeStepFile(t.step.path("result-%d", t.number), t.plan.ID, write)
}

// readAgain leaves the shard in the store, without its repeats. Tasks keep nothing
// between steps, so that any of them can run on any machine.
func (t *task) readAgain(ctx context.Context, input shardInput) (reading, error) {
	digest := uint64(0)
	read, err := t.fill(ctx, input.Files, func(m passages.Mark) { digest += m.Digest() })
	if err != nil {
		return read, err
	}
	if digest != input.Digest {
		return read, fmt.Errorf("a file of shard %d, from %s on, has changed since the run began", t.number, input.Files[0].Path)
	}
	read.Warnings = append(t.record.Warnings, read.Warnings...)
	read.Census, err = t.store.Clean(ctx)
	return read, err
}

func (t *task) mapPass(ctx context.Context) error {
	p, err := t.newPass(t.plan.Pass, t.words, t.run.sample, nil)
	if err != nil {
		return err
	}
	p.found = t.plan.Found
	switch t.plan.Job {
	case jobTally:
		tally, err := t.tally(ctx, p)
		return t.writeResult(err, func(out *sections.Writer) error { putTally(out, tally); return nil })
	case jobCount:
		return t.mapCounts(ctx, p)
	case jobObserve:
		p.tally = &t.planTally
		p.ranker = t.newRanker(p, t.run.sample, nil)
		table, err := t.observe(ctx, p, t.counts, t.plan.OnceRoom)
		return t.writeResult(err, func(out *sections.Writer) error {
			table.Export(func(part []byte) { sections.Put(out, "evidence", part) })
			return nil
		})
	}
	contexts := ngram.NewCounter(t.memory.counts, t.scratch)
	defer contexts.Close()
	c := concord.New(t.listed, p.listedShape(), t.config.Report.Examples, contexts)
	return t.writeResult(t.follow(ctx, p, c), func(out *sections.Writer) error { return c.Export(ctx, out) })
}
