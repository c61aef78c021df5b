package passages

import (
	"slices"

	"example.com/shengci/internal/base/mapped"
	"example.com/shengci/internal/base/spill"
	"example.com/shengci/segment"
)

// layer is something that is worked out for each block of a Stream.
type layer[T any] struct {
	// kept is nil if it is not kept. isWhole says that it has every block.
	kept    *spill.List
	isWhole bool
}

// get returns a block's values, which workOut appends to its argument unless they are kept. It may use the room.
func (l *layer[T]) get(block int, room *[]byte, workOut func([]T) []T) ([]T, error) {
	if l.isWhole {
		data, err := l.kept.Get(block, room)
		return mapped.Cast[T](data), err
	}
	values := workOut(mapped.Cast[T](*room)[:0])
	if *room = mapped.Cast[byte](values[:cap(values)]); l.kept == nil {
		return values, nil
	}
	return values, l.kept.Set(block, mapped.Cast[byte](values))
}

// finish follows a scan, which may have got every block.
func (l *layer[T]) finish(gotAll bool) { l.isWhole = l.isWhole || gotAll && l.kept != nil }

func (l *layer[T]) close() {
	if l.kept != nil {
		l.kept.Close()
	}
	*l = layer[T]{}
}

// packedToken is a token's ID above its length. A token that does not fit is three: 0, the ID and the length.
type packedToken int32

const lengthBits = 6

func packTokens(packed []packedToken, tokens []segment.Token) []packedToken {
	packed, start := slices.Grow(packed, len(tokens)), int32(0)
	for _, token := range tokens {
		if length := token.End - start; length < 1<<lengthBits && token.ID < 1<<(31-lengthBits) {
			packed = append(packed, packedToken(token.ID<<lengthBits|length))
		} else {
			packed = append(packed, 0, packedToken(token.ID), packedToken(length))
		}
		start = token.End
	}
	return packed
}

// unpackTokens fills room with the tokens of a text of the given length, and returns them and the rest of packed.
func unpackTokens(room []segment.Token, packed []packedToken, length int32) (tokens []segment.Token, rest []packedToken) {
	count, at := 0, 0
	for end := int32(0); end < length; count, at = count+1, at+1 {
		id, size := packed[at]>>lengthBits, packed[at]&(1<<lengthBits-1)
		if size == 0 {
			id, size, at = packed[at+1], packed[at+2], at+2
		}
		end += int32(size)
		room[count] = segment.Token{End: end, ID: int32(id)}
	}
	return room[:count], packed[at:]
}
