package lexicon

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/shengci/internal/base/machine"
)

// ReadEntries reads a lexicon file, and tells its compression, encoding and
// format by its content; docs/lexicons.md lists them. A run's folder stands for
// its lexicon, and any other for the lists in it. A bad line is named to warn, which may
// be nil, and the rest is read; a file with more bad lines than words is an error.
func ReadEntries(path string, warn func(string)) ([]Entry, error) {
	entries, err := ReadChanges(path, warn)
	return slices.DeleteFunc(entries, func(e Entry) bool { return e.Origin == Removed }), err
}

// ReadChanges is ReadEntries with the entries that take a word out too, for New to merge with other lexicons.
func ReadChanges(path string, warn func(string)) ([]Entry, error) {
	if warn == nil {
		warn = func(string) {}
	}
	files := fileReader{warn: warn, seen: map[string]bool{}}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return files.readFolder(path)
	}
	return files.read(path, filepath.Dir(path))
}

// fileReader reads each file once, however it is reached.
type fileReader struct {
	warn func(string)
	seen map[string]bool
}

// read follows a Rime dictionary's imports, whose names start from the folder of the first dictionary.
func (f fileReader) read(path, rimeFolder string) ([]Entry, error) {
	resolved, _ := filepath.EvalSymlinks(path)
	if resolved = cmp.Or(resolved, path); f.seen[resolved] {
		return nil, nil
	}
	f.seen[resolved] = true
	file, err := os.Open(path)
	if err != nil {
		return nil, cmp.Or(machine.RefuseURI(path), fmt.Errorf("cannot read the lexicon %s: %w", path, errors.Unwrap(err)))
	}
	defer file.Close()
	r := &entryReader{name: path}
	entries, err := r.read(file, f.warn, false)
	if err != nil {
		return nil, err
	}
	for _, name := range r.imports {
		imported, err := f.read(filepath.Join(rimeFolder, filepath.FromSlash(name)+".dict.yaml"), rimeFolder)
		if errors.Is(err, fs.ErrNotExist) {
			f.warn(fmt.Sprintf("%s imports %s, which is left out: %v", path, name, err))
		} else if err != nil {
			return nil, err
		}
		entries = append(entries, imported...)
	}
	return entries, nil
}

// readFolder passes over a file that is no lexicon, with a warning.
func (f fileReader) readFolder(folder string) (all []Entry, err error) {
	var failures []error
	err = fs.WalkDir(os.DirFS(folder), ".", func(name string, found fs.DirEntry, err error) error {
		if err != nil {
			return fmt.Errorf("cannot read the lexicons in %s: %w", folder, err)
		}
		path, next := filepath.Join(folder, name), error(nil)
		if found.IsDir() {
			path, next = filepath.Join(path, "lexicon.arrow"), fs.SkipDir
		}
		if name != "." && isBesideLists(found.Name()) {
			return next
		}
		info, err := os.Stat(path)
		if found.IsDir() && err != nil && !isRun(filepath.Dir(path)) || err == nil && !info.Mode().IsRegular() {
			return nil
		}
		entries, err := f.read(path, filepath.Dir(path))
		if all = append(all, entries...); err != nil {
			failures = append(failures, err)
		}
		return next
	})
	switch {
	case err != nil:
		return nil, err
	case len(all) == 0 && len(failures) > 0:
		return nil, failures[0]
	case len(f.seen) == 0:
		return nil, fmt.Errorf("%s is a folder with no lexicon.arrow and no word lists", folder)
	}
	for _, failure := range failures {
		f.warn(failure.Error() + "; the file is left out")
	}
	return all, nil
}

// isBesideLists knows what lies in a folder of word lists and is none.
func isBesideLists(name string) bool {
	name = strings.ToLower(name)
	hasPrefix := func(prefix string) bool { return strings.HasPrefix(name, prefix) }
	isRimeSetting := strings.HasSuffix(name, ".yaml") && !strings.HasSuffix(name, ".dict.yaml")
	return isRimeSetting ||
		slices.ContainsFunc(strings.Fields(". ~$ __macosx thumbs.db desktop.ini readme license licence copying"), hasPrefix)
}

// isRun keeps the candidates of a run that has lost its lexicon from passing for a word list.
func isRun(folder string) bool {
	_, err := os.Stat(filepath.Join(folder, "run.json"))
	return err == nil
}
