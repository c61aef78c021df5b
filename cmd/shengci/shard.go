package main

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"strconv"

	"github.com/spf13/cobra"

	"example.com/shengci/configs"
	"example.com/shengci/pipeline"
)

func newShard() *cobra.Command {
	command := &cobra.Command{
		Use:   "shard",
		Short: "Run discover as tasks for a cluster's scheduler",
		Long:  "spark/discover.py drives these commands on Spark; docs/cluster.md shows them on Slurm.",
		Example: `  shengci shard plan news/ -o run --work steps --shards 100
  shengci shard map steps/count-123 7
  shengci shard reduce steps/count-123 7`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return usagef("name one of plan, map and reduce") },
	}
	command.AddCommand(
		newShardPlan(),
		newShardTask("map", "Do a step's job on one shard of the corpus", pipeline.MapShard),
		newShardTask("reduce", "Merge one partition of what a step's map tasks wrote", pipeline.ReducePartition),
	)
	return command
}

func newShardPlan() *cobra.Command {
	var cluster pipeline.Cluster
	command := &cobra.Command{
		Use:   "plan CORPUS...",
		Short: "Lead a sharded run, step by step",
		Long: `For each step, prints a line "step SHARDS PARTITIONS FOLDER" and waits. Run the step's
map tasks, then its reduce tasks, and answer "done" on stdin. Any other line of output is the summary.`,
		Example: "  shengci shard plan news/ -o run --work steps --shards 100",
		Args:    cobra.MinimumNArgs(1),
	}
	flags := addDiscoverFlags(command)
	command.Flags().StringVar(&cluster.Work, "work", "", "make the steps' folders in this `FOLDER`")
	command.Flags().IntVar(&cluster.Shards, "shards", 0, "divide the corpus into at most `N` shards (default by its size)")
	listing := command.Flags().String("listing", "", "take the corpus's files, which may have URIs, from this JSON `FILE`")
	printCorpus := command.Flags().Bool("print-corpus", false, "only print which arguments are the corpus, as a JSON list")
	_ = command.Flags().MarkHidden("continue")
	_ = command.Flags().MarkHidden("exact")
	command.RunE = func(command *cobra.Command, corpus []string) error {
		if *printCorpus {
			return json.NewEncoder(command.OutOrStdout()).Encode(corpus)
		}
		if cluster.Work == "" {
			return usagef("--work must name a folder")
		}
		answers := bufio.NewScanner(command.InOrStdin())
		cluster.Run = func(ctx context.Context, step pipeline.Step) error {
			fmt.Fprintln(command.OutOrStdout(), "step", step.Shards, step.Partitions, step.Folder)
			done := make(chan bool, 1)
			go func() { done <- answers.Scan() && answers.Text() == "done" }()
			select {
			case <-ctx.Done():
				return ctx.Err()
			case ok := <-done:
				if !ok {
					return fmt.Errorf("the tasks of %s were not reported done", step.Folder)
				}
				return nil
			}
		}
		return flags.run(command, corpus, func(ctx context.Context, job pipeline.Job) (*pipeline.Result, error) {
			if *listing != "" {
				text, err := os.ReadFile(*listing)
				if err = cmp.Or(err, json.Unmarshal(text, &job.Files)); err != nil {
					return nil, fmt.Errorf("--listing: %w", err)
				}
			}
			return cluster.Discover(ctx, job)
		})
	}
	return command
}

func newShardTask(name, short string, do func(context.Context, pipeline.Task) error) *cobra.Command {
	var task pipeline.Task
	command := &cobra.Command{
		Use:     name + " FOLDER NUMBER",
		Short:   short,
		Example: "  shengci shard " + name + " steps/count-123 7 --memory 2GiB",
		Args:    cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, args []string) (err error) {
			task.Folder = args[0]
			if task.Number, err = strconv.Atoi(args[1]); err != nil {
				return usagef("%q is not a task's number", args[1])
			}
			if err := limitProcess(configs.Config{Workers: task.Workers, Memory: task.Memory}); err != nil {
				return err
			}
			return do(command.Context(), task)
		},
	}
	command.Flags().IntVar(&task.Workers, "workers", 0, "use `N` cores (default all)")
	command.Flags().StringVar(&task.Memory, "memory", "auto", "stay within this `SIZE`, such as 2GiB")
	return command
}
