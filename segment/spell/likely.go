package spell

import (
	"math"
	"slices"
	"strings"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/han"
)

// A change's score says only that a known word would be more probable than the typed characters.
// Names and a field's own words are improbable too. So a likely slip must also outweigh these, in nats.
const (
	leastOdds = 1
	// A slip is seldom made twice, so each doubling of the typed string's count in the text speaks for it.
	recurrenceOdds = 1.5
	// Nearly any characters may follow a surname.
	nameOdds = 3
)

// variants are the forms of one character that different regions prefer.
var variants = strings.Fields(`為爲 啟啓 眾衆 偽僞 台臺 裡裏 著着 線綫 群羣 峰峯 床牀 吃喫 麵麪 污汙 證証 衛衞
	卻却 鉤鈎 匯滙 祕秘 痴癡 才纔 灶竈 唇脣 岩巖 嘆歎 蹟跡 週周 佈布 餵喂 溫温 戶户 說説`)

// doubts weighs the reasons why a suspicious unit may be right as it is.
type doubts struct {
	sample                          string
	counts                          map[string]int
	surnames, numerals, classifiers han.Set
}

func newDoubts(sample string) doubts {
	tables := configs.DefaultTables()
	return doubts{
		sample: sample, counts: map[string]int{},
		surnames: han.NewSet(tables.Surnames...), numerals: han.NewSet(tables.Numerals...),
		classifiers: han.NewSet(tables.Classifiers...),
	}
}

// isLikelySlip reports whether a unit is better explained by a slip of sound than by anything else.
func (c *Checker) isLikelySlip(l line, u unit) bool {
	if len(u.changes) > 0 && u.changes[0].isOfSound() && c.areVariants(l.text[u.changes[0].at], u.changes[0].put) {
		return false
	}
	return slices.ContainsFunc(u.changes, func(ch change) bool {
		if !ch.isOfSound() || c.areVariants(l.text[ch.at], ch.put) || c.isName(ch.word) {
			return false
		}
		return u.listed || ch.score > leastOdds && ch.score > leastOdds+c.doubts.against(l, u, ch)
	})
}

// areVariants reports whether two characters of one sound may be forms of one: listed ones, or those of two scripts.
func (c *Checker) areVariants(a, b rune) bool {
	first, second := c.sounds.of(a).scripts, c.sounds.of(b).scripts
	return first != 0 && second != 0 && first&second == 0 || slices.Contains(variants, string([]rune{a, b})) ||
		slices.Contains(variants, string([]rune{b, a}))
}

// isName reports whether a known word is a person's name. Another person may have one that sounds the same.
func (c *Checker) isName(word string) bool {
	id, known := c.known.Find(word)
	return known && strings.HasPrefix(c.known.Entry(id).Tag, "nr") && c.known.cost(id) > rareNameCost
}

// rareNameCost leaves out the famous, and the common words that a lexicon has tagged as names by mistake.
const rareNameCost = 13

func (d doubts) against(l line, u unit, ch change) (odds float64) {
	if ch.at > 0 && d.classifiers.Has(l.text[ch.at]) && (d.numerals.Has(l.text[ch.at-1]) || han.IsDigit(l.text[ch.at-1])) {
		return math.Inf(1)
	}
	if length := u.end - u.start; length >= 2 && length <= 3 && d.surnames.Has(l.text[u.start]) {
		odds += nameOdds
	}
	count := d.count(l.typed[ch.start:ch.end])
	if ch.end-ch.start == 1 { // a character recurs anyhow, so its company must
		count = 0
		for from := max(ch.at-1, 0); from <= ch.at && from+2 <= len(l.typed); from++ {
			count = max(count, d.count(l.typed[from:from+2]))
		}
	}
	return odds + recurrenceOdds*math.Log2(float64(max(count, 1)))
}

func (d doubts) count(typed []rune) int {
	text := string(typed)
	if _, counted := d.counts[text]; !counted {
		d.counts[text] = strings.Count(d.sample, text)
	}
	return d.counts[text]
}
