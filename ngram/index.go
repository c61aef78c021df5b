package ngram

import (
	"math/bits"
	"slices"

	"example.com/shengci/internal/base/mapped"
)

// Index finds a key's place in a list of distinct keys. It is safe for concurrent use.
type Index struct {
	keys []Key
	// A slot holds a place plus one, and above it as much of the key's hash as fits, so that a miss seldom
	// has to look at a key. A key lies in the first group from its home that had a slot free.
	groups    []group
	placeMask uint32
}

type group [4]uint32

// NewIndex returns an Index of keys, which must not change afterwards.
func NewIndex(keys []Key) *Index {
	x := &Index{keys, mapped.Table[group](len(keys) + 1), 1<<bits.Len(uint(len(keys))) - 1}
	for place, key := range keys {
		at, tag := x.home(key)
		for x.groups[at][3] != 0 {
			at = (at + 1) % len(x.groups)
		}
		g := &x.groups[at]
		g[min(g[0], 1)+min(g[1], 1)+min(g[2], 1)] = tag | uint32(place+1)
	}
	return x
}

func (x *Index) home(key Key) (group int, tag uint32) {
	hash := key.Hash()
	return int(hash >> 32 * uint64(len(x.groups)) >> 32), (uint32(hash) | 1<<31) &^ x.placeMask
}

// AppendPlaces appends the place of each span's key, or -1. It is much faster than
// calling Find for each, as its first loops have no branch, and let the processor wait for many reads at once.
func (x *Index) AppendPlaces(places []int32, spans []Span) []int32 {
	const unsure = -2
	first := len(places)
	places = slices.Grow(places, len(spans))[:first+len(spans)]
	found := places[first:][:len(spans)]
	for i := range found {
		at, tag := x.home(spans[i].Key)
		g := &x.groups[at]
		guess, miss := min(g[0]^tag, g[1]^tag, g[2]^tag, g[3]^tag), -1-int32(g[3]>>31)
		isMiss := int32((int64(x.placeMask) - int64(guess)) >> 63)
		found[i] = int32(guess-1)&^isMiss | miss&isMiss
	}
	for i := 0; i < len(found) && len(x.keys) > 0; i++ {
		place, key := found[i], &spans[i].Key
		listed := &x.keys[place&^(place>>31)]
		difference := (listed.Low ^ key.Low) | (listed.High ^ key.High)
		isWrong := int32(int64(difference|-difference)>>63) &^ (place >> 31)
		found[i] = place&^isWrong | unsure&isWrong
	}
	for i, place := range found {
		if place == unsure {
			found[i] = x.Find(spans[i].Key)
		}
	}
	return places
}

// Find returns the key's place, or -1.
func (x *Index) Find(key Key) int32 {
	for at, tag := x.home(key); ; at = (at + 1) % len(x.groups) {
		for _, slot := range &x.groups[at] {
			if place := slot ^ tag; place <= x.placeMask && x.keys[place-1] == key {
				return int32(place - 1)
			}
		}
		if x.groups[at][3] == 0 {
			return -1
		}
	}
}
