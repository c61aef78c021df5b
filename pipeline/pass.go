package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"example.com/shengci/configs"
	"example.com/shengci/filters"
	"example.com/shengci/internal/concord"
	"example.com/shengci/internal/page"
	"example.com/shengci/internal/passages"
	"example.com/shengci/internal/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/rank"
	"example.com/shengci/segment"
)

// pass is one trip through the stages, under one lexicon.
type pass struct {
	number int
	words  *lexicon.Lexicon
	// found is the number of words at the lexicon's end that the pass judges again.
	found     int
	segmenter *segment.Segmenter
	shape     ngram.Shape
	tally     *ngram.Tally
	powers    []filters.Power
	ranker    *rank.Ranker // for the learned method
	funnel    []runs.Stage
}

func (s *setup) newPass(number int, words *lexicon.Lexicon, sample []byte, warn func(string)) (p *pass, err error) {
	options := s.segmenting
	if options.Warn = warn; !words.HasFrequencies() {
		var text strings.Builder
		for _, passage := range passages.Parse(nil, sample) {
			text.Write(passage.Text)
		}
		options.Sample = text.String()
	}
	p = &pass{number: number, words: words, shape: ngram.Shape{Surnames: options.Tables.Surnames}}
	if s.config.Method == configs.MethodLearned {
		p.shape = rank.Shape(options.Tables)
	}
	p.segmenter, err = segment.New(words, options)
	return p, err
}

// listedShape is that of the strings that the pass lists: those it counts, and the words that it judges again.
func (p *pass) listedShape() ngram.Shape {
	shape := p.shape
	shape.FoundFrom, shape.FoundTo = int32(p.words.Len()-p.found), int32(p.words.Len())
	return shape
}

func (p *pass) stage(name string) string {
	if p.number == 1 {
		return name
	}
	return fmt.Sprintf("pass %d: %s", p.number, name)
}

func (p *pass) note(stage lexicon.Rule, left int) {
	p.funnel = append(p.funnel, runs.Stage{Name: string(stage), Left: int64(left)})
}

// makePass returns the pass and its candidates, in order.
func (r *run) makePass(ctx context.Context, number int, words *lexicon.Lexicon) (*pass, []lexicon.Candidate, error) {
	p, err := r.newPass(number, words, r.sample, r.warn)
	if err != nil {
		return nil, nil, err
	}
	if r.config.Method == configs.MethodLearned {
		p.found = words.Len() - r.words.Len()
	}
	candidates, err := r.findCandidates(ctx, p)
	r.record.Passes = append(r.record.Passes, runs.Pass{Funnel: p.funnel, Accepted: countAccepted(candidates)})
	return p, candidates, err
}

func (r *run) findCandidates(ctx context.Context, p *pass) (candidates []lexicon.Candidate, err error) {
	if p.tally, err = r.source.tally(ctx, p); err != nil {
		return nil, err
	}
	var studying sync.WaitGroup
	studying.Go(func() {
		if r.earlier != nil { // a day's news is too little to tell function characters by
			p.powers = runs.Powers(r.earlier.Record.Characters)
		} else {
			p.powers = r.rules.Powers(p.words, p.tally)
		}
		if r.config.Method == configs.MethodLearned {
			p.ranker = r.newRanker(p, r.sample, r.verdicts)
		}
	})
	frequent, err := r.source.count(ctx, p)
	if studying.Wait(); err != nil {
		return nil, err
	}
	p.note("counted", int(frequent.Distinct))
	totals := frequent
	if r.earlier != nil {
		totals = r.earlier.addCounts(frequent, r.config.Thresholds.MaxCandidates)
	}
	if p.number == 1 {
		r.describeCorpus(p)
		r.state.putCounts(totals)
		r.chooseThresholds(totals.Least)
	}
	if r.config.Method == configs.MethodClassic {
		candidates, err = r.classic(ctx, p, totals)
	} else {
		candidates, err = r.learned(ctx, p, frequent, totals)
	}
	if err != nil {
		return nil, err
	}
	for i := range candidates {
		candidates[i].Pass, candidates[i].Run = p.number, r.record.Run
	}
	if r.earlier != nil {
		candidates = r.mergeEarlier(candidates)
	}
	return r.rankAndTrim(r.obeyVerdicts(p, candidates)), nil
}

// obeyVerdicts also lists the words that people accepted and nothing else proposed.
func (r *run) obeyVerdicts(p *pass, candidates []lexicon.Candidate) []lexicon.Candidate {
	if len(r.verdicts) == 0 {
		return candidates
	}
	candidates = slices.DeleteFunc(runs.ApplyDecisions(candidates, r.decisions), func(c lexicon.Candidate) bool {
		id, known := p.words.Find(c.Word)
		return known && id < p.words.Len()-p.found
	})
	for i := range candidates {
		c := &candidates[i]
		c.Pass, c.Run = cmp.Or(c.Pass, p.number), cmp.Or(c.Run, r.record.Run)
	}
	p.note(lexicon.ByDecision, countAccepted(candidates))
	return candidates
}

// concordance follows the listed strings through the corpus and describes their
// candidates. Those that the report is likely to show get examples too.
func (r *run) concordance(ctx context.Context, p *pass, listed []concord.Listed, candidates []lexicon.Candidate) ([]concord.Finding, error) {
	order := bestFirst(len(candidates), func(i int) (bool, float64) { return candidates[i].Accepted, candidates[i].Score })
	accepted := countAccepted(candidates)
	acceptedRows, rejectedRows := page.Rows(accepted, len(candidates)-accepted, r.config.Report.MaxRows)
	for _, i := range slices.Concat(order[:acceptedRows], order[accepted:accepted+rejectedRows]) {
		listed[i].Detailed = true
	}
	contexts := ngram.NewCounter(r.memory.counts, r.scratch)
	defer contexts.Close()
	c := concord.New(listed, p.listedShape(), r.config.Report.Examples, contexts)
	if err := r.source.follow(ctx, p, c); err != nil {
		return nil, err
	}
	return c.Findings, c.Describe(ctx, candidates, p.words, r.memory.workers)
}

// newCandidate names a string and its tokens.
func newCandidate(key ngram.Key, cuts uint8, kind lexicon.Kind) lexicon.Candidate {
	var characters [ngram.MaxLength]rune
	var spaced [2 * ngram.MaxLength]rune
	text, split := key.AppendTo(characters[:0]), spaced[:0]
	for i, c := range text {
		if split = append(split, c); cuts>>i&1 != 0 {
			split = append(split, ' ')
		}
	}
	return lexicon.Candidate{Word: string(text), Split: string(split), Kind: kind}
}
