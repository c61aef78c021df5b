package shard

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"os"

	"example.com/shengci/corpus"
	"example.com/shengci/internal/base/version"
	"example.com/shengci/internal/format/sections"
	"example.com/shengci/lexicon"
	"example.com/shengci/pipeline/internal/scan"
)

// Task is one map or reduce task of a Step. It keeps nothing between steps, so that it can run on any machine.
type Task struct {
	Folder  string
	Number  int
	Workers int
	Memory  string
}

// task is a Task under way.
type task struct {
	scan.Scan
	setup  *scan.Setup
	number int
	step   Step
	id     string
}

// do starts the plan's scan, and has work done with it. Only a task that reads text needs the lexicon.
func (t Task) do(isMap bool, work func(*task) error) error {
	w := &task{number: t.Number, step: Step{Folder: t.Folder}}
	var p plan
	var sample, given []byte
	handlers := sections.Handlers{"sample": sections.Into(&sample), "given": sections.Into(&given)}
	if err := stepFormat.Read(w.step.path("plan"), handlers, map[string]any{"plan": &p}); err != nil {
		return err
	}
	if p.Version != version.Number {
		return fmt.Errorf("%s was planned by shengci %s, and this is %s", t.Folder, p.Version, version.Number)
	}
	w.id, w.step.Shards, w.step.Partitions = p.ID, p.Shards, p.Partitions
	switch {
	case isMap && (t.Number < 0 || t.Number >= p.Shards):
		return fmt.Errorf("there is no shard %d: the step has 0 to %d", t.Number, p.Shards-1)
	case !isMap && (t.Number < 0 || t.Number >= p.Partitions):
		return fmt.Errorf("there is no partition %d: the step has %d", t.Number, p.Partitions)
	}
	scratch, err := os.MkdirTemp(t.Folder, "scratch-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	p.Settings.Workers, p.Settings.Memory = t.Workers, cmp.Or(t.Memory, "auto")
	if w.setup, err = scan.NewSetup(p.Settings, scratch); err != nil {
		return err
	}
	pass, err := w.prepare(scan.Pass{Number: p.Pass, Sample: sample}, isMap && p.Pass > 0)
	if err != nil {
		return err
	}
	if w.Scan, err = scan.Start(p.Scan, w.setup, pass, given); err != nil {
		return err
	}
	defer w.Free()
	return work(w)
}

func (t *task) prepare(pass scan.Pass, segments bool) (_ *scan.Pass, err error) {
	if !segments {
		return &pass, t.setup.PlanMemory(0)
	}
	if pass.Words, err = lexicon.Load([]string{t.step.path("lexicon")}, nil); err != nil {
		return nil, err
	}
	if err := t.setup.PlanMemory(pass.Words.Len()); err != nil {
		return nil, err
	}
	return &pass, t.setup.Prepare(&pass)
}

// Map reads one shard of the corpus for the step's scan.
func (t Task) Map(ctx context.Context) error {
	return t.do(true, func(w *task) error {
		var input shardInput
		var files []corpus.File
		path := w.step.path("input-%d", w.number)
		eachFile := sections.Handlers{"file": func(data []byte) error {
			files = append(files, corpus.File{})
			return json.Unmarshal(data, &files[len(files)-1])
		}}
		if err := readStepFile(path, w.id, eachFile, map[string]any{"input": &input}); err != nil {
			return err
		}
		part := scan.NewPart(w.setup, w.number, input.Edges)
		defer part.Close()
		part.Files, part.Digest = files, input.Digest
		drops := sections.Handlers{"drops": sections.EachValue(part.Drop)}
		if err := cmp.Or(t.locate(files), readStepFile(path, w.id, drops, nil)); err != nil {
			return err
		}
		if err := w.Map(ctx, part); err != nil {
			return err
		}
		if w.Shuffle == nil {
			return w.writeResult(ctx, nil)
		}
		return w.writeShares(ctx, digest{uint64(w.number), *part.Digest})
	})
}

func (t *task) writeShares(ctx context.Context, read digest) error {
	for partition := range t.step.Partitions {
		err := writeStepFile(t.step.path("map-%d-%d", t.number, partition), t.id, func(out *sections.Writer) error {
			sections.Put(out, "digests", []digest{read})
			from, to := t.step.hashBytes(partition)
			return t.Shuffle.Encode(ctx, out, from, to)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// Reduce merges what every map task wrote for one partition.
func (t Task) Reduce(ctx context.Context) error {
	return t.do(false, func(w *task) error {
		var digests []digest
		handlers := sections.Handlers{"digests": sections.Into(&digests)}
		maps.Copy(handlers, w.Shuffle.Merge)
		for shard := range w.step.Shards {
			path := w.step.path("map-%d-%d", shard, w.number)
			if err := cmp.Or(readStepFile(path, w.id, handlers, nil), ctx.Err()); err != nil {
				return err
			}
		}
		return w.writeResult(ctx, digests)
	})
}

func (t *task) writeResult(ctx context.Context, digests []digest) error {
	return writeStepFile(t.step.path("result-%d", t.number), t.id, func(out *sections.Writer) error {
		sections.Put(out, "digests", digests)
		return t.Encode(ctx, out)
	})
}
