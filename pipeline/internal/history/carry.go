package history

import (
	"cmp"
	"io"
	"os"
	"slices"

	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/stage/passages"
)

// CopyText writes the stored text that the run adds to, and has not read again.
func (h *History) CopyText(into *passages.FileWriter) error {
	if !h.adds {
		return nil
	}
	return h.run.Read(runs.TextFile, into.AddFile)
}

// IsIn reports whether the history is that of the run in a folder.
func (h *History) IsIn(folder string) bool { return h.run != nil && sameFolder(h.run.Dir, folder) }

// CopyTo writes the same run into a folder that has been begun.
func (h *History) CopyTo(folder *runs.Writer) error {
	names := []string{runs.LexiconFile, runs.CandidatesFile, runs.ReportFile, runs.StateFile}
	if h.Record.Terms != nil {
		names = append(names, runs.TermsFile)
	}
	if h.Record.Text != nil {
		names = append(names, runs.TextFile)
	}
	for _, name := range names {
		if err := h.run.Read(name, func(path string) error { return copyInto(folder, name, path) }); err != nil {
			return err
		}
	}
	return nil
}

func copyInto(folder *runs.Writer, name, path string) error {
	from, err := os.Open(path)
	if err != nil {
		return err
	}
	defer from.Close()
	to, err := folder.Create(name)
	if err != nil {
		return err
	}
	_, err = io.Copy(to, from)
	return cmp.Or(err, to.Close())
}

func sameFolder(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// CarryDecisions adds the earlier run's decisions to the output's, where that has none on the word.
func (h *History) CarryDecisions(output string) error {
	if h.run == nil || sameFolder(h.run.Dir, output) {
		return nil
	}
	theirs, err := h.run.Decisions()
	ours, oursErr := runs.ReadDecisions(output)
	decided, verdicts := runs.ByWord(ours), runs.Verdicts(ours)
	for i, d := range theirs {
		own := decided[d.Word]
		if verdicts[d.Word] != "" {
			d.Verdict, d.Replacement = "", ""
		}
		if own.Class != "" {
			d.Class = ""
		}
		if own.Note != "" {
			d.Note = ""
		}
		theirs[i] = d
	}
	theirs = slices.DeleteFunc(theirs, runs.Decision.IsEmpty)
	if err != nil || oursErr != nil || len(theirs) == 0 {
		return cmp.Or(err, oursErr)
	}
	return runs.AppendDecisions(output, theirs...)
}
