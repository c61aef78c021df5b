package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync"

	"example.com/shengci/configs"
	"example.com/shengci/filters"
	"example.com/shengci/internal/concord"
	"example.com/shengci/internal/page"
	"example.com/shengci/internal/passages"
	"example.com/shengci/internal/runs"
	"example.com/shengci/internal/weights"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/rank"
	"example.com/shengci/segment"
)

// pass is one trip through the stages, under one lexicon.
type pass struct {
	number    int
	words     *lexicon.Lexicon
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

func (p *pass) stage(name string) string {
	if p.number == 1 {
		return name
	}
	return fmt.Sprintf("pass %d: %s", p.number, name)
}

func (p *pass) note(stage lexicon.Rule, left int) {
	p.funnel = append(p.funnel, runs.Stage{Name: string(stage), Left: int64(left)})
}

// makePasses returns the candidates in their final order, and the grown lexicon.
func (r *run) makePasses(ctx context.Context) ([]lexicon.Candidate, iter.Seq[lexicon.Entry], error) {
	var earlier []lexicon.Candidate
	for number, words := 1, r.words; ; number++ {
		p, err := r.newPass(number, words, r.sample, r.warn)
		if err != nil {
			return nil, nil, err
		}
		candidates, err := r.makePass(ctx, p)
		if err != nil {
			return nil, nil, err
		}
		accepted := candidates[:countAccepted(candidates)]
		r.record.Passes = append(r.record.Passes, runs.Pass{Funnel: p.funnel, Accepted: len(accepted)})
		seen := weights.Pass{Words: p.words, Tally: p.tally, Tokens: r.record.Corpus.Tokens}
		if r.earlier != nil && len(r.earlier.known) == words.Len() {
			seen.Weighted = r.earlier.known
		}
		grown := weights.Grow(seen, r.config, accepted)
		if number > 1 {
			candidates = r.rankAndTrim(joinPasses(earlier, candidates))
		}
		if len(accepted) == 0 || number == r.config.Passes || r.earlier != nil {
			return candidates, grown, nil
		}
		earlier, words = candidates, lexicon.New(grown)
	}
}

// joinPasses keeps each string's latest verdict.
func joinPasses(earlier, later []lexicon.Candidate) []lexicon.Candidate {
	judgedAgain := make(map[string]bool, len(later))
	for i := range later {
		judgedAgain[later[i].Word] = true
	}
	return append(slices.DeleteFunc(earlier, func(c lexicon.Candidate) bool { return judgedAgain[c.Word] }), later...)
}

// makePass returns the pass's candidates in order.
func (r *run) makePass(ctx context.Context, p *pass) (candidates []lexicon.Candidate, err error) {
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
		_, known := p.words.Find(c.Word)
		return known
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
	c := concord.New(listed, p.shape, r.config.Report.Examples, contexts)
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
