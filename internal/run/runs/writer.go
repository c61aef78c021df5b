package runs

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
)

// Writer makes a new run in a folder, which shows the earlier run until Commit.
type Writer struct {
	folder folder
	// created lists the folders that Begin made, innermost first.
	created []string

	mutex sync.Mutex
	lock  *lock // nil once the writer has ended
	files []*file
}

// Begin locks dir, making it if need be, and checks that a run there would
// replace nothing but an earlier run. Defer Abort after it.
func Begin(dir string) (*Writer, error) {
	if dir == "" {
		return nil, errors.New("the run folder's name is empty")
	}
	w := &Writer{folder: newFolder(filepath.Clean(dir))}
	if err := w.begin(); err != nil {
		w.Abort()
		return nil, err
	}
	return w, nil
}

func (w *Writer) begin() error {
	f := w.folder
	if info, err := os.Stat(f.dir); err == nil && !info.IsDir() {
		return fmt.Errorf("%s is a file, not a folder: choose another with -o", f.dir)
	}
	if info, err := os.Lstat(f.work()); err == nil && !info.IsDir() {
		return notOurs(f.work())
	}
	for path := f.dir; !exists(path) && path != filepath.Dir(path); path = filepath.Dir(path) {
		w.created = append(w.created, path)
	}
	for tries := 0; w.lock == nil; tries++ {
		err := os.MkdirAll(f.work(), 0o777)
		if err == nil {
			w.lock, err = acquire(f.work(lockName), false)
		}
		switch {
		case errors.Is(err, errLocked):
			return fmt.Errorf("another run is writing %s: wait for it, or choose another folder with -o", f.dir)
		case errors.Is(err, fs.ErrNotExist) && tries < 10: // a writer that was ending removed the folder
		case err != nil:
			return fmt.Errorf("cannot write the run folder %s: %w", f.dir, err)
		}
	}
	if err := f.sweep(); err != nil {
		return err
	}
	if err := f.checkOurs(); err != nil {
		return err
	}
	if err := os.Mkdir(f.work(newDir), 0o777); err != nil {
		return err
	}
	return os.Mkdir(f.work(scratchDir), 0o777)
}

// checkOurs fails if a commit would replace something that is no part of a run.
func (f folder) checkOurs() error {
	_, _, err := f.readRecord()
	if err != nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, errNoRecord) {
		return err
	}
	isRun := err == nil
	for _, name := range slices.Backward(ownFiles()) {
		if info, err := os.Lstat(f.top(name)); err == nil && (!isRun || info.IsDir()) {
			return notOurs(f.top(name))
		}
	}
	return nil
}

func notOurs(path string) error {
	return fmt.Errorf("%s is not part of a shengci run, and a run would replace it: "+
		"move it, or choose another folder with -o", path)
}

// TempDir returns a scratch folder on the run's disk, which lasts until Commit or Abort.
func (w *Writer) TempDir() string { return w.folder.work(scratchDir) }

// Path returns where a file that was created lies until Commit.
func (w *Writer) Path(name string) string { return w.folder.work(newDir, name) }

// Create starts one of the run's files. It may be called from several goroutines.
// Writes are not buffered. An error from Write or Close also fails Commit.
func (w *Writer) Create(name string) (io.WriteCloser, error) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.lock == nil {
		return nil, fs.ErrClosed
	}
	if !slices.Contains(ownFiles(), name) {
		return nil, fmt.Errorf("a run writes no file named %q", name)
	}
	out, err := os.OpenFile(w.folder.work(newDir, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, err
	}
	created := &file{out: out, name: w.folder.top(name)}
	w.files = append(w.files, created)
	return created, nil
}

// Commit writes the record, replaces the earlier run and ends the writer. A file
// of the earlier run that was not created again is removed.
func (w *Writer) Commit(record Record) error {
	defer w.Abort()
	record.Format = cmp.Or(record.Format, Format)
	out, err := w.Create(RecordFile)
	if err != nil {
		return err
	}
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(record); err != nil {
		return err
	}
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.lock == nil {
		return fs.ErrClosed
	}
	for _, file := range w.files {
		if err := file.Close(); err != nil {
			return err
		}
	}
	if err := w.folder.checkOurs(); err != nil {
		return err
	}
	// A review may be going on. Its verdicts wait, or are in the file by now.
	held, err := acquire(w.folder.top(decisionsLock), true)
	if err != nil {
		return err
	}
	defer held.release()
	if err := w.folder.commit(); err != nil {
		return err
	}
	if err := w.folder.settle(); err != nil {
		return fmt.Errorf("the run is saved in %s, and the next run there will move it into place: %w",
			w.folder.work(currentDir), err)
	}
	if decisions, err := ReadDecisions(w.folder.dir); err == nil && VerdictsDigest(decisions) != record.Verdicts {
		return updateLexicon(w.folder.dir)
	}
	return nil
}

// Abort drops the new run and frees the folder. After Commit it does nothing.
func (w *Writer) Abort() {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.lock != nil {
		for _, file := range w.files {
			file.out.Close()
		}
		_ = w.folder.sweep() // the next writer tries again
		w.lock.release()
		w.lock = nil
		os.Remove(w.folder.work())
	}
	for _, path := range w.created {
		os.Remove(path) // only if it is empty
	}
	w.created = nil
}

// file remembers its first error, so that a part-written file is never committed.
type file struct {
	out    *os.File
	name   string
	closed bool
	err    error
}

func (f *file) Write(p []byte) (int, error) {
	n, err := f.out.Write(p)
	return n, f.note(err)
}

func (f *file) Close() error {
	if f.closed {
		return f.err
	}
	f.closed = true
	_ = f.note(f.out.Sync())
	return f.note(f.out.Close())
}

func (f *file) note(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	if f.err == nil && err != nil {
		f.err = fmt.Errorf("cannot write %s: %w", f.name, err)
	}
	return f.err
}
