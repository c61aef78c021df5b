package rank

import (
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/mapped"
	"example.com/shengci/ngram"
)

const left, right = 0, 1

// usage is what the corpus shows of each type of token, by ngram.Symbol.
//
// A character's count as a token overstates its use as a word: 疹 is counted each
// time that the unknown 皮疹 falls apart, and the commoner that word, the more its
// pieces would seem to explain it. A character that is a word has a sure boundary
// on both sides about as often as known words do. One that seldom has is mostly a
// piece of something, and its free count is lowered in proportion.
type usage struct {
	// traits has those of each token that occurs, at traitsAt its symbol. All others share the first.
	traits   []tokenTraits
	traitsAt []int32
	// ofWords sums the company of all known words.
	ofWords company
	// total is the number of Han tokens, and priorTokens.
	total float64
	// rareCount is the most uses that a rare word has.
	rareCount int64
}

type tokenTraits struct {
	count float32
	// free estimates the uses in which the token is a word, and no piece of an unknown one.
	free float32
	// prior is what the lexicon's own frequency adds to either.
	prior float32
	// hidden is the token's place among the hidden words, from 1.
	hidden int32
	// signals is what the token says of a string that it stands to the left of, or to the right.
	signals [2][neighbourSignals]level
	// invitesOthers is the signal invites, less one rare neighbour: the one being described.
	invitesOthers [2]level
	company       company
}

// company counts a token's uses in the sample.
type company struct {
	// isolated counts those with a sure boundary on both sides, and clear those with one on each.
	all, isolated int32
	clear         [2]int32
	// rare counts those in which it stands to the left of a rare word, and to the right.
	rare [2]int32
}

const (
	// priorTokens is how much text the lexicon's own frequencies count as.
	priorTokens = 50_000
	// leastCount stands for a token that nothing has shown.
	leastCount = 0.3
	// A rare word has rareUses, and one more for every tokensPerRareUse in the corpus.
	rareUses, tokensPerRareUse = 3, 200_000
	// Each of these ratios leans to 1 as if by so many uses.
	isolationSmoothing, invitationSmoothing = 0.5, 2
)

func (r *Ranker) studyTokens() {
	r.traitsAt = mapped.Table[int32](len(r.tally.Tokens))
	used := int32(0)
	for symbol, count := range r.tally.Tokens {
		if count == 0 {
			continue
		}
		used++
		if r.traitsAt[symbol] = used; isHanSymbol(ngram.Symbol(symbol)) {
			r.total += float64(count)
		}
	}
	r.traits = mapped.Table[tokenTraits](int(used+used/4) + 1)[:used+1]
	r.rareCount = int64(rareUses + r.total/tokensPerRareUse)
	r.total += priorTokens
	r.countCompany()
	for symbol, count := range r.tally.Tokens {
		if count > 0 {
			r.studyToken(ngram.Symbol(symbol), float32(count))
		}
	}
}

func (u *usage) traitsOf(symbol ngram.Symbol) *tokenTraits { return &u.traits[u.traitsAt[symbol]] }

// admit gives a token that does not occur traits of its own. It may move the others'.
func (r *Ranker) admit(symbol ngram.Symbol) {
	if r.traitsAt[symbol] == 0 {
		r.traitsAt[symbol], r.traits = int32(len(r.traits)), append(r.traits, tokenTraits{prior: r.priorCount(symbol)})
	}
}

func (r *Ranker) studyToken(symbol ngram.Symbol, count float32) {
	t := r.traitsOf(symbol)
	t.count, t.prior, t.free = count, r.priorCount(symbol), count*r.freeShare(symbol, t.company)
	for side := range t.signals {
		invitation := func(rare int32) level {
			if r.ofWords.rare[side] == 0 { // nothing shows what is usual
				return 0
			}
			return levelOf(float64(overUsual(rare, t.company.all, r.ofWords.rare[side], r.ofWords.all, invitationSmoothing)))
		}
		signals := &t.signals[side]
		signals[invites], t.invitesOthers[side] = invitation(t.company.rare[side]), invitation(max(t.company.rare[side]-1, 0))
		if c := rune(symbol); symbol < ngram.FirstWord && han.Is(c) {
			signals[byFunction], signals[byStray] = level(flag(r.function.Has(c))), level(flag(!r.function.Has(c)))
			signals[looseness] = levelOf(float64((t.free + t.prior) / (float32(r.tally.Characters[c]) + t.prior + 1)))
		}
	}
}

// rarityOf returns one over a token's probability as a word.
func (u *usage) rarityOf(t *tokenTraits) float64 {
	return u.total / float64(max(t.free+t.prior, leastCount))
}

// freeShare returns the share of a token's uses in which it is a word.
func (r *Ranker) freeShare(symbol ngram.Symbol, c company) float32 {
	if r.isSure(symbol) {
		return 1
	}
	return min(overUsual(c.isolated, c.all, r.ofWords.isolated, r.ofWords.all, isolationSmoothing), 1)
}

// isSure reports whether a token is unlikely to be a piece of an unknown word.
func (r *Ranker) isSure(symbol ngram.Symbol) bool {
	return symbol >= ngram.FirstWord || !han.Is(rune(symbol)) || r.function.Has(rune(symbol))
}

// overUsual divides one share by another.
func overUsual(part, whole, usualPart, usualWhole int32, smoothing float32) float32 {
	return (float32(part) + smoothing) / (float32(whole)*float32(usualPart+1)/float32(usualWhole+1) + smoothing)
}

func isHanSymbol(symbol ngram.Symbol) bool { return symbol >= ngram.FirstWord || han.Is(rune(symbol)) }

func (r *Ranker) priorCount(symbol ngram.Symbol) float32 {
	id, known := int(symbol-ngram.FirstWord), true
	if symbol < ngram.FirstWord {
		id, known = r.words.Find(string(rune(symbol)))
	}
	if !known || !r.words.HasFrequencies() {
		return leastCount
	}
	return leastCount + float32(priorTokens*r.words.Probability(id))
}

func (r *Ranker) countCompany() {
	var symbols []ngram.Symbol
	for i := range r.sample {
		symbols = appendSymbols(symbols[:0], &r.sample[i])
		for t := 1; t < len(symbols)-1; t++ {
			if symbols[t] == breakSymbol {
				continue
			}
			use := company{all: 1}
			for side, neighbour := range [2]ngram.Symbol{symbols[t-1], symbols[t+1]} {
				use.clear[side] = int32(flag(r.isSure(neighbour)))
				use.rare[1-side] = int32(flag(r.isRare(neighbour)))
			}
			use.isolated = use.clear[left] * use.clear[right]
			if r.traitsAt[symbols[t]] > 0 {
				r.traitsOf(symbols[t]).company.add(use)
			}
			if symbols[t] >= ngram.FirstWord {
				r.ofWords.add(use)
			}
		}
	}
}

func (r *Ranker) isRare(symbol ngram.Symbol) bool {
	return symbol >= ngram.FirstWord && r.tally.Tokens[symbol] <= r.rareCount
}

func (c *company) add(other company) {
	c.all, c.isolated = c.all+other.all, c.isolated+other.isolated
	for side := range c.clear {
		c.clear[side] += other.clear[side]
		c.rare[side] += other.rare[side]
	}
}

// breakSymbol stands for every token that is not Han. Digits, ids and time stamps are so like any punctuation.
const breakSymbol ngram.Symbol = '\n'

// appendSymbols appends the passage's tokens between two breaks.
func appendSymbols(symbols []ngram.Symbol, p *ngram.Passage) []ngram.Symbol {
	symbols = append(symbols, breakSymbol)
	start := int32(0)
	for _, token := range p.Tokens {
		text, symbol := p.Text[start:token.End], breakSymbol
		if han.Is(text[0]) && han.Is(text[len(text)-1]) {
			symbol = ngram.SymbolOf(text, token.ID)
		}
		symbols, start = append(symbols, symbol), token.End
	}
	return append(symbols, breakSymbol)
}
