package judge

import (
	"cmp"
	"slices"
	"strings"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/stage/scripts"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/pipeline/internal/concord"
	"example.com/shengci/pipeline/internal/scan"
)

// spelling is one script's way to write a word.
type spelling struct {
	text  string
	count int64
	// place is its own among the strings that were judged, or -1.
	place int
	// isFixed says that a person or an earlier run has settled it under this spelling.
	isFixed bool
}

// joined says what becomes of the strings that a corpus may have in two scripts. Both maps are by their texts.
type joined struct {
	// others has the spellings that are counted with one that stays, and isGone those that do not stay.
	others map[string][]spelling
	isGone map[string]bool
}

func keyOf(word string, counting scan.Counting) ngram.Key {
	if counting.OfPool {
		return pool.KeyOfWord(word)
	}
	key, _ := ngram.KeyOfWord(word)
	return key
}

// joinSpellings keeps the commonest spelling of each word. If that was not worth listing, neither are the rest.
func (p *Pass) joinSpellings(count int, word func(int) string, counting scan.Counting) (j joined, err error) {
	if p.Config.Corpus.KeepVariants {
		return j, nil
	}
	groups, err := p.groupSpellings(count, word)
	if err != nil || len(groups) == 0 {
		return j, err
	}
	byKey := map[ngram.Key]*spelling{}
	for _, group := range groups {
		for i := range group {
			byKey[keyOf(group[i].text, counting)] = &group[i]
		}
	}
	for _, item := range p.totals.Strings {
		if s := byKey[item.Key]; s != nil {
			s.count = item.Count
		}
	}
	j = joined{map[string][]spelling{}, map[string]bool{}}
	for _, group := range groups {
		slices.SortStableFunc(group, func(a, b spelling) int {
			return cmp.Or(trueFirst(a.isFixed, b.isFixed), cmp.Compare(b.count, a.count), trueFirst(a.place >= 0, b.place >= 0))
		})
		others := slices.DeleteFunc(group[1:], func(s spelling) bool { return s.isFixed })
		for _, other := range others {
			j.isGone[other.text] = true
		}
		j.others[group[0].text] = others
	}
	return j, nil
}

func trueFirst(a, b bool) int {
	if a == b {
		return 0
	} else if a {
		return -1
	}
	return 1
}

// groupSpellings returns the possible spellings of each word that has several, by the simplified one.
func (p *Pass) groupSpellings(count int, word func(int) string) (map[string][]spelling, error) {
	earlier, inEarlier := map[string]bool{}, han.Set{}
	for _, list := range p.History.Accepted() {
		for i := range list {
			earlier[list[i].Word] = true
			for _, character := range list[i].Word + strings.Join(list[i].Variants, "") {
				inEarlier.Add(character)
			}
		}
	}
	pairs, err := scripts.In(func(c rune) int64 {
		if inEarlier.Has(c) {
			return p.tally.Characters[c] + 1
		}
		return p.tally.Characters[c]
	})
	groups := map[string][]spelling{}
	for place := 0; place < count && err == nil; place++ {
		own := word(place)
		texts := pairs.Spellings(own)
		if texts == nil {
			continue
		}
		group := groups[texts[0]]
		for _, text := range append(texts, own) {
			at := slices.IndexFunc(group, func(s spelling) bool { return s.text == text })
			if _, isKnown := p.Words.Find(text); at < 0 && (!isKnown || text == own) {
				at, group = len(group), append(group, spelling{text: text, place: -1})
			}
			if _, isDecided := p.Verdicts[text]; text == own {
				group[at].place, group[at].isFixed = place, isDecided || earlier[text]
			}
		}
		groups[texts[0]] = group
	}
	return groups, err
}

// otherSpellings is those that are followed after the candidates' own.
type otherSpellings struct {
	texts  []string
	listed []concord.Listed
}

func (o *otherSpellings) add(owner int, text string, counting scan.Counting) {
	o.texts = append(o.texts, text)
	o.listed = append(o.listed, concord.Listed{Key: keyOf(text, counting), SpellingOf: int32(owner + 1)})
}

// note gives the candidates the spellings that were found. The findings are those of o.listed.
func (o *otherSpellings) note(candidates []lexicon.Candidate, findings []concord.Finding) {
	for i, finding := range findings {
		if c := &candidates[o.listed[i].SpellingOf-1]; finding.Count > 0 {
			c.Variants = append(c.Variants, o.texts[i])
		}
	}
}
