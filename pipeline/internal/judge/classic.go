package judge

import (
	"context"

	"example.com/shengci/filters"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/pipeline/internal/concord"
	"example.com/shengci/pipeline/internal/scan"
	"example.com/shengci/segment"
)

// classic judges the counted strings as Nie, Hannan and Jin do.
type classic struct {
	Brief
	rules   *filters.Rules
	power   []filters.Power
	limits  filters.Limits
	strings []filters.String
}

func (j *classic) Count(ctx context.Context) (ngram.Frequent, error) {
	return scan.Count.Run(ctx, j.Corpus, j.Pass, scan.Nothing{})
}

// Filter also subtracts what longer strings take, which the counts alone tell.
func (j *classic) Filter(_ context.Context, counts Counts) error {
	j.power, j.limits = counts.Powers, filters.Limits{
		MinCount: int64(counts.Limits.MinCount), MinProposedCount: int64(counts.Limits.MinProposedCount),
		MaxWFP: counts.Limits.MaxWFP, DropPhrases: j.Config.Classic.DropPhrases,
	}
	j.strings = j.split(counts.Totals.AtLeast(int64(counts.Limits.ListedCount)))
	filters.Judge(j.strings, j.power, j.limits)
	return nil
}

func (j *classic) Propose(context.Context) (Proposals, error) {
	p := Proposals{Candidates: make([]lexicon.Candidate, len(j.strings)), Listed: make([]concord.Listed, len(j.strings))}
	for i := range j.strings {
		s, c := &j.strings[i], &p.Candidates[i]
		p.Listed[i].Key = s.Key
		c.Word, c.Split, c.Kind = s.Key.String(), pool.SplitOf(s.Key, s.Cuts), s.Kind
		c.RawCount, c.Count, c.Accepted, c.Rule = s.RawCount, s.Count, s.Accepted, s.Rule
		rateClassic(c, j.limits.Least(s))
	}
	return p, nil
}

// SubtractOverlaps drops the fragments, which only their neighbours give away.
func (j *classic) SubtractOverlaps(candidates []lexicon.Candidate, _ []concord.Finding) Outcome {
	for i := range candidates {
		if c := &candidates[i]; c.Accepted && j.Config.Classic.DropFragments {
			if held := filters.HeldByNeighbour(c, j.power); held > 0 {
				c.Count, c.Accepted, c.Rule = max(c.Count-held, 0), false, lexicon.ByOverlap
				rateClassic(c, j.limits.Least(&j.strings[i]))
			}
		}
	}
	o := Outcome{Lists: runs.Lists{Words: candidates}, Removed: map[rune]int64{}}
	j.noteFunnel(&o)
	o.Note(lexicon.ByOverlap, runs.CountAccepted(candidates))
	return o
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
	all, cutter := make([]filters.String, 0, len(counted)), j.Pass.Segmenter.NewCutter()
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

func (j *classic) noteFunnel(o *Outcome) {
	var frequent, free, plain, proposed int
	for i := range j.strings {
		s := &j.strings[i]
		if s.RawCount < j.limits.Least(s) {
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
			o.Removed[s.Function]++
		}
	}
	o.Note(lexicon.ByCount, frequent)
	o.Note(lexicon.ByFunctionCharacter, free)
	if j.limits.DropPhrases {
		o.Note(lexicon.ByPhrase, plain)
	}
	o.Note(lexicon.ByProposal, plain+proposed)
}
