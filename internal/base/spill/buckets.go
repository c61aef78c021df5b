// Package spill keeps data in memory up to a budget, and in zstd files past it.
package spill

import (
	"slices"
	"sync"

	"example.com/shengci/internal/base/mapped"
)

const chunkWords = 512

// Buckets sorts records of 64-bit words into numbered buckets, to be read back
// one bucket at a time and in no particular order.
type Buckets struct {
	file *File

	mutex   sync.Mutex
	buckets []bucket
	spare   [][]uint64
	arena   arena
	room    int64 // chunks that may yet be allocated
	err     error
}

type bucket struct {
	chunks  [][]uint64
	spilled []Extent
}

// NewBuckets returns count buckets that hold about budget bytes in memory, beside
// 4 KiB a bucket for each Writer, and the rest in a file in folder.
func NewBuckets(count int, budget int64, folder string) *Buckets {
	return &Buckets{file: NewFile(folder), buckets: make([]bucket, count), room: budget / (8 * chunkWords)}
}

// Writer adds records for one goroutine.
type Writer struct {
	to      *Buckets
	filling [][]uint64
}

// NewWriter returns a Writer, which must be flushed before the buckets are read.
func (b *Buckets) NewWriter() *Writer {
	return &Writer{to: b, filling: make([][]uint64, len(b.buckets))}
}

// Reserve returns the space for one record of a few words in a bucket.
func (w *Writer) Reserve(bucket, words int) []uint64 {
	chunk := &w.filling[bucket]
	if len(*chunk)+words > cap(*chunk) {
		*chunk = w.to.exchange(bucket, *chunk)
	}
	*chunk = (*chunk)[:len(*chunk)+words]
	return (*chunk)[len(*chunk)-words:]
}

// TryAdd is the quick way to add a record of one word. It mostly can.
func (w *Writer) TryAdd(bucket int, word uint64) (added bool) {
	chunk := &w.filling[bucket]
	size := len(*chunk)
	if size < cap(*chunk) {
		*chunk = (*chunk)[:size+1]
		(*chunk)[size], added = word, true
	}
	return added
}

// Flush hands over the records that the Writer still holds.
func (w *Writer) Flush() {
	w.to.mutex.Lock()
	defer w.to.mutex.Unlock()
	for i, chunk := range w.filling {
		if len(chunk) > 0 {
			w.to.buckets[i].chunks = append(w.to.buckets[i].chunks, chunk)
		}
	}
	clear(w.filling)
}

// exchange takes a full chunk and returns an empty one. When there is no room
// for another, the caller pays by spilling the fullest bucket, so that writers
// compress side by side and none can outrun the disk.
func (b *Buckets) exchange(index int, full []uint64) []uint64 {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if len(full) > 0 {
		b.buckets[index].chunks = append(b.buckets[index].chunks, full)
	}
	if len(b.spare) == 0 && b.room <= 0 && len(full) > 0 {
		b.spillFullest()
	}
	if last := len(b.spare) - 1; last >= 0 {
		chunk := b.spare[last]
		b.spare = b.spare[:last]
		return chunk[:0]
	}
	b.room--
	return b.arena.take(chunkWords, b.room*8*chunkWords)[:0]
}

// spillFullest releases the mutex while it writes.
func (b *Buckets) spillFullest() {
	const mostChunks = 256 // bounds the buffers that writing and reading need
	fullest := &b.buckets[0]
	for i := range b.buckets {
		if len(b.buckets[i].chunks) > len(fullest.chunks) {
			fullest = &b.buckets[i]
		}
	}
	keep := max(len(fullest.chunks)-mostChunks, 0)
	chunks := slices.Clone(fullest.chunks[keep:])
	fullest.chunks = fullest.chunks[:keep]

	b.mutex.Unlock()
	parts := make([][]byte, len(chunks))
	for i, chunk := range chunks {
		parts[i] = mapped.Cast[byte](chunk)
	}
	extent, err := b.file.Append(parts...)
	b.mutex.Lock()

	if err != nil {
		b.err = err
	}
	fullest.spilled = append(fullest.spilled, extent)
	b.spare = append(b.spare, chunks...)
}

// Err returns the error, if any, that has cost records.
func (b *Buckets) Err() error {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.err
}

// Read passes visit all records of a bucket, many at a time, until it returns
// false. Buckets may be read again, and side by side.
func (b *Buckets) Read(index int, visit func(records []uint64) bool) error {
	if err := b.Err(); err != nil {
		return err
	}
	for _, chunk := range b.buckets[index].chunks {
		if !visit(chunk) {
			return nil
		}
	}
	var words []uint64
	for _, extent := range b.buckets[index].spilled {
		words = slices.Grow(words[:0], extent.Size/8)[:extent.Size/8]
		if err := b.file.Read(extent, mapped.Cast[byte](words)); err != nil || !visit(words) {
			return err
		}
	}
	return nil
}

// Close frees the memory and removes the file.
func (b *Buckets) Close() {
	b.buckets, b.spare, b.arena = nil, nil, arena{}
	b.file.Close()
}
