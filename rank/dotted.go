package rank

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/zeebo/xxh3"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/stage/unaligned"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// A dotted name is too long for a Key and mostly too rare for counts to tell much. So the
// table keeps the text around each dot, and the name is read from it once its parts have scores.

const (
	// mostChains bounds the memory that they take. Past it, a hash chooses.
	mostChains = 100_000
	// Writers also put dots between titles (史记·项羽本纪), so both sides must be spelled like foreign
	// names. A side multiplies the odds by at most surestPart, and the edges are never surer than surestName.
	surestPart, surestName = 30, 19
	// A part that is one character (让·雷诺) or a Chinese name says nothing either way.
	neutralPart = 1
	// A string's own log odds count this far towards its being the part, and letterWeight of its spelling.
	partLogOdds, letterWeight = 3, 0.5
)

const dotToken = " " + string(han.Dot) + " "

// appendChains appends the text around the passage's dots, with a space between tokens.
func appendChains(chains []string, p *ngram.Passage) []string {
	for c := range unaligned.Chains(p) {
		var tokens []string
		for t := c.First; t < c.End; t++ {
			tokens = append(tokens, string(p.Text[p.Start(t):p.Tokens[t].End]))
		}
		chains = append(chains, strings.Join(tokens, " "))
	}
	return chains
}

func (t *Table) addChains(chains []string) {
	t.chains = append(t.chains, chains...)
	if len(t.chains) > mostChains*5/4 {
		t.trimChains()
	}
}

func (t *Table) trimChains() {
	slices.SortFunc(t.chains, func(a, b string) int {
		return cmp.Or(cmp.Compare(xxh3.HashString(a), xxh3.HashString(b)), strings.Compare(a, b))
	})
	t.chains = slices.Compact(t.chains)
	t.chains = t.chains[:min(len(t.chains), mostChains)]
}

// dottedNames reads the names in the table's chains.
func (r *Ranker) dottedNames(table *Table, scored []Scored) (names []Scored) {
	if len(table.chains) == 0 {
		return nil
	}
	keys := make([]ngram.Key, len(scored))
	for i := range scored {
		keys[i] = scored[i].Key
	}
	index := ngram.NewIndex(keys)
	logOddsOf := func(text []rune) float64 {
		key, _ := ngram.KeyOf(text)
		if place := index.Find(key); place >= 0 {
			return min(max(math.Log(scored[place].odds), -partLogOdds), partLogOdds)
		}
		return -partLogOdds * float64(flag(table.index.Find(key) >= 0)) // or it is too rare to have been weighed
	}
	placeOf := map[ngram.Key]int{}
	for _, chain := range table.chains {
		parts := strings.Split(chain, dotToken)
		last := len(parts) - 1
		parts[0], parts[last] = r.bestPart(parts[0], left, logOddsOf), r.bestPart(parts[last], right, logOddsOf)
		name := r.newName(parts)
		place, seen := placeOf[name.Key]
		if seen {
			names[place].Count++
		} else if name.odds >= leastOdds {
			placeOf[name.Key], names = len(names), append(names, name)
		}
	}
	return names
}

// bestPart returns as many of the tokens on one side of a dot as look most like a name.
func (r *Ranker) bestPart(spaced string, side int, logOddsOf func([]rune) float64) (best string) {
	tokens, bestScore, spelled := strings.Fields(spaced), math.Inf(-1), 0.0
	for count := 1; count <= len(tokens); count++ {
		part, added := tokens[:count], tokens[count-1]
		if side == left {
			part, added = tokens[len(tokens)-count:], tokens[len(tokens)-count]
		}
		spelled += r.namelikeness([]rune(added))
		text, score := []rune(strings.Join(part, "")), spelled
		switch logOdds := logOddsOf(text); {
		case count == 1 && len(text) == 1:
			score -= partLogOdds
		case count > 1 && logOdds > 0 && utf8.RuneCountInString(added) == 1:
			// The corpus shows that the character belongs, however oddly it spells a name.
			score = max(score+logOdds, bestScore+logOdds)
		case count > 1:
			score += logOdds
		}
		if score > bestScore {
			best, bestScore = strings.Join(part, " "), score
		}
	}
	return best
}

// namelikeness is the log odds that a token next to a foreign name is part of it.
func (r *Ranker) namelikeness(token []rune) (logOdds float64) {
	for _, c := range token {
		logOdds += letterWeight * r.spelling.of(c).foreignness()
	}
	// A character that is seldom a word must belong to something, whatever the table says.
	const seldom, slightly = -3 * levelsPerBit, 0.1
	signals := &r.traitsOf(min(ngram.Symbol(token[0]), ngram.FirstWord-1)).signals[left]
	if len(token) == 1 && signals[looseness] <= seldom {
		return max(logOdds, slightly)
	}
	return logOdds
}

// foreignness is the log of how much likelier a character is in a transliteration than in any word.
func (c *characterOdds) foreignness() float64 { return math.Log(float64(c.foreign/c.anywhere) + 1e-3) }

func (r *Ranker) newName(parts []string) Scored {
	s := Scored{Kind: lexicon.Transliteration, Count: 1, odds: 1, name: strings.Join(parts, dotToken)}
	s.Key = unaligned.KeyOfName([]rune(s.Word()))
	weakest, strongest := math.Inf(1), 0.0
	for _, part := range parts {
		text, logOdds := []rune(strings.ReplaceAll(part, " ", "")), 0.0
		for _, c := range text {
			logOdds += r.spelling.of(c).foreignness()
		}
		odds := min(math.Exp(logOdds), surestPart)
		if len(text) == 1 || len(text) <= 3 && r.rules.IsName(text, []int{1, 1, 1}[:len(text)]) {
			odds = max(odds, neutralPart/math.Sqrt(surestPart))
		}
		s.odds, weakest, strongest = s.odds*odds, min(weakest, odds), max(strongest, odds)
	}
	s.odds = min(s.odds, surestName)
	s.figures[spellingGroup] = [2]float32{float32(weakest / (1 + weakest)), float32(strongest / (1 + strongest))}
	return s
}
