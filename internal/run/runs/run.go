package runs

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/ordered"
	"example.com/shengci/lexicon"
)

const maxRecordSize = 256 << 20

var errNoRecord = errors.New("not the record of a shengci run")

// ErrReplaced means that another run was committed after Open.
var ErrReplaced = errors.New("a new run replaced it while it was being read: try again")

// Run is a finished run.
type Run struct {
	Dir    string
	Record Record

	// opened identifies the record's file, and so the run.
	opened fs.FileInfo
}

// Open reads the record of the run in dir. It writes nothing and takes no lock.
func Open(dir string) (*Run, error) {
	info, err := os.Stat(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("no run folder %s: %w", dir, fs.ErrNotExist)
	} else if err != nil {
		return nil, err
	} else if !info.IsDir() {
		return nil, fmt.Errorf("%s is a file: name the run's folder, such as %s", dir, filepath.Dir(dir))
	}
	record, opened, err := newFolder(dir).readRecord()
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s holds no run; 'shengci discover' makes one (%s: %w)", dir, RecordFile, fs.ErrNotExist)
	} else if err != nil {
		return nil, err
	}
	return &Run{Dir: dir, Record: record, opened: opened}, nil
}

// use calls read with the path of a file, again if a commit moved it meanwhile.
func (f folder) use(name string, read func(path string) error) error {
	path := f.path(name)
	for {
		err := read(path)
		tried := path
		if path = f.path(name); !errors.Is(err, fs.ErrNotExist) || path == tried {
			return err
		}
	}
}

func (f folder) readRecord() (record Record, info fs.FileInfo, err error) {
	var content []byte
	err = f.use(RecordFile, func(path string) error {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		defer file.Close()
		if info, err = file.Stat(); err == nil && !info.IsDir() {
			content, err = io.ReadAll(io.LimitReader(file, maxRecordSize))
		}
		return err
	})
	if err != nil {
		return record, nil, err
	}
	if record, err = parseRecord(content); err != nil {
		return record, nil, fmt.Errorf("%s: %w", f.top(RecordFile), err)
	}
	return record, info, nil
}

func parseRecord(content []byte) (record Record, err error) {
	content = bytes.TrimPrefix(content, []byte("\uFEFF"))
	// The format comes first: a newer record may not fit the rest of Record.
	var head struct {
		Format     int
		Thresholds json.RawMessage
		KnownWords json.RawMessage `json:"known_words"`
	}
	switch err := json.Unmarshal(content, &head); {
	case err != nil:
		return record, fmt.Errorf("%w, or damaged: %w", errNoRecord, err)
	case head.Format > Format:
		return record, fmt.Errorf("found run format %d, but this release reads up to %d: upgrade shengci", head.Format, Format)
	case head.Format < 1 || head.Thresholds == nil || head.KnownWords == nil:
		return record, errNoRecord
	}
	if err := json.Unmarshal(content, &record); err != nil {
		return record, fmt.Errorf("%w, or damaged: %w", errNoRecord, err)
	}
	if record.Settings.Terms.Find == "" { // it was made before there were terms
		record.Settings.Terms = configs.Default().Terms
	}
	return record, nil
}

// Read calls read with the path of one of the run's files. It fails with
// ErrReplaced if that file may belong to a later run than r.Record.
func (r *Run) Read(name string, read func(path string) error) error {
	f := newFolder(r.Dir)
	err := f.use(name, read)
	var now fs.FileInfo
	if f.use(RecordFile, func(path string) (err error) { now, err = os.Stat(path); return err }) == nil &&
		r.opened != nil && (!os.SameFile(now, r.opened) || !now.ModTime().Equal(r.opened.ModTime())) {
		return fmt.Errorf("%s: %w", r.Dir, ErrReplaced)
	}
	return err
}

// Version changes whenever one of the named files in dir does, and is far quicker than reading them.
func Version(dir string, names ...string) string {
	version := "v"
	for _, name := range names {
		if info, err := os.Stat(newFolder(dir).path(name)); err == nil {
			version += fmt.Sprint("-", info.Size(), ".", info.ModTime().UnixNano())
		}
	}
	return version
}

// Candidates returns the candidates as stored; see Decided.
func (r *Run) Candidates() (candidates []lexicon.Candidate, err error) {
	err = r.Read(CandidatesFile, func(path string) error {
		candidates, err = lexicon.ReadCandidates(path)
		return err
	})
	return candidates, err
}

// Terms returns the terms as stored, or none if the run did not look for any.
func (r *Run) Terms() (terms []lexicon.Candidate, err error) {
	if r.Record.Terms == nil {
		return nil, nil
	}
	err = r.Read(TermsFile, func(path string) error {
		terms, err = lexicon.ReadCandidates(path)
		return err
	})
	return terms, err
}

// Lists is a run's two lists, each with the accepted first.
type Lists struct{ Words, Terms []lexicon.Candidate }

// Stored returns the lists with the run's own verdicts.
func (r *Run) Stored() (lists Lists, err error) {
	var termsErr error
	ordered.Beside(func() { lists.Words, err = r.Candidates() }, func() { lists.Terms, termsErr = r.Terms() })
	return lists, cmp.Or(err, termsErr)
}

// Standing returns the lists less the verdicts that have been cleared since the run, and the decisions in force.
func (r *Run) Standing() (Lists, []Decision, error) {
	lists, err := r.Stored()
	if err != nil {
		return lists, nil, err
	}
	decisions, err := r.Decisions()
	return lists.WithoutCleared(r.Record, decisions), decisions, err
}

// Decided returns the lists with people's verdicts in force.
func (r *Run) Decided() (Lists, error) {
	lists, decisions, err := r.Standing()
	return lists.Obeying(decisions), err
}

// Entries returns the run's lexicon as stored; see Lexicon.
func (r *Run) Entries() (entries []lexicon.Entry, err error) {
	err = r.Read(LexiconFile, func(path string) error {
		entries, err = lexicon.ReadEntries(path, nil)
		return err
	})
	return entries, err
}

// Decisions returns the decisions now in force.
func (r *Run) Decisions() ([]Decision, error) { return ReadDecisions(r.Dir) }
