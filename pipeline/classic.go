package pipeline

import (
	"context"
	"unicode/utf8"

	"example.com/shengci/filters"
	"example.com/shengci/internal/concord"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/segment"
)

// classic judges the counted strings as Nie, Hannan and Jin do.
func (r *run) classic(ctx context.Context, p *pass, frequent ngram.Frequent) ([]lexicon.Candidate, error) {
	thresholds := r.record.Thresholds
	limits := filters.Limits{
		MinCount: int64(thresholds.MinCount), MinProposedCount: int64(thresholds.MinProposedCount),
		MaxWFP: thresholds.MaxWFP, DropPhrases: r.config.Classic.DropPhrases,
	}
	all := r.split(p, frequent.AtLeast(int64(thresholds.ListedCount)))
	filters.Judge(all, p.powers, limits)

	listed, candidates := make([]concord.Listed, len(all)), make([]lexicon.Candidate, len(all))
	for i := range all {
		s, c := &all[i], &candidates[i]
		*c, listed[i].Key = newCandidate(s.Key, s.Cuts, s.Kind), s.Key
		c.RawCount, c.Count, c.Accepted, c.Rule = s.RawCount, s.Count, s.Accepted, s.Rule
		rateClassic(c, limits.Least(s))
	}
	if _, err := r.concordance(ctx, p, listed, candidates); err != nil {
		return nil, err
	}
	for i := range candidates {
		if c := &candidates[i]; c.Accepted && r.config.Classic.DropFragments {
			if held := filters.HeldByNeighbour(c, p.powers); held > 0 {
				c.Count, c.Accepted, c.Rule = max(c.Count-held, 0), false, lexicon.ByOverlap
				rateClassic(c, limits.Least(&all[i]))
			}
		}
	}
	r.noteClassicFunnel(p, all, limits)
	p.note(lexicon.ByOverlap, countAccepted(candidates))
	return candidates, nil
}

// rateClassic gives a confidence that is no probability, but passes one half at the threshold.
func rateClassic(c *lexicon.Candidate, least int64) {
	c.Score, c.Confidence = float64(c.Count), float64(c.Count)/float64(c.Count+least)
	if c.Rule == lexicon.ByFunctionCharacter || c.Rule == lexicon.ByPhrase {
		c.Confidence = 0
	}
}

// split finds each string's tokens and kind, and leaves out the numbers.
func (r *run) split(p *pass, counted []ngram.Counted) []filters.String {
	all, cutter := make([]filters.String, 0, len(counted)), p.segmenter.NewCutter()
	var passage ngram.Passage
	var lengths []int
	for _, item := range counted {
		text := item.Key.AppendTo(passage.Text[:0])
		passage = ngram.Passage{Text: text, Tokens: cutter.Cut(passage.Tokens[:0], text)}
		if r.rules.IsNumber(text) || len(passage.Tokens) == 1 && passage.Tokens[0].ID != segment.Unknown {
			continue
		}
		cuts := passage.Cuts(ngram.Span{End: int32(len(passage.Tokens))})
		lengths = ngram.AppendLengths(lengths[:0], cuts, len(text))
		all = append(all, filters.String{Key: item.Key, Cuts: cuts, Kind: r.rules.Kind(text, lengths), RawCount: item.Count})
	}
	return all
}

func (r *run) noteClassicFunnel(p *pass, all []filters.String, limits filters.Limits) {
	var frequent, free, plain, proposed int
	removed := map[rune]int64{}
	for i := range all {
		s := &all[i]
		if s.RawCount < limits.Least(s) {
			continue
		}
		if frequent++; s.Function == 0 {
			free++
		}
		switch {
		case s.Function == 0 && !s.Phrase:
			plain++
		case s.Proposed():
			proposed++
		default:
			removed[s.Function]++
		}
	}
	p.note(lexicon.ByCount, frequent)
	p.note(lexicon.ByFunctionCharacter, free)
	if limits.DropPhrases {
		p.note(lexicon.ByPhrase, plain)
	}
	p.note(lexicon.ByProposal, plain+proposed)
	if p.number == 1 {
		for i := range r.record.Characters {
			character, _ := utf8.DecodeRuneInString(r.record.Characters[i].Character)
			r.record.Characters[i].Removed = removed[character]
		}
	}
}
