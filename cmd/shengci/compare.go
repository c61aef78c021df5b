package main

import (
	"cmp"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"example.com/shengci/cmd/shengci/internal/keywords"
	"example.com/shengci/internal/base/atomicfile"
	"example.com/shengci/internal/run/page"
)

type compareFlags struct {
	format, order, page string
	top                 int
}

// topInTerminal keeps a table for a person from scrolling away.
const topInTerminal = 50

func newCompare() *cobra.Command {
	var f compareFlags
	command := &cobra.Command{
		Use:   "compare RUN REFERENCE",
		Short: "List what is typical of a run's corpus, against another run or a lexicon with counts",
		Long: `Lists the known words, new words and terms that RUN uses more than REFERENCE does, with
both rates per million words, the log ratio, the log-likelihood and the share of documents.`,
		Example: `  shengci compare this-year last-year
  shengci compare run builtin --format tsv --top 500
  shengci compare this-year last-year --page keywords.html`,
		Args: cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, args []string) error { return f.run(command, args[0], args[1]) },
	}
	flags := command.Flags()
	flags.StringVar(&f.format, "format", "", strings.Join(keywords.Formats(), "|")+" (default: table in a terminal, or words)")
	flags.StringVar(&f.order, "sort", "likelihood", strings.Join(keywords.Sorts(), "|"))
	flags.StringVar(&f.page, "page", "", "write the keywords as a page to `FILE`, and print none")
	flags.IntVar(&f.top, "top", 0, "give only the first `N` (default: 50 in a terminal, or all)")
	return command
}

func (f *compareFlags) check() error {
	switch {
	case f.format != "" && !slices.Contains(keywords.Formats(), f.format):
		return usagef("unknown format %q: choose %s", f.format, strings.Join(keywords.Formats(), ", "))
	case !slices.Contains(keywords.Sorts(), f.order):
		return usagef("unknown order %q: choose %s", f.order, strings.Join(keywords.Sorts(), ", "))
	case f.top < 0:
		return usagef("--top is %d: give 1 or more", f.top)
	case f.page != "" && f.format != "":
		return usagef("give only one of --page and --format")
	case f.page != "":
		return checkPageName(f.page)
	}
	return nil
}

func (f *compareFlags) run(command *cobra.Command, run, reference string) error {
	if err := f.check(); err != nil {
		return err
	}
	if f.format == "" && f.page == "" && term.IsTerminal(int(os.Stdout.Fd())) {
		f.format, f.top = "table", cmp.Or(f.top, topInTerminal)
	}
	result, err := keywords.Compare(command.Context(), run, reference, warner(command))
	if err != nil {
		return err
	}
	if len(result.Keywords) == 0 {
		warner(command)(run + " uses nothing clearly more than " + reference + " does")
	}
	keywords.Sort(result.Keywords, f.order)
	if f.top > 0 {
		result.Keywords = result.Keywords[:min(f.top, len(result.Keywords))]
	}
	if f.page != "" {
		return atomicfile.Write(f.page, func(w io.Writer) error { return page.WriteComparison(w, result) })
	}
	return keywords.Write(command.OutOrStdout(), result.Keywords, f.format)
}
