package history

import (
	"cmp"
	"io"
	"maps"
	"os"
	"slices"

	"example.com/shengci/corpus"
	"example.com/shengci/internal/run/phrases"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/pipeline/internal/scan"
)

// Unread records the fingerprints of the corpus's files and the lexicons, and leaves out the files that were read before.
func (h *History) Unread(files []corpus.File, hashes []uint64, lexicons []string, into *State, warn func(string)) (unread []corpus.File) {
	known := fingerprints{Corpus: map[string]uint64{}, Lexicons: map[string]uint64{}}
	maps.Copy(known.Corpus, h.files.Corpus)
	read := map[uint64]bool{}
	for _, hash := range h.files.Corpus {
		read[hash] = true
	}
	var changed []string
	for i, file := range files {
		hash := hashes[i]
		if hash == 0 || !read[hash] {
			unread = append(unread, file)
		}
		if hash != 0 && !read[hash] {
			known.Corpus[file.Name] = hash
			if h.files.Corpus[file.Name] != 0 {
				changed = append(changed, file.Name)
			}
		}
	}
	if len(changed) > 0 {
		warn(phrases.FirstOf(changed) + " changed since it was read: new text is counted, but text taken out stays counted until a full run")
	}
	for _, name := range lexicons {
		hash := scan.HashFile(name)
		first, wasRead := h.files.Lexicons[name]
		if !wasRead {
			first = hash
		}
		known.Lexicons[name] = first
		if hash != 0 && hash != first {
			warn(name + " changed since the first run, whose lexicon goes on; a full run takes in the change")
		}
	}
	into.out.PutJSON("files", known)
	return unread
}

// CopyTo makes the folder output hold the same run, if it does not already.
func (h *History) CopyTo(output string) error {
	if sameFolder(h.run.Dir, output) {
		return nil
	}
	folder, err := runs.Begin(output)
	if err != nil {
		return err
	}
	defer folder.Abort()
	names := []string{runs.LexiconFile, runs.CandidatesFile, runs.ReportFile, runs.StateFile}
	if h.Record.Terms != nil {
		names = append(names, runs.TermsFile)
	}
	for _, name := range names {
		if err := h.run.Read(name, func(path string) error { return copyInto(folder, name, path) }); err != nil {
			return err
		}
	}
	if err := h.CarryDecisions(output); err != nil {
		return err
	}
	return folder.Commit(h.Record)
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
	decided := runs.Verdicts(ours)
	theirs = slices.DeleteFunc(theirs, func(d runs.Decision) bool { return decided[d.Word] != "" })
	if err != nil || oursErr != nil || len(theirs) == 0 {
		return cmp.Or(err, oursErr)
	}
	return runs.AppendDecisions(output, theirs...)
}
