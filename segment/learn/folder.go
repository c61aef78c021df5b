package learn

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"unicode/utf8"

	"example.com/shengci/internal/base/atomicfile"
	"example.com/shengci/internal/base/chart"
	"example.com/shengci/lexicon"
)

// The files of a learning folder. The last two are made from the first when a sitting ends.
const (
	StateFile   = "learning.json"
	LexiconFile = "lexicon.arrow"
	CurveFile   = "curve.svg"
)

// stateFormat is the version of StateFile that this release writes.
const stateFormat = 1

// state is StateFile.
type state struct {
	Format int      `json:"format"`
	Method string   `json:"method"`
	Places []*place `json:"places"`

	// Inductive: the text corrected so far, its batches, and the dictionary.
	Characters int       `json:"characters,omitempty"`
	Words      int       `json:"words,omitempty"`
	Batches    []Tally   `json:"batches,omitempty"`
	Dictionary []pattern `json:"dictionary,omitempty"`

	Generations []Generation `json:"generations,omitempty"`
	Training    *training    `json:"training,omitempty"`
}

// place says how far a text has been corrected. It knows the text by the lines
// that are done, so a file may move, change its encoding or grow.
type place struct {
	Lines  int    `json:"lines"`
	Digest []byte `json:"digest"`
}

func (p *place) advance(lines []string) {
	for _, line := range lines {
		digest := sha256.Sum256(append(slices.Clip(p.Digest), withoutSpace(line)...))
		p.Lines, p.Digest = p.Lines+1, digest[:]
	}
}

// findPlace returns the furthest place that lines agree with, or else a new one at their start.
func (s *state) findPlace(lines []string) *place {
	s.Places = slices.DeleteFunc(s.Places, func(p *place) bool { return p.Lines == 0 })
	slices.SortStableFunc(s.Places, func(a, b *place) int { return a.Lines - b.Lines })
	var found *place
	var read place
	for _, p := range s.Places {
		if p.Lines > len(lines) {
			break
		}
		if read.advance(lines[read.Lines:p.Lines]); bytes.Equal(read.Digest, p.Digest) {
			found = p
		}
	}
	if found == nil {
		found = new(place)
		s.Places = append(s.Places, found)
	}
	return found
}

func (s *state) sound() bool {
	t := s.Training
	return (s.Method == Inductive || s.Method == Generations) && s.Characters >= s.Words && s.Words >= 0 &&
		!slices.ContainsFunc(s.Places, func(p *place) bool { return p == nil || p.Lines < 0 }) &&
		!slices.ContainsFunc(s.Dictionary, func(p pattern) bool { return p.Word == "" || p.FR < 0 }) &&
		(t == nil || t.BlockSize > 0 && t.Learned != nil && t.Pending != nil && (!t.Open || len(t.Blocks) > 0))
}

type folder struct {
	state
	dir string
	// onDisk is StateFile as it was last read or written.
	onDisk []byte
}

func openFolder(dir, method string) (*folder, error) {
	f := &folder{dir: dir}
	path := filepath.Join(dir, StateFile)
	var err error
	if f.onDisk, err = os.ReadFile(path); errors.Is(err, fs.ErrNotExist) {
		for _, name := range []string{LexiconFile, CurveFile} {
			if _, err := os.Lstat(filepath.Join(dir, name)); err == nil {
				return nil, fmt.Errorf("%s holds a %s that learn did not write: choose another folder", dir, name)
			}
		}
		f.state = state{Format: stateFormat, Method: cmp.Or(method, Inductive)}
		return f, nil
	} else if err != nil {
		return nil, err
	}
	err = json.Unmarshal(f.onDisk, &f.state)
	switch {
	case f.Format > stateFormat:
		return nil, fmt.Errorf("%s has format %d, and this release reads up to %d: upgrade shengci", path, f.Format, stateFormat)
	case err != nil:
		return nil, fmt.Errorf("%s is damaged: %w", path, err)
	case f.Format < 1 || !f.sound():
		return nil, fmt.Errorf("%s is damaged, or was not written by learn", path)
	case method != "" && method != f.Method:
		return nil, fmt.Errorf("%s holds work by the method %s: choose another folder for %s", dir, f.Method, method)
	}
	return f, nil
}

func (f *folder) save() error {
	path := filepath.Join(f.dir, StateFile)
	if now, _ := os.ReadFile(path); len(now) > 0 && !bytes.Equal(now, f.onDisk) {
		return fmt.Errorf("%s has changed since it was read: is another learn at work there?", path)
	}
	data, err := json.Marshal(f.state)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(f.dir, 0o777); err != nil {
		return err
	}
	if err := writeFile(path, data); err != nil {
		return err
	}
	f.onDisk = data
	return nil
}

func (f *folder) finish(entries iter.Seq[lexicon.Entry], result *Result) error {
	if err := f.save(); err != nil {
		return err
	}
	// A whole line accepted with no spaces in it is too long for a lexicon file.
	words := slices.DeleteFunc(slices.Collect(entries), func(entry lexicon.Entry) bool {
		return utf8.RuneCountInString(entry.Word) > lexicon.MaxWordLength
	})
	result.LexiconWords = len(words)
	err := atomicfile.Write(filepath.Join(f.dir, LexiconFile), func(w io.Writer) error {
		return lexicon.WriteEntries(w, slices.Values(words))
	})
	if err != nil {
		return err
	}
	return writeFile(filepath.Join(f.dir, CurveFile), chart.SVG(result.chart()))
}

func writeFile(path string, data []byte) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}
