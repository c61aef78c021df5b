package judge

import (
	"context"
	"slices"

	"example.com/shengci/filters"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/pipeline/internal/scan"
	"example.com/shengci/segment"
)

// classic judges the counted strings as Nie, Hannan and Jin do.
type classic struct {
	*Pass
	rules   *filters.Rules
	least   filters.Limits
	strings []filters.String
	proposals
}

func (j *classic) Count(ctx context.Context) error {
	return j.count(ctx, scan.Counting{}, &j.History.Words)
}

func (j *classic) Filter(context.Context) error {
	j.least = filters.Limits{
		MinCount: int64(j.limits.MinCount), MinProposedCount: int64(j.limits.MinProposedCount),
		MaxWFP: j.limits.MaxWFP, DropPhrases: j.Config.Classic.DropPhrases,
	}
	j.strings = j.split(j.totals.AtLeast(int64(j.limits.ListedCount)))
	return nil
}

// Weigh needs no scan: the counts and the characters are all the evidence.
func (j *classic) Weigh(context.Context) error {
	filters.Judge(j.strings, j.powers(), j.least)
	return nil
}

func (j *classic) Score(context.Context) error {
	j.MakeRoom()
	spellings, err := j.joinSpellings(len(j.strings), func(i int) string { return j.strings[i].Key.String() }, scan.Counting{})
	if err != nil {
		return err
	}
	if len(spellings.others) > 0 {
		j.addUp(spellings)
	}
	j.proposals = newProposals(len(j.strings), spellings)
	for i := range j.strings {
		s, c := &j.strings[i], &j.candidates[i]
		j.listed[i].Key = s.Key
		c.Word, c.Split, c.Kind = s.Key.String(), pool.SplitOf(s.Key, s.Cuts), s.Kind
		c.RawCount, c.Count, c.Accepted, c.Rule = s.RawCount, s.Count, s.Accepted, s.Rule
		rateClassic(c, j.least.Least(s))
	}
	return nil
}

// addUp leaves one string for each word, with the counts of all its spellings.
func (j *classic) addUp(spellings joined) {
	for i := range j.strings {
		s := &j.strings[i]
		for _, other := range spellings.others[s.Key.String()] {
			left := other.count * s.Count / s.RawCount
			if other.place >= 0 {
				left = j.strings[other.place].Count
			}
			s.RawCount, s.Count = s.RawCount+other.count, s.Count+left
		}
		if (s.Rule == lexicon.ByCount || s.Rule == lexicon.ByOverlap) && s.Count >= j.least.Least(s) {
			if s.Accepted, s.Rule = true, lexicon.ByCount; s.Proposed() {
				s.Rule = lexicon.ByProposal
			}
		}
	}
	j.strings = slices.DeleteFunc(j.strings, func(s filters.String) bool { return spellings.isGone[s.Key.String()] })
}

// SubtractOverlaps drops the fragments, which only their neighbours give away.
func (j *classic) SubtractOverlaps(ctx context.Context) error {
	if _, err := j.follow(ctx, j.proposals, scan.Counting{}); err != nil {
		return err
	}
	for i := range j.candidates {
		if c := &j.candidates[i]; c.Accepted && j.Config.Classic.DropFragments {
			if held := filters.HeldByNeighbour(c, j.powers()); held > 0 {
				c.Count, c.Accepted, c.Rule = max(c.Count-held, 0), false, lexicon.ByOverlap
				rateClassic(c, j.least.Least(&j.strings[i]))
			}
		}
	}
	j.lists.Words, j.removed = j.candidates, map[rune]int64{}
	j.noteFunnel()
	j.note(lexicon.ByOverlap, runs.CountAccepted(j.candidates))
	return nil
}

// rateClassic gives a confidence that is no probability, but passes one half at the threshold.
func rateClassic(c *lexicon.Candidate, least int64) {
	c.Score, c.Confidence = float64(c.Count), float64(c.Count)/float64(c.Count+least)
	if c.Rule == lexicon.ByFunctionCharacter || c.Rule == lexicon.ByPhrase {
		c.Confidence = 0
	}
}

// split finds each string's tokens and kind, and leaves out the numbers.
func (j *classic) split(counted []ngram.Counted) []filters.String {
	all, cutter := make([]filters.String, 0, len(counted)), j.Segmenter.NewCutter()
	var passage ngram.Passage
	var lengths []int
	for _, item := range counted {
		text := item.Key.AppendTo(passage.Text[:0])
		passage = ngram.Passage{Text: text, Tokens: cutter.Cut(passage.Tokens[:0], text)}
		if j.rules.IsNumber(text) || len(passage.Tokens) == 1 && passage.Tokens[0].ID != segment.Unknown {
			continue
		}
		cuts := passage.Cuts(ngram.Span{End: int32(len(passage.Tokens))})
		lengths = ngram.AppendLengths(lengths[:0], cuts, len(text))
		all = append(all, filters.String{Key: item.Key, Cuts: cuts, Kind: j.rules.Kind(text, lengths), RawCount: item.Count})
	}
	return all
}

func (j *classic) noteFunnel() {
	var frequent, free, plain, proposed int
	for i := range j.strings {
		s := &j.strings[i]
		if s.RawCount < j.least.Least(s) {
			continue
		}
		frequent++
		if s.Function == 0 {
			free++
		}
		switch {
		case s.Function == 0 && !s.Phrase:
			plain++
		case s.Proposed():
			proposed++
		default:
			j.removed[s.Function]++
		}
	}
	j.note(lexicon.ByCount, frequent)
	j.note(lexicon.ByFunctionCharacter, free)
	if j.least.DropPhrases {
		j.note(lexicon.ByPhrase, plain)
	}
	j.note(lexicon.ByProposal, plain+proposed)
}
