package main

import (
	"cmp"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/shengci/internal/base/terminal"
	"example.com/shengci/internal/format/gold"
	"example.com/shengci/internal/format/textfile"
	"example.com/shengci/segment/learn"
)

func newLearn() *cobra.Command {
	var source goldFlags
	var options learn.Options
	var asJSON bool
	command := &cobra.Command{
		Use:   "learn {TEXT... | --gold FILE}",
		Short: "Grow a lexicon from corrections",
		Long: `Learn proposes a segmentation of the text, has it corrected by you or by a gold
file, and learns from the difference. Stop at any time: the same command goes on
from there. The folder gets the saved work, lexicon.arrow for -l, and curve.svg.

inductive starts from an empty dictionary and suits any script without spaces.
generations improves the lexicon given by -l, on blocks drawn at random.`,
		Example: `  shengci learn story.txt -o learned
  shengci learn --gold gold.txt --method generations -l words.txt -o trained
  shengci segment -l learned/lexicon.arrow sequel.txt`,
		RunE: func(command *cobra.Command, paths []string) error {
			switch {
			case (len(paths) == 0) == (source.path == ""):
				return usagef("give either text files to correct, or --gold")
			case slices.Contains(paths, "-"):
				return usagef("the corrections come from stdin, so the text must be in a file")
			}
			if err := cmp.Or(options.Check(), source.check()); err != nil {
				return usageError{err}
			}
			options.Warn = warner(command)
			lesson, err := readLesson(command, paths, source)
			if err != nil {
				return err
			}
			result, err := learn.Learn(command.Context(), lesson, options)
			if err != nil {
				return err
			}
			if err := printResult(command, result, asJSON); err != nil {
				return err
			}
			command.PrintErrf("%s\nwords in %s: %d\n",
				result.Ending.Advice(), terminal.Line(filepath.Join(options.Dir, learn.LexiconFile)), result.LexiconWords)
			return nil
		},
	}
	source.register(command, "take the text and its corrections from this segmented `FILE`")
	flags := command.Flags()
	flags.StringVar(&options.Method, "method", "", "inductive or generations (default the folder's, or inductive)")
	flags.StringVarP(&options.Dir, "output", "o", "learned", "keep the work in this `FOLDER`")
	flags.IntVar(&options.MaxWords, "max-words", 0, "stop once `N` more words are corrected")
	flags.StringArrayVarP(&options.Lexicons, "lexicon", "l", nil,
		"generations: start from a `FILE`, builtin or none; may be repeated (default builtin)")
	flags.IntVar(&options.Generations, "generations", 0, "generations: train `N` in all (default until the error levels off)")
	flags.IntVar(&options.BlockSize, "block-size", 0, "generations: `N` characters a block (default by the size of the text)")
	flags.Uint64Var(&options.Seed, "seed", 0, "generations: the seed `N` for drawing blocks")
	flags.BoolVar(&asJSON, "json", false, "print the curve as JSON")
	return command
}

func readLesson(command *cobra.Command, paths []string, source goldFlags) (learn.Lesson, error) {
	if source.path != "" {
		sentences, err := gold.Read(command.Context(), source.path, gold.Options{
			Format: source.format, Encoding: source.encoding, Warn: warner(command),
		})
		return learn.FromGold(gold.WordsOf(sentences)), err
	}
	var text strings.Builder
	for _, path := range paths {
		err := textfile.Read(command.Context(), path, textfile.Options{Encoding: source.encoding, Warn: warner(command)},
			func(r io.Reader) error {
				_, err := io.Copy(&text, r)
				text.WriteByte('\n')
				return err
			})
		if err != nil {
			return learn.Lesson{}, err
		}
	}
	return learn.FromPerson(text.String(), command.InOrStdin(), command.ErrOrStderr()), nil
}
