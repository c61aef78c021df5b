package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

// Imported counts the words that an imported file has a verdict, a class or a note on, by what those did.
type Imported struct {
	// New were on words with no decision, and Changed altered one.
	New, Changed int
	// Unchanged said nothing new.
	Unchanged int
}

// Import adds to the run's decisions the verdicts, classes and notes in a filled-in workbook,
// or in a file downloaded from the offline page. It takes all of them or, if one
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
	classes, err := runsClasses(opened, entries)
	if err != nil {
		return Imported{}, err
	}
	decided := runs.ByWord(earlier)
	var counts Imported
	var added []runs.Decision
	for _, e := range lastOfEachWord(entries) {
		stands, has := decided[e.Word]
		news := e.news(stands, classes[e.Word])
		switch {
		case news.IsEmpty() && e.Verdict == "" && e.Note == "" && e.listsClass:
		case news.IsEmpty():
			counts.Unchanged++
		case has:
			counts.Changed, added = counts.Changed+1, append(added, news)
		default:
			counts.New, added = counts.New+1, append(added, news)
		}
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
		for _, part := range partsOf(decision) {
			wasGiven[part] = true
		}
	}
	return slices.ContainsFunc(entries, func(e entry) bool {
		parts := partsOf(e.Decision)
		isNew := func(part runs.Decision) bool { return !part.IsEmpty() && !wasGiven[part] }
		return isNew(parts[0]) && e.untouched.Verdict == "" ||
			isNew(parts[1]) && !e.listsClass || isNew(parts[2]) && e.untouched.Note == ""
	}), nil
}

// partsOf returns the verdict, the class and the note, each as a decision of its own.
func partsOf(d runs.Decision) [3]runs.Decision {
	return [...]runs.Decision{
		{Word: d.Word, Verdict: d.Verdict, Replacement: d.Replacement}, {Word: d.Word, Class: d.Class},
		{Word: d.Word, Note: d.Note},
	}
}

// runsClasses returns the classes that the run gave, if the entries need them.
func runsClasses(run *runs.Run, entries []entry) (map[string]lexicon.Class, error) {
	if !slices.ContainsFunc(entries, func(e entry) bool { return e.listsClass && e.Class != "" }) {
		return nil, nil
	}
	lists, err := run.Stored()
	classes := map[string]lexicon.Class{}
	for _, list := range [][]lexicon.Candidate{lists.Words, lists.Terms} {
		for i := range list {
			if c := &list[i]; classes[c.Word] == "" || c.Accepted {
				classes[c.Word] = c.Class
			}
		}
	}
	return classes, err
}

// lastOfEachWord joins the rows of each word, in the place of its last.
func lastOfEachWord(entries []entry) (kept []entry) {
	placeOf := map[string]int{}
	for _, e := range slices.Backward(entries) {
		place, isJoined := placeOf[e.Word]
		if !isJoined {
			placeOf[e.Word], kept = len(kept), append(kept, e)
			continue
		}
		later := &kept[place]
		if later.Verdict == "" {
			later.Verdict, later.Replacement, later.untouched.Verdict = e.Verdict, e.Replacement, e.untouched.Verdict
		}
		later.Class, later.Note = cmp.Or(later.Class, e.Class), cmp.Or(later.Note, e.Note)
	}
	slices.Reverse(kept)
	return kept
}
