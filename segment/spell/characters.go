package spell

import (
	"cmp"
	"slices"
	"strings"
	"unique"

	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/pinyin"
	"example.com/shengci/lexicon"
)

// script is a set of the two ways to write Chinese.
type script uint8

const (
	simplified script = 1 << iota
	traditional
)

// scriptsWith goes by the character sets made for each script: GB 2312, and Big5's common characters.
func scriptsWith(r rune) (s script) {
	if b, err := simplifiedchinese.GBK.NewEncoder().String(string(r)); err == nil && len(b) == 2 &&
		b[0] >= 0xB0 && b[0] <= 0xF7 && b[1] >= 0xA1 {
		s |= simplified
	}
	if b, err := traditionalchinese.Big5.NewEncoder().String(string(r)); err == nil && len(b) == 2 &&
		b[0] >= 0xA4 && b[0] <= 0xC6 {
		s |= traditional
	}
	return s
}

// scriptOf returns both scripts unless nearly all that tells them apart in text is in one.
func scriptOf(text string) script {
	counts := map[rune]int{}
	for _, r := range text {
		counts[r]++
	}
	var only [4]int
	for r, count := range counts {
		only[scriptsWith(r)] += count
	}
	switch {
	case only[simplified] > 9*only[traditional]:
		return simplified
	case only[traditional] > 9*only[simplified]:
		return traditional
	}
	return simplified | traditional
}

const (
	// commonest is the paper's number of one-character words that are not suspected.
	commonest = 200
	// leastCommon keeps a short text from vouching for its own slips.
	leastCommon = 5
)

// commonCharacters returns the commonest one-character words of each script in use, and the closed classes.
func (c *Checker) commonCharacters(estimated bool) (common []rune) {
	type single struct {
		r         rune
		frequency float64
	}
	var singles []single
	var matches []lexicon.Match
	for r := rune(0x3400); r <= 0x9FFF; r++ {
		matches = c.known.AppendMatches(matches[:0], []rune{r})
		if m := matches[0]; m.ID >= 0 && (!estimated || c.known.Entry(int(m.ID)).Count >= leastCommon) {
			singles = append(singles, single{r, m.Cost.Probability()})
		} else if count := c.known.unlisted[r]; count >= leastCommon {
			singles = append(singles, single{r, float64(count) / float64(c.known.sampled)})
		}
	}
	slices.SortStableFunc(singles, func(a, b single) int { return cmp.Compare(b.frequency, a.frequency) })
	for _, one := range []script{simplified, traditional} {
		for i, taken := 0, 0; c.script&one != 0 && i < len(singles) && taken < commonest; i++ {
			// A character of neither set, such as Cantonese 嘅, counts in both.
			if in := scriptsWith(singles[i].r); in == 0 || in&one != 0 {
				common, taken = append(common, singles[i].r), taken+1
			}
		}
	}
	// The closed classes stand alone whatever the counts say, and a short text's say little.
	tables := configs.DefaultTables()
	common = append(common, []rune(strings.Join(slices.Concat(tables.Function, tables.Numerals, tables.Determiners), ""))...)
	slices.Sort(common)
	return slices.Compact(common)
}

// sound is a character's readings, the usual one first, and the scripts that have it.
type sound struct {
	readings []reading
	scripts  script
	alikes   []rune // nil until asked for
}

type reading struct{ toned, plain, near unique.Handle[string] }

// sounds remembers the characters that have been looked up.
type sounds map[rune]*sound

func (s sounds) of(r rune) *sound {
	found := s[r]
	if found == nil {
		found = &sound{scripts: scriptsWith(r)}
		for _, toned := range pinyin.Readings(r) {
			found.readings = append(found.readings, reading{
				unique.Make(toned), unique.Make(pinyin.Plain(toned)), unique.Make(pinyin.Near(toned)),
			})
		}
		s[r] = found
	}
	return found
}

// slipTo says how a writer who meant the other character might have typed this one.
func (typed *sound) slipTo(meant *sound) slip {
	best := otherCharacter
	for i, a := range typed.readings {
		for j, b := range meant.readings {
			usual := i == 0 && j == 0
			switch {
			case a.near != b.near:
			case a.toned == b.toned && usual:
				return sameSound
			case a.toned == b.toned || a.plain == b.plain && usual:
				best = min(best, sameSyllable)
			case a.plain == b.plain || usual:
				best = min(best, nearSound)
			}
		}
	}
	return best
}
