package ngram

import (
	"math/bits"
	"slices"

	"example.com/shengci/internal/base/mapped"
)

// Index finds a key's place in a list of distinct keys. It is safe for concurrent use.
//
// A map would keep the keys, and wait for memory twice at each look. An Index keeps
// 63 bits of their hashes instead: the top ones choose a group, and the rest lie in a slot there.
type Index struct {
	// filter has three bits for each key. It is small enough to stay in the cache, and turns most other keys away.
	filter []uint32
	// A slot holds a place plus one, below the hash. A key lies in the first group from its home that had a slot free.
	groups    []group
	placeBits uint8
}

type group [4]uint64

// NewIndex returns an Index of keys.
func NewIndex(keys []Key) *Index {
	size := len(keys)/2 + 1
	x := &Index{make([]uint32, size/2+1), mapped.Table[group](size), uint8(bits.Len(uint(len(keys))))}
	for place, key := range keys {
		hash := key.Hash()
		x.filter[scaled(hash, len(x.filter))] |= filterBits(hash)
		at := scaled(hash, size)
		for x.groups[at][3] != 0 {
			at = (at + 1) % size
		}
		g := &x.groups[at]
		g[min(g[0], 1)+min(g[1], 1)+min(g[2], 1)] = hash<<x.placeBits | uint64(place+1)
	}
	return x
}

func scaled(hash uint64, size int) int { return int(hash >> 32 * uint64(size) >> 32) }

func filterBits(hash uint64) uint32 { return 1<<(hash%32) | 1<<(hash>>5%32) | 1<<(hash>>10%32) }

// match returns the place that a group has for a hash, or else a number that no place can be.
func (x *Index) match(g *group, hash uint64) uint64 {
	tag := hash << (x.placeBits % 64)
	return min(g[0]^tag-1, g[1]^tag-1, g[2]^tag-1, g[3]^tag-1)
}

// AppendPlaces appends the place of each span's key, or -1. It is much faster than
// calling Find for each, as its first loops have no branch, and let the processor wait for many reads at once.
func (x *Index) AppendPlaces(places []int32, spans []Span) []int32 {
	const batchSize = 256
	var hashes [batchSize]uint64
	var homes [batchSize]group
	var passed [batchSize]uint8
	places = slices.Grow(places, len(spans))
	for batch := range slices.Chunk(spans, batchSize) {
		found, count := places[len(places):][:len(batch)], uint(0)
		for i := range batch {
			hash := batch[i].Key.Hash()
			found[i], hashes[count%batchSize], passed[count%batchSize] = -1, hash, uint8(i)
			count += uint((uint64(filterBits(hash)&^x.filter[scaled(hash, len(x.filter))]) - 1) >> 63)
		}
		for i, hash := range hashes[:count] {
			homes[i] = x.groups[scaled(hash, len(x.groups))]
		}
		for i, hash := range hashes[:count] {
			guess := x.match(&homes[i], hash)
			if found[passed[i]] = int32(guess); guess>>(x.placeBits%64) != 0 {
				found[passed[i]] = x.find(hash)
			}
		}
		places = places[:len(places)+len(batch)]
	}
	return places
}

// Find returns the key's place, or -1.
func (x *Index) Find(key Key) int32 {
	hash := key.Hash()
	if filterBits(hash)&^x.filter[scaled(hash, len(x.filter))] != 0 {
		return -1
	}
	return x.find(hash)
}

func (x *Index) find(hash uint64) int32 {
	for at := scaled(hash, len(x.groups)); ; at++ {
		if at == len(x.groups) {
			at = 0
		}
		if guess := x.match(&x.groups[at], hash); guess>>(x.placeBits%64) == 0 {
			return int32(guess)
		}
		if x.groups[at][3] == 0 {
			return -1
		}
	}
}
