package ngram

import (
	"context"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"example.com/shengci/internal/base/spill"
)

// The obvious counter, one hash table, misses the cache on nearly every string
// and must hold every distinct string at once. Counter instead only appends each
// key to one of many buckets, by its hash. A bucket is then counted on its own in
// a table small enough to stay in cache, and buckets wait on disk when memory is short.
//
// A record is a key's Low word, then its High word in the buckets of long keys.
// The words 0, n before a record make it count n times.
const allBuckets = 2 * 256

// bucketOf is twice the top byte of the key's hash, plus one for a long key.
func bucketOf(key Key) int { return int(key.Hash()>>56<<1 | min(key.High, 1)) }

// Counted is a string and how often it occurred.
type Counted struct {
	Key   Key
	Count int64
}

// Counter counts keys exactly.
type Counter struct {
	buckets *spill.Buckets
	budget  int64
}

// NewCounter returns a Counter that uses about budget bytes, and spills to files in folder.
func NewCounter(budget int64, folder string) *Counter {
	return &Counter{spill.NewBuckets(allBuckets, budget*3/4, folder), budget}
}

// Adder adds to a Counter for one goroutine.
type Adder struct{ writer *spill.Writer }

// NewAdder returns an Adder, which must be flushed before the Counter is read.
func (c *Counter) NewAdder() Adder { return Adder{c.buckets.NewWriter()} }

// Add counts one occurrence of a key that is not empty.
func (a Adder) Add(key Key) {
	bucket := bucketOf(key)
	if key.High == 0 && a.writer.TryAdd(bucket, key.Low) {
		return
	}
	copy(a.writer.Reserve(bucket, 1+bucket%2), []uint64{key.Low, key.High})
}

// AddSpans counts those of a passage's spans that it owns.
func (a Adder) AddSpans(p *Passage, spans []Span) {
	ownsAll := p.From == 0 && int(p.To) == len(p.Text)
	for _, span := range spans {
		if ownsAll || p.Owns(span.First) {
			a.Add(span.Key)
		}
	}
}

// AddCounted merges a count that was made elsewhere.
func (a Adder) AddCounted(c Counted) {
	bucket := bucketOf(c.Key)
	copy(a.writer.Reserve(bucket, 3+bucket%2), []uint64{0, uint64(c.Count), c.Key.Low, c.Key.High})
}

// Flush hands over what the Adder still holds.
func (a Adder) Flush() { a.writer.Flush() }

// Err returns the error, if any, that spilling has met so far.
func (c *Counter) Err() error { return c.buckets.Err() }

// Each passes visit every key with its count, in batches and in no fixed order.
// Up to workers calls run at once, and a batch is valid only during its call.
func (c *Counter) Each(ctx context.Context, workers int, visit func([]Counted)) error {
	return c.EachWithin(ctx, 0, allBuckets/2, workers, visit)
}

// EachWithin is Each for the keys whose hash has a top byte of from, up to but not including to.
func (c *Counter) EachWithin(ctx context.Context, from, to, workers int, visit func([]Counted)) error {
	const bytesPerSlot = (4 + 24/slotsPerKey) * 2 // a table and, while it grows, the one before
	group, ctx := errgroup.WithContext(ctx)
	var next atomic.Int32
	next.Store(int32(2 * from))
	for range workers {
		group.Go(func() error {
			table := countTable{mostSlots: int(c.budget / 4 / int64(workers) / bytesPerSlot)}
			for bucket := next.Add(1) - 1; int(bucket) < 2*to && ctx.Err() == nil; bucket = next.Add(1) - 1 {
				if err := c.countPart(&table, int(bucket), hashPart{}, visit); err != nil {
					return err
				}
			}
			return ctx.Err()
		})
	}
	return group.Wait()
}

// hashPart selects the keys whose hash has value under mask.
type hashPart struct{ mask, value uint64 }

// countPart counts a part of a bucket, or each half of it if that is too much for the table.
func (c *Counter) countPart(table *countTable, bucket int, part hashPart, visit func([]Counted)) error {
	table.reset()
	fits := true
	err := c.buckets.Read(bucket, func(records []uint64) bool {
		fits = table.addRecords(records, bucket%2 == 1, part)
		return fits
	})
	if err != nil {
		return err
	}
	if fits {
		visit(table.counts)
		return nil
	}
	bit := max(part.mask<<1&^part.mask, 1<<32)
	for _, value := range []uint64{part.value, part.value | bit} {
		if err := c.countPart(table, bucket, hashPart{part.mask | bit, value}, visit); err != nil {
			return err
		}
	}
	return nil
}

// Close frees the Counter's memory and files.
func (c *Counter) Close() { c.buckets.Close() }

// countTable is an open-addressed table. Its slots only number the counts, from 1, so it can be small though sparse.
type countTable struct {
	slots     []uint32
	counts    []Counted
	mostSlots int
}

const slotsPerKey = 4

func (t *countTable) reset() {
	if t.slots == nil {
		t.slots, t.counts = make([]uint32, 64), make([]Counted, 0, 64/slotsPerKey+1)
	}
	clear(t.slots)
	t.counts = t.counts[:0]
}

// addRecords reports false if the table would outgrow its memory.
func (t *countTable) addRecords(records []uint64, long bool, part hashPart) bool {
	for i := 0; i < len(records); i++ {
		count := int64(1)
		if records[i] == 0 {
			count, i = int64(records[i+1]), i+2
		}
		key := Key{Low: records[i]}
		if long {
			i++
			key.High = records[i]
		}
		hash := key.Hash()
		if hash&part.mask != part.value {
			continue
		}
		// Whether a key is new cannot be guessed. So it is always written as if it were, and counted only if it is.
		used, mask := uint32(len(t.counts)), uint64(len(t.slots)-1)
		counts := t.counts[:used+1]
		counts[used].Key, counts[used].Count = key, 0
		for ; ; hash++ {
			slot := &t.slots[hash&mask]
			isNew := (*slot - 1) >> 31
			if number := *slot | (used+1)&-isNew; counts[number-1].Key == key {
				*slot, t.counts = number, counts[:used+isNew]
				counts[number-1].Count += count
				break
			}
		}
		if slotsPerKey*len(t.counts) > len(t.slots)-slotsPerKey && !t.grow() {
			return false
		}
	}
	return true
}

func (t *countTable) grow() bool {
	size := 2 * len(t.slots)
	if size > t.mostSlots {
		return false
	}
	t.slots, t.counts = make([]uint32, size), append(make([]Counted, 0, size/slotsPerKey+1), t.counts...)
	for i, item := range t.counts {
		hash := item.Key.Hash()
		for t.slots[hash%uint64(size)] != 0 {
			hash++
		}
		t.slots[hash%uint64(size)] = uint32(i + 1)
	}
	return true
}
