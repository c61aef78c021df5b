package ngram

import "math/bits"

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
	x := &Index{keys, make([]uint32, 2<<bits.Len(uint(len(keys)))), 1<<bits.Len(uint(len(keys))) - 1}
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
