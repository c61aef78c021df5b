package pool

import (
	"example.com/shengci/internal/base/han"
	"example.com/shengci/ngram"
)

// A string of the pool can be too long for an ngram.Key to spell, so its key is a hash of its text.
// Counts then merge across shards and days, whatever the lexicon. Runs store these keys: the hash is fixed.

const hashBase = 0x9E3779B97F4A7C15

func extend(hash uint64, c rune) uint64 {
	return (hash + uint64(c)*uint64(c)<<20 + uint64(c)) * hashBase
}

var powers = func() (powers [1<<lengthBits + 1]uint64) {
	powers[0] = 1
	for i := range MaxLength {
		powers[i+1] = powers[i] * hashBase
	}
	return powers
}()

// KeyOf returns the key of a folded text.
func KeyOf(text []rune) ngram.Key {
	hash := uint64(0)
	for _, c := range text {
		hash = extend(hash, c)
	}
	return ngram.Key{Low: hash}
}

// KeyOfWord is KeyOf for text as it was typed.
func KeyOfWord(word string) ngram.Key {
	var buffer [MaxLength]rune
	return KeyOf(han.AppendFolded(buffer[:0], []byte(word)))
}

// Rekeyed returns strings that an ngram.Spanner counted, under the keys of the pool.
func Rekeyed(counted []ngram.Counted) []ngram.Counted {
	rekeyed := make([]ngram.Counted, len(counted))
	for i, item := range counted {
		var buffer [ngram.MaxLength]rune
		rekeyed[i] = ngram.Counted{Key: KeyOf(item.Key.AppendTo(buffer[:0])), Count: item.Count}
	}
	return rekeyed
}

// SplitOf returns a string that an ngram.Spanner counted, with a space at each of its Cuts.
func SplitOf(key ngram.Key, cuts uint8) string {
	var characters [ngram.MaxLength]rune
	var spaced [2 * ngram.MaxLength]rune
	split := spaced[:0]
	for i, c := range key.AppendTo(characters[:0]) {
		if split = append(split, c); cuts>>i&1 != 0 {
			split = append(split, ' ')
		}
	}
	return string(split)
}
