// Package builtin holds the text of the built-in word lists, which are those of github.com/go-ego/gse.
package builtin

import (
	"iter"
	"strconv"
	"strings"
	_ "unsafe" // for go:linkname

	_ "github.com/go-ego/gse" // holds the lists
)

// gse exports its word lists only through a loader that takes seconds and
// lower-cases them, so we name the embedded text itself. Nothing checks these
// names at build time: a test pins what they hold.

//go:linkname simplified github.com/go-ego/gse.zhS
var simplified string

//go:linkname traditional github.com/go-ego/gse.zhT
var traditional string

// List is the text of a word list: a word, its count and its tag on each line.
type List string

// Lists returns the two lists. They are empty in a build whose gse lacks them.
func Lists() (inSimplified, inTraditional List) { return List(simplified), List(traditional) }

// Entry is one line of a List.
type Entry struct {
	Word, Tag string
	Count     int64
}

// Entries yields the list's lines in order.
func (l List) Entries() iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		for line := range strings.Lines(string(l)) {
			word, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
			digits, tag, _ := strings.Cut(rest, " ")
			count, _ := strconv.ParseInt(digits, 10, 64) // a word without one is still a word
			if !yield(Entry{word, tag, count}) {
				return
			}
		}
	}
}
