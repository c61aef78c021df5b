package lexicon

import (
	"errors"
	"iter"

	"example.com/shengci/internal/base/builtin"
)

// loadBuiltin returns the built-in lexicon, from the cache if there is one.
func loadBuiltin() (*Lexicon, error) {
	simplified, traditional := builtin.Lists()
	if simplified == "" || traditional == "" {
		return nil, errors.New("this build has no built-in lexicon, which needs github.com/go-ego/gse v0.80.3: " +
			"name a lexicon file")
	}
	path := cachePath(len(simplified), len(traditional))
	if cached, ok := readCache(path); ok {
		return cached, nil
	}
	built := New(builtinEntries())
	writeCache(path, built)
	return built, nil
}

func builtinEntries() iter.Seq[Entry] {
	inSimplified, inTraditional := builtin.Lists()
	simplified, traditional := listEntries(inSimplified), listEntries(inTraditional)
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

func listEntries(list builtin.List) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		for e := range list.Entries() {
			if !yield(Entry{Word: e.Word, Count: e.Count, Tag: e.Tag, Origin: Builtin}) {
				return
			}
		}
	}
}
