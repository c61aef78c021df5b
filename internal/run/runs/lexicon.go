package runs

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"example.com/shengci/internal/base/atomicfile"
	"example.com/shengci/internal/stage/weights"
	"example.com/shengci/lexicon"
)

// decisions.tsv is the one source of truth, and people may edit it at any time. So whatever
// reads a run's lexicon applies it anew. lexicon.arrow is only brought up to date for other programs.

// Lexicon returns the run's lexicon with people's verdicts in force.
func (r *Run) Lexicon() ([]lexicon.Entry, error) {
	entries, _, err := r.obeyingEntries()
	return entries, err
}

func (r *Run) obeyingEntries() (entries []lexicon.Entry, changed bool, err error) {
	if entries, err = r.Entries(); err != nil {
		return nil, false, err
	}
	if r.Record.Verdicts == "" &&
		r.Record.Format > 1 && !exists(filepath.Join(r.Dir, DecisionsFile)) && !slices.ContainsFunc(entries, isReviewed) {
		return entries, false, nil
	}
	lists, err := r.Decided()
	if err != nil {
		return nil, false, err
	}
	// The words found come last. A file that was edited by hand may have fewer before them.
	first := min(r.Record.KnownWords, len(entries))
	isFound := func(entry lexicon.Entry) bool {
		return entry.Run > 0 && slices.ContainsFunc(lists.Words, func(c lexicon.Candidate) bool {
			return (c.Word == entry.Word || slices.Contains(c.Variants, entry.Word)) && c.RawCount > 0
		})
	}
	for first > 0 && isFound(entries[first-1]) {
		first--
	}
	found := r.foundEntries(lists, entries[first:], entries[:first])
	changed = !slices.Equal(found, entries[first:])
	return append(entries[:first], found...), changed, nil
}

func isReviewed(entry lexicon.Entry) bool { return entry.Origin == lexicon.Reviewed }

// foundEntries returns the entries that follow the known ones, given those that are stored there.
func (r *Run) foundEntries(lists Lists, stored, known []lexicon.Entry) (found []lexicon.Entry) {
	storedOf, judged := map[string]lexicon.Entry{}, map[string]bool{}
	for _, entry := range stored {
		storedOf[entry.Word] = entry
	}
	judge := func(c *lexicon.Candidate) {
		judged[c.Word] = true
		for _, variant := range c.Variants {
			judged[variant] = true
		}
	}
	accepted := Accepted(lists.Words)
	if r.Record.Settings.Terms.InLexicon {
		accepted = slices.Concat(accepted, Accepted(lists.Terms))
	}
	for _, c := range accepted {
		entry := weights.EntryOf(&c)
		if was, isStored := storedOf[c.Word]; isStored && c.Weight == 0 { // an older run kept its weights only there
			entry.Count, entry.Weight = was.Count, was.Weight
		}
		isKnown := c.RawCount == 0 && slices.ContainsFunc(known, func(e lexicon.Entry) bool { return e.Word == c.Word })
		if !judged[c.Word] && !isKnown {
			found = weights.AppendSpellings(found, entry, c.Variants)
		}
		judge(&c)
	}
	for _, c := range slices.Concat(lists.Words, lists.Terms) {
		judge(&c)
	}
	for _, entry := range stored {
		if !judged[entry.Word] && !isReviewed(entry) { // someone added it by hand
			found = append(found, entry)
		}
	}
	return found
}

// UpdateLexicon brings lexicon.arrow in dir up to date with the verdicts, if there is one.
func UpdateLexicon(dir string) error {
	held, err := acquire(filepath.Join(dir, decisionsLock), true)
	if err != nil {
		return err
	}
	defer held.release()
	return updateLexicon(dir)
}

// updateLexicon needs the lock on the decisions, which also keeps a new run from being committed meanwhile.
func updateLexicon(dir string) error {
	run, err := Open(dir)
	if err != nil {
		return err
	}
	entries, changed, err := run.obeyingEntries()
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil || !changed {
		return err
	}
	return atomicfile.Write(newFolder(dir).path(LexiconFile), func(w io.Writer) error {
		return lexicon.WriteEntries(w, slices.Values(entries))
	})
}

// LoadLexicon is lexicon.Load, with people's verdicts in force in each lexicon that is a run's.
func LoadLexicon(names []string, warn func(string)) (*lexicon.Lexicon, error) {
	if err := checkRoom(names); err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(names, func(name string) bool { return runOf(name) != "" }) {
		return lexicon.Load(names, warn)
	}
	var all []lexicon.Entry
	for _, name := range names {
		entries, err := loadEntries(name, warn)
		if err != nil {
			return nil, err
		}
		all = append(all, entries...)
	}
	return lexicon.New(slices.Values(all)), nil
}

func loadEntries(name string, warn func(string)) ([]lexicon.Entry, error) {
	switch dir := runOf(name); {
	case dir != "":
		run, err := Open(dir)
		if err != nil {
			return nil, err
		}
		return run.Lexicon()
	case name == lexicon.BuiltinName || name == lexicon.NoneName:
		words, err := lexicon.Load([]string{name}, warn)
		if err != nil {
			return nil, err
		}
		return slices.Collect(words.Entries()), nil
	}
	return lexicon.ReadChanges(name, warn)
}

// runOf returns the folder of the run whose lexicon a name is, or "".
func runOf(name string) string {
	if name == lexicon.BuiltinName || name == lexicon.NoneName {
		return ""
	}
	if filepath.Base(name) == LexiconFile {
		name = filepath.Dir(name)
	}
	for _, file := range []string{RecordFile, CandidatesFile} {
		if _, err := os.Stat(filepath.Join(name, file)); err != nil {
			return ""
		}
	}
	return name
}
