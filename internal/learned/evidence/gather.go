package evidence

import (
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/ngram"
)

// Gather makes the table of a text that is small enough to hold, as a run's scans would.
// It has room for so many strings, and takes those with leastUses or more.
func Gather(passages []tagger.Marked, leastUses int64, room int) *Table {
	var proposer pool.Proposer
	counts := map[ngram.Key]int64{}
	for i := range passages {
		proposer.Count(&passages[i], func(key ngram.Key) { counts[key]++ })
	}
	commonest := ngram.NewCommonest(max(leastUses, 2), room)
	for key, count := range counts {
		commonest.Add([]ngram.Counted{{Key: key, Count: count}})
	}
	repeated, rareRoom := commonest.Result(), 0
	if leastUses == 1 && repeated.Least == 2 {
		rareRoom = room - len(repeated.Strings)
	}
	table := NewTable(repeated.Strings, rareRoom)
	observer, sightings := table.NewObserver(), new(Sightings)
	for i := range passages {
		sightings.Reset()
		observer.Observe(&passages[i], sightings)
		table.Add(sightings)
	}
	return table
}
