// Package scripts tells which simplified and traditional spellings of a word a corpus may have.
//
// The obvious way is to simplify every string, and count those together that then agree. That would
// change the list of a corpus in one script: 後台 and 后台, or 裡 and 裏, can both be traditional. So two
// characters are a pair only if the corpus has both, and a pair alone shows two scripts only if its
// simplified character is not traditional too.
package scripts

import (
	"slices"
	"strings"

	"golang.org/x/text/encoding/traditionalchinese"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/tagger"
)

const (
	// A corpus is plainly mixed if each script has leastShare of the characters that only one of them uses.
	leastShare = 0.05
	// mostSpellings bounds a long string, in which many characters have several traditional forms.
	mostSpellings = 16
)

// Pairs is the characters that a corpus has in both scripts.
type Pairs struct {
	simple map[rune]rune
	// forms has the ways in which traditional text writes a simplified character.
	forms map[rune][]rune
	// telling has the pairs that show two scripts.
	telling han.Set
}

// In finds the pairs of a corpus, from the number of uses of each character. Their table is OpenCC's.
func In(uses func(rune) int64) (*Pairs, error) {
	model, err := tagger.Fitted()
	if err != nil {
		return nil, err
	}
	p := &Pairs{simple: map[rune]rune{}, forms: map[rune][]rune{}}
	var inTraditional, inSimplified int64
	isShared := map[rune]bool{}
	for c, simple := range model.Simplifications() {
		if inTraditional += uses(c); uses(simple) == 0 {
			continue
		}
		if _, isSeen := isShared[simple]; !isSeen {
			if isShared[simple] = isTraditional(simple); isShared[simple] {
				p.forms[simple] = []rune{simple}
			} else {
				inSimplified += uses(simple)
			}
		}
		if uses(c) > 0 {
			p.simple[c], p.forms[simple] = simple, append(p.forms[simple], c)
		}
	}
	isMixed := float64(min(inTraditional, inSimplified)) > leastShare*float64(inTraditional+inSimplified)
	for c, simple := range p.simple {
		if isMixed || !isShared[simple] {
			p.telling.Add(c)
			p.telling.Add(simple)
		}
	}
	return p, nil
}

// isTraditional reports whether a character is among Big5's common ones.
func isTraditional(c rune) bool {
	code, err := traditionalchinese.Big5.NewEncoder().String(string(c))
	return err == nil && code >= "\xA4\x40" && code <= "\xC6\x7E"
}

// Spellings returns a word's simplified spelling and then its traditional ones, or nil if the corpus can have but one.
func (p *Pairs) Spellings(word string) []string {
	if !strings.ContainsFunc(word, p.telling.Has) {
		return nil
	}
	simplified := strings.Map(func(c rune) rune {
		if simple, isPaired := p.simple[c]; isPaired {
			return simple
		}
		return c
	}, word)
	traditional := []string{""}
	for _, c := range simplified {
		forms := p.forms[c]
		if len(forms) == 0 {
			forms = []rune{c}
		}
		var longer []string
		for _, start := range traditional {
			for _, form := range forms {
				longer = append(longer, start+string(form))
			}
		}
		traditional = longer[:min(len(longer), mostSpellings)]
	}
	return append([]string{simplified}, slices.DeleteFunc(traditional, func(s string) bool { return s == simplified })...)
}
