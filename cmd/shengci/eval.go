package main

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/shengci/eval"
	"example.com/shengci/internal/format/charset"
	"example.com/shengci/internal/format/gold"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/segment"
)

// goldFlags are the flags of every command that reads gold text.
type goldFlags struct{ path, format, encoding string }

func (g *goldFlags) register(command *cobra.Command, usage string) {
	flags := command.Flags()
	flags.StringVar(&g.path, "gold", "", usage)
	flags.StringVar(&g.format, "gold-format", gold.Auto, "the gold text's `FORMAT`: "+strings.Join(gold.Formats(), ", "))
	flags.StringVar(&g.encoding, "encoding", "auto", "the text's encoding `NAME`, such as gb18030, big5 or utf-16le")
}

func (g *goldFlags) check() error {
	if !slices.Contains(gold.Formats(), g.format) {
		return usagef("unknown gold format %q: use %s", g.format, strings.Join(gold.Formats(), ", "))
	}
	if _, err := charset.Lookup(g.encoding); err != nil {
		return usageError{err}
	}
	return nil
}

// printResult writes a result as its table, or as JSON.
func printResult(command *cobra.Command, result fmt.Stringer, asJSON bool) error {
	if asJSON {
		encoder := json.NewEncoder(command.OutOrStdout())
		encoder.SetIndent("", "  ")
		return encoder.Encode(result)
	}
	_, err := fmt.Fprint(command.OutOrStdout(), result)
	return err
}

func newEval() *cobra.Command {
	var source goldFlags
	var options eval.RunOptions
	var configPath string
	var asJSON bool
	command := &cobra.Command{
		Use:   "eval [RUN | SEGMENTED] --gold FILE",
		Short: "Score a run or a segmenter against gold text",
		Long: `With a run folder, eval scores its new words, each threshold, and segmentation
before and after. With a file that is already segmented, or - for stdin, it scores
that. With neither, it scores the segmenter given by -l and --algorithm.`,
		Example: `  shengci eval run --gold gold.txt
  shengci eval --gold gold.txt -l words.txt --algorithm mmseg
  shengci eval other-tool.txt --gold gold.txt -l words.txt --json`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			subject := strings.Join(args, "")
			info, err := os.Stat(subject)
			isRun := err == nil && info.IsDir()
			switch {
			case err != nil && subject != "" && subject != "-":
				return err
			case source.path == "":
				return usagef("--gold must name the text to score against")
			case source.path == "-" && subject == "-":
				return usagef("only one of the two texts can come from stdin")
			case options.InGold && !isRun:
				return usagef("--in-gold is for scoring a run")
			case configPath != "" && isRun:
				return usagef("a run is scored with its own settings, so -c has no use")
			case options.Algorithm != "" && subject != "" && !isRun:
				return usagef("%s is already segmented, so --algorithm has no use", subject)
			}
			if err := source.check(); err != nil {
				return err
			}
			config, err := loadConfig(configPath)
			if err != nil {
				return err
			}
			override(command, "lexicon", &config.Lexicons, options.Lexicons)
			override(command, "algorithm", &config.Segment.Algorithm, options.Algorithm)
			cutting, err := segment.OptionsFrom(config)
			if err != nil {
				return usageError{err}
			}
			warn := warner(command)
			options.Warn, cutting.Warn = warn, warn
			text, err := eval.ReadText(command.Context(), source.path, eval.ReadOptions{
				Format: source.format, Encoding: source.encoding, Warn: warn,
			})
			if err != nil {
				return err
			}
			var scores fmt.Stringer
			switch {
			case isRun:
				scores, err = text.ScoreRun(subject, options)
			case subject != "":
				scores, err = scoreFile(command, text, subject, config.Lexicons, source.encoding)
			default:
				scores, err = scoreSegmenter(text, config.Lexicons, cutting)
			}
			if err != nil {
				return err
			}
			return printResult(command, scores, asJSON)
		},
	}
	source.register(command, "the segmented text to score against: a `FILE`, or - for stdin")
	flags := command.Flags()
	flags.StringArrayVarP(&options.Lexicons, "lexicon", "l", nil,
		"known words: a `FILE`, builtin or none; may be repeated (default the run's, or builtin)")
	flags.StringVarP(&configPath, "config", "c", "", "read the segmenter's settings from this TOML `FILE`")
	flags.StringVar(&options.Algorithm, "algorithm", "",
		"one of "+strings.Join(segment.Algorithms(), ", ")+" (default the run's, or probable)")
	flags.BoolVar(&options.InGold, "in-gold", false, "judge only the candidates that occur in the gold text")
	flags.BoolVar(&asJSON, "json", false, "print JSON, not tables")
	return command
}

func scoreFile(
	command *cobra.Command, text *eval.Text, path string, lexicons []string, encoding string,
) (scores eval.Segmentation, err error) {
	known, err := eval.LoadKnown(lexicons)
	if err != nil {
		return scores, err
	}
	output, err := eval.ReadText(command.Context(), path, eval.ReadOptions{Encoding: encoding, Warn: warner(command)})
	if err != nil {
		return scores, err
	}
	if scores, err = text.ScoreText(output, known); err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return scores, err
}

func scoreSegmenter(text *eval.Text, lexicons []string, options segment.Options) (scores eval.Segmentation, err error) {
	words, err := runs.LoadLexicon(lexicons, options.Warn)
	if err != nil {
		return scores, err
	}
	known, err := eval.LoadKnown(lexicons)
	if err != nil {
		return scores, err
	}
	return text.ScoreLexicon(words, options, known)
}
