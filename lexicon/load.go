package lexicon

import (
	"iter"
	"slices"
	"sync"
)

// The names that Load takes beside paths.
const (
	BuiltinName = "builtin"
	NoneName    = "none"
)

var sharedBuiltin = sync.OnceValues(loadBuiltin)

// Load merges the named lexicons: files in any format that ReadEntries knows,
// BuiltinName or NoneName. No names mean the built-in lexicon. Warnings about
// single lines go to warn, which may be nil.
func Load(names []string, warn func(string)) (*Lexicon, error) {
	if len(names) == 0 || slices.Equal(names, []string{BuiltinName}) {
		return sharedBuiltin()
	}
	if warn == nil {
		warn = func(string) {}
	}
	var sources []iter.Seq[Entry]
	for _, name := range names {
		switch name {
		case NoneName:
		case BuiltinName:
			builtin, err := sharedBuiltin()
			if err != nil {
				return nil, err
			}
			sources = append(sources, builtin.Entries())
		default:
			entries, err := ReadChanges(name, warn)
			if err != nil {
				return nil, err
			}
			sources = append(sources, slices.Values(entries))
		}
	}
	return New(func(yield func(Entry) bool) {
		for _, source := range sources {
			for entry := range source {
				if !yield(entry) {
					return
				}
			}
		}
	}), nil
}
