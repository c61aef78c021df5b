package lexicon

import (
	"iter"
	"strings"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
)

// New builds a lexicon, reading entries more than once. Entries for the same word
// merge: the larger count stands, a later weight, tag or origin replaces an
// earlier one, and empty words are left out. An entry whose origin is Removed
// cancels the earlier ones for its word, and the built-in one wherever that stands.
func New(entries iter.Seq[Entry]) *Lexicon {
	words, characters, size := 0, 0, 0
	lastRemoval := map[string]int{}
	for entry := range entries {
		if words++; entry.Origin == Removed {
			lastRemoval[folded(entry.Word)] = words
		}
		size += len(entry.Word)
		characters += utf8.RuneCountInString(entry.Word)
	}
	if len(lastRemoval) > 0 {
		entries = withoutRemoved(entries, lastRemoval)
	}
	// Words share most of their prefixes, so a table for every character would be
	// mostly empty. The second size is for lexicons where they don't.
	for _, capacity := range []int{characters*3/4 + 64, characters*3/2 + 64} {
		b := newBuilder(words, size, capacity)
		if b.addAll(entries) {
			return b.finish()
		}
	}
	panic("lexicon: entries changed while they were read")
}

func folded(word string) string { return string(han.AppendWord(make([]rune, 0, 16), word)) }

// withoutRemoved takes the number of the entry, from 1, that last removes each word.
func withoutRemoved(entries iter.Seq[Entry], lastRemoval map[string]int) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		number := 0
		for entry := range entries {
			number++
			last, isRemoved := lastRemoval[folded(entry.Word)]
			if isRemoved && (number <= last || entry.Origin == Builtin) {
				continue
			}
			if !yield(entry) {
				return
			}
		}
	}
}

type builder struct {
	Lexicon
	words     strings.Builder
	lastNodes []uint32 // by ID
	labelIDs  map[label]uint32
	lastLabel uint32
	freeSlots int
}

func newBuilder(words, size, capacity int) *builder {
	b := &builder{labelIDs: map[label]uint32{}, freeSlots: capacity * 4 / 5}
	b.trie = newTrie(capacity)
	b.words.Grow(size)
	b.ends = make([]uint32, 0, words)
	b.counts = make([]int64, 0, words)
	b.labelOf = make([]uint32, 0, words)
	b.lastNodes = make([]uint32, 0, words)
	return b
}

// addAll reports false if the trie grew too full to be fast.
func (b *builder) addAll(entries iter.Seq[Entry]) bool {
	var word []rune
	for entry := range entries {
		at := uint32(root)
		word = han.AppendWord(word[:0], entry.Word)
		for _, r := range word {
			var added bool
			if at, added = b.trie.grow(at, r); added {
				if b.freeSlots--; b.freeSlots < 0 {
					return false
				}
			}
		}
		if at != root {
			b.record(at, entry)
		}
	}
	return true
}

func (b *builder) record(at uint32, entry Entry) {
	n := &b.trie.nodes[at]
	shared := label{entry.Tag, entry.Origin, entry.FirstSeen, entry.Run}
	if n.word == 0 {
		b.words.WriteString(entry.Word)
		b.ends = append(b.ends, uint32(b.words.Len()))
		b.counts = append(b.counts, 0)
		b.labelOf = append(b.labelOf, 0)
		b.lastNodes = append(b.lastNodes, at)
		n.word = uint32(len(b.ends))
	} else if shared.Tag == "" {
		shared.Tag = b.labels[b.labelOf[n.word-1]].Tag
	}
	id := n.word - 1
	b.counts[id] = max(b.counts[id], entry.Count)
	b.labelOf[id] = b.labelID(shared)
	if entry.Weight > 0 {
		if b.weights == nil {
			b.weights = make([]float64, cap(b.ends))
		}
		b.weights[id] = min(entry.Weight, 1)
	}
}

func (b *builder) labelID(shared label) uint32 {
	if len(b.labels) > 0 && b.labels[b.lastLabel] == shared {
		return b.lastLabel
	}
	id, known := b.labelIDs[shared]
	if !known {
		id = uint32(len(b.labels))
		// The strings may be slices of a whole file, which they must not keep alive.
		shared.Tag, shared.FirstSeen = strings.Clone(shared.Tag), strings.Clone(shared.FirstSeen)
		b.labels = append(b.labels, shared)
		b.labelIDs[shared] = id
	}
	b.lastLabel = id
	return id
}

func (b *builder) finish() *Lexicon {
	b.text = b.words.String()
	b.assignCosts()
	built := b.Lexicon
	return &built
}
