package main

import (
	"cmp"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"example.com/shengci/cmd/shengci/internal/sampled"
	"example.com/shengci/configs"
	"example.com/shengci/internal/format/charset"
	"example.com/shengci/internal/format/textfile"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/segment/spell"
)

func newCheck() *cobra.Command {
	var lexicons []string
	var options spell.Options
	var session spell.Session
	var asJSON, interactive, all bool
	command := &cobra.Command{
		Use:   "check FILE...",
		Short: "Find misspelt words, and suggest corrections",
		Long: `Check prints file:line:column for each likely slip, with suggestions, and exits 1 if
it finds any. --all casts a wider net: each run of characters that make no word and
seldom stand alone, which takes in names and other words that the lexicon lacks.`,
		Example: `  echo 我们按步就班地工作。 | shengci check -
  shengci check -l run/lexicon.arrow --json *.txt
  shengci check --all --interactive draft.txt`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, paths []string) error {
			if interactive && (asJSON || slices.Contains(paths, "-")) {
				return usagef("--interactive changes files in place, so it takes neither --json nor stdin")
			}
			if all && command.Flags().Changed("likely") && options.Likely {
				return usagef("give only one of --all and --likely")
			}
			options.Likely = options.Likely && !all
			if _, err := charset.Lookup(session.Encoding); err != nil {
				return usageError{err}
			}
			if _, err := os.Stat(session.UserDictionary); err != nil && session.UserDictionary != "" && !interactive {
				return err
			}
			session.UserDictionary = cmp.Or(session.UserDictionary, spell.DefaultUserDictionary())
			options.Warn = warner(command)
			if err := checkWildcard(lexicons, paths, options.Warn); err != nil {
				return err
			}
			words, err := runs.LoadLexicon(lexicons, options.Warn)
			if err != nil {
				return err
			}
			listing := spell.Listing{Output: command.OutOrStdout(), JSON: asJSON}
			reading := textfile.Options{Encoding: session.Encoding, Stdin: command.InOrStdin(), Warn: options.Warn}
			if reading.Extract = extractor(command, configs.Corpus{Encoding: session.Encoding}, nil); interactive {
				reading.Extract = refuseBinary
			}
			err = sampled.Read(command.Context(), paths, reading, sampled.Size, func(sample string) (err error) {
				options.Sample = sample
				if session.Checker, err = spell.New(words, options); err != nil {
					return err
				}
				return session.Checker.AcceptFile(session.UserDictionary)
			}, func(path string, r io.Reader) error {
				text, err := io.ReadAll(r)
				if err != nil || interactive {
					return err
				}
				return listing.Add(path, session.Checker.Check(string(text)))
			})
			if err != nil {
				return err
			}
			found, err := listing.Close()
			if interactive {
				session.Input, session.Output = command.InOrStdin(), command.OutOrStdout()
				found, err = session.Run(command.Context(), paths)
			}
			if err == nil && found > 0 {
				return errReported
			}
			return err
		},
	}
	flags := command.Flags()
	flags.StringArrayVarP(&lexicons, "lexicon", "l", nil,
		"known words: a `FILE`, builtin or none; may be repeated (default builtin)")
	flags.BoolVar(&options.Likely, "likely", true, "report only what is likelier a slip of sound than an unknown word")
	flags.BoolVar(&all, "all", false, "report every suspicious run of characters")
	flags.BoolVar(&asJSON, "json", false, "print the findings as a JSON array")
	flags.BoolVarP(&interactive, "interactive", "i", false, "ask about each finding, and correct the files in place")
	flags.StringVar(&session.UserDictionary, "user-dict", "",
		"your own words, a line each, in this `FILE` (default shengci/words.txt in your settings folder)")
	flags.StringVar(&session.Encoding, "encoding", "auto", "the files' encoding `NAME`, such as gb18030, big5 or utf-16le")
	return command
}
