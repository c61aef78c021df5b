package history

import (
	"cmp"
	"slices"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/mapped"
	"example.com/shengci/internal/learned/model"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// List is the candidates of one kind that a run adds to, with the counts of all strings. The zero List is empty.
type List struct {
	candidates []lexicon.Candidate
	counts     []ngram.Counted
	// placeOf finds a word among the candidates, and index a key among the counts.
	placeOf map[string]int
	index   *ngram.Index
	// weighedCount is the count from which strings were weighed.
	weighedCount int64
}

func newList(candidates []lexicon.Candidate, counts []ngram.Counted, listedCount int) List {
	room := mapped.Table[lexicon.Candidate](len(candidates) + len(candidates)/8) // for those that Merge adds
	l := List{
		candidates: append(room[:0], candidates...), counts: counts, placeOf: make(map[string]int, len(candidates)),
		index: indexOf(counts), weighedCount: int64(max(listedCount, 2)),
	}
	for i := range candidates {
		l.placeOf[candidates[i].Word] = i
		for _, variant := range candidates[i].Variants {
			l.placeOf[variant] = i
		}
	}
	return l
}

// find looks for a candidate under each of its spellings.
func (l *List) find(c *lexicon.Candidate) (place int, listed bool) {
	place, listed = l.placeOf[c.Word]
	for i := 0; i < len(c.Variants) && !listed; i++ {
		place, listed = l.placeOf[c.Variants[i]]
	}
	return place, listed
}

func indexOf(counts []ngram.Counted) *ngram.Index {
	keys := make([]ngram.Key, len(counts))
	for i, item := range counts {
		keys[i] = item.Key
	}
	return ngram.NewIndex(keys)
}

// largerOf joins two countings of the same text.
func largerOf(first, second []ngram.Counted) []ngram.Counted {
	index := indexOf(first)
	for _, item := range second {
		if place := index.Find(item.Key); place >= 0 {
			first[place].Count = max(first[place].Count, item.Count)
		} else {
			first = append(first, item)
		}
	}
	return first
}

// AddCounts returns the earlier counts with the new ones added. It keeps twice
// as many as a full run, so that a string seen once a day has time to add up.
func (l *List) AddCounts(counted ngram.Frequent, limit int) ngram.Frequent {
	if len(l.counts) == 0 {
		return counted
	}
	sums := append(make([]ngram.Counted, 0, len(l.counts)+len(counted.Strings)), l.counts...)
	for _, item := range counted.Strings {
		if place := l.index.Find(item.Key); place >= 0 {
			sums[place].Count += item.Count
		} else {
			sums = append(sums, item)
		}
	}
	commonest := ngram.NewCommonest(1, 2*limit)
	commonest.Add(sums)
	return commonest.Result()
}

// Recall puts the words and terms accepted earlier among the scored strings, with the
// confidence that they had: a few new occurrences would not show it.
func (h *History) Recall(scored []*model.Scored, withWords bool) []*model.Scored {
	var recalled []*model.Scored
	isRecalled := map[ngram.Key]bool{}
	lists := []*List{&h.Terms}
	if withWords {
		lists = append(lists, &h.Words)
	}
	for _, list := range lists {
		for _, c := range runs.Accepted(list.candidates) {
			if s := model.Recalled(&c, list == &h.Terms); !isRecalled[s.Key] {
				recalled, isRecalled[s.Key] = append(recalled, s), true
			}
		}
	}
	return slices.Insert(slices.DeleteFunc(scored, func(s *model.Scored) bool { return isRecalled[s.Key] }), 0, recalled...)
}

// AddEvidence adds what the earlier run knew to a candidate that the model has judged.
func (l *List) AddEvidence(c *lexicon.Candidate, key ngram.Key) {
	if l.index == nil {
		return
	}
	if place, listed := l.find(c); listed {
		was := &l.candidates[place]
		c.Confidence = (c.Confidence*float64(c.RawCount) + was.Confidence*float64(was.RawCount)) / float64(c.RawCount+was.RawCount)
		c.RawCount, c.Count = c.RawCount+was.RawCount, c.Count+was.Count
	} else if place := l.index.Find(key); place >= 0 {
		count := l.counts[place].Count
		if count >= l.weighedCount {
			// It was weighed, and found not worth listing.
			c.Confidence *= float64(c.RawCount) / float64(c.RawCount+count)
		}
		c.RawCount, c.Count = c.RawCount+count, c.Count+count*c.Count/c.RawCount
	}
}

// Merge joins the candidates of the new text, whose counts are totals
// already, with the earlier ones. A word once accepted stays so.
func (l *List) Merge(candidates []lexicon.Candidate, config configs.Config) []lexicon.Candidate {
	all := l.candidates
	if len(all) == 0 {
		return candidates
	}
	for i := range candidates {
		c := &candidates[i]
		place, listed := l.find(c)
		if !listed {
			all = append(all, *c)
			continue
		}
		was := &all[place]
		addDescription(c, was, config.Report.Examples)
		if c.Rule == lexicon.ByConfidence { // the new text shows little of its spread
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
	spellings := slices.Concat(c.Variants, []string{c.Word})
	if c.Word != was.Word { // the examples would misquote it
		c.Word, c.Split, c.Examples = was.Word, was.Split, nil
	}
	c.Variants = was.Variants
	for _, spelling := range spellings {
		if spelling != c.Word && !slices.Contains(c.Variants, spelling) {
			c.Variants = append(slices.Clip(c.Variants), spelling)
		}
	}
	c.Gloss, c.Abbreviation = cmp.Or(was.Gloss, c.Gloss), cmp.Or(was.Abbreviation, c.Abbreviation)
	c.Documents, c.Class, c.Definition = c.Documents+was.Documents, was.Class, cmp.Or(was.Definition, c.Definition)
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
