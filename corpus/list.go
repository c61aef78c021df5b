package corpus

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

const (
	stdinPath = "-"
	stdinName = "stdin"
)

// List returns the files that paths name, walking folders in the byte order of their
// entries' names. "-" is standard input. A file reached twice is listed once.
//
// Inside folders it leaves out hidden files, the folders in skip and the files of shengci's runs.
func List(paths []string, skip ...string) ([]File, error) {
	l := lister{seen: map[string]bool{}, skip: map[string]bool{}}
	for _, folder := range skip {
		if resolved, err := resolve(folder); folder != "" && err == nil {
			l.skip[resolved] = true
		}
	}
	for _, path := range paths {
		if err := l.argument(path); err != nil {
			return nil, err
		}
	}
	if len(l.files) == 0 && l.run != "" {
		return nil, fmt.Errorf("%s is the folder of a run, not a corpus", l.run)
	}
	return l.files, nil
}

type lister struct {
	files []File
	run   string // a run folder whose files were left out
	// Both are keyed by absolute paths without symbolic links.
	seen, skip map[string]bool
}

func (l *lister) firstVisit(resolved string) bool {
	before := len(l.seen)
	l.seen[resolved] = true
	return len(l.seen) > before
}

func (l *lister) argument(path string) error {
	if path == stdinPath {
		if l.firstVisit(path) {
			l.files = append(l.files, File{Path: path, Name: stdinName})
		}
		return nil
	}
	info, err := os.Stat(path)
	if err != nil {
		return cmp.Or(machine.RefuseURI(path), cannotRead(path, err))
	}
	absolute, err := filepath.Abs(path)
	if err != nil {
		return cannotRead(path, err)
	}
	resolved, err := resolve(path)
	if err != nil {
		resolved = absolute // a shell's /dev/fd/63 links to no path
	}
	return l.add(path, resolved, readableName(filepath.Base(absolute)), info)
}

func (l *lister) add(path, resolved, name string, info fs.FileInfo) error {
	switch {
	case !l.firstVisit(resolved):
	case info.IsDir():
		return l.folder(path, resolved, name)
	case info.Mode().IsRegular():
		l.files = append(l.files, File{Path: path, Name: name, Size: info.Size()})
	default:
		l.files = append(l.files, File{Path: path, Name: name})
	}
	return nil
}

func (l *lister) folder(folder, resolvedFolder, folderName string) error {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return cannotRead(folder, err)
	}
	isRun, isJob := isRunFolder(entries), slices.ContainsFunc(entries, isJobOutput)
	if isRun {
		l.run = folder
	}
	for _, entry := range entries {
		if isHidden(entry.Name()) || isJob && isJobsOwn(entry.Name()) || isRun && slices.Contains(runFiles, entry.Name()) {
			continue
		}
		path, resolved := child(folder, entry.Name()), child(resolvedFolder, entry.Name())
		name := folderName + "/" + readableName(entry.Name())
		info, err := os.Stat(path)
		if err == nil && entry.Type()&fs.ModeSymlink != 0 {
			resolved, err = resolve(path)
		}
		if err != nil {
			// Read counts a dangling link among the skipped files.
			l.files = append(l.files, File{Path: path, Name: name})
			continue
		}
		if l.skip[resolved] || !info.IsDir() && !info.Mode().IsRegular() {
			continue
		}
		if err := l.add(path, resolved, name, info); err != nil {
			return err
		}
	}
	return nil
}

// child is filepath.Join without the cleaning, which is slow and wrong for "link/..".
func child(folder, name string) string {
	return strings.TrimSuffix(folder, string(filepath.Separator)) + string(filepath.Separator) + name
}

func resolve(path string) (string, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(absolute)
}

// runFiles is what shengci writes into a run's folder.
var runFiles = strings.Fields(`run.json lexicon.arrow candidates.arrow terms.arrow state.arrow text.arrow
	report.html decisions.tsv tuned.toml tuning.svg tuning.html shengci-replaced`)

func isRunFolder(entries []fs.DirEntry) bool {
	has := func(name string) bool {
		return slices.ContainsFunc(entries, func(entry fs.DirEntry) bool { return entry.Name() == name })
	}
	return has("run.json") && has("candidates.arrow")
}

// isHidden reports whether a file or folder is one that a system, an editor or a cluster's job keeps for itself.
func isHidden(name string) bool {
	switch name {
	case "__MACOSX", "Thumbs.db", "desktop.ini",
		"_SUCCESS", "_temporary", "_delta_log", "_change_data", "_spark_metadata", "_metadata", "_common_metadata":
		return true
	}
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || strings.HasSuffix(name, "._COPYING_")
}

func isJobOutput(entry fs.DirEntry) bool {
	return entry.Name() == "_SUCCESS" || strings.HasPrefix(entry.Name(), "part-")
}

// isJobsOwn is Spark's rule, which spares a partition such as _day=3. It is only for a job's output: a blog has _posts.
func isJobsOwn(name string) bool { return strings.HasPrefix(name, "_") && !strings.Contains(name, "=") }

func cannotRead(path string, err error) error {
	return fmt.Errorf("cannot read %s: %w", path, withoutPath(err))
}

func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
