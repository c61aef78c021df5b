package tuning

import (
	"cmp"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"example.com/shengci/configs"
	"example.com/shengci/filters"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// Limits are the thresholds under trial. Those that the method does not use stay as the run had them.
type Limits struct {
	MinCount         int     `json:"min_count"`
	MinProposedCount int     `json:"min_proposed_count"`
	MaxWFP           float64 `json:"max_wfp"`
	MinConfidence    float64 `json:"min_confidence"`
}

func limitsOf(t runs.Thresholds) Limits {
	return Limits{t.MinCount, t.MinProposedCount, t.MaxWFP, t.MinConfidence}
}

// list gives a run's candidates the verdicts that other limits would.
type list struct {
	// candidates are in order of pass, and then commonest first.
	candidates []lexicon.Candidate
	settings   configs.Config

	// For the classic method: the strings of each pass, in the order of candidates.
	passes [][]filters.String
	powers []filters.Power
	held   []int64
}

func openList(run *runs.Run) (*list, error) {
	candidates, err := run.Candidates()
	if err != nil {
		return nil, err
	}
	// A word that only a person proposed was never counted, and no threshold reaches it.
	candidates = slices.DeleteFunc(candidates, func(c lexicon.Candidate) bool { return c.RawCount == 0 })
	slices.SortStableFunc(candidates, func(a, b lexicon.Candidate) int {
		return cmp.Or(cmp.Compare(a.Pass, b.Pass), cmp.Compare(b.RawCount, a.RawCount))
	})
	l := &list{candidates: candidates, settings: run.Record.Settings}
	if l.settings.Method != configs.MethodClassic {
		return l, nil
	}
	l.powers, l.held = runs.Powers(run.Record.Characters), make([]int64, len(candidates))
	for i := range candidates {
		c := &candidates[i]
		if i == 0 || c.Pass != candidates[i-1].Pass {
			l.passes = append(l.passes, nil)
		}
		key, _ := ngram.KeyOfWord(c.Word)
		last := &l.passes[len(l.passes)-1]
		*last = append(*last, filters.String{Key: key, Cuts: cutsOf(c.Split), Kind: c.Kind, RawCount: c.RawCount})
		if l.settings.Classic.DropFragments {
			l.held[i] = filters.HeldByNeighbour(c, l.powers)
		}
	}
	return l, nil
}

// cutsOf marks where the tokens of a split end, as ngram.Passage.Cuts does.
func cutsOf(split string) (cuts uint8) {
	tokens, end := strings.Fields(split), 0
	for _, token := range tokens[:max(len(tokens)-1, 0)] {
		end += utf8.RuneCountInString(token)
		cuts |= 1 << (end - 1)
	}
	return cuts
}

// judge calls accept with the index of each candidate that the limits accept, and the count that they leave it.
func (l *list) judge(limits Limits, accept func(i int, count int64)) {
	if l.settings.Method != configs.MethodClassic {
		learned := runs.Thresholds{MinCount: limits.MinCount, MinConfidence: limits.MinConfidence}
		for i := range l.candidates {
			if c := &l.candidates[i]; learned.Accepts(c) {
				accept(i, c.Count)
			}
		}
		return
	}
	classic := filters.Limits{
		MinCount: int64(limits.MinCount), MinProposedCount: int64(limits.MinProposedCount),
		MaxWFP: limits.MaxWFP, DropPhrases: l.settings.Classic.DropPhrases,
	}
	first := 0
	for _, all := range l.passes {
		// A string below both thresholds is not accepted, and takes nothing off any other.
		frequent := all[:sort.Search(len(all), func(i int) bool {
			return all[i].RawCount < min(classic.MinCount, classic.MinProposedCount)
		})]
		filters.Judge(frequent, l.powers, classic)
		for i := range frequent {
			if frequent[i].Accepted && l.held[first+i] == 0 {
				accept(first+i, frequent[i].Count)
			}
		}
		first += len(all)
	}
}

// accepted returns the accepted candidates as a run with those limits would have them.
func (l *list) accepted(limits Limits) (accepted []lexicon.Candidate) {
	l.judge(limits, func(i int, count int64) {
		c := l.candidates[i]
		c.Accepted, c.Count, c.Rule = true, count, lexicon.ByConfidence
		if l.settings.Method == configs.MethodClassic {
			c.Rule = lexicon.ByCount
		}
		accepted = append(accepted, c)
	})
	return accepted
}

// lacksNeighbours reports whether the limits accept a string that the fragment rule could not look at.
func (l *list) lacksNeighbours(limits Limits) (lacks bool) {
	if l.settings.Method == configs.MethodClassic && l.settings.Classic.DropFragments &&
		len(l.candidates) > l.settings.Report.MaxRows {
		l.judge(limits, func(i int, _ int64) { lacks = lacks || len(l.candidates[i].Left)+len(l.candidates[i].Right) == 0 })
	}
	return lacks
}
