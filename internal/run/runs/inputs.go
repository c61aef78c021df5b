package runs

import (
	"io"
	"io/fs"
	"maps"
	"math/bits"
	"os"
	"path/filepath"
	"slices"

	"github.com/zeebo/xxh3"

	"example.com/shengci/internal/format/sections"
)

// StateFormat is that of StateFile. The package that continues runs specifies its sections.
var StateFormat = sections.Format{Kind: "state", Version: 1}

// Fingerprints is the section "files" of StateFile: the hash of each file read, by name.
type Fingerprints struct {
	Corpus   map[string]uint64 `json:"corpus"`
	Lexicons map[string]uint64 `json:"lexicons"`
	// Sizes has those of the corpus's files, or -1 for a name that has stood for several.
	Sizes map[string]int64 `json:"sizes,omitempty"`
	// Earlier has the hashes of the files whose names now stand for others.
	Earlier []uint64 `json:"earlier,omitempty"`
}

// HashFile hashes up to limit bytes of a regular file. It returns 0 for anything else. buffer may be nil.
func HashFile(path string, limit int64, buffer []byte) uint64 {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return 0
	}
	file, err := os.Open(path)
	if err != nil {
		return 0
	}
	defer file.Close()
	hasher := xxh3.New()
	if _, err := io.CopyBuffer(hasher, io.LimitReader(file, limit), buffer); err != nil {
		return 0
	}
	return hasher.Sum64() | 1
}

// HashLexicon hashes a lexicon's file, or all the files of a folder of word lists. It returns 0 for a run's folder.
func HashLexicon(name string) (hash uint64) {
	if info, err := os.Stat(name); err != nil || !info.IsDir() || exists(filepath.Join(name, LexiconFile)) {
		return HashFile(name, Whole, nil)
	}
	_ = fs.WalkDir(os.DirFS(name), ".", func(path string, _ fs.DirEntry, _ error) error {
		hash = bits.RotateLeft64(hash, 1) + HashFile(filepath.Join(name, path), Whole, nil)
		return nil
	})
	return hash
}

// Whole is the limit with which HashFile reads all of a file.
const Whole = 1 << 62

// HasRead reports whether a file is one of the run's lexicons or part of its corpus: by its path, or by its content.
func (r *Run) HasRead(path string) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	for _, input := range slices.Concat(r.Record.Inputs, r.Record.Settings.Lexicons) {
		if other, err := os.Stat(input); err == nil && os.SameFile(info, other) {
			return true
		}
	}
	var files Fingerprints
	// A run with no state can only go by the paths.
	_ = r.Read(StateFile, func(state string) error { return StateFormat.Read(state, nil, map[string]any{"files": &files}) })
	read := slices.AppendSeq(slices.AppendSeq(files.Earlier, maps.Values(files.Corpus)), maps.Values(files.Lexicons))
	return info.Size() > 0 && slices.Contains(read, HashFile(path, Whole, nil))
}
