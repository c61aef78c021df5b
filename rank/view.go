package rank

import (
	"math"

	"example.com/shengci/internal/han"
	"example.com/shengci/internal/mapped"
	"example.com/shengci/ngram"
)

// view is all that features know of a corpus and lexicon: either as they are, or
// with some words hidden.
type view struct {
	*Ranker
	tally      *ngram.Tally
	morphology *morphology
	spelling   *spelling
	// tokens is by symbol, and filled for the tokens that occur.
	tokens []tokenTraits
	// total is the number of tokens, with the lexicon's prior counted in.
	total float64
}

type tokenTraits struct {
	// count includes the lexicon's prior.
	count float32
	// alone is the log share of a character's uses in which it is a token.
	alone level
	// invites says how much more than others this token stands before a rare word, and after one.
	invites [2]level
}

// level is a base-2 logarithm in quarters, small enough to sum exactly over any corpus.
type level int8

// levelOf is exact at powers of two and linear between them.
func levelOf(x float64) level {
	return level(min(max(int64(math.Float64bits(x)>>50)-4*1023, -127), 127))
}

// priorTokens is the size of corpus that a lexicon's own frequencies count for.
const priorTokens = 50_000

func (r *Ranker) newView(tally *ngram.Tally, m *morphology, sample []ngram.Passage) *view {
	tokens, _ := tally.Totals()
	v := &view{
		Ranker: r, tally: tally, morphology: m, spelling: newSpelling(m, r.options.Tables),
		tokens: mapped.Table[tokenTraits](len(tally.Tokens)), total: float64(tokens) + priorTokens,
	}
	for symbol, count := range tally.Tokens {
		if count == 0 {
			continue
		}
		traits := &v.tokens[symbol]
		traits.count = float32(float64(count) + v.priorCount(ngram.Symbol(symbol)))
		if symbol < int(ngram.FirstWord) && han.Is(rune(symbol)) {
			traits.alone = levelOf(float64(count) / float64(tally.Characters[symbol]+1))
		}
	}
	v.studyContexts(sample)
	return v
}

func (v *view) priorCount(symbol ngram.Symbol) float64 {
	const least = 0.3
	if !v.words.HasFrequencies() {
		return least
	}
	id, known := int(symbol-ngram.FirstWord), true
	if symbol < ngram.FirstWord {
		id, known = v.words.Find(string(rune(symbol)))
	}
	if !known {
		return least
	}
	return least + priorTokens*v.words.Probability(id)
}

// studyContexts finds the tokens that stand beside rare words, as a title does
// before a name. Unknown words keep the same company.
func (v *view) studyContexts(sample []ngram.Passage) {
	type company struct {
		all  int32
		rare [2]int32
	}
	seen := make([]company, len(v.tokens))
	rareCount := int64(3 + v.total/200_000)
	var all, rare float64
	for i := range sample {
		p, before, beforeIsRare := &sample[i], ngram.Symbol('\n'), false
		for t, token := range p.Tokens {
			symbol := ngram.SymbolOf(p.Text[p.Start(int32(t)):token.End], token.ID)
			isRare := symbol >= ngram.FirstWord && v.tally.Tokens[symbol] <= rareCount
			seen[symbol].all++
			if all++; isRare {
				seen[before].rare[left]++
				rare++
			}
			if beforeIsRare {
				seen[symbol].rare[right]++
			}
			before, beforeIsRare = symbol, isRare
		}
	}
	rate := (rare + 1) / (all + 1)
	for symbol, c := range seen {
		if c.all > 0 {
			for side, count := range c.rare {
				v.tokens[symbol].invites[side] = levelOf((float64(count) + 2) / (float64(c.all)*rate + 2))
			}
		}
	}
}
