package unpack

import (
	"fmt"
	"io"
)

const (
	// MaxNesting is how many archives and compressions may lie inside one another.
	MaxNesting = 8

	// A file may unpack to freeBytes, and maxRatio bytes more for each of its own.
	// Real text packs 3 to 20 times.
	freeBytes = 256 << 20
	maxRatio  = 200
)

// ErrNesting reports archives nested deeper than MaxNesting.
var ErrNesting = fmt.Errorf("archives are nested more than %d deep: unpack it first", MaxNesting)

// Budget bounds how far one file expands, over all the layers in it. The zero value is ready.
type Budget struct{ packed, unpacked int64 }

// Earn records that n bytes of the file itself were read.
func (b *Budget) Earn(n int64) { b.packed += n }

// Spend records that a layer gave n bytes, and fails once they are too many.
func (b *Budget) Spend(n int64) error {
	if b.unpacked += n; b.unpacked > freeBytes+maxRatio*b.packed {
		return fmt.Errorf("it expands past the limit of %d MiB plus %d times its size: if it is real text, unpack it first",
			freeBytes>>20, maxRatio)
	}
	return nil
}

// Packed returns a reader that earns what it reads from the file.
func (b *Budget) Packed(file io.Reader) io.Reader {
	return readerFunc(func(p []byte) (int, error) {
		n, err := file.Read(p)
		b.Earn(int64(n))
		return n, err
	})
}

// Unpacked returns a reader that spends what it reads from layer.
func (b *Budget) Unpacked(layer io.Reader) io.Reader {
	return readerFunc(func(p []byte) (int, error) {
		n, err := layer.Read(p)
		if over := b.Spend(int64(n)); over != nil {
			return 0, over
		}
		return n, err
	})
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }
