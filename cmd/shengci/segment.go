package main

import (
	"io"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"example.com/shengci/internal/textfile"
	"example.com/shengci/lexicon"
	"example.com/shengci/segment"
)

func newSegment() *cobra.Command {
	var lexicons []string
	var configPath, algorithm, encoding string
	var workers int
	command := &cobra.Command{
		Use:   "segment [FILE...]",
		Short: "Cut text into words",
		Long:  "Writes a line for each line of the files, or of stdin, with one space between words.",
		Example: `  echo 研究生命起源 | shengci segment
  shengci segment -l run/lexicon.arrow article.txt`,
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
			if config.Workers == 0 {
				config.Workers = runtime.GOMAXPROCS(0)
			}
			options, err := segment.OptionsFrom(config)
			if err != nil {
				return usageError{err}
			}
			options.Warn = warner(command)
			words, err := lexicon.Load(config.Lexicons, options.Warn)
			if err != nil {
				return err
			}
			segmenter, err := segment.New(words, options)
			if err != nil {
				return err
			}
			if len(paths) == 0 {
				paths = []string{"-"}
			}
			reading := textfile.Options{Encoding: config.Corpus.Encoding, Strict: config.Corpus.Strict, Stdin: command.InOrStdin(), Warn: options.Warn}
			for _, path := range paths {
				err := textfile.Read(command.Context(), path, reading, func(text io.Reader) error {
					return segmenter.Stream(command.Context(), command.OutOrStdout(), text, config.Workers)
				})
				if err != nil {
					return err
				}
			}
			return nil
		},
	}
	flags := command.Flags()
	flags.StringArrayVarP(&lexicons, "lexicon", "l", nil, "known words: a `FILE`, builtin or none; may be repeated (default builtin)")
	flags.StringVarP(&configPath, "config", "c", "", "read settings from this TOML `FILE`")
	flags.StringVar(&algorithm, "algorithm", "probable", "one of "+strings.Join(segment.Algorithms(), ", "))
	flags.IntVar(&workers, "workers", 0, "use `N` cores (default all)")
	flags.StringVar(&encoding, "encoding", "auto", "the input's encoding `NAME`, such as gb18030, big5 or utf-16le")
	return command
}
