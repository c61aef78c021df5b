package lexicon

import (
	"math"

	"example.com/shengci/internal/base/mapped"
)

// A double-array trie is the usual matcher, but one over thousands of characters
// takes most of a second to build, and every pass builds a new one. This trie is
// a single open-addressed table keyed by (parent, character), in which a node's
// number is its slot. It builds in one sweep, has no pointers, and one cache line
// answers a step. Steps that fail, the common case, are mostly refused by a small
// bit filter before they touch the table.
type trie struct {
	// nodes[:directNodes] are the first characters of the basic plane, by code point.
	nodes  []node
	filter []uint64
}

type node struct {
	parent uint32
	// key is the character plus one, so that 0 is an empty slot. Above it is the childBit of each child.
	key  uint32
	word uint32 // the ID plus one of the word that ends here
	cost Cost
}

const (
	root          = math.MaxUint32
	directNodes   = 1 << 16
	characterMask = 1<<21 - 1
	// The filter has pairWords for the steps from a first character, which most reads are for, and then the rest.
	pairWords, filterWords = 1 << 15, 1<<15 + 1<<16
)

func newTrie(capacity int) trie {
	return trie{nodes: mapped.Table[node](directNodes + capacity), filter: make([]uint64, filterWords)}
}

func stepHash(parent uint32, r rune) uint64 {
	h := (uint64(parent)<<21 | uint64(r)) * 0x9E3779B97F4A7C15
	return (h ^ h>>29) * 0xBF58476D1CE4E5B9
}

func (t *trie) mayHave(parent uint32, hash uint64) bool {
	return filterBits(hash)&^t.filter[filterPlace(parent, hash)] == 0
}

func filterPlace(parent uint32, hash uint64) uint32 {
	isDeep := one(parent >= directNodes)
	return uint32(uint16(hash>>16))>>(1-isDeep) + isDeep*pairWords
}

func filterBits(hash uint64) uint64 { return 1<<(hash&63) | 1<<(hash>>6&63) }

// childBit is one of 11. Most nodes have so few children that it refuses a step with no further look.
func childBit(r rune) uint32 { return 1 << (21 + uint32(uint16(r*40503))*11>>16) }

func (t *trie) home(hash uint64) uint32 {
	return directNodes + uint32(hash>>32*uint64(len(t.nodes)-directNodes)>>32)
}

// probe returns the slot that holds the step, or else the empty one where it belongs.
func (t *trie) probe(hash uint64, parent uint32, r rune) (slot uint32, found bool) {
	for slot = t.home(hash); ; {
		n := &t.nodes[slot]
		if n.key == 0 || n.parent == parent && n.key&characterMask == uint32(r)+1 {
			return slot, n.key != 0
		}
		if slot++; int(slot) == len(t.nodes) {
			slot = directNodes
		}
	}
}

func (t *trie) child(parent uint32, r rune) (slot uint32, found bool) {
	if parent == root && uint32(r) < directNodes {
		return uint32(r), t.nodes[r].key != 0
	}
	return t.probe(stepHash(parent, r), parent, r)
}

// grow returns the child of parent for r, and whether it took a new hashed slot.
func (t *trie) grow(parent uint32, r rune) (slot uint32, added bool) {
	slot, found := t.child(parent, r)
	if found {
		return slot, false
	}
	t.nodes[slot] = node{parent: parent, key: uint32(r) + 1}
	if parent != root {
		t.nodes[parent].key |= childBit(r)
		hash := stepHash(parent, r)
		t.filter[filterPlace(parent, hash)] |= filterBits(hash)
	}
	return slot, slot >= directNodes
}

// Warm brings into cache most of what matching a few hundred characters will read.
// Matching waits for memory one step at a time; this loop has no branch on what it
// reads, so the processor waits for many at once. The result means nothing.
func (l *Lexicon) Warm(text []rune) (sum uint32) {
	t := &l.trie
	var slots [256]uint32
	count := 0
	for i := range min(len(text)-1, len(slots)) {
		hash := stepHash(uint32(text[i]), text[i+1])
		if slots[count%len(slots)] = t.home(hash); t.mayHave(uint32(text[i]), hash) {
			count++
		}
	}
	for _, slot := range slots[:count] {
		sum += t.nodes[slot].key
	}
	return sum
}

// Match is a word found at the start of a text.
type Match struct {
	// Length is in characters.
	Length int32
	ID     int32
	Cost   Cost
}

// Unknown is the ID of a single character that is not a word of the lexicon.
const Unknown = -1

// AppendMatches appends the words that text starts with, shortest first. The
// first is always the first character alone, with the ID Unknown if it is no word.
// The text must not be empty, and full-width ASCII in it must have been narrowed.
func (l *Lexicon) AppendMatches(dst []Match, text []rune) []Match {
	t := &l.trie
	at := uint32(text[0])
	if at >= directNodes {
		at, _ = t.child(root, text[0])
	}
	n := &t.nodes[at]
	first := Match{1, int32(n.word) - 1, n.cost}
	if n.word == 0 {
		first.Cost = l.scale.Unknown
	}
	dst = append(dst, first)
	for i := 1; i < len(text) && n.key&childBit(text[i]) != 0; i++ {
		hash := stepHash(at, text[i])
		if !t.mayHave(at, hash) {
			break
		}
		at, _ = t.probe(hash, at, text[i])
		// An empty slot has neither a word nor children, which ends the walk.
		if n = &t.nodes[at]; n.word != 0 {
			dst = append(dst, Match{int32(i + 1), int32(n.word) - 1, n.cost})
		}
	}
	return dst
}
