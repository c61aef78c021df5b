package main

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"example.com/shengci/cmd/shengci/internal/sampled"
	"example.com/shengci/internal/format/textfile"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/segment"
)

func newSegment() *cobra.Command {
	var lexicons []string
	var configPath, algorithm, encoding string
	var workers int
	var trace bool
	command := &cobra.Command{
		Use:   "segment [FILE...]",
		Short: "Cut text into words",
		Long: `Writes a line for each line of the files, or of stdin, with one space between words. Of documents,
archives, web pages, records and subtitles it cuts the text, as discover reads it.`,
		Example: `  echo 研究生命起源 | shengci segment
  shengci segment -l run/lexicon.arrow article.txt
  echo 研究生命起源 | shengci segment --algorithm mmseg --trace`,
		RunE: func(command *cobra.Command, paths []string) error {
			config, err := loadConfig(configPath)
			if err != nil {
				return err
			}
			override(command, "lexicon", &config.Lexicons, lexicons)
			override(command, "algorithm", &config.Segment.Algorithm, algorithm)
			override(command, "workers", &config.Workers, workers)
			override(command, "encoding", &config.Corpus.Encoding, encoding)
			if err := config.Check(); err != nil {
				return usageError{err}
			}
			config.Workers = limitCores(config.Workers)
			options, err := segment.OptionsFrom(config)
			if err != nil {
				return usageError{err}
			}
			options.Warn = warner(command)
			if err := checkWildcard(lexicons, paths, options.Warn); err != nil {
				return err
			}
			words, err := runs.LoadLexicon(config.Lexicons, options.Warn)
			if err != nil {
				return err
			}
			if len(paths) == 0 {
				paths = []string{"-"}
			}
			if trace {
				options.Trace, config.Workers = segment.NewTrace(command.ErrOrStderr()), 1
			}
			sampleSize := 0
			if segment.NeedsSample(words, options.Algorithm) {
				sampleSize = sampled.Size
			}
			var segmenter *segment.Segmenter
			reading := textfile.Options{
				Encoding: config.Corpus.Encoding, Strict: config.Corpus.Strict, Stdin: command.InOrStdin(), Warn: options.Warn,
				Extract: extractor(command, config.Corpus, hasWrappedText),
			}
			err = sampled.Read(command.Context(), paths, reading, sampleSize, func(sample string) (err error) {
				options.Sample = sample
				if segmenter, err = segment.New(words, options); err != nil {
					return usageError{err}
				}
				return nil
			}, func(_ string, text io.Reader) error {
				return segmenter.Stream(command.Context(), command.OutOrStdout(), text, config.Workers)
			})
			if err == nil && trace {
				command.PrintErr(options.Trace.Summary())
			}
			return err
		},
	}
	flags := command.Flags()
	flags.StringArrayVarP(&lexicons, "lexicon", "l", nil,
		"known words: a `FILE`, builtin or none; may be repeated (default builtin)")
	flags.StringVarP(&configPath, "config", "c", "", "read settings from this TOML `FILE`")
	flags.StringVar(&algorithm, "algorithm", "probable", "one of "+strings.Join(segment.Algorithms(), ", "))
	flags.BoolVar(&trace, "trace", false, "show on stderr how mmseg, binding or boc settles each ambiguity")
	flags.IntVar(&workers, "workers", 0, "use `N` cores (default all)")
	flags.StringVar(&encoding, "encoding", "auto", "the input's encoding `NAME`, such as gb18030, big5 or utf-16le")
	return command
}
