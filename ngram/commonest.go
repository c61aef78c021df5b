package ngram

import (
	"cmp"
	"slices"
	"sync"
)

// Commonest keeps the most frequent strings of those it is shown, whatever the
// order they come in. Strings of one count are kept all or none. It is safe for concurrent use.
type Commonest struct {
	limit int

	mutex sync.Mutex
	least int64
	kept  []Counted
	shown int64
}

// NewCommonest returns a Commonest for up to limit strings that occur least times or more.
func NewCommonest(least int64, limit int) *Commonest { return &Commonest{least: least, limit: limit} }

// Add shows it strings with their whole counts.
func (c *Commonest) Add(batch []Counted) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.shown += int64(len(batch))
	for _, item := range batch {
		if item.Count < c.least {
			continue
		}
		if size := len(c.kept); size == cap(c.kept) { // append's small steps would leave five times as much garbage
			c.kept = slices.Grow(c.kept, min(7*size, c.limit+c.limit/4-size)+1)
		}
		if c.kept = append(c.kept, item); len(c.kept) > c.limit+c.limit/4 {
			c.trim()
		}
	}
}

// Merge takes in what another Commonest of the same limit kept of other strings.
func (c *Commonest) Merge(other Frequent) {
	c.Add(other.Strings)
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.shown += other.Distinct - int64(len(other.Strings))
	c.raise(max(c.least, other.Least))
}

func (c *Commonest) raise(least int64) {
	c.least = least
	c.kept = slices.DeleteFunc(c.kept, func(item Counted) bool { return item.Count < least })
}

func (c *Commonest) trim() {
	if len(c.kept) <= c.limit {
		return
	}
	// Most counts are small, and those need no sorting.
	var levels [64]int
	var large []int64
	for _, item := range c.kept {
		if uint64(item.Count) < uint64(len(levels)) {
			levels[item.Count]++
		} else {
			large = append(large, item.Count)
		}
	}
	if len(large) > c.limit {
		slices.Sort(large)
		c.raise(large[len(large)-c.limit-1] + 1)
		return
	}
	least := len(levels)
	for kept := len(large); kept+levels[least-1] <= c.limit; least-- {
		kept += levels[least-1]
	}
	c.raise(int64(least))
}

// Frequent is what a Commonest kept.
type Frequent struct {
	// Strings holds, commonest first, every string that occurred Least times or more.
	Strings []Counted
	Least   int64
	// Distinct is the number of strings that there were, of any count.
	Distinct int64
}

// Result returns what was kept.
func (c *Commonest) Result() Frequent {
	c.trim()
	return Frequent{sortCommonestFirst(c.kept), c.least, c.shown}
}

// sortCommonestFirst breaks ties by hash. That lets it deal the strings into
// groups, by count and the top of the hash, that are then too small to be slow to sort.
func sortCommonestFirst(strings []Counted) []Counted {
	const levels, hashBits = 64, 11
	groupOf := func(item Counted) int {
		if item.Count >= levels {
			return 0
		}
		return (levels-int(item.Count))<<hashBits | int(item.Key.Hash()>>(64-hashBits))
	}
	sorted := slices.Clone(strings)
	ends := []int32{int32(len(strings))}
	if len(strings) > 10_000 {
		ends = make([]int32, (levels+1)<<hashBits)
		for _, item := range strings {
			ends[groupOf(item)+1]++
		}
		for group := range ends[1:] {
			ends[group+1] += ends[group]
		}
		for _, item := range strings {
			group := groupOf(item)
			sorted[ends[group]], ends[group] = item, ends[group]+1
		}
	}
	start := int32(0)
	for _, end := range ends {
		slices.SortFunc(sorted[start:end], func(a, b Counted) int {
			if a.Count != b.Count {
				return cmp.Compare(b.Count, a.Count)
			}
			return cmp.Or(cmp.Compare(a.Key.Hash(), b.Key.Hash()), a.Key.Compare(b.Key))
		})
		start = end
	}
	return sorted
}

// AtLeast returns the strings that occurred so many times or more.
func (f Frequent) AtLeast(count int64) []Counted {
	end, _ := slices.BinarySearchFunc(f.Strings, count-1, func(item Counted, below int64) int {
		return cmp.Compare(below, item.Count)
	})
	return f.Strings[:end]
}
