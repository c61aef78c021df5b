package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"example.com/shengci/cmd/shengci/internal/tuning"
	"example.com/shengci/configs"
	"example.com/shengci/eval"
	"example.com/shengci/internal/base/terminal"
	"example.com/shengci/pipeline"
)

type tuneFlags struct {
	tuning.Options
	source                      goldFlags
	output, chart, page, memory string
	asJSON, sample              bool
}

func newTune() *cobra.Command {
	var f tuneFlags
	command := &cobra.Command{
		Use:   "tune RUN",
		Short: "Sweep a run's thresholds, and write the best as settings",
		Long: `Measures precision, recall and fallout at each threshold: against --gold text, or the
run's decisions, or with neither by an estimate from hidden known words. It chooses the
best F unless given a wish, and writes settings for discover -c. On the page that it
writes, drag each threshold and see the words on either side of the line.

With no gold text, --sample asks for about 100 verdicts from all parts of the list, and
gives its precision with an interval. The report's Sample tab asks for the same ones.`,
		Example: `  shengci tune run --sample
  shengci tune run --gold gold.txt
  shengci tune run --precision 0.9 -o strict.toml
  shengci discover news/ -c strict.toml`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error { return f.run(command, args[0]) },
	}
	f.source.register(command, "measure against this segmented text: a `FILE`, or - for stdin")
	flags := command.Flags()
	flags.Float64Var(&f.Wish.Precision, "precision", 0, "find the most words at precision `P` or more")
	flags.Float64Var(&f.Wish.Recall, "recall", 0, "make the fewest errors at recall `R` or more")
	flags.BoolVar(&f.InGold, "in-gold", false, "judge only the candidates that occur in the gold text")
	flags.BoolVar(&f.Estimate, "estimate", false, "estimate from hidden known words, even if there are decisions")
	flags.StringArrayVar(&f.Corpus, "corpus", nil,
		"the `PATH` of the run's corpus, for the estimate, if it has moved; may be repeated")
	flags.StringArrayVarP(&f.Lexicons, "lexicon", "l", nil, "the `FILE` of the run's lexicon, if it has moved; may be repeated")
	flags.StringVar(&f.memory, "memory", "auto", "keep the estimate's scratch run within this `SIZE`")
	flags.StringVarP(&f.output, "output", "o", "", "write the settings to this `FILE` (default RUN/tuned.toml)")
	flags.StringVar(&f.chart, "chart", "", "draw the curves in this `FILE` (default RUN/tuning.svg)")
	flags.StringVar(&f.page, "page", "", "write the page with thresholds to drag to this `FILE` (default RUN/tuning.html)")
	flags.BoolVar(&f.sample, "sample", false, "first ask for verdicts on a random sample of the list")
	flags.BoolVar(&f.asJSON, "json", false, "print JSON, not tables")
	return command
}

func (f *tuneFlags) check() error {
	isShare := func(value float64) bool { return value >= 0 && value <= 1 }
	switch {
	case !isShare(f.Wish.Precision) || !isShare(f.Wish.Recall):
		return usagef("--precision and --recall must be from 0 to 1, such as 0.9")
	case f.source.path == "" && f.InGold:
		return usagef("--in-gold needs --gold")
	case f.source.path != "" && (f.Estimate || len(f.Corpus) > 0):
		return usagef("--estimate and --corpus have no use with --gold")
	case f.sample && (f.source.path != "" || f.Estimate):
		return usagef("--sample has no use with --gold or --estimate")
	// The endings keep a slip from replacing a corpus, or a file of the run.
	case !strings.EqualFold(filepath.Ext(f.output), ".toml"):
		return usagef("-o must name a .toml file")
	case !strings.EqualFold(filepath.Ext(f.chart), ".svg"):
		return usagef("--chart must name a .svg file")
	}
	return cmp.Or(checkPageName(f.page), f.source.check())
}

func (f *tuneFlags) run(command *cobra.Command, dir string) (err error) {
	f.output, f.chart = cmp.Or(f.output, filepath.Join(dir, "tuned.toml")), cmp.Or(f.chart, filepath.Join(dir, "tuning.svg"))
	f.page = cmp.Or(f.page, filepath.Join(dir, "tuning.html"))
	if err := f.check(); err != nil {
		return err
	}
	if f.sample {
		if err := tuning.AskSample(command.Context(), dir, command.InOrStdin(), command.ErrOrStderr()); err != nil {
			return err
		}
	}
	budget := configs.Default()
	budget.Memory = f.memory
	if err := limitProcess(budget); err != nil {
		return err
	}
	progress, warn := terminal.NewProgress(command.ErrOrStderr()), warner(command)
	f.Warn, f.Progress = func(message string) { progress.Clear(); warn(message) }, progress.Update
	f.Discover = func(ctx context.Context, corpus []string, settings configs.Config, output string) error {
		settings.Memory = f.memory
		_, err := pipeline.Discover(ctx, pipeline.Job{
			Corpus: corpus, Output: output, Settings: &settings, Progress: progress.Update,
		})
		return err
	}
	if f.source.path != "" {
		f.Gold, err = eval.ReadText(command.Context(), f.source.path, eval.ReadOptions{
			Format: f.source.format, Encoding: f.source.encoding, Warn: warn,
		})
		if err != nil {
			return err
		}
	}
	result, err := tuning.Tune(command.Context(), dir, f.Options)
	progress.Clear()
	if err != nil {
		return err
	}
	if err := cmp.Or(printResult(command, result, f.asJSON), result.WriteChart(f.chart), result.WritePage(f.page)); err != nil {
		return err
	}
	if !result.Met {
		return errors.New("no setting grants the wish, so none was written; the nearest is shown")
	}
	if err := result.WriteSettings(f.output, warn); err != nil || f.asJSON {
		return err
	}
	_, err = fmt.Fprintf(command.OutOrStdout(), "Curves:  %s\nPage:    %s\nUse it:  shengci discover CORPUS -c %s\n",
		terminal.Line(f.chart), terminal.Line(f.page), terminal.Line(f.output))
	return err
}
