package history

import (
	"cmp"
	"slices"

	"example.com/shengci/configs"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/rank"
)

// AddCounts returns the earlier counts with the new ones added. It keeps twice
// as many as a full run, so that a string seen once a day has time to add up.
func (h *History) AddCounts(counted ngram.Frequent, limit int) (sums ngram.Frequent) {
	sums, h.countIndex = addCounts(h.counts.Strings, counted, limit)
	return sums
}

// addCounts also returns an index of the earlier counts.
func addCounts(earlier []ngram.Counted, counted ngram.Frequent, limit int) (ngram.Frequent, *ngram.Index) {
	keys := make([]ngram.Key, len(earlier))
	for i, item := range earlier {
		keys[i] = item.Key
	}
	index := ngram.NewIndex(keys)
	if len(earlier) == 0 {
		return counted, index
	}
	sums := append(make([]ngram.Counted, 0, len(keys)+len(counted.Strings)), earlier...)
	for _, item := range counted.Strings {
		if place := index.Find(item.Key); place >= 0 {
			sums[place].Count += item.Count
		} else {
			sums = append(sums, item)
		}
	}
	commonest := ngram.NewCommonest(1, 2*limit)
	commonest.Add(sums)
	return commonest.Result(), index
}

// Recall puts the words accepted earlier among the scored strings, with the
// confidence that they had: a few new occurrences would not show it.
func (h *History) Recall(scored []rank.Scored) []rank.Scored {
	var recalled []rank.Scored
	isRecalled := map[ngram.Key]bool{}
	for _, c := range runs.Accepted(h.words) {
		if s, fits := rank.Recalled(c); fits {
			recalled, isRecalled[s.Key] = append(recalled, s), true
		}
	}
	return slices.Insert(slices.DeleteFunc(scored, func(s rank.Scored) bool { return isRecalled[s.Key] }), 0, recalled...)
}

// AddEvidence adds what the earlier run knew to a candidate of the learned method.
func (h *History) AddEvidence(c *lexicon.Candidate, key ngram.Key) {
	if place, listed := h.placeOf[c.Word]; listed {
		was := &h.words[place]
		c.Confidence = (c.Confidence*float64(c.RawCount) + was.Confidence*float64(was.RawCount)) / float64(c.RawCount+was.RawCount)
		c.RawCount, c.Count = c.RawCount+was.RawCount, c.Count+was.Count
	} else if place := h.countIndex.Find(key); place >= 0 {
		count := h.counts.Strings[place].Count
		if count >= int64(max(h.Record.Thresholds.ListedCount, 2)) {
			// It was weighed, and found not worth listing.
			c.Confidence *= float64(c.RawCount) / float64(c.RawCount+count)
		}
		c.RawCount, c.Count = c.RawCount+count, c.Count+count*c.Count/c.RawCount
	}
}

// Merge joins the candidates of the new text, whose counts are totals
// already, with the earlier ones. A word once accepted stays so.
func (h *History) Merge(candidates []lexicon.Candidate, config configs.Config) []lexicon.Candidate {
	all := h.words
	if len(all) == 0 {
		return candidates
	}
	for i := range candidates {
		c := &candidates[i]
		place, listed := h.placeOf[c.Word]
		if !listed {
			all = append(all, *c)
			continue
		}
		was := &all[place]
		addDescription(c, was, config.Report.Examples)
		if config.Method == configs.MethodLearned {
			c.Score = max(c.Score, was.Score*c.Confidence/max(was.Confidence, c.Confidence, 1e-9))
		}
		if was.Accepted {
			c.Accepted, c.Rule, c.Pass, c.Run = true, was.Rule, was.Pass, was.Run
			c.Reasons, c.Grounds = was.Reasons, was.Grounds
		}
		*was = *c
	}
	return all
}

func addTallies(earlier, later []lexicon.Tally) []lexicon.Tally {
	sums := slices.Clone(earlier)
	for _, tally := range later {
		if at := slices.IndexFunc(sums, func(t lexicon.Tally) bool { return t.Text == tally.Text }); at >= 0 {
			sums[at].Count += tally.Count
		} else {
			sums = append(sums, tally)
		}
	}
	return sums
}

func commonestOf(earlier, later []lexicon.Tally) []lexicon.Tally {
	sums := addTallies(earlier, later)
	slices.SortStableFunc(sums, func(a, b lexicon.Tally) int { return cmp.Compare(b.Count, a.Count) })
	return sums[:max(len(earlier), len(later))]
}

// addDescription adds the documents, dates, neighbours and examples that an earlier run found.
func addDescription(c, was *lexicon.Candidate, examples int) {
	c.Documents, c.Class = c.Documents+was.Documents, was.Class
	if was.FirstSeen != "" {
		c.FirstSeen = min(was.FirstSeen, cmp.Or(c.FirstSeen, was.FirstSeen))
	}
	c.Months = addTallies(was.Months, c.Months)
	slices.SortFunc(c.Months, func(a, b lexicon.Tally) int { return cmp.Compare(a.Text, b.Text) })
	c.Left, c.Right = commonestOf(was.Left, c.Left), commonestOf(was.Right, c.Right)
	c.Examples = slices.Concat(was.Examples, c.Examples)
	earliest := slices.IndexFunc(c.Examples, func(e lexicon.Example) bool { return e.Date == c.FirstSeen })
	if earliest >= examples && examples > 0 {
		c.Examples[examples-1] = c.Examples[earliest]
	}
	c.Examples = c.Examples[:min(len(c.Examples), examples)]
	if len(was.Collocates) > 0 { // a day's text says little of what is typical
		c.Collocates = was.Collocates
	}
}

// KeepRuns gives each candidate the run that first gave it its verdict.
func KeepRuns(candidates, earlier []lexicon.Candidate) {
	was := make(map[string]*lexicon.Candidate, len(earlier))
	for i := range earlier {
		was[earlier[i].Word] = &earlier[i]
	}
	for i := range candidates {
		if c, before := &candidates[i], was[candidates[i].Word]; before != nil && before.Accepted == c.Accepted {
			c.Run = before.Run
		}
	}
}
