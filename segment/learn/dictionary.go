package learn

import (
	"cmp"
	"fmt"
	"slices"
	"unicode/utf8"

	"example.com/shengci/lexicon"
)

// class is how sure the inductive learner is of a pattern. Lower is surer.
type class uint8

const (
	cw class = iota // confirmed by a correction
	s2              // found inside another pattern, or between two words
	s1              // repeated
	s3              // what an S2 left of the pattern round it
)

var classNames = [...]string{"CW", "S2", "S1", "S3"}

func (c class) MarshalText() ([]byte, error) { return []byte(classNames[c]), nil }

func (c *class) UnmarshalText(text []byte) error {
	i := slices.Index(classNames[:], string(text))
	if i < 0 {
		return fmt.Errorf("unknown class %q", text)
	}
	*c = class(i)
	return nil
}

// pattern is a row of the dictionary, with the paper's names: how often it
// occurred (FR), and was cut out correctly (CS) and in error (ES).
type pattern struct {
	Word  string `json:"word"`
	FR    int    `json:"fr"`
	CS    int    `json:"cs"`
	ES    int    `json:"es"`
	Class class  `json:"class"`
}

func (p *pattern) length() int { return utf8.RuneCountInString(p.Word) }

// lef is the likelihood evaluation function, with the paper's best coefficients.
func (p *pattern) lef() int { return p.CS + p.FR - 50*p.ES + 10*p.length() }

// compare orders patterns from the most preferred.
func (p *pattern) compare(q *pattern) int {
	return cmp.Or(
		cmp.Compare(p.Class, q.Class),
		cmp.Compare(q.lef(), p.lef()),
		cmp.Compare(p.ES, q.ES),
		cmp.Compare(q.CS, p.CS),
		cmp.Compare(q.FR, p.FR),
		cmp.Compare(q.length(), p.length()),
	)
}

// dictionary is the inductive learner's memory. It changes with every batch,
// which the lexicon's compiled matcher cannot.
type dictionary struct {
	patterns map[string]*pattern
	// longest bounds, in bytes, the patterns that start with a character.
	longest map[rune]int
	// guesses lists the unconfirmed patterns by each pair of adjacent characters in them.
	guesses map[string][]*pattern
}

func newDictionary(patterns []pattern) *dictionary {
	d := &dictionary{map[string]*pattern{}, map[rune]int{}, map[string][]*pattern{}}
	for _, p := range patterns {
		*d.register(p.Word, p.Class) = p
	}
	return d
}

// register returns the pattern for word, which gets the class unless it has a surer one.
func (d *dictionary) register(word string, c class) *pattern {
	p := d.patterns[word]
	if p == nil {
		p = &pattern{Word: word, Class: c}
		d.patterns[word] = p
		first, _ := utf8.DecodeRuneInString(word)
		d.longest[first] = min(max(d.longest[first], len(word)), lexicon.MaxWordLength*utf8.UTFMax)
		if c != cw {
			for _, pair := range substrings(word, 2) {
				d.guesses[pair] = append(d.guesses[pair], p)
			}
		}
	}
	p.Class = min(p.Class, c)
	return p
}

// guessesSharing returns the S1 patterns that have two adjacent characters in common with any of the texts.
func (d *dictionary) guessesSharing(texts []string) []string {
	var words []string
	for _, text := range texts {
		for _, pair := range substrings(text, 2) {
			for _, p := range d.guesses[pair] {
				if p.Class == s1 && d.patterns[p.Word] == p {
					words = append(words, p.Word)
				}
			}
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}

// feedback learns from the corrections of a batch.
func (d *dictionary) feedback(proposals [][]Piece, corrections [][]string) (batch Tally) {
	var blamed []*pattern
	for i, words := range corrections {
		outcomes, mistakes := compare(proposals[i], words)
		batch.count(outcomes)
		for j, word := range words {
			p := d.register(word, cw)
			if p.FR++; outcomes[j] == correct {
				p.CS++
			}
		}
		for _, word := range mistakes {
			if p := d.patterns[word]; p != nil {
				p.ES++
				blamed = append(blamed, p)
			}
		}
	}
	for _, p := range blamed {
		d.manage(p)
	}
	return batch
}

// manage reclassifies or deletes a word candidate by its LEF. A confirmed word is
// no longer a candidate: errors lower its rank, but it stays.
func (d *dictionary) manage(p *pattern) {
	switch lef := p.lef(); {
	case p.Class == cw:
	case lef <= -10:
		delete(d.patterns, p.Word)
	case lef <= 0:
		p.Class = s3
	case lef <= 10:
		p.Class = s1
	default:
		p.Class = s2
	}
}

func (d *dictionary) sorted() []pattern {
	patterns := make([]pattern, 0, len(d.patterns))
	for _, p := range d.patterns {
		patterns = append(patterns, *p)
	}
	slices.SortFunc(patterns, func(p, q pattern) int { return cmp.Or(p.compare(&q), cmp.Compare(p.Word, q.Word)) })
	return patterns
}
