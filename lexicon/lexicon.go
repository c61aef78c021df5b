package lexicon

import (
	"iter"

	"example.com/shengci/internal/base/han"
)

// Lexicon is an immutable set of entries, ready for matching. It is safe for
// concurrent use. Entries have IDs from 0, in the order they were first given.
type Lexicon struct {
	// Columns, not a slice of Entry: the collector need not scan them, and a
	// cached lexicon can be mapped from disk as it is.
	text    string
	ends    []uint32
	counts  []int64
	weights []float64 // nil when no entry has one
	labelOf []uint32
	labels  []label
	trie    trie
	scale   costScale
}

// label is the part of an entry that many entries share.
type label struct {
	Tag       string
	Origin    Origin
	FirstSeen string
	Run       int
}

// Len returns the number of entries.
func (l *Lexicon) Len() int { return len(l.ends) }

// Word returns the word with the given ID, as it was written.
func (l *Lexicon) Word(id int) string {
	start := uint32(0)
	if id > 0 {
		start = l.ends[id-1]
	}
	return l.text[start:l.ends[id]]
}

// Entry returns the entry with the given ID.
func (l *Lexicon) Entry(id int) Entry {
	shared := l.labels[l.labelOf[id]]
	entry := Entry{
		Word: l.Word(id), Count: l.counts[id],
		Tag: shared.Tag, Origin: shared.Origin, FirstSeen: shared.FirstSeen, Run: shared.Run,
	}
	if l.weights != nil {
		entry.Weight = l.weights[id]
	}
	return entry
}

// Entries yields every entry in the order of their IDs.
func (l *Lexicon) Entries() iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		for id := range l.Len() {
			if !yield(l.Entry(id)) {
				return
			}
		}
	}
}

// Find returns the ID of word. Full-width and half-width spellings are one word,
// as are a radical and its character, and the spellings of the dot in foreign names.
func (l *Lexicon) Find(word string) (id int, found bool) {
	at := uint32(root)
	var buffer [16]rune
	for _, r := range han.AppendWord(buffer[:0], word) {
		if at, found = l.trie.child(at, r); !found {
			return 0, false
		}
	}
	if at == root || l.trie.nodes[at].word == 0 {
		return 0, false
	}
	return int(l.trie.nodes[at].word - 1), true
}

// HasFrequencies reports whether the entries differ by count or weight.
func (l *Lexicon) HasFrequencies() bool { return l.scale.HasFrequencies }
