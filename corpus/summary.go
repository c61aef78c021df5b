package corpus

import (
	"fmt"

	"example.com/shengci/corpus/internal/social"
)

// Tally counts one kind of trouble.
type Tally struct {
	Count int64
	// First says where the first one was, and why.
	First string
}

func (t *Tally) add(later Tally) {
	if t.Count == 0 {
		t.First = later.First
	}
	t.Count += later.Count
}

// Summary says what was read and what was lost.
type Summary struct {
	// Files counts the files and archive members that were read, not the skipped ones.
	Files int64
	// Documents counts a long document once.
	Documents int64

	SkippedFiles   Tally
	SkippedRecords Tally
	// BadBytes counts the sequences that became U+FFFD.
	BadBytes Tally
	// UnreadDates counts date fields that had no year, or were ambiguous or no date.
	UnreadDates Tally
	// UnshownGuesses counts the unsure guesses that Options.Warn was not told of.
	UnshownGuesses Tally
	// LeftOut is no trouble, and so gives no warning.
	LeftOut Social
}

// Social counts what posts and chat had that nobody wrote as words. [Options.KeepSocial] keeps it all.
type Social struct {
	Emoticons int64 `json:"emoticons,omitempty"`
	Handles   int64 `json:"handles,omitempty"`
	Links     int64 `json:"links,omitempty"`
	// Notices counts what a platform wrote, and Repeats the runs of one character.
	Notices int64 `json:"notices,omitempty"`
	Repeats int64 `json:"repeats,omitempty"`
}

// Plus returns the sum of two counts.
func (s Social) Plus(t Social) Social {
	return Social{s.Emoticons + t.Emoticons, s.Handles + t.Handles, s.Links + t.Links, s.Notices + t.Notices, s.Repeats + t.Repeats}
}

func socialOf(n social.Counts) Social {
	return Social{n[social.Emoticon], n[social.Handle], n[social.Link], n[social.Notice], n[social.Repeat]}
}

func (s *Summary) add(later Summary) {
	s.Files += later.Files
	s.Documents += later.Documents
	s.SkippedFiles.add(later.SkippedFiles)
	s.SkippedRecords.add(later.SkippedRecords)
	s.BadBytes.add(later.BadBytes)
	s.UnreadDates.add(later.UnreadDates)
}

// Warnings returns a line for each kind of trouble that there was.
func (s Summary) Warnings() []string {
	var lines []string
	report := func(t Tally, one, many string) {
		if t.Count == 1 {
			lines = append(lines, one+": "+t.First)
		} else if t.Count > 1 {
			lines = append(lines, fmt.Sprintf(many, t.Count)+"; the first: "+t.First)
		}
	}
	report(s.SkippedFiles, "skipped 1 file", "skipped %d files")
	report(s.SkippedRecords, "skipped 1 record", "skipped %d records")
	report(s.BadBytes, "replaced 1 bad byte", "replaced %d bad bytes")
	report(s.UnreadDates, "could not read 1 date", "could not read %d dates")
	report(s.UnshownGuesses, "made 1 more unsure guess", "made %d more unsure guesses")
	return lines
}
