package rank

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// Scored is a string with the model's view of it, before overlaps are settled.
type Scored struct {
	Key ngram.Key
	// Cuts marks where its tokens end, as ngram.Passage.Cuts does.
	Cuts  uint8
	Kind  lexicon.Kind
	Count int64

	length int
	odds   float64
	// support holds how far each group of evidence moved the log odds.
	support [groupCount]float32
}

const (
	// leastOdds is where strings stop being worth a place in the list.
	leastOdds = 0.015
	// alwaysListed is the number of commonest strings that get a place anyway, as people will ask about them.
	alwaysListed = 5000
	scoringBatch = 4096
)

// Score returns the strings of the table that are worth listing, in the table's order.
func (r *Ranker) Score(ctx context.Context, model *Model, table *Table) ([]Scored, error) {
	table.trimOnce()
	lesson := r.learnFromVerdicts(model, table)
	batches := make([][]Scored, (table.size()+scoringBatch-1)/scoringBatch)
	err := inParallel(ctx, r.options.Workers, len(batches), func(_ context.Context, batch int) error {
		d := describer{view: r.actual, table: table}
		for i := batch * scoringBatch; i < min((batch+1)*scoringBatch, table.size()); i++ {
			if !d.load(i) {
				continue
			}
			s := Scored{Key: d.key, Cuts: d.evidence.cuts, Count: int64(d.evidence.count), length: len(d.text)}
			logOdds, decided := model.judge(&d, &s.support), false
			if lesson != nil {
				logOdds += lesson.correction(d.describe(), d.endsOf())
				_, decided = r.options.Verdicts[string(d.text)]
			}
			s.odds = math.Exp(float64(clamp(logOdds, -30, 20)))
			if s.odds >= leastOdds || i < min(alwaysListed, len(table.keys)) || decided {
				s.Kind = d.kind()
				batches[batch] = append(batches[batch], s)
			}
		}
		return nil
	})
	return slices.Concat(batches...), err
}

// kind is that of the rules, unless the spelling says otherwise: 冷链 opens with a surname, but is no name.
func (d *describer) kind() lexicon.Kind {
	kind := d.rules.Kind(d.text, d.lengths)
	if kind != lexicon.Person && kind != lexicon.Transliteration || len(d.text) > 3 {
		return kind
	}
	switch word, name, foreign := d.spelled(); {
	case foreign > 3*max(word, name):
		return lexicon.Transliteration
	case kind == lexicon.Person && (name > word || len(d.text) == 3 && !d.rules.IsAffixed(d.text, d.lengths) && 20*name > word):
		return lexicon.Person
	case d.rules.IsAffixed(d.text, d.lengths):
		return lexicon.Affixed
	}
	return lexicon.Other
}

// What the model and each part of the prior count for where the model is wholly
// trusted. Hidden words teach cohesion and neighbours well, so the prior adds little there.
const modelWeight = 0.85

var priorWeights = [groupCount]float32{spellingGroup: 0.45, cohesionGroup: 0.1, neighbourGroup: 0.2, rivalGroup: 0.45, ruleGroup: 0.45}

// judge returns the log odds that the loaded string is a word, and sets each group's part in them.
func (m *Model) judge(d *describer, support *[groupCount]float32) (logOdds float32) {
	// The model meets few very frequent words, and next to none with letters.
	features, trust := d.describe(), m.trust()*(1-0.4*d.abundance())*flag(!d.mixed)
	for group, part := range d.prior(m.trust()) {
		support[group] = (1 - trust*(1-priorWeights[group])) * part
		logOdds += support[group]
	}
	// What follows argues from the lexicon's silence, which says little against a
	// frequent string whose parts are found nowhere else, such as a novel's hero.
	first, _, _, final := d.halves()
	silence := m.trust() * (1 - d.abundance()*float32(d.count/min(first, final)))
	if len(d.text) < 4 || len(d.lengths) == 2 {
		// Were so simple a string a word, and all over the corpus, the lexicon's makers would likely have met it.
		spread := float64(d.evidence.passages-1) / float64(d.table.passages+20)
		logOdds -= silence * 0.5 * log2(1+20*spread)
	}
	if trust == 0 || len(features) != len(m.Mean) {
		return logOdds
	}
	m.normalise(features)
	from := 0
	for group, to := range d.ends {
		for ; from < to; from++ {
			support[group] += trust * modelWeight * m.Linear[from] * features[from]
		}
	}
	// A poor lexicon lacks mostly rare words, but a near-complete one lacks frequent words least of all.
	return logOdds + trust*modelWeight*m.logOdds(features) + trust*max(m.Incompleteness, 0) + silence*min(m.Incompleteness, 0)
}

// Recalled returns a word that an earlier run accepted, as if it had just scored so.
func Recalled(word lexicon.Candidate) (s Scored, fits bool) {
	s = Scored{Kind: word.Kind, odds: word.Confidence / (1 - word.Confidence + 1e-6)}
	for _, c := range word.Split {
		if c == ' ' {
			s.Cuts |= 1 << (s.length - 1)
		} else {
			s.length++
		}
	}
	s.Key, fits = ngram.KeyOfWord(word.Word)
	return s, fits && s.length > 1
}

// Weight is the string's weight in a Contest. It has a ceiling, as being surely
// a word does not make 土星 the word in 土星环; and the ceiling of a whole is above
// the product of its pieces'.
func (s *Scored) Weight() float64 {
	return s.odds / (1 + s.odds/math.Pow(5, float64(s.length-1)))
}

// Confidence is the chance that s is a word, given the mean share of its
// occurrences that no rival owns, and the number that are more likely its own.
func (s *Scored) Confidence(unrivalled float64, free int64) float64 {
	if free > 1 { // a word can also be part of a longer one
		unrivalled = math.Sqrt(unrivalled)
	}
	odds := s.odds * unrivalled
	return odds / (1 + odds)
}

// Reasons returns up to three codes for the strongest evidence, strongest first:
// a group's name, and + or - for the way that it points.
func (s *Scored) Reasons(unrivalled float64) (codes []string) {
	support, order := s.support, [groupCount]int{0, 1, 2, 3, 4}
	if unrivalled < 0.5 {
		support[rivalGroup] = min(support[rivalGroup], 0) + log2(unrivalled+0.01)
	}
	strength := func(group int) float32 { return max(support[group], -support[group]) }
	slices.SortStableFunc(order[:], func(a, b int) int { return cmp.Compare(strength(b), strength(a)) })
	codes = make([]string, 0, 3)
	for _, group := range order[:3] {
		switch {
		case support[group] > 0.3:
			codes = append(codes, reasonCodes[group][0])
		case support[group] < -0.3:
			codes = append(codes, reasonCodes[group][1])
		}
	}
	return codes
}

var reasonCodes = func() (codes [groupCount][2]string) {
	for i, group := range groups {
		codes[i] = [2]string{group.name + "+", group.name + "-"}
	}
	return codes
}()

// Importance orders accepted words: the sure, frequent and widespread first, and compounds of known words later.
func Importance(kind lexicon.Kind, confidence float64, count, passages int64) float64 {
	importance := confidence * confidence * math.Log2(1+math.Sqrt(float64(count)*float64(min(passages, count))))
	if kind == lexicon.Compound {
		importance *= 0.7
	}
	return importance
}
