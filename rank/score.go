package rank

import (
	"context"
	"math"
	"slices"
	"strings"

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

	length uint8
	// found marks a word of an earlier pass, which is one token in this one.
	found   bool
	crossed bool
	// optional marks a string that is listed only if there is room.
	optional bool
	bursts   uint32
	odds     float64
	// name is the Split of a dotted name.
	name string
	// support is how far each group of evidence puts the log odds above those of a borderline string.
	support [groupCount]float32
	figures figures
}

const (
	// leastOdds is where strings stop being worth a place in the list.
	leastOdds = 0.015
	// Of those below doubtfulOdds, only the mostDoubtful likeliest get one. That bounds the memory of a large run.
	doubtfulOdds, mostDoubtful = 0.1, 40_000
	// alwaysListed is the number of commonest strings that get a place anyway, as people will ask about them.
	alwaysListed = 5000
	// mostLogOdds keeps a confidence short of 0 and of 1.
	mostLogOdds = 20
)

// Score returns the strings of the table that are worth listing, in the table's order.
func (r *Ranker) Score(ctx context.Context, model *Model, table *Table) ([]Scored, error) {
	rows := table.rows(r.hiddenWords)
	lesson, err := r.learnFromVerdicts(ctx, model, rows)
	if err != nil {
		return nil, err
	}
	isUnknown := func(next row) bool { return !next.isKnown() }
	batches, err := describeRows(ctx, r, rows, isUnknown, func(s *subject, kept []Scored) []Scored {
		values := s.measure()
		logOdds, parts := model.judge(values, s.sort())
		wanted := s.place < min(alwaysListed, len(table.keys)) || s.hidden != nil
		if lesson != nil {
			_, decided := r.options.Verdicts[string(s.text)]
			logOdds, wanted = logOdds+lesson.correction(values, s.endsOf()), wanted || decided
		}
		odds := math.Exp(float64(clamp(logOdds, -mostLogOdds, mostLogOdds)))
		if odds < leastOdds && !wanted {
			return kept
		}
		for group := range parts {
			parts[group] -= model.Borderline[group]
		}
		return append(kept, Scored{
			Key: s.key, Cuts: s.evidence.cuts, Kind: s.kind(), Count: int64(s.evidence.count), length: uint8(len(s.text)),
			found: s.hidden != nil, crossed: s.crossed != nil, bursts: s.evidence.bursts,
			optional: !wanted && odds < doubtfulOdds, odds: odds, support: parts, figures: s.figures(),
		})
	})
	scored := withinRoom(batches)
	return append(scored, r.dottedNames(table, scored)...), err
}

func withinRoom(batches [][]Scored) []Scored {
	var optional []float64
	for _, batch := range batches {
		for i := range batch {
			if batch[i].optional {
				optional = append(optional, batch[i].odds)
			}
		}
	}
	if len(optional) > mostDoubtful {
		slices.Sort(optional)
		least := optional[len(optional)-mostDoubtful]
		for i := range batches {
			batches[i] = slices.DeleteFunc(batches[i], func(s Scored) bool { return s.optional && s.odds < least })
		}
	}
	return slices.Concat(batches...)
}

// kind is that of the rules, unless the spelling says otherwise: 冷链 opens with a surname, but is no name.
func (s *subject) kind() lexicon.Kind {
	// A transliteration must be clearly the best spelling; three characters after a surname need only be a fair one.
	const clearly, fair = 3, 20
	kind, isAffixed, p := s.rules.Kind(s.text, s.lengths), s.rules.IsAffixed(s.text, s.lengths), s.spelled
	switch {
	case kind != lexicon.Person && kind != lexicon.Transliteration || len(s.text) > 3:
		return kind
	case p.foreign > clearly*max(p.word, p.name):
		return lexicon.Transliteration
	case kind == lexicon.Person && (p.name > p.word || len(s.text) == 3 && !isAffixed && fair*p.name > p.word):
		return lexicon.Person
	case isAffixed:
		return lexicon.Affixed
	}
	return lexicon.Other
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

// Word returns the string's text. A dotted name has only this: its Key is a hash.
func (s *Scored) Word() string {
	if s.name != "" {
		return strings.ReplaceAll(s.name, " ", "")
	}
	return s.Key.String()
}

// Split returns the string's tokens, with a space between them.
func (s *Scored) Split() string {
	if s.name != "" {
		return s.name
	}
	var characters [ngram.MaxLength]rune
	var spaced [2 * ngram.MaxLength]rune
	split := spaced[:0]
	for i, c := range s.Key.AppendTo(characters[:0]) {
		split = append(split, c)
		if s.Cuts>>i&1 != 0 {
			split = append(split, ' ')
		}
	}
	return string(split)
}

// Crossed reports whether the string was seen only with a known word across its edge.
func (s *Scored) Crossed() bool { return s.crossed }

// Spread is the number of stretches of the corpus, each about an article apart, that use the string.
func (s *Scored) Spread() int64 { return int64(s.bursts) }

const (
	// ceilingPerCharacter bounds a Weight, for each character after the first. Being surely a word does
	// not make 土星 the word in 土星环, so the ceiling of a whole is above the product of its pieces'.
	ceilingPerCharacter = 5
	// A word of an earlier pass is one token, which would win every contest. It keeps only foundShare
	// of its weight, so that a longer string around it can still be found.
	foundShare = 1e-6
)

// Weight is the string's weight in a Contest.
func (s *Scored) Weight() float64 {
	if s.name != "" { // its parts are words too
		return 0
	}
	weight := s.odds / (1 + s.odds/math.Pow(ceilingPerCharacter, float64(s.length-1)))
	if s.found {
		return foundShare * weight
	}
	return weight
}

// Confidence is the chance that s is a word, given the mean share of its
// occurrences that no rival owns, and the number that are more likely its own.
func (s *Scored) Confidence(unrivalled float64, free int64) float64 {
	odds := s.odds * discount(unrivalled, free)
	return odds / (1 + odds)
}

// discount is what overlaps leave of a string's odds.
func discount(unrivalled float64, free int64) float64 {
	if free > 1 { // a word can also be part of a longer one
		return math.Sqrt(unrivalled)
	}
	return unrivalled
}

// Importance orders accepted words: the sure, frequent and widespread first, and compounds of known words later.
func Importance(kind lexicon.Kind, confidence float64, count, passages int64) float64 {
	const compoundShare = 0.7 // a reader can guess a compound, and needs it less
	importance := confidence * confidence * math.Log2(1+math.Sqrt(float64(count)*float64(min(passages, count))))
	if kind == lexicon.Compound {
		importance *= compoundShare
	}
	return importance
}
