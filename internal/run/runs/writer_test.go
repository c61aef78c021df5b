package runs

import (
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/sync/errgroup"

	"example.com/shengci/lexicon"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Fatalf("got error %v, want one with %q", err, text)
	}
}

// stage begins a run whose named files all hold the text.
func stage(t *testing.T, dir, text string, names ...string) *Writer {
	t.Helper()
	w, err := Begin(dir)
	must(t, err)
	for _, name := range names {
		out, err := w.Create(name)
		must(t, err)
		_, err = io.WriteString(out, text)
		must(t, errors.Join(err, out.Close()))
	}
	return w
}

// snapshot lists a folder, which must hold only plain files.
func snapshot(t *testing.T, dir string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	must(t, err)
	files := map[string]string{}
	for _, entry := range entries {
		if !entry.Type().IsRegular() {
			t.Fatalf("%s is no plain file", entry.Name())
		}
		content, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		must(t, err)
		files[entry.Name()] = string(content)
	}
	return files
}

// view reads the run's files, each from the path that locate gives.
func view(locate func(name string) string) map[string]string {
	files := map[string]string{}
	for _, name := range ownFiles() {
		if content, err := os.ReadFile(locate(name)); err == nil {
			files[name] = string(content)
		}
	}
	return files
}

func TestRunComesBack(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "a", "run")
	w := stage(t, dir, "")
	words, err := w.Create(LexiconFile)
	must(t, err)
	must(t, lexicon.WriteEntries(words, slices.Values([]lexicon.Entry{{Word: "躺平"}})))
	list, err := w.Create(CandidatesFile)
	must(t, err)
	must(t, lexicon.WriteCandidates(list, []lexicon.Candidate{{Word: "内卷"}}))
	must(t, os.WriteFile(filepath.Join(w.TempDir(), "spill"), nil, 0o666))
	must(t, w.Commit(Record{KnownWords: 7}))
	w.Abort()

	run, err := Open(dir)
	must(t, err)
	entries, err := run.Entries()
	must(t, err)
	candidates, err := run.Candidates()
	must(t, err)
	if run.Record.KnownWords != 7 || entries[0].Word != "躺平" || candidates[0].Word != "内卷" || len(snapshot(t, dir)) != 3 {
		t.Errorf("got %+v, %v, %v", run.Record, entries, candidates)
	}
	must(t, stage(t, dir, "").Commit(Record{}))
	if _, err := run.Candidates(); !errors.Is(err, ErrReplaced) {
		t.Errorf("reading a replaced run: %v", err)
	}
}

// TestEveryCrashAndFailureLeavesOneWholeRun stops a commit at each of its steps,
// either dead, as by kill -9, or with an error, as on a full disk.
func TestEveryCrashAndFailureLeavesOneWholeRun(t *testing.T) {
	commitNew := func(w *Writer) error { return w.Commit(Record{Run: 2}) }
	stageNew := func(dir string) *Writer { return stage(t, dir, "new", LexiconFile, CandidatesFile, ReportFile) }
	reference := t.TempDir()
	must(t, commitNew(stageNew(reference)))
	newer := snapshot(t, reference)

	for mode := range 8 {
		links, killed, first := mode&1 != 0 && runtime.GOOS != "windows", mode&2 != 0, mode&4 != 0
		for stop, stopped := 0, true; stopped; stop++ {
			dir := t.TempDir()
			if !first {
				must(t, stage(t, dir, "old", LexiconFile, CandidatesFile, StateFile).Commit(Record{Run: 1}))
			}
			older := snapshot(t, dir)
			w := stageNew(dir)
			steps := 0
			step := func(do func(from, to string) error) func(from, to string) error {
				return func(from, to string) error {
					if steps++; steps <= stop {
						return do(from, to)
					}
					if killed && w.lock != nil {
						w.lock.file.Close()
						w.lock = nil
						runtime.Goexit()
					}
					return errors.New("no space")
				}
			}
			w.folder.rename, w.folder.symlink = step(os.Rename), step(os.Symlink)
			if !links {
				w.folder.symlink = func(string, string) error { return errors.ErrUnsupported }
			}
			var done sync.WaitGroup
			done.Go(func() { _ = commitNew(w) })
			done.Wait()
			stopped = steps > stop

			seen := view(newFolder(dir).path)
			if !maps.Equal(seen, newer) && (!maps.Equal(seen, older) || !stopped) {
				t.Fatalf("mode %d, step %d: shengci sees %v", mode, stop, seen)
			}
			if plain := view(newFolder(dir).top); links && killed && !maps.Equal(plain, seen) {
				t.Fatalf("mode %d, step %d: other programs see %v", mode, stop, plain)
			}
			stage(t, dir, "").Abort()
			if after := snapshot(t, dir); !maps.Equal(after, seen) {
				t.Fatalf("mode %d, step %d: the next run left %v", mode, stop, after)
			}
		}
	}
}

func TestFailedWriteFailsTheCommit(t *testing.T) {
	parent := t.TempDir()
	w := stage(t, filepath.Join(parent, "a", "run"), "")
	out, err := w.Create(ReportFile)
	must(t, err)
	out.(*file).out.Close()
	_, _ = out.Write([]byte("lost"))
	wantError(t, w.Commit(Record{}), "cannot write")
	if left := snapshot(t, parent); len(left) > 0 {
		t.Errorf("a failed first run left %v", left)
	}
}

func TestOneWriterAtATime(t *testing.T) {
	dir := t.TempDir()
	w := stage(t, dir, "first", ReportFile)
	_, err := Begin(dir)
	wantError(t, err, "another run is writing")
	must(t, w.Commit(Record{}))
	stage(t, dir, "").Abort()
	if got := snapshot(t, dir)[ReportFile]; got != "first" {
		t.Errorf("got %q", got)
	}
}

func TestForeignFilesAreRefused(t *testing.T) {
	for _, name := range append(ownFiles(), workDir) {
		dir := t.TempDir()
		const content = `{"format": 1, "version": "mine"}`
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666))
		_, err := Begin(dir)
		wantError(t, err, name+" is not part of a shengci run")
		if got := snapshot(t, dir); !maps.Equal(got, map[string]string{name: content}) {
			t.Errorf("%s: the folder holds %v", name, got)
		}
		_, err = Begin(filepath.Join(dir, name))
		wantError(t, err, "is a file")
	}
	dir := t.TempDir()
	w := stage(t, dir, "ours", ReportFile)
	must(t, os.WriteFile(filepath.Join(dir, ReportFile), []byte("made meanwhile"), 0o666))
	wantError(t, w.Commit(Record{}), "not part of a shengci run")
}

func TestUsersFilesSurvive(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	names := []string{".", dir}
	if link := filepath.Join(t.TempDir(), "link"); os.Symlink(dir, link) == nil {
		names = append(names, link)
	}
	must(t, os.WriteFile("notes.txt", []byte("mine"), 0o666))
	for _, name := range names {
		w := stage(t, name, name, ReportFile)
		var reviewers errgroup.Group
		w.folder.rename = func(from, to string) error {
			reviewers.Go(func() error { return AppendDecisions(dir, Decision{Word: to, Verdict: Unsure}) })
			return os.Rename(from, to)
		}
		must(t, w.Commit(Record{}))
		must(t, reviewers.Wait())
		got := snapshot(t, dir)
		if got["notes.txt"] != "mine" || got[ReportFile] != name || !strings.Contains(got[DecisionsFile], filepath.Join(name, RecordFile)) {
			t.Errorf("-o %s: %v", name, got)
		}
	}
}

func TestOpenSaysWhatIsWrong(t *testing.T) {
	dir := t.TempDir()
	if _, err := Open(dir); !errors.Is(err, fs.ErrNotExist) {
		t.Error(err)
	}
	must(t, os.WriteFile(filepath.Join(dir, RecordFile), []byte(`{"format": 4, "passes": 1}`), 0o666))
	_, err := Open(dir)
	wantError(t, err, "found run format 4, but this release reads up to 3")
	_, err = Begin(dir)
	wantError(t, err, "upgrade shengci")
}
