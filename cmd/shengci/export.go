package main

import (
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"example.com/shengci/cmd/shengci/internal/export"
)

func newExport() *cobra.Command {
	var options export.Options
	command := &cobra.Command{
		Use:   "export RUN",
		Short: "Write a run's new words and terms, for people or for another tool",
		Long: `Export writes the words that a run accepted, best first. The verdicts in the
run's decisions.tsv count at once, with no need for another run.`,
		Example: `  shengci export run --top 100
  shengci export run --list both --no-names --sort novelty --top 300
  shengci export run --class place,organisation --since 2025
  shengci export run --all -o words.xlsx
  shengci export run --format jieba -o userdict.txt`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if err := options.Check(term.IsTerminal(int(os.Stdout.Fd()))); err != nil {
				return usageError{err}
			}
			return export.Run(args[0], options, command.OutOrStdout(), warner(command))
		},
	}
	flags := command.Flags()
	flags.StringVar(&options.Format, "format", "", strings.Join(export.Formats(), "|")+" (default: by the name of -o, or words)")
	flags.BoolVar(&options.All, "all", false, "add the candidates that were turned down")
	flags.StringVar(&options.List, "list", "words", strings.Join(export.Lists(), "|"))
	flags.StringSliceVar(&options.Classes, "class", nil, "keep these `CLASSES`: "+strings.Join(export.Classes(), ", "))
	flags.BoolVar(&options.NoNames, "no-names", false, "leave out persons, places and organisations")
	flags.StringVar(&options.Since, "since", "", "keep what was first seen on this `DATE` or later: 2025, 2025-03 or 2025-03-14")
	flags.StringVar(&options.Until, "until", "", "keep what was first seen on this `DATE` or earlier")
	flags.StringVar(&options.Run, "run", "", "keep what run `N`, or the last, added")
	flags.Int64Var(&options.MinCount, "min-count", 0, "keep what occurs `N` times or more")
	flags.Float64Var(&options.MinConfidence, "min-confidence", 0, "keep what has confidence `P` or more")
	flags.StringVar(&options.Sort, "sort", "rank", strings.Join(export.Sorts(), "|"))
	flags.IntVar(&options.Top, "top", 0, "write only the first `N` words")
	flags.StringVarP(&options.File, "output", "o", "", "write to `FILE`, not to standard output")
	choices := map[string][]string{
		"format": export.Formats(), "sort": export.Sorts(), "list": export.Lists(), "class": export.Classes(),
	}
	for name, values := range choices {
		_ = command.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
	}
	return command
}
