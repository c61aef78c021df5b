package scan

import (
	"example.com/shengci/internal/format/sections"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// tallySum adds up the tallies of goroutines and of shards.
type tallySum struct {
	// words is nil in a reduce task.
	words *lexicon.Lexicon
	sum   *ngram.Tally
}

// tallied is a count that is not 0. The index is a symbol, or for a character its code point less ngram.FirstWord.
type tallied struct{ Index, Count int64 }

func (t *tallySum) whole() *ngram.Tally {
	switch {
	case t.sum != nil:
	case t.words == nil:
		t.sum = ngram.NewTally(0)
	default:
		t.sum = ngram.NewTally(t.words.Len())
	}
	return t.sum
}

func (t *tallySum) add(part *ngram.Tally) {
	if t.sum == nil {
		t.sum = part
	} else {
		t.sum.Merge(part)
	}
}

// handOver writes the sum for take to read, and leaves it empty.
func (t *tallySum) handOver(out *sections.Writer) {
	if t.sum == nil {
		return
	}
	var all []tallied
	for first, counts := range [][]int64{t.sum.Characters, t.sum.Tokens} {
		for i, count := range counts {
			if count != 0 {
				all, counts[i] = append(all, tallied{int64(i + (first-1)*int(ngram.FirstWord)), count}), 0
			}
		}
	}
	sections.Put(out, "tally", all)
}

func (t *tallySum) take(item tallied) {
	sum := t.whole()
	if item.Index < 0 {
		sum.Characters[item.Index+int64(ngram.FirstWord)] += item.Count
		return
	}
	sum.Tokens = append(sum.Tokens, make([]int64, max(int(item.Index)+1-len(sum.Tokens), 0))...)
	sum.Tokens[item.Index] += item.Count
}
