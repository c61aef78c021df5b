package report

import (
	"fmt"
	"io"
	"slices"

	"example.com/shengci/internal/run/runs"
)

// Imported counts the verdicts in an imported file, by what they did.
type Imported struct {
	// New were on words with no verdict, and Changed took the place of another.
	New, Changed int
	// Unchanged said nothing new.
	Unchanged int
}

// Import adds to the run's decisions the verdicts in a filled-in workbook, or in
// a file downloaded from the offline page. It takes all of them or, if one
// cannot be read, none. Importing a file twice adds nothing the second time.
func Import(run string, file io.Reader) (Imported, error) {
	opened, err := runs.Open(run)
	if err != nil {
		return Imported{}, err
	}
	entries, _, err := readEntries(file)
	if err != nil {
		return Imported{}, fmt.Errorf("%w; nothing was imported", err)
	}
	earlier, err := opened.Decisions()
	if err != nil {
		return Imported{}, err
	}
	decided := byWord(earlier)
	var counts Imported
	var added []runs.Decision
	for _, e := range lastOfEachWord(entries) {
		current, has := decided[e.Word]
		switch {
		// An old verdict that came back untouched must not undo one given since.
		case has && (e.untouched || e.Decision == current), !has && e.Verdict == runs.Cleared:
			counts.Unchanged++
			continue
		case has:
			counts.Changed++
		default:
			counts.New++
		}
		added = append(added, e.Decision)
	}
	if err := runs.AppendDecisions(run, added...); err != nil {
		return Imported{}, err
	}
	if err := runs.UpdateLexicon(run); err != nil {
		return counts, fmt.Errorf("the verdicts are saved, but the lexicon's file is not up to date: %w", err)
	}
	return counts, nil
}

// HasUnimported reports whether a file holds verdicts, or attempts at them, that the run has never been given.
func HasUnimported(run string, file io.Reader) (bool, error) {
	given, err := runs.ReadAllDecisions(run)
	if err != nil {
		return false, err
	}
	entries, hasHeadings, readErr := readEntries(file)
	if readErr != nil {
		return hasHeadings, nil
	}
	wasGiven := map[runs.Decision]bool{}
	for _, decision := range given {
		wasGiven[decision] = true
	}
	return slices.ContainsFunc(entries, func(e entry) bool { return !e.untouched && !wasGiven[e.Decision] }), nil
}

func lastOfEachWord(entries []entry) []entry {
	last := map[string]int{}
	for i, e := range entries {
		last[e.Word] = i
	}
	var kept []entry
	for i, e := range entries {
		if last[e.Word] == i {
			kept = append(kept, e)
		}
	}
	return kept
}
