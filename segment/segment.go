// Package segment cuts Chinese text into words.
package segment

import (
	"fmt"
	"strings"
	"sync"
	"unicode/utf8"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
)

// Options chooses an algorithm and the number rules. The zero value is the default.
type Options struct {
	// Algorithm is one of Algorithms.
	Algorithm string
	// JoinClassifiers keeps a number and its classifier together, as in 一百本 and 这一回.
	JoinClassifiers bool
	// Dates is "join" (2001年), "split" (2001 年) or "auto", which follows the lexicon.
	Dates string
	// Tables gives the numerals, ordinals, determiners and classifiers; nil means the defaults.
	Tables *configs.Tables
	// Sample is some of the text to be cut, for algorithms that need counts the lexicon lacks.
	Sample string
	// Warn receives notes for the user, and may be nil.
	Warn func(string)
	// Trace, if set, is told how each ambiguity is settled. Only mmseg, binding and boc take one.
	Trace *Trace
}

// OptionsFrom returns the options that the settings ask for.
func OptionsFrom(config configs.Config) (Options, error) {
	settings := config.Segment
	if _, err := findMethod(settings.Algorithm); err != nil {
		return Options{}, err
	}
	tables, err := config.CharacterTables()
	return Options{
		Algorithm: settings.Algorithm, JoinClassifiers: settings.JoinClassifiers, Dates: settings.Dates, Tables: tables,
	}, err
}

// An algorithm appends tokens that cover the whole of the lattice's text. Each
// Cutter has its own, so it may keep buffers.
type algorithm interface {
	cut(tokens []Token, text *lattice) []Token
}

type method struct {
	name string
	// prepare does the work that all Cutters share, and returns their constructor.
	prepare func(*Segmenter, Options) func() algorithm
}

var methods = []method{
	{"probable", prepareProbable},
	{"fmm", prepareForward},
	{"fewest", prepareFewest},
	{"mmseg", prepareMMSEG},
	{"binding", prepareBinding},
	{"boc", prepareBOC},
}

func findMethod(name string) (method, error) {
	for _, m := range methods {
		if m.name == name || name == "" {
			return m, nil
		}
	}
	return method{}, fmt.Errorf("unknown algorithm %q: use %s", name, strings.Join(Algorithms(), ", "))
}

// Algorithms lists the algorithms' names, the default first.
func Algorithms() []string {
	names := make([]string, len(methods))
	for i, m := range methods {
		names[i] = m.name
	}
	return names
}

// Segmenter is a lexicon, number rules and an algorithm. It is safe for concurrent use.
type Segmenter struct {
	lexicon      *lexicon.Lexicon
	numbers      numberRules
	newAlgorithm func() algorithm
	// idle keeps Words from making a Cutter for each call.
	idle *sync.Pool
}

// New returns a Segmenter over the given words.
func New(words *lexicon.Lexicon, options Options) (*Segmenter, error) {
	chosen, err := findMethod(options.Algorithm)
	if err != nil {
		return nil, err
	}
	numbers, err := newNumberRules(words, options)
	if err != nil {
		return nil, err
	}
	s := &Segmenter{lexicon: words, numbers: numbers}
	s.idle = &sync.Pool{New: func() any { return s.NewCutter() }}
	s.newAlgorithm = chosen.prepare(s, options)
	if options.Trace != nil && options.Trace.rules == nil {
		return nil, fmt.Errorf("%s has no trace: use mmseg, binding or boc", chosen.name)
	}
	return s, nil
}

// Words cuts text into pieces that join back to it exactly, white space included.
func (s *Segmenter) Words(text string) []string {
	var words []string
	at := int32(0)
	cutter := s.idle.Get().(*Cutter)
	defer s.idle.Put(cutter)
	for _, token := range cutter.Cut(nil, han.AppendFolded(nil, []byte(text))) {
		size := 0
		for ; at < token.End; at++ {
			_, width := utf8.DecodeRuneInString(text[size:])
			size += width
		}
		words, text = append(words, text[:size]), text[size:]
	}
	return words
}

// Token is one word of a text. It starts where the one before it ends.
type Token struct {
	// End is the index of the character after the token.
	End int32
	// ID is the word's ID in the lexicon, or one of the negative classes below.
	ID int32
}

// The classes of token that are not words of the lexicon.
const (
	Unknown = lexicon.Unknown - iota // any other single character
	Number                           // a number, date or number phrase
	Letters                          // a run of letters, or of letters and digits
)

// Cutter cuts text without allocating. Each goroutine needs its own.
type Cutter struct {
	lattice   lattice
	algorithm algorithm
	// For text with clusters: the character that stands for each, and where it ends.
	bases []rune
	ends  []int32
}

// NewCutter returns a Cutter for one goroutine.
func (s *Segmenter) NewCutter() *Cutter {
	return &Cutter{lattice: lattice{words: s.lexicon, numbers: &s.numbers}, algorithm: s.newAlgorithm()}
}

// Cut appends the tokens of text, in which full-width ASCII must have been narrowed.
// An invisible character stays with its neighbour, and an emoji sequence is one token.
func (c *Cutter) Cut(tokens []Token, text []rune) []Token {
	if !han.HasClusters(text) {
		c.lattice.text, c.lattice.warmTo = text, 0
		return c.algorithm.cut(tokens, &c.lattice)
	}
	c.findClusters(text)
	c.lattice.text, c.lattice.warmTo = c.bases, 0
	first := len(tokens)
	tokens = c.algorithm.cut(tokens, &c.lattice)
	for i := first; i < len(tokens); i++ {
		tokens[i].End = c.ends[tokens[i].End-1]
	}
	return tokens
}

func (c *Cutter) findClusters(text []rune) {
	c.bases, c.ends = c.bases[:0], c.ends[:0]
	for start := 0; start < len(text); {
		end := start + 1
		if !han.IsSpace(text[start]) {
			end = han.ClusterEnd(text, start)
		}
		// At the start of a line or a word, invisible characters go with what follows.
		if !han.IsInvisible(text[start]) || end == len(text) || han.IsSpace(text[end]) {
			c.bases, c.ends = append(c.bases, text[start]), append(c.ends, int32(end))
		}
		start = end
	}
}
