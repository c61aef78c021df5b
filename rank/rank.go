// Package rank scores candidate words with the fitted model, for a program that counts and scans text itself.
// The pipeline package does all of that, and also finds terms and long names.
//
// Count the strings of the Shape, and make a Table of them. Let an Observer fill it from each passage, and Score it.
package rank

import (
	"context"
	"slices"
	"sync"
	"unicode/utf8"

	"example.com/shengci/configs"
	"example.com/shengci/internal/learned/evidence"
	"example.com/shengci/internal/learned/features"
	"example.com/shengci/internal/learned/model"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/segment"
)

// Options configures a Ranker.
type Options struct {
	Tables *configs.Tables
	Seed   int64
	// Without names feature groups to leave out.
	Without []string
	Workers int
	// Verdicts holds people's decisions: true for a word, false for a string that is none.
	Verdicts map[string]bool
	// Found is the number of words at the lexicon's end that an earlier pass found. They are scored again.
	Found int
}

// Ranker knows one corpus under one lexicon.
type Ranker struct {
	options Options
	sample  []ngram.Passage
	// Words from firstFound on are read as their characters, and found has their keys.
	firstFound int32
	found      *ngram.Index
	study      func() (*features.Study, error)
}

// New returns a Ranker for a corpus with the given tally, of which sample is a part.
func New(words *lexicon.Lexicon, tally *ngram.Tally, sample []ngram.Passage, options Options) *Ranker {
	r := &Ranker{options: options, sample: sample, firstFound: int32(words.Len() - options.Found)}
	var keys []ngram.Key
	if options.Found > 0 {
		all := slices.Collect(words.Entries())
		tally = &ngram.Tally{Tokens: slices.Clone(tally.Tokens), Characters: tally.Characters}
		for i, entry := range all[r.firstFound:] {
			keys = append(keys, pool.KeyOfWord(entry.Word))
			uses := tally.Tokens[int32(ngram.FirstWord)+r.firstFound+int32(i)]
			for _, c := range entry.Word {
				tally.Tokens[ngram.SymbolOf([]rune{c}, segment.Unknown)] += uses
			}
		}
		words, tally.Tokens = lexicon.New(slices.Values(all[:r.firstFound])), tally.Tokens[:int32(ngram.FirstWord)+r.firstFound]
	}
	r.found = ngram.NewIndex(keys)
	r.study = sync.OnceValues(func() (*features.Study, error) { return features.NewStudy(words, tally, options.Tables) })
	return r
}

// Shape returns the shape of the strings that a Ranker weighs.
func Shape(tables *configs.Tables) ngram.Shape {
	return ngram.Shape{Wide: true, Function: tables.Function}
}

// Table gathers evidence on the strings of a corpus.
type Table struct {
	evidence  *evidence.Table
	leastUses int64
}

// uncountedRoom is for the strings that no ngram.Spanner counts: those with a dot, across a known word, or found earlier.
const uncountedRoom = 50_000

// NewTable returns an empty Table for the given strings. With onceRoom above 0,
// they must be all that are repeated: any other then occurs once, and about so
// many of the most promising are taken in as they are seen.
func NewTable(counted []ngram.Counted, onceRoom int) *Table {
	t := &Table{evidence: evidence.NewTable(pool.Rekeyed(counted), max(onceRoom, uncountedRoom))}
	if onceRoom == 0 && len(counted) > 0 {
		t.leastUses = slices.MinFunc(counted, func(a, b ngram.Counted) int { return int(a.Count - b.Count) }).Count
	}
	return t
}

// Add sums sightings into the table. They must come in the corpus's order.
func (t *Table) Add(sightings *Sightings) { t.evidence.Add(&sightings.evidence) }

// Export passes emit the table's evidence, in parts of under a megabyte. Only the release that wrote a part can read it.
func (t *Table) Export(emit func(part []byte)) {
	t.evidence.Export(func(part []byte) { emit(slices.Clone(part)) })
}

// Import adds a part that a Table of the same strings exported from a later stretch of the corpus.
func (t *Table) Import(part []byte) error { return t.evidence.Import(part) }

// Sightings are the occurrences found in some passages.
type Sightings struct{ evidence evidence.Sightings }

// Reset empties s and keeps its memory.
func (s *Sightings) Reset() { s.evidence.Reset() }

// Observer notes the surroundings of each occurrence of a string. Each goroutine needs its own.
type Observer struct {
	ranker   *Ranker
	observer *evidence.Observer
	// tagger is nil if it cannot be loaded, which Score reports.
	tagger   *tagger.Tagger
	proposer pool.Proposer
}

// NewObserver returns an Observer of the strings in table.
func (r *Ranker) NewObserver(table *Table) *Observer {
	o := &Observer{ranker: r, observer: table.evidence.NewObserver()}
	o.observer.Also = r.found
	if fitted, err := tagger.Fitted(); err == nil {
		o.tagger = fitted.NewTagger()
	}
	return o
}

// Observe adds the passage's occurrences to into.
func (o *Observer) Observe(p *ngram.Passage, into *Sightings) {
	if o.tagger == nil {
		return
	}
	marked := o.tagger.Mark(*p)
	marked.Text, marked.Tokens = slices.Clone(p.Text), make([]segment.Token, 0, len(p.Tokens))
	for t, token := range p.Tokens {
		if token.ID >= o.ranker.firstFound {
			token.ID = segment.Unknown
			for end := p.Start(int32(t)) + 1; end < token.End; end++ {
				marked.Tokens = append(marked.Tokens, segment.Token{End: end, ID: segment.Unknown})
			}
		}
		marked.Tokens = append(marked.Tokens, token)
	}
	o.observer.Observe(new(o.proposer.Propose(marked)), &into.evidence)
}

// Score returns the strings of the table that are worth listing as words, in the table's order. Any Model gives the same scores.
func (r *Ranker) Score(ctx context.Context, _ *Model, table *Table) (words []Scored, err error) {
	study, err := r.study()
	if err != nil {
		return nil, err
	}
	all, err := model.Score(ctx, study.Survey(table.evidence), model.Options{
		Without: r.options.Without, Verdicts: r.options.Verdicts, Seed: r.options.Seed, Workers: r.options.Workers,
	})
	for _, s := range all {
		word, fits := scoredOf(*s)
		if (fits || s.Kind == lexicon.Transliteration) && s.WordChance > 0 && s.Count >= table.leastUses {
			words = append(words, word)
		}
	}
	return words, err
}

func scoredOf(s model.Scored) (word Scored, fits bool) {
	word = Scored{Kind: s.Kind, Count: s.Count, scored: s}
	length := 0
	for _, c := range s.Split {
		if c != ' ' {
			length++
		} else if length > 0 {
			word.Cuts |= 1 << (length - 1)
		}
	}
	if word.Key, fits = ngram.KeyOfWord(s.Word); !fits {
		word.Key = s.Key
	}
	return word, fits && utf8.RuneCountInString(s.Word) > 1
}
