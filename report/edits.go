package report

import (
	"slices"
	"strings"

	"example.com/shengci/internal/run/page"
	"example.com/shengci/internal/run/runs"
)

// edit is a decision as the page posts it.
type edit struct {
	page.Decision
	// Step names the key press that made it. Every tab that knows of a step posts it, and it counts once.
	Step string `json:"step"`
	// NoteWas is the note that the writer meant to replace. Without it, any is replaced.
	NoteWas *string `json:"noteWas"`
}

// reconciled returns the decisions that follow the earlier ones, such that no note is replaced unseen.
func reconciled(earlier []runs.Decision, edits []edit) (added []runs.Decision) {
	standing := runs.ByWord(earlier)
	for _, e := range edits {
		decision := runs.Decision(e.Decision)
		if stands := standing[e.Word].Note; decision.Note != "" && stands != "" && e.NoteWas != nil && *e.NoteWas != stands {
			decision.Note = bothNotes(stands, decision.Note)
		}
		standing[e.Word] = standing[e.Word].Then(decision)
		added = append(added, decision)
	}
	return added
}

// bothNotes shortens the earlier note if they do not fit together. The file still has its own line.
func bothNotes(earlier, later string) string {
	const between = page.NoteSeparator
	if later == string(runs.Cleared) || strings.Contains(between+earlier+between, between+later+between) {
		return earlier
	}
	kept, added := []rune(earlier), []rune(between+later)
	if room := runs.MaxNoteLength - len(added); room < 1 {
		return later
	} else if len(kept) > room {
		kept = append(kept[:room-1], '…')
	}
	return string(slices.Concat(kept, added))
}
