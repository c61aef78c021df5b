package history

import (
	"maps"
	"slices"

	"example.com/shengci/corpus"
	"example.com/shengci/internal/run/phrases"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/pipeline/internal/scan"
)

// Unread is the text that a run must read, and how much of it is new.
type Unread struct {
	scan.Text
	// Regrown counts the files among it that were read before, when they were shorter.
	Regrown int64
}

// Unread records the fingerprints of the corpus's files and the lexicons, and leaves out the files that were read before.
func (h *History) Unread(
	files []corpus.File, hashes []uint64, lexicons []string, into *State, warn func(string),
) (u Unread, err error) {
	known := runs.Fingerprints{Corpus: map[string]uint64{}, Sizes: map[string]int64{}, Earlier: slices.Clone(h.files.Earlier)}
	maps.Copy(known.Corpus, h.files.Corpus)
	maps.Copy(known.Sizes, h.files.Sizes)
	read := map[uint64]bool{}
	for _, hash := range slices.AppendSeq(slices.Clone(h.files.Earlier), maps.Values(h.files.Corpus)) {
		read[hash] = true
	}
	var changed []string
	grown := map[string]int64{}
	for i, file := range files {
		if hashes[i] != 0 && read[hashes[i]] {
			continue
		}
		u.Files = append(u.Files, file)
		if hashes[i] == 0 {
			continue
		}
		was, size := known.Corpus[file.Name], file.Size
		switch {
		case was != 0 && h.hasGrown(file):
			grown[file.Name] = 0
		case was != 0:
			known.Earlier, size = append(known.Earlier, was), -1
			if h.files.Corpus[file.Name] != 0 {
				changed = append(changed, file.Name)
			}
		}
		known.Corpus[file.Name], known.Sizes[file.Name] = hashes[i], size
	}
	if len(changed) > 0 {
		warn(phrases.FirstOf(changed) + " changed since it was read: " +
			"new text is counted, but text taken out stays counted until a full run")
	}
	known.Lexicons = h.checkLexicons(lexicons, warn)
	into.out.PutJSON("files", known)
	u.Regrown = int64(len(grown))
	return u, h.addStored(&u.Text, grown)
}

// hasGrown reports whether a file begins with all that was read of it.
func (h *History) hasGrown(file corpus.File) bool {
	size := h.files.Sizes[file.Name]
	return h.Record.Text != nil && size > 0 && size < file.Size &&
		runs.HashFile(file.Path, size, nil) == h.files.Corpus[file.Name]
}

func (h *History) checkLexicons(names []string, warn func(string)) map[string]uint64 {
	hashes := map[string]uint64{}
	for _, name := range names {
		hash := runs.HashLexicon(name)
		first, wasRead := h.files.Lexicons[name]
		if !wasRead {
			first = hash
		}
		hashes[name] = first
		if hash != 0 && hash != first {
			warn(name + " changed since the first run, whose lexicon goes on; a full run takes in the change")
		}
	}
	return hashes
}

// addStored makes a replay read the stored text, with each file that has grown in place of its old self.
// Otherwise it makes the run skip what it has of those files.
func (h *History) addStored(text *scan.Text, grown map[string]int64) error {
	stored := func(emit func(passages.Passage) error) error {
		return h.run.Read(runs.TextFile, func(path string) error { return passages.ReadFile(path, emit) })
	}
	switch {
	case h.Record.Text == nil:
	case !h.adds:
		text.Stored = func(emit func(passages.Passage) error) error {
			return stored(func(p passages.Passage) error {
				if _, isReadAgain := grown[string(p.Source)]; isReadAgain {
					return nil
				}
				return emit(p)
			})
		}
	case len(grown) > 0:
		text.Skip = grown
		return stored(func(p passages.Passage) error {
			if size, isReadAgain := grown[string(p.Source)]; isReadAgain {
				grown[string(p.Source)] = size + int64(len(p.Text)-p.Lead-p.Trail)
			}
			return nil
		})
	}
	return nil
}
