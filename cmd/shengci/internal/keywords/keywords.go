// Package keywords finds what is typical of one corpus against another.
package keywords

import (
	"cmp"
	"math"
	"slices"

	"example.com/shengci/internal/run/page"
)

// use is how much a corpus uses a string.
type use struct {
	count     float64
	documents int64
}

// census is one side of a comparison.
type census struct {
	uses   map[string]use
	tokens float64
	// documents is 0 where they are unknown.
	documents int64
}

// leastLikelihood is the 5% point of chi-squared with one degree of freedom.
const leastLikelihood = 3.84

// absentCount stands in for 0 in a ratio, as in Hardie's log ratio.
const absentCount = 0.5

// logLikelihood is that of Rayson and Garside (2000), for two counts in corpora of two sizes.
func logLikelihood(a, sizeA, b, sizeB float64) (sum float64) {
	rate := (a + b) / (sizeA + sizeB)
	for _, side := range [][2]float64{{a, sizeA}, {b, sizeB}} {
		if side[0] > 0 {
			sum += 2 * side[0] * math.Log(side[0]/(rate*side[1]))
		}
	}
	return sum
}

func rounded(x float64) float64 { return math.Round(100*x) / 100 }

// keywordsOf lists the strings that own uses surely more often than reference does. listOf names each one's list.
func keywordsOf(own, reference census, listOf func(string) string) (found []page.Keyword) {
	spread := func(u use, c census) *float64 {
		if c.documents == 0 || u.documents == 0 && u.count > 0 {
			return nil
		}
		return new(math.Round(1e4*float64(u.documents)/float64(c.documents)) / 1e4)
	}
	for word, a := range own.uses {
		b := reference.uses[word]
		rate, referenceRate := a.count/own.tokens, b.count/reference.tokens
		likelihood := logLikelihood(a.count, own.tokens, b.count, reference.tokens)
		if rate <= referenceRate || likelihood < leastLikelihood {
			continue
		}
		found = append(found, page.Keyword{
			Word: word, List: listOf(word), Count: int64(math.Round(a.count)), ReferenceCount: int64(math.Round(b.count)),
			Rate: rounded(1e6 * rate), ReferenceRate: rounded(1e6 * referenceRate), LogLikelihood: rounded(likelihood),
			LogRatio:  rounded(math.Log2(rate / (max(b.count, absentCount) / reference.tokens))),
			Documents: a.documents, Spread: spread(a, own), ReferenceSpread: spread(b, reference),
		})
	}
	return found
}

// Sorts lists the orders of keywords.
func Sorts() []string { return []string{"likelihood", "effect", "spread"} }

// Sort puts the greatest first.
func Sort(found []page.Keyword, order string) {
	key := func(k *page.Keyword) float64 {
		switch order {
		case "effect":
			return k.LogRatio
		case "spread":
			return float64(k.Documents)
		}
		return 0
	}
	slices.SortFunc(found, func(a, b page.Keyword) int {
		return cmp.Or(cmp.Compare(key(&b), key(&a)), cmp.Compare(b.LogLikelihood, a.LogLikelihood), cmp.Compare(a.Word, b.Word))
	})
}
