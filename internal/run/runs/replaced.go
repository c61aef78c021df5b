package runs

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
)

// replacedDir holds, in folders numbered from 1, the runs that new ones have replaced.
const replacedDir = "shengci-replaced"

// KeepEarlier sets aside the run that Commit will replace, and returns its new folder, or "" if there is none.
// Of the runs set aside before, it removes those that were never continued and read just what this one did.
func (w *Writer) KeepEarlier() (kept string, err error) {
	f := w.folder
	record, _, err := f.readRecord()
	if errors.Is(err, fs.ErrNotExist) {
		return "", nil
	} else if err != nil {
		return "", err
	}
	staged := f.work(scratchDir, replacedDir)
	if err := cmp.Or(os.Mkdir(staged, 0o777), os.MkdirAll(f.top(replacedDir), 0o777)); err != nil {
		return "", err
	}
	for _, name := range append(ownFiles(), DecisionsFile) {
		// A run's files are only ever replaced whole, so a link is as good as a copy. The decisions grow in place.
		if !exists(f.top(name)) || name != DecisionsFile && os.Link(f.top(name), filepath.Join(staged, name)) == nil {
			continue
		}
		if err := copyFile(f.top(name), filepath.Join(staged, name)); err != nil {
			return "", err
		}
	}
	earlier, err := os.ReadDir(f.top(replacedDir))
	if err != nil {
		return "", err
	}
	last := 0
	var spare []string
	for _, entry := range earlier {
		number, err := strconv.Atoi(entry.Name())
		path := filepath.Join(f.top(replacedDir), entry.Name())
		if last = max(last, number); err == nil && isRemadeBy(path, record) {
			spare = append(spare, path)
		}
	}
	kept = filepath.Join(f.top(replacedDir), strconv.Itoa(last+1))
	if err := os.Rename(staged, kept); err != nil {
		return "", err
	}
	for _, path := range spare {
		for _, name := range append(ownFiles(), DecisionsFile) {
			_ = os.Remove(filepath.Join(path, name))
		}
		_ = os.Remove(path) // unless someone has put more there
	}
	return kept, nil
}

// isRemadeBy reports whether the run in dir holds nothing that the run with the given record lacks.
func isRemadeBy(dir string, later Record) bool {
	record, _, err := newFolder(dir).readRecord()
	if err != nil || record.Run > 1 || !slices.Equal(record.Inputs, later.Inputs) || record.Corpus.Han != later.Corpus.Han {
		return false
	}
	// Verdicts given to the copy itself are only there.
	theirs, err := ReadAllDecisions(dir)
	ours, oursErr := ReadAllDecisions(filepath.Dir(filepath.Dir(dir)))
	return err == nil && oursErr == nil && len(theirs) <= len(ours) && slices.Equal(theirs, ours[:len(theirs)])
}

func copyFile(from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	copied, err := os.Create(to)
	if err != nil {
		return err
	}
	_, err = io.Copy(copied, source)
	return cmp.Or(err, copied.Close())
}
