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
		Short: "Write a run's new words, for people or for another tool",
		Long: `Export writes the words that a run accepted, best first. The verdicts in the
run's decisions.tsv count at once, with no need for another run.`,
		Example: `  shengci export run --top 100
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
	flags.StringVar(&options.Sort, "sort", "rank", strings.Join(export.Sorts(), "|"))
	flags.IntVar(&options.Top, "top", 0, "write only the first `N` words")
	flags.StringVarP(&options.File, "output", "o", "", "write to `FILE`, not to standard output")
	for name, values := range map[string][]string{"format": export.Formats(), "sort": export.Sorts()} {
		_ = command.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
	}
	return command
}
