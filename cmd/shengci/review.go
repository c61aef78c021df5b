package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"example.com/shengci/internal/base/atomicfile"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/report"
)

func newReview() *cobra.Command {
	var verdicts, page string
	var port int
	command := &cobra.Command{
		Use:   "review RUN",
		Short: "Give verdicts on a run's words in the browser, or import them",
		Long: `Serve the run's report to this machine only. In it, one key accepts a word (A),
rejects it (R), marks it unsure (U), fixes its boundary (F) or undoes (Z). Others
correct its class (1 to 9), leave a note (N), show every occurrence (O), add a missed
word (+) and act on all the rows that the filters let through (B).

Each verdict goes into RUN/decisions.tsv and RUN/lexicon.arrow at once. Every
command that takes the run obeys it from then on.`,
		Example: `  shengci review run
  shengci review run --import words.xlsx
  shengci review run --import verdicts.tsv
  shengci review run --page for-mailing.html`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			run := args[0]
			switch {
			case command.Flags().NFlag() > 1:
				return usagef("give only one of --import, --page and --port")
			case command.Flags().Changed("import"):
				return importVerdicts(command, run, verdicts)
			case page == "-":
				return report.WritePage(command.OutOrStdout(), run)
			case command.Flags().Changed("page"):
				if err := checkPageName(page); err != nil {
					return err
				}
				return atomicfile.Write(page, func(w io.Writer) error { return report.WritePage(w, run) })
			case port < 0 || port > math.MaxUint16:
				return usagef("--port is %d, expected 0 to %d", port, math.MaxUint16)
			}
			return report.Serve(command.Context(), run, port, func(address string) {
				fmt.Fprintln(command.OutOrStdout(), address)
				if err := runs.CheckWritable(run); err != nil {
					warner(command)("the run is read-only, so verdicts cannot be saved in it: " + err.Error())
					command.PrintErrln("Open that address in a browser to read the run, or review a copy of it; Ctrl-C stops.")
					return
				}
				command.PrintErrln("Open that address in a browser. Verdicts are saved as you give them; Ctrl-C stops.")
			})
		},
	}
	command.Flags().StringVar(&verdicts, "import", "",
		"take in the verdicts in a filled-in workbook or a downloaded `FILE`, and exit")
	command.Flags().StringVar(&page, "page", "", "write the offline report with the verdicts so far to `FILE`, and exit")
	command.Flags().IntVar(&port, "port", 0, "serve on port `N` of 127.0.0.1 (default: a free one, the same for a run each time)")
	return command
}

// checkPageName also keeps a page from taking the place of one of a run's data files.
func checkPageName(path string) error {
	if extension := strings.ToLower(filepath.Ext(path)); extension != ".html" && extension != ".htm" {
		return usagef("--page is %q, expected a name that ends in .html", path)
	}
	return nil
}

func importVerdicts(command *cobra.Command, run, path string) error {
	input := command.InOrStdin()
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		defer file.Close()
		input = file
	}
	counts, err := report.Import(run, input)
	if err != nil {
		return fmt.Errorf("importing %s: %w", path, err)
	}
	if counts == (report.Imported{}) {
		warner(command)(path + " has no verdicts: was it saved after they were filled in?")
	}
	_, err = fmt.Fprintf(command.OutOrStdout(), "verdicts: %d new, %d changed, %d unchanged\n",
		counts.New, counts.Changed, counts.Unchanged)
	return err
}
