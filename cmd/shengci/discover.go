package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"

	"github.com/spf13/cobra"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/terminal"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/pipeline"
	"example.com/shengci/segment"
)

func newDiscover() *cobra.Command {
	command := &cobra.Command{
		Use:   "discover CORPUS...",
		Short: "Find the new words in a corpus, and write a run folder",
		Long:  "Reads files, folders and archives, or stdin for -, and finds the words that the lexicon lacks.",
		Example: `  shengci discover news/ -o run
  shengci discover news.jsonl.gz -l builtin -l ours.txt --min-count 5
  shengci discover news/ --continue run`,
		Args: cobra.MinimumNArgs(1),
	}
	flags := addDiscoverFlags(command)
	command.RunE = func(command *cobra.Command, corpus []string) error {
		return flags.run(command, corpus, pipeline.Discover)
	}
	return command
}

// discoverFlags holds the flags' values; given is valid only where a flag was set.
type discoverFlags struct {
	output, configPath, earlier string
	exact                       bool
	given                       configs.Config
}

func addDiscoverFlags(command *cobra.Command) *discoverFlags {
	f, defaults, flags := new(discoverFlags), configs.Default(), command.Flags()
	flags.StringVarP(&f.output, "output", "o", "shengci-run", "write the run to this `FOLDER`")
	flags.StringVarP(&f.configPath, "config", "c", "", "read settings from this TOML `FILE`, or the preset paper")
	flags.StringVar(&f.earlier, "continue", "", "read only what this `RUN` has not seen, and add to it (or to -o)")
	flags.BoolVar(&f.exact, "exact", false, "with --continue, judge all the text again even if little is new")
	flags.StringArrayVarP(&f.given.Lexicons, "lexicon", "l", nil,
		"known words: a `FILE`, builtin or none; may be repeated (default builtin)")
	flags.StringVar(&f.given.Method, "method", defaults.Method, "learned or classic")
	flags.StringVar(&f.given.Segment.Algorithm, "algorithm", defaults.Segment.Algorithm,
		"the segmenter, as for the segment command")
	flags.IntVar(&f.given.Thresholds.MinCount, "min-count", 0, "accept a word seen `N` times or more (default by corpus size)")
	flags.Float64Var(&f.given.Thresholds.MinConfidence, "min-confidence", defaults.Thresholds.MinConfidence,
		"accept a word with confidence `P` or more")
	flags.IntVar(&f.given.Passes, "passes", defaults.Passes,
		"make up to `N` passes; 0 goes on until the list stops changing, -1 lets the method choose")
	flags.IntVar(&f.given.Workers, "workers", 0, "use `N` cores (default all)")
	flags.StringVar(&f.given.Memory, "memory", defaults.Memory, "stay within this `SIZE`, such as 512MiB")
	flags.StringVar(&f.given.Corpus.Encoding, "encoding", defaults.Corpus.Encoding,
		"the corpus's encoding `NAME`, such as gb18030, big5 or utf-16le")
	flags.StringArrayVar(&f.given.Corpus.TextFields, "text-field", nil,
		"the `NAME` of a field or column with text; may be repeated")
	flags.StringVar(&f.given.Corpus.DateField, "date-field", "", "the `NAME` of the field or column with the date")
	flags.BoolVar(&f.given.Corpus.JoinLines, "join-lines", false, "join hard-wrapped lines")
	flags.BoolVar(&f.given.Corpus.KeepRepeats, "keep-repeats", false, "count reprints and boilerplate each time")
	flags.BoolVar(&f.given.Corpus.KeepSocial, "keep-social", false, "read the emoticon codes, handles and notices of posts as text")
	flags.BoolVar(&f.given.Corpus.KeepVariants, "keep-variants", false, "count simplified and traditional spellings apart")
	flags.BoolVar(&f.given.Corpus.Strict, "strict", false, "fail on a skipped file, a skipped record or a bad byte")
	return f
}

func (f *discoverFlags) settings(command *cobra.Command) (config configs.Config, err error) {
	if f.earlier != "" && f.configPath == "" {
		config, err = pipeline.SettingsOf(f.earlier)
	} else {
		config, err = loadConfig(f.configPath)
	}
	if err != nil {
		return config, err
	}
	override(command, "lexicon", &config.Lexicons, f.given.Lexicons)
	override(command, "method", &config.Method, f.given.Method)
	override(command, "algorithm", &config.Segment.Algorithm, f.given.Segment.Algorithm)
	override(command, "min-count", &config.Thresholds.MinCount, f.given.Thresholds.MinCount)
	override(command, "min-confidence", &config.Thresholds.MinConfidence, f.given.Thresholds.MinConfidence)
	override(command, "passes", &config.Passes, f.given.Passes)
	override(command, "workers", &config.Workers, f.given.Workers)
	override(command, "memory", &config.Memory, f.given.Memory)
	override(command, "encoding", &config.Corpus.Encoding, f.given.Corpus.Encoding)
	override(command, "text-field", &config.Corpus.TextFields, f.given.Corpus.TextFields)
	override(command, "date-field", &config.Corpus.DateField, f.given.Corpus.DateField)
	override(command, "join-lines", &config.Corpus.JoinLines, f.given.Corpus.JoinLines)
	override(command, "keep-repeats", &config.Corpus.KeepRepeats, f.given.Corpus.KeepRepeats)
	override(command, "keep-social", &config.Corpus.KeepSocial, f.given.Corpus.KeepSocial)
	override(command, "keep-variants", &config.Corpus.KeepVariants, f.given.Corpus.KeepVariants)
	override(command, "strict", &config.Corpus.Strict, f.given.Corpus.Strict)
	if err = config.Check(); err == nil {
		_, err = segment.OptionsFrom(config)
	}
	if err != nil {
		return config, usageError{err}
	}
	return config, nil
}

func (f *discoverFlags) run(
	command *cobra.Command, corpus []string, discover func(context.Context, pipeline.Job) (*pipeline.Result, error),
) error {
	config, err := f.settings(command)
	if err != nil {
		return err
	}
	if err := checkWildcard(f.given.Lexicons, corpus, warner(command)); err != nil {
		return err
	}
	if f.earlier != "" && !command.Flags().Changed("output") {
		f.output = f.earlier
	}
	if err := limitProcess(config); err != nil {
		return err
	}
	if f.earlier != "" && os.Getenv("GOGC") == "" {
		// Most of what it holds is the earlier lists, which each collection would go through for nothing.
		debug.SetGCPercent(200)
	}
	progress, warn := terminal.NewProgress(command.ErrOrStderr()), warner(command)
	result, err := discover(command.Context(), pipeline.Job{
		Corpus: corpus, Output: f.output, Settings: &config, Continue: f.earlier, Exact: f.exact, Stdin: command.InOrStdin(),
		Warn: func(message string) { progress.Clear(); warn(message) }, Progress: progress.Update,
	})
	progress.Clear()
	if err != nil {
		return err
	}
	folder := terminal.Line(f.output)
	_, err = fmt.Fprintf(command.OutOrStdout(), "%s\nLexicon:  %s\nReport:   %s\nAll words: shengci export %s\n",
		result.Summary(), filepath.Join(folder, runs.LexiconFile), filepath.Join(folder, runs.ReportFile), folder)
	return err
}
