package runs

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"example.com/shengci/internal/base/atomicfile"
)

// The obvious way to change a folder at once is to build another and swap the
// two. That fails for ".", for a mount point and on Windows, and it races with
// whoever edits the folder's other files. So the folder stays, and one rule
// covers the time in which its files are replaced:
//
//	While .shengci-work/current exists, what it holds overrides the folder.
//
// A commit is the one rename that makes the new files current; settle then moves
// them up, and the next writer does so if this one dies. Open follows the rule.
// Where there are symbolic links, other programs follow it too: just before the
// commit each file becomes a link through current, which shows the old files.
const (
	workDir    = ".shengci-work"
	currentDir = "current"
	newDir     = "new"
	oldDir     = "old"
	scratchDir = "scratch"
	nextLink   = "link"
	lockName   = "lock"
	// goneSuffix marks a file that the new run does not have.
	goneSuffix = ".gone"
)

// ownFiles lists the files that a run replaces. The record is last, so that it moves last.
func ownFiles() []string {
	return []string{LexiconFile, CandidatesFile, TermsFile, StateFile, TextFile, ReportFile, RecordFile}
}

// Owns reports whether a file of this name in a run folder is the run's or its decisions.
func Owns(name string) bool {
	name = strings.ToLower(name) // as macOS and Windows see it
	return name == DecisionsFile || slices.Contains(ownFiles(), name)
}

// folder is a run folder.
type folder struct {
	dir string
	// rename and symlink are the system's, except in tests of crashes.
	rename, symlink func(from, to string) error
}

func newFolder(dir string) folder { return folder{dir, os.Rename, os.Symlink} }

func (f folder) top(name string) string { return filepath.Join(f.dir, name) }

func (f folder) work(names ...string) string {
	return filepath.Join(f.dir, workDir, filepath.Join(names...))
}

// path returns where the run's file is now.
func (f folder) path(name string) string {
	if exists(f.work(currentDir, name)) || exists(f.work(currentDir, name+goneSuffix)) {
		return f.work(currentDir, name)
	}
	return f.top(name)
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// commit makes the files in newDir the run. If it fails, the old run stands.
func (f folder) commit() error {
	for _, name := range ownFiles() {
		if !exists(f.work(newDir, name)) {
			if err := os.WriteFile(f.work(newDir, name+goneSuffix), nil, 0o666); err != nil {
				return err
			}
		}
	}
	atomicfile.SyncDir(f.work(newDir))
	defer atomicfile.SyncDir(f.work())
	if f.linkOld() {
		return f.link(newDir, f.work(currentDir))
	}
	if err := f.settle(); err != nil {
		return err
	}
	return f.rename(f.work(newDir), f.work(currentDir))
}

// linkOld turns each file into a link to its own content, if the file system allows.
func (f folder) linkOld() bool {
	if runtime.GOOS == "windows" || os.Mkdir(f.work(oldDir), 0o777) != nil {
		return false
	}
	for _, name := range ownFiles() {
		info, err := os.Lstat(f.top(name))
		if err == nil && (!info.Mode().IsRegular() || os.Link(f.top(name), f.work(oldDir, name)) != nil) {
			return false
		}
	}
	atomicfile.SyncDir(f.work(oldDir))
	if f.link(oldDir, f.work(currentDir)) != nil {
		return false
	}
	atomicfile.SyncDir(f.work())
	for _, name := range ownFiles() {
		if f.link(linkTarget(name), f.top(name)) != nil {
			return false
		}
	}
	atomicfile.SyncDir(f.dir)
	return true
}

func linkTarget(name string) string { return filepath.Join(workDir, currentDir, name) }

// link replaces path with a symbolic link.
func (f folder) link(target, path string) error {
	if err := f.symlink(target, f.work(nextLink)); err != nil {
		return err
	}
	return f.rename(f.work(nextLink), path)
}

// settle moves the current files up, so that the folder holds plain files again.
func (f folder) settle() error {
	if !exists(f.work(currentDir)) {
		return nil
	}
	for _, name := range ownFiles() {
		var err error
		if exists(f.work(currentDir, name)) {
			err = f.rename(f.work(currentDir, name), f.top(name))
		} else if target, _ := os.Readlink(f.top(name)); target == linkTarget(name) ||
			exists(f.work(currentDir, name+goneSuffix)) {
			if err = os.Remove(f.top(name)); errors.Is(err, fs.ErrNotExist) {
				err = nil
			}
		}
		if err != nil {
			return err
		}
	}
	atomicfile.SyncDir(f.dir)
	return os.RemoveAll(f.work(currentDir))
}

// sweep settles the folder and removes what a writer leaves, but for the lock.
func (f folder) sweep() error {
	if err := f.settle(); err != nil {
		return err
	}
	for _, name := range []string{newDir, oldDir, scratchDir, nextLink} {
		if err := os.RemoveAll(f.work(name)); err != nil {
			return err
		}
	}
	return nil
}
