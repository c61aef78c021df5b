package model

import (
	"context"
	"math"
	"slices"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/evidence"
	"example.com/shengci/internal/learned/features"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// Options says how to judge.
type Options struct {
	// Without names families of features to leave out.
	Without []string
	// Verdicts holds people's decisions: true for a word or a term, false for a string that is neither.
	Verdicts map[string]bool
	// Seed chooses the strings without a verdict that the verdicts are weighed against.
	Seed int64
	// LeastTermUses is the count from which a string is worth listing as a term.
	LeastTermUses int
	Workers       int
}

// Scored is a string with the model's view of it, before overlaps are settled.
type Scored struct {
	Key ngram.Key
	// Split is the Word with a space between its tokens.
	Word, Split string
	Kind        lexicon.Kind
	Class       lexicon.Class
	// Spread is the number of stretches of the corpus, each about an article apart, that use it.
	Count, Spread int64
	// WordChance and TermChance are those of its being a word, and a term. It cannot be both.
	WordChance, TermChance float64

	// Held is the share of its uses that one longer term is likely to hold, as 低空经济 holds 低空's.
	Held float64
	// Crossed says that a known word mostly lies across its edge.
	Crossed bool

	// piece is the chance of the likeliest term that holds all of its uses, if that is likelier than it is.
	piece   float64
	account account
}

// Chance is that of its being worth listing at all.
func (s *Scored) Chance() float64 { return s.WordChance + s.TermChance }

// Recalled returns a word or a term that an earlier run accepted, as if it had just scored so.
func Recalled(c *lexicon.Candidate, isTerm bool) *Scored {
	s := &Scored{Key: pool.KeyOfWord(c.Word), Word: c.Word, Split: c.Split, Kind: c.Kind, Class: c.Class, WordChance: c.Confidence}
	if isTerm {
		s.WordChance, s.TermChance = 0, c.Confidence
	}
	return s
}

// AddSpelling adds the uses of another script's spelling, which are taken to be spread alike.
func (s *Scored) AddSpelling(uses int64) {
	if !s.IsRecalled() {
		s.Count, s.Spread = s.Count+uses, s.Spread*(s.Count+uses)/s.Count
	}
}

// IsRecalled reports whether Recalled made it.
func (s *Scored) IsRecalled() bool { return s.Count == 0 }

const (
	// LeastChance is where strings stop being worth a place in a list.
	LeastChance = 0.015
	// That is for a table of roomyTable rows. A larger one has doubtful strings to spare, and a smaller one room for more.
	roomyTable = 100_000
	// A string is ruled out at a glance if that gives it less than screenShare of the chance that it needs.
	screenShare = 0.4
	// alwaysListed is the number of commonest strings that get a place anyway, as people will ask about them.
	alwaysListed = 3000
)

// Score returns the strings that are worth listing, in the table's order.
func Score(ctx context.Context, survey *features.Survey, options Options) ([]*Scored, error) {
	lesson, err := learnFromVerdicts(ctx, survey, options)
	if err != nil {
		return nil, err
	}
	table := survey.Table
	size := float64(table.Len()) / roomyTable
	least := LeastChance * min(max(size*min(size, 1), 0.2), 4)
	isWanted := func(place int) bool {
		return place < alwaysListed && table.Uses(place) > 1 || lesson.decided[table.Key(place)]
	}
	places, err := screen(ctx, survey, options, least*screenShare, isWanted)
	if err != nil {
		return nil, err
	}
	listed := make([]*Scored, len(places))
	err = readEach(ctx, survey, options, places, func(r *reader, i int) {
		s := r.chances(lesson.correct(r))
		if s.WordChance >= least || s.Chance() >= least && int(r.Uses) >= options.LeastTermUses || isWanted(places[i]) {
			listed[i] = new(r.describe(s))
		}
	})
	listed = slices.DeleteFunc(listed, func(s *Scored) bool { return s == nil })
	noteHolders(listed)
	return listed, err
}

// describe completes the Scored of the subject that was read.
func (r *reader) describe(s Scored) Scored {
	s.Key, s.Word, s.Split, s.Count, s.Spread = r.Key, string(r.Text), splitOf(r.Pieces), int64(r.Uses), int64(r.Bursts)
	crossed := max(r.Mean(evidence.Crossed.At(evidence.Left)), r.Mean(evidence.Crossed.At(evidence.Right)))
	s.Class, s.Crossed = r.class(), crossed > 0.5
	s.Kind, s.account = kindOf(r.Subject, s.Class), r.explain()
	return s
}

// Coverage estimates the share of the corpus's different words that the lexicon has. It is 0 if the text is too short to tell.
func Coverage(survey *features.Survey, scored []*Scored) float64 {
	const leastKnown = 1000
	known, unknown := float64(survey.KnownWords()), 0.0
	if known < leastKnown {
		return 0
	}
	for i := range scored {
		unknown += scored[i].WordChance
	}
	return known / (known + unknown)
}

// surestOdds keeps a chance short of 0 and of 1.
const surestOdds = 12

func sigmoid(logOdds float32) float64 {
	return 1 / (1 + math.Exp(-float64(min(max(logOdds, -surestOdds), surestOdds))))
}

func (l logOdds) chances() (word, term float64) {
	word = sigmoid(l.word)
	return word, (1 - word) * sigmoid(l.term)
}

func (r *reader) chances(answer logOdds) (s Scored) {
	if s.WordChance, s.TermChance = answer.chances(); !r.HasHan() { // letters alone are no Chinese word
		s.WordChance, s.TermChance = 0, s.Chance()
	}
	return s
}

func splitOf(pieces [][]rune) string {
	var buffer [5 * pool.MaxLength]byte
	split := buffer[:0]
	for _, piece := range pieces {
		for _, c := range piece {
			split = utf8.AppendRune(split, c)
		}
		split = append(split, ' ')
	}
	return string(split[:len(split)-1])
}

// kindOf is that of the character tables, unless the class says otherwise: 冷链 opens with a surname, but is no name.
func kindOf(s *features.Subject, class lexicon.Class) lexicon.Kind {
	switch kind := s.Kind(); {
	case slices.Contains(s.Text, han.Dot) && class == lexicon.PersonClass:
		return lexicon.Transliteration
	case kind != lexicon.Person || class == lexicon.PersonClass:
		return kind
	case s.IsAffixed():
		return lexicon.Affixed
	}
	return lexicon.Other
}

// Importance orders a list: the sure, frequent and widespread first. Uses that a term holds count for little.
func (s *Scored) Importance(confidence float64, count int64) float64 {
	// Each of the first few uses adds as much as the last, and after that each doubling does.
	const fewUses = 8
	uses := float64(count) * (1 - s.Held) * math.Sqrt(math.Sqrt(float64(min(s.Spread, count))/float64(max(count, 1))))
	return confidence * math.Sqrt(confidence) * math.Log2(1+uses/fewUses)
}
