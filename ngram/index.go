package ngram

import (
	"math/bits"

	"example.com/shengci/internal/base/mapped"
)

// Index finds a key's place in a list of distinct keys. It is safe for concurrent use.
type Index struct {
	keys []Key
	// A slot holds a place plus one, and above it as much of the key's hash as
	// fits, so that a miss seldom has to look at a key.
	slots     []uint32
	placeMask uint32
}

// NewIndex returns an Index of keys, which must not change afterwards.
func NewIndex(keys []Key) *Index {
	x := &Index{keys, mapped.Table[uint32](2 << bits.Len(uint(len(keys)))), 1<<bits.Len(uint(len(keys))) - 1}
	mask := uint64(len(x.slots) - 1)
	for place, key := range keys {
		hash := key.Hash()
		at := hash & mask
		for x.slots[at] != 0 {
			at = (at + 1) & mask
		}
		x.slots[at] = uint32(hash>>32)&^x.placeMask | uint32(place+1)
	}
	return x
}

// AppendPlaces appends the place of each span's key, or -1. It is much faster than
// calling Find for each, as its first loops let the processor wait for many reads at once.
func (x *Index) AppendPlaces(places []int32, spans []Span) []int32 {
	first, mask := len(places), uint64(len(x.slots)-1)
	for i := range spans {
		hash := spans[i].Key.Hash()
		// The slot, less the hash if that matches: a place plus one, or 0, or something to look into.
		slot := x.slots[hash&mask]
		places = append(places, int32(slot^uint32(hash>>32)&^x.placeMask&-min(slot, 1)))
	}
	for i, guess := range places[first:] {
		place := min(uint32(guess-1), uint32(len(x.keys)-1))
		if found := &places[first+i]; len(x.keys) > 0 && x.keys[place] == spans[i].Key {
			*found = int32(place)
		} else {
			*found = -1 - int32(min(uint32(guess), 1))
		}
	}
	for i, place := range places[first:] {
		if place == -2 {
			places[first+i] = x.Find(spans[i].Key)
		}
	}
	return places
}

// Find returns the key's place, or -1.
func (x *Index) Find(key Key) int32 {
	hash, mask := key.Hash(), uint64(len(x.slots)-1)
	for at := hash & mask; x.slots[at] != 0; at = (at + 1) & mask {
		if place := x.slots[at] ^ uint32(hash>>32)&^x.placeMask; place <= x.placeMask && x.keys[place-1] == key {
			return int32(place - 1)
		}
	}
	return -1
}
