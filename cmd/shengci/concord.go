package main

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/shengci/cmd/shengci/internal/period"
	"example.com/shengci/configs"
	"example.com/shengci/corpus"
	"example.com/shengci/internal/run/concordance"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/stage/passages"
)

func newConcord() *cobra.Command {
	var order, format string
	var within period.Period
	var top int
	command := &cobra.Command{
		Use:   "concord RUN|CORPUS STRING",
		Short: "Show every occurrence of a string in its context",
		Long:  "Searches the text that a run holds, or a file or folder, repeats included. The string need not be a word.",
		Example: `  shengci concord run 螺蛳粉
  shengci concord run 低空 --sort right --since 2025 --format tsv`,
		Args: cobra.ExactArgs(2),
	}
	command.RunE = func(command *cobra.Command, args []string) error {
		switch err := within.Check(); {
		case err != nil:
			return usageError{err}
		case !slices.Contains(concordance.Sorts(), order):
			return usagef("unknown order %q: choose %s", order, strings.Join(concordance.Sorts(), ", "))
		case !slices.Contains(concordance.Formats(), format):
			return usagef("unknown format %q: choose %s", format, strings.Join(concordance.Formats(), ", "))
		case top < 0:
			return usagef("--top is %d: give 1 or more", top)
		}
		text, err := textOf(command, args[0])
		if err != nil {
			return err
		}
		lines, err := concordance.Search(command.Context(), text, args[1])
		occurs := len(lines) > 0
		lines = slices.DeleteFunc(lines, func(line concordance.Line) bool { return !within.Holds(line.Date) })
		switch {
		case err != nil:
			return err
		case !occurs:
			warner(command)(args[1] + " does not occur in the corpus")
		case len(lines) == 0:
			warner(command)(args[1] + " occurs only outside that period, or in documents with no date")
		}
		concordance.Sort(lines, order)
		if top > 0 {
			lines = lines[:min(top, len(lines))]
		}
		return concordance.Write(command.OutOrStdout(), lines, format)
	}
	flags := command.Flags()
	flags.StringVar(&order, "sort", "best", strings.Join(concordance.Sorts(), "|"))
	flags.StringVar(&format, "format", "text", strings.Join(concordance.Formats(), "|"))
	flags.StringVar(&within.Since, "since", "", "keep documents of this `DATE` or later: 2025, 2025-03 or 2025-03-14")
	flags.StringVar(&within.Until, "until", "", "keep documents of this `DATE` or earlier")
	flags.IntVar(&top, "top", 0, "print only the first `N` lines")
	return command
}

// textOf gives the text of a run, or of what is no run and no part of one.
func textOf(command *cobra.Command, path string) (passages.Source, error) {
	run, err := runs.Open(path)
	if err == nil {
		return run.StoredText()
	}
	info, missing := os.Stat(path)
	isFile := path == "-" || missing == nil && !info.IsDir() && !runs.Owns(info.Name())
	if !isFile && (missing != nil || !errors.Is(err, fs.ErrNotExist)) {
		return nil, err
	}
	files, listErr := corpus.List([]string{path})
	if len(files) == 0 {
		return nil, cmp.Or(listErr, err)
	}
	return passages.Cut(func(emit func(corpus.Document) error) error {
		return readCorpus(command, files, configs.Corpus{}, command.InOrStdin(), emit)
	}), nil
}
