package features

import (
	"math"
	"math/bits"

	"example.com/shengci/configs"
	"example.com/shengci/filters"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/ordered"
	"example.com/shengci/internal/learned/evidence"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// Study is what a run teaches itself from its lexicon, and from the tokens that this cuts the corpus into.
type Study struct {
	words   *lexicon.Lexicon
	tally   *ngram.Tally
	tokens  float32
	general general
	own     *habits
	// hasBuiltin says that the built-in lexicon is part of words, and hasTags that words has tags enough to go by.
	hasBuiltin, hasTags bool

	rules                                        *filters.Rules
	function, foreign, numerals, surnames, given han.Set
}

// NewStudy studies a lexicon.
func NewStudy(words *lexicon.Lexicon, tally *ngram.Tally, tables *configs.Tables) (*Study, error) {
	general, err := loadGeneral()
	if err != nil {
		return nil, err
	}
	tokens, _ := tally.Totals()
	s := &Study{
		words: words, tally: tally, tokens: float32(tokens + 1), general: general, own: general.habits, hasBuiltin: true,
		rules: filters.NewRules(tables), function: han.NewSet(tables.Function...), foreign: han.NewSet(tables.Transliteration...),
		numerals: han.NewSet(tables.Numerals...), surnames: han.NewSet(tables.Surnames...), given: han.NewSet(tables.Given...),
	}
	if words != general.Words {
		const leastTagged = 500
		s.own, s.hasBuiltin = newHabits(words), holdsBuiltin(words)
		s.hasTags = s.own.tagged >= leastTagged
	}
	return s, nil
}

func holdsBuiltin(words *lexicon.Lexicon) bool {
	const stride = 1000
	for id := 0; id < words.Len(); id += stride {
		if words.Entry(id).Origin == lexicon.Builtin {
			return true
		}
	}
	return false
}

// idIn returns lexicon.Unknown for a word that the lexicon lacks.
func idIn(words *lexicon.Lexicon, text []rune) int {
	var buffer [pool.MaxLength]lexicon.Match
	matches := words.AppendMatches(buffer[:0], text)
	if last := matches[len(matches)-1]; int(last.Length) == len(text) {
		return int(last.ID)
	}
	return lexicon.Unknown
}

// Survey adds to a Study what the strings of a table show of each other.
type Survey struct {
	*Study
	Table          *evidence.Table
	known, unknown census
	nesting        []nesting
	// bound counts each character's uses as a token inside likely words.
	bound map[rune]float32
}

// Survey takes a table that has seen the whole corpus.
func (s *Study) Survey(table *evidence.Table) *Survey {
	table.Finish()
	v := &Survey{Study: s, Table: table, unknown: newCensus(), nesting: make([]nesting, table.Len()), bound: map[rune]float32{}}
	each := func(visit func(*Subject)) {
		subject := v.NewSubject()
		for place := range table.Len() {
			if subject.loadText(place) {
				visit(subject)
			}
		}
	}
	ordered.Beside(func() { each(v.noteNesting) }, func() {
		leastUses := uint32(math.MaxUint32)
		each(func(s *Subject) {
			v.countUnknown(s)
			leastUses = min(leastUses, s.Uses)
		})
		v.countKnown(int64(leastUses))
	})
	return v
}

// usesOf counts a part of a string that is a token or a run of tokens. It gives 0 for one too rare to have a row.
func (v *Survey) usesOf(part []rune) float32 {
	if len(part) == 1 {
		return float32(v.tally.Tokens[ngram.SymbolOf(part, lexicon.Unknown)])
	}
	if place := v.Table.Find(pool.KeyOf(part)); place >= 0 {
		return float32(v.Table.Uses(place))
	}
	if id := idIn(v.words, part); id >= 0 {
		return float32(v.tally.Tokens[ngram.SymbolOf(part, int32(id))])
	}
	return 0
}

// appendParts cuts a text before each character whose bit is set.
func appendParts(parts [][]rune, text []rune, starts uint32) [][]rune {
	for from := 0; from < len(text); {
		to := min(from+1+bits.TrailingZeros32(starts>>(from+1)), len(text))
		parts, from = append(parts, text[from:to]), to
	}
	return parts
}
