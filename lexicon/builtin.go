package lexicon

import (
	"errors"
	"iter"
	"strconv"
	"strings"
	_ "unsafe" // for go:linkname

	_ "github.com/go-ego/gse" // holds the built-in word lists
)

// gse exports its word lists only through a loader that takes seconds and
// lower-cases them, so we name the embedded text itself.

//go:linkname gseSimplified github.com/go-ego/gse.zhS
var gseSimplified string

//go:linkname gseTraditional github.com/go-ego/gse.zhT
var gseTraditional string

// loadBuiltin returns the built-in lexicon, from the cache if there is one.
func loadBuiltin() (*Lexicon, error) {
	if gseSimplified == "" || gseTraditional == "" {
		return nil, errors.New("this build has no built-in lexicon, which needs github.com/go-ego/gse v0.80.3: name a lexicon file")
	}
	path := cachePath(len(gseSimplified), len(gseTraditional))
	if cached, ok := readCache(path); ok {
		return cached, nil
	}
	built := New(builtinEntries())
	writeCache(path, built)
	return built, nil
}

func builtinEntries() iter.Seq[Entry] {
	simplified, traditional := listEntries(gseSimplified), listEntries(gseTraditional)
	sources := []iter.Seq[Entry]{simplified, traditional, restoredCounts(simplified, traditional)}
	return func(yield func(Entry) bool) {
		for _, source := range sources {
			for entry := range source {
				if !yield(entry) {
					return
				}
			}
		}
	}
}

func listEntries(list string) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		for line := range strings.Lines(list) {
			word, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
			count, tag, _ := strings.Cut(rest, " ")
			entry := Entry{Word: word, Tag: tag, Origin: Builtin}
			entry.Count, _ = strconv.ParseInt(count, 10, 64) // a word without one is still a word
			if !yield(entry) {
				return
			}
		}
	}
}
