package shard

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/configs"
	"example.com/shengci/corpus"
	"example.com/shengci/lexicon"
	"example.com/shengci/pipeline/internal/scan"
)

func doTasks(ctx context.Context, step Step) (err error) {
	for shard := range step.Shards {
		err = errors.Join(err, Task{Folder: step.Folder, Number: shard}.Map(ctx))
	}
	for partition := range step.Partitions {
		err = errors.Join(err, Task{Folder: step.Folder, Number: partition}.Reduce(ctx))
	}
	return err
}

func threeFiles(t *testing.T) []corpus.File {
	t.Helper()
	folder := t.TempDir()
	for i, place := range []string{"山里", "河边", "海岛"} {
		text := "这一句话在每一个文件里面都原样出现了一次。\n" + place + "的岚汐果今年丰收了\n"
		if err := os.WriteFile(filepath.Join(folder, fmt.Sprint(i, ".txt")), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	files, err := corpus.List([]string{folder})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// countWith takes files as far as their counts: on three shards, or with no schedule on one machine.
func countWith(t *testing.T, files []corpus.File, schedule func(context.Context, Step) error) (counts scan.Counts, err error) {
	t.Helper()
	setup, err := scan.NewSetup(configs.Default(), t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	pass := &scan.Pass{Number: 1, Words: lexicon.New(slices.Values([]lexicon.Entry{{Word: "丰收", Count: 2}, {Word: "今年", Count: 1}}))}
	if err := errors.Join(setup.PlanMemory(2), setup.Prepare(pass)); err != nil {
		t.Fatal(err)
	}
	c := scan.Local(setup)
	if schedule != nil {
		c = NewLeader(setup, t.TempDir(), 3, schedule)
	}
	defer c.Close()
	if err = c.Open(scan.Text{Files: files}); err == nil {
		_, err = scan.Repeats.Run(t.Context(), c, nil, scan.Ledger{Drop: c.Drop, Keep: func([]uint64) error { return nil }})
	}
	if err != nil {
		return counts, err
	}
	return scan.Count.Run(t.Context(), c, pass, scan.Counting{})
}

func TestTasksCountAsOneMachineDoes(t *testing.T) {
	files := threeFiles(t)
	want, err := countWith(t, files, nil)
	got, shardErr := countWith(t, files, doTasks)
	if err := errors.Join(err, shardErr); err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(got, want) || got.Tally.Characters['岚'] != 3 || got.Tally.Characters['句'] != 1 {
		t.Errorf("got %v, want %v", got.Strings, want.Strings)
	}
}

func TestASpoiledStepIsRefused(t *testing.T) {
	for want, spoil := range map[string]func(context.Context, Step) error{
		"there is no shard 3":     func(ctx context.Context, s Step) error { return Task{Folder: s.Folder, Number: 3}.Map(ctx) },
		"there is no partition 3": func(ctx context.Context, s Step) error { return Task{Folder: s.Folder, Number: 3}.Reduce(ctx) },
		"result-1.arrow":          func(_ context.Context, s Step) error { return os.Remove(s.path("result-1")) },
		"by another task":         func(_ context.Context, s Step) error { return os.Rename(s.path("result-2"), s.path("result-0")) },
	} {
		_, err := countWith(t, threeFiles(t), func(ctx context.Context, s Step) error { return errors.Join(doTasks(ctx, s), spoil(ctx, s)) })
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestPartitionsShareOutEveryHash(t *testing.T) {
	for partitions := 1; partitions <= mostPartitions; partitions++ {
		next := 0
		for partition := range partitions {
			from, to := Step{Partitions: partitions}.hashBytes(partition)
			if from != next || to <= from {
				t.Fatalf("partition %d of %d has %d to %d", partition, partitions, from, to)
			}
			next = to
		}
		if next != 256 {
			t.Fatalf("%d partitions end at %d", partitions, next)
		}
	}
}
