package model

import (
	"bytes"
	"context"
	"math"
	"slices"

	"golang.org/x/sync/errgroup"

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
func Recalled(c *lexicon.Candidate, isTerm bool) Scored {
	s := Scored{Key: pool.KeyOfWord(c.Word), Word: c.Word, Split: c.Split, Kind: c.Kind, Class: c.Class, WordChance: c.Confidence}
	if isTerm {
		s.WordChance, s.TermChance = 0, c.Confidence
	}
	return s
}

const (
	// LeastChance is where strings stop being worth a place in a list.
	LeastChance = 0.015
	// Of those below doubtfulChance, only the mostDoubtful likeliest get one. That bounds the memory of a large run.
	doubtfulChance, mostDoubtful = 0.15, 40_000
	// alwaysListed is the number of commonest strings that get a place anyway, as people will ask about them.
	alwaysListed = 3000
)

// Score returns the strings that are worth listing, in the table's order.
// It reads those twice, as keeping all that might be would take more memory than the table does.
func Score(ctx context.Context, survey *features.Survey, options Options) ([]Scored, error) {
	lesson, err := learnFromVerdicts(ctx, survey, options)
	if err != nil {
		return nil, err
	}
	chances := make([]float32, survey.Table.Len())
	err = readEach(ctx, survey, options, len(chances), func(r *reader, place int) {
		if !r.Load(place) {
			return
		}
		r.read()
		switch s := r.chances(lesson.correct(r)); {
		case place < alwaysListed && r.Uses > 1 || lesson.decided[r.Key]:
			chances[place] = 1
		case int(r.Uses) < options.LeastTermUses:
			chances[place] = float32(s.WordChance)
		default:
			chances[place] = float32(s.Chance())
		}
	})
	if err != nil {
		return nil, err
	}
	places := withinRoom(chances)
	scored := make([]Scored, len(places))
	err = readEach(ctx, survey, options, len(places), func(r *reader, i int) {
		r.Load(places[i])
		r.read()
		scored[i] = r.describe(r.chances(lesson.correct(r)))
	})
	noteHolders(scored)
	return scored, err
}

// withinRoom returns the places of the chances that get one in a list.
func withinRoom(chances []float32) (places []int) {
	least := float32(LeastChance)
	doubtful := slices.DeleteFunc(slices.Clone(chances), func(c float32) bool { return c < least || c >= doubtfulChance })
	if len(doubtful) > mostDoubtful {
		slices.Sort(doubtful)
		least = doubtful[len(doubtful)-mostDoubtful]
	}
	for place, chance := range chances {
		if chance >= least {
			places = append(places, place)
		}
	}
	return places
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
func Coverage(survey *features.Survey, scored []Scored) float64 {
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

func sigmoid(logOdds float32) float64 {
	const surest = 12 // keeps a chance short of 0 and of 1
	return 1 / (1 + math.Exp(-float64(min(max(logOdds, -surest), surest))))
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

// readEach calls visit with each number up to count, side by side.
func readEach(ctx context.Context, survey *features.Survey, options Options, count int, visit func(r *reader, i int)) error {
	const batchSize = 4096
	f, err := loadFitted()
	if err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(max(options.Workers, 1))
	for first := 0; first < count; first += batchSize {
		group.Go(func() error {
			r := newReader(f, survey, options.Without)
			for i := first; i < min(first+batchSize, count); i++ {
				visit(r, i)
			}
			return ctx.Err()
		})
	}
	return group.Wait()
}

func splitOf(pieces [][]rune) string {
	var split bytes.Buffer
	for _, piece := range pieces {
		for _, c := range piece {
			split.WriteRune(c)
		}
		split.WriteByte(' ')
	}
	return string(split.Bytes()[:split.Len()-1])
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
