package evidence

import (
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/ngram"
)

// Gather makes the table of a text that is small enough to hold, as a run's scans would.
// It has room for so many strings, and takes those with leastUses or more.
func Gather(marked []tagger.Marked, leastUses int64, room int) *Table {
	var proposer pool.Proposer
	var speller pool.Speller
	passages, counts := make([]pool.Passage, len(marked)), map[ngram.Key]int64{}
	for i := range passages {
		passages[i] = proposer.Propose(marked[i])
		for _, span := range speller.Owned(&passages[i]) {
			counts[span.Key]++
		}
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
