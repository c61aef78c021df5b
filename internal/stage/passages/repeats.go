package passages

import (
	"cmp"
	"context"
	"maps"
	"math/bits"
	"slices"

	"example.com/shengci/internal/base/mapped"
	"example.com/shengci/internal/base/spill"
)

// Mark is one occurrence of a unit of text.
type Mark struct {
	Hash uint64
	// Place orders the units of a corpus. From the top it holds the shard plus one,
	// the block and the unit; 0 stands for an earlier run.
	Place uint64
	// Document holds, from the top, the shard, the document's number in it, six bits
	// that depend only on the passage's text, and two for the unit's class.
	Document uint64
}

// Digest sums, over a shard's marks, to a number that changes if its text does.
func (m Mark) Digest() uint64 { return m.Hash * (2*m.Place + 1) }

const (
	unitBits   = 16
	shardShift = unitBits + 28
	// MostShards is the number of shards that places can tell apart.
	MostShards = 1<<(64-shardShift) - 1
)

// ShardOf returns the shard in which a place lies.
func ShardOf(place uint64) int { return int(place>>shardShift) - 1 }

const markBuckets = 256

// Repeats finds the repeats among marks. Like ngram.Counter it sorts them into
// buckets by hash, so that it never needs all of them in memory.
type Repeats struct {
	buckets *spill.Buckets
	budget  int64
}

// NewRepeats returns a Repeats that uses about budget bytes, and spills to files in folder.
func NewRepeats(budget int64, folder string) *Repeats {
	return &Repeats{spill.NewBuckets(markBuckets, budget/2, folder), budget}
}

// Marker adds marks for one goroutine.
type Marker struct{ *spill.Writer }

// NewMarker returns a Marker, which must be flushed before the marks are read.
func (r *Repeats) NewMarker() Marker { return Marker{r.buckets.NewWriter()} }

// Add records a mark.
func (m Marker) Add(mark Mark) {
	record := m.Reserve(int(mark.Hash>>56), 3)
	record[0], record[1], record[2] = mark.Hash, mark.Place, mark.Document
}

// Marks passes visit, in batches, the marks whose hash has a top byte of from, up to but not including to.
func (r *Repeats) Marks(from, to int, visit func([]Mark)) (err error) {
	for bucket := from; bucket < to && err == nil; bucket++ {
		err = r.buckets.Read(bucket, func(records []uint64) bool { visit(mapped.Cast[Mark](records)); return true })
	}
	return err
}

func (r *Repeats) each(bucket int, visit func(Mark) bool) error {
	return r.buckets.Read(bucket, func(records []uint64) bool {
		for ; len(records) > 0; records = records[3:] {
			if !visit(Mark{records[0], records[1], records[2]}) {
				return false
			}
		}
		return true
	})
}

// history is what is known of one text.
type history struct {
	first Mark
	// lots has a bit set for each document, or each long stretch of one, by hash.
	lots uint64
}

// isBoilerplate reports whether the text is in some twenty documents, or stretches of one.
func (h history) isBoilerplate() bool { return bits.OnesCount64(h.lots) >= 16 }

func (h history) repeats(m Mark) bool {
	switch {
	case m.Place == h.first.Place:
		return false
	case h.first.Place == 0 || class(m.Document&3) == sentence:
		return true
	}
	if class(m.Document&3) == leadIn {
		return h.isBoilerplate()
	}
	return class(m.Document&3) == shortLine && (m.Document>>8 != h.first.Document>>8 || h.isBoilerplate())
}

// Resolve calls drop with the place of each repeat. It calls seen with the hashes
// that a later run should take as repeats, in batches and in ascending order.
func (r *Repeats) Resolve(ctx context.Context, drop func(place uint64), seen func(hashes []uint64) error) error {
	histories := map[uint64]history{}
	for bucket := range uint64(markBuckets) {
		if err := r.resolveRange(ctx, histories, bucket<<56, 56, drop, seen); err != nil {
			return err
		}
	}
	return nil
}

// resolveRange resolves the 2^width hashes from start, or each half if they are too many for memory.
func (r *Repeats) resolveRange(
	ctx context.Context, histories map[uint64]history, start uint64, width int, drop func(uint64), seen func([]uint64) error,
) error {
	const bytesPerHistory = 128 // with the map's slack
	most := max(int(r.budget/2/bytesPerHistory), 1)
	clear(histories)
	err := r.each(int(start>>56), func(m Mark) bool {
		if m.Hash>>width == start>>width {
			h, known := histories[m.Hash]
			if !known || m.Place < h.first.Place {
				h.first = m
			}
			h.lots |= 1 << (m.Document >> 2 & 63)
			histories[m.Hash] = h
		}
		return len(histories) <= most
	})
	if err != nil || ctx.Err() != nil {
		return cmp.Or(err, ctx.Err())
	}
	if len(histories) > most {
		if err := r.resolveRange(ctx, histories, start, width-1, drop, seen); err != nil {
			return err
		}
		return r.resolveRange(ctx, histories, start+1<<(width-1), width-1, drop, seen)
	}
	err = r.each(int(start>>56), func(m Mark) bool {
		if m.Hash>>width == start>>width && histories[m.Hash].repeats(m) {
			drop(m.Place)
		}
		return true
	})
	if err != nil {
		return err
	}
	maps.DeleteFunc(histories, func(_ uint64, h history) bool {
		return class(h.first.Document&3) == leadIn && !h.isBoilerplate()
	})
	return seen(slices.Sorted(maps.Keys(histories)))
}

// Close frees the memory and files.
func (r *Repeats) Close() { r.buckets.Close() }
