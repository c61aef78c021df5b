package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"example.com/shengci/internal/atomicfile"
	"example.com/shengci/internal/passages"
	"example.com/shengci/internal/sections"
	"example.com/shengci/ngram"
)

// hashBytes returns the range of top bytes that a partition's hashes have.
func (s Step) hashBytes(partition int) (from, to int) {
	first := func(partition int) int { return (partition*mostPartitions + s.Partitions - 1) / s.Partitions }
	return first(partition), first(partition + 1)
}

// mapMarks sends each unit of the shard's text to the partition that will meet all of its repeats.
func (t *task) mapMarks(ctx context.Context, input shardInput) error {
	repeats := passages.NewRepeats(t.memory.counts, t.scratch)
	defer repeats.Close()
	marker, digest := repeats.NewMarker(), uint64(0)
	if _, err := t.fill(ctx, input.Files, func(m passages.Mark) { marker.Add(m); digest += m.Digest() }); err != nil {
		return err
	}
	marker.Flush()
	for partition := range t.step.Partitions {
		err := writeStepFile(t.step.path("map-%d-%d", t.number, partition), t.plan.ID, func(out *sections.Writer) error {
			sections.Put(out, "digests", []uint64{digest})
			from, to := t.step.hashBytes(partition)
			return repeats.Marks(from, to, func(marks []passages.Mark) { sections.Put(out, "marks", marks) })
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (t *task) mapCounts(ctx context.Context, p *pass) error {
	counter := ngram.NewCounter(t.memory.counts, t.scratch)
	defer counter.Close()
	err := t.countInto(ctx, p, counter)
	for partition := 0; partition < t.step.Partitions && err == nil; partition++ {
		path := t.step.path("map-%d-%d", t.number, partition)
		err = atomicfile.Write(path, func(w io.Writer) error {
			out := countsFormat.NewWriter(w, map[string]string{"stamp": stamp(t.plan.ID, path)})
			from, to := t.step.hashBytes(partition)
			return cmp.Or(counter.EachWithin(ctx, from, to, 1, func(batch []ngram.Counted) {
				for _, item := range batch {
					_ = out.Write(item) // Close returns the error too
				}
			}), out.Close())
		})
	}
	return err
}

// ReducePartition merges what every map task wrote for one partition.
func ReducePartition(ctx context.Context, t Task) error {
	return t.do(func(w *task) (err error) {
		if w.number < 0 || w.number >= w.step.Partitions {
			return fmt.Errorf("there is no partition %d: the step has %d", w.number, w.step.Partitions)
		}
		if w.memory, err = planMemory(w.config, 0); err != nil {
			return err
		}
		if w.plan.Job == jobRepeats {
			return w.reduceMarks(ctx)
		}
		return w.reduceCounts(ctx)
	})
}

func (t *task) reduceMarks(ctx context.Context) error {
	repeats := passages.NewRepeats(t.memory.counts, t.scratch)
	defer repeats.Close()
	marker := repeats.NewMarker()
	var digests []uint64
	handlers := sections.Handlers{"digests": sections.Into(&digests), "marks": sections.Each(func(marks []passages.Mark) error {
		for _, m := range marks {
			marker.Add(m)
		}
		return ctx.Err()
	})}
	for shard := range t.step.Shards {
		if err := readStepFile(t.step.path("map-%d-%d", shard, t.number), t.plan.ID, handlers, nil); err != nil {
			return err
		}
	}
	marker.Flush()
	return t.writeResult(nil, func(out *sections.Writer) error {
		sections.Put(out, "digests", digests)
		var drops []uint64
		return repeats.Resolve(ctx, func(place uint64) {
			if drops = append(drops, place); len(drops) == 1<<16 {
				sections.Put(out, "drops", drops)
				drops = drops[:0]
			}
		}, func(seen []uint64) error {
			sections.Put(out, "drops", drops)
			sections.Put(out, "seen", seen)
			drops = drops[:0]
			return out.Err()
		})
	})
}

func (t *task) reduceCounts(ctx context.Context) error {
	counter := ngram.NewCounter(t.memory.counts, t.scratch)
	defer counter.Close()
	adder := counter.NewAdder()
	for shard := range t.step.Shards {
		if err := cmp.Or(t.addCounts(t.step.path("map-%d-%d", shard, t.number), adder), ctx.Err()); err != nil {
			return err
		}
	}
	adder.Flush()
	frequent, err := t.commonest(ctx, counter)
	return t.writeResult(err, func(out *sections.Writer) error {
		out.PutJSON("least", frequent.Least)
		out.PutJSON("distinct", frequent.Distinct)
		sections.Put(out, "counts", frequent.Strings)
		return nil
	})
}

func (t *task) addCounts(path string, adder ngram.Adder) error {
	reader, err := countsFormat.Open(path)
	if err != nil {
		return err
	}
	defer reader.Close()
	if err := checkStamp(reader.Meta["stamp"], t.plan.ID, path); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	for batch := []ngram.Counted(nil); ; {
		if batch, err = reader.Next(batch[:0]); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		for _, item := range batch {
			adder.AddCounted(item)
		}
	}
}
