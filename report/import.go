package report

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/shengci/internal/runs"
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
	entries, err := readEntries(file)
	if err != nil {
		return Imported{}, err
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
	return counts, nil
}

// entry is one row's verdict.
type entry struct {
	runs.Decision
	// untouched says that the row is as WriteWorkbook wrote it.
	untouched bool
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

// readEntries reads every sheet that has the headings, wherever its columns have been moved.
func readEntries(file io.Reader) ([]entry, error) {
	sheets, err := readSheets(file)
	if err != nil {
		return nil, err
	}
	var entries []entry
	found := false
	for _, sheet := range sheets {
		top := slices.IndexFunc(sheet.rows, func(row []string) bool {
			return wordHeading.index(row) >= 0 && verdictHeading.index(row) >= 0
		})
		if top < 0 {
			continue
		}
		found = true
		for number := top + 1; number < len(sheet.rows); number++ {
			e, err := parseEntry(sheet.rows[top], sheet.rows[number])
			if err != nil {
				return nil, fmt.Errorf("%s %d: %w; nothing was imported", sheet.rowName, number+1, err)
			}
			if e.Verdict != "" {
				entries = append(entries, e)
			}
		}
	}
	if !found {
		return nil, errors.New(`found no row with the headings "word" and "verdict": expected a workbook from 'shengci export', or verdicts downloaded from the report`)
	}
	return entries, nil
}

func (l label) index(headings []string) int {
	return slices.IndexFunc(headings, func(heading string) bool {
		heading = strings.TrimSpace(heading)
		return strings.EqualFold(heading, l.en) || heading == l.zh
	})
}

// parseEntry gives no verdict for a row that says nothing.
func parseEntry(headings, row []string) (entry, error) {
	under := func(heading label) string {
		if i := heading.index(headings); i >= 0 && i < len(row) {
			return strings.TrimSpace(row[i])
		}
		return ""
	}
	said, exported := under(verdictHeading), under(exportedHeading)
	decision := runs.Decision{Word: under(wordHeading), Verdict: runs.Verdict(said), Replacement: under(replacementHeading)}
	if decision.Replacement == decision.Word {
		decision.Replacement = ""
	}
	switch verdict, known := runs.ParseVerdict(said); {
	case decision.Replacement != "" && (known || said == ""):
		decision.Verdict = runs.Reject // people write accept, too, meaning the word as mended
	case known:
		decision.Verdict = verdict
	case said == "" && exported != "":
		decision.Verdict = runs.Cleared
	case said == "":
		return entry{}, nil
	}
	return entry{decision, exportedForm(decision) == exported}, decision.Check()
}
