package rank

import (
	"math"
	"math/bits"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/segment"
)

// subject is the string being described. Each goroutine needs its own.
type subject struct {
	*Ranker
	table *Table

	row
	count   float64
	text    []rune
	lengths []int
	pieces  []piece
	ends    [2]*piece
	// mixed marks a string with letters in it.
	mixed      bool
	characters []*characterOdds
	spelled    spelled
	// apart is the log probability of the pieces side by side, by their uses elsewhere; apartFree by their free uses.
	apart, apartFree float32
	// rest holds the uses elsewhere of the string less its first piece, and less its last.
	rest    [2]float64
	variety [2]float64
	// roles are those of its first and last piece.
	roles [2]role

	values  []float32
	scratch evidence
	matches []lexicon.Match
}

// piece is a token of the subject.
type piece struct {
	symbol ngram.Symbol
	text   []rune
	// elsewhere counts its uses outside the subject, and free those of them in which it is a word.
	elsewhere, free float64
}

// load takes up a row, and reports whether it can be a candidate.
func (s *subject) load(next row) bool {
	s.row, s.count, s.text = next, float64(next.evidence.count), next.key.AppendTo(s.text[:0])
	if s.count == 0 || s.rules.IsNumber(s.text) {
		return false
	}
	if s.crossed != nil && s.symbolOf(s.text) >= ngram.FirstWord {
		return false
	}
	// The tally has a candidate's uses under its pieces, and a hidden word's under the word.
	tallied := s.count
	s.characters = s.characters[:0]
	if s.hidden != nil {
		tallied, s.characters = 0, append(s.characters, s.hidden.characters...)
	} else {
		for _, c := range s.text {
			s.characters = append(s.characters, s.spelling.of(c))
		}
	}
	s.spelled, s.variety = s.spelling.spell(s.characters), [2]float64{s.estimateVariety(left), s.estimateVariety(right)}
	s.loadPieces(tallied)
	s.roles = [2]role{general().roleOf(s.ends[left].text), general().roleOf(s.ends[right].text)}
	s.rest = [2]float64{s.ends[right].elsewhere, s.ends[left].elsewhere}
	if len(s.pieces) > 2 {
		s.rest[left] = s.usesElsewhere(s.text[len(s.ends[left].text):], tallied)
		s.rest[right] = s.usesElsewhere(s.text[:len(s.text)-len(s.ends[right].text)], tallied)
	}
	return true
}

func (s *subject) loadPieces(tallied float64) {
	s.lengths, s.pieces = ngram.AppendLengths(s.lengths[:0], s.evidence.cuts, len(s.text)), s.pieces[:0]
	s.apart, s.apartFree, s.mixed = 0, 0, false
	rest := s.text
	for i, length := range s.lengths {
		p := piece{symbol: s.symbolOf(rest[:length]), text: rest[:length]}
		traits := s.traitsOf(p.symbol)
		prior, free := float64(max(traits.prior, leastCount)), traits.free
		if s.hidden != nil {
			free = s.hidden.free[i]
		}
		p.elsewhere = max(float64(traits.count)-tallied, 0) + prior
		if !han.Is(p.text[0]) {
			// All letters share one count, which ids would swell.
			p.elsewhere, free, s.mixed = lettersShare*s.total, float32(s.total), true
		}
		p.free = min(float64(free)+prior, p.elsewhere)
		s.apart += log2(p.elsewhere / s.total)
		s.apartFree += log2(p.free / s.total)
		s.pieces, rest = append(s.pieces, p), rest[length:]
	}
	s.ends = [2]*piece{&s.pieces[0], &s.pieces[len(s.pieces)-1]}
}

// lettersShare stands for the share of tokens that are one run of letters, such as 5G.
const lettersShare = 1e-3

func (s *subject) symbolOf(token []rune) ngram.Symbol {
	if len(token) == 1 {
		return ngram.SymbolOf(token, segment.Unknown)
	}
	s.matches = s.words.AppendMatches(s.matches[:0], token)
	if last := s.matches[len(s.matches)-1]; int(last.Length) == len(token) && last.ID >= 0 {
		return ngram.SymbolOf(token, last.ID)
	}
	return ngram.NumberSymbol
}

// usesElsewhere gives 0 for fewer than the table lists, as it must for a hidden word's part.
func (s *subject) usesElsewhere(part []rune, tallied float64) float64 {
	key, _ := ngram.KeyOf(part)
	place := s.table.index.Find(key)
	if place < 0 {
		return 0
	}
	uses := float64(s.table.evidence.count(int(place))) - tallied
	if uses < float64(s.table.leastListed) {
		return 0
	}
	return uses
}

// estimateVariety counts a side's different neighbours from the bits that they have set. Each break counts as a new one.
func (s *subject) estimateVariety(side int) float64 {
	const size = 64
	e := &s.evidence.sides[side]
	unset := (float64(size-bits.OnesCount64(e.seen)) + 0.5) / (size + 0.5)
	return min(max(-size*math.Ln2*float64(log2(unset))+float64(e.sums[atBreak]), 1), s.count)
}

// mean returns a signal's mean over the occurrences.
func (s *subject) mean(side, signal int) float32 {
	return float32(float64(s.evidence.sides[side].sums[signal]) / s.count)
}

// commonest is the share of the commonest neighbour on a side, after its first use.
func (s *subject) commonest(side int) float32 {
	most := uint32(1)
	for _, count := range s.evidence.sides[side].balance {
		most = max(most, count)
	}
	return float32(float64(most-1) / s.count)
}

// gain is how many bits likelier the subject is as one unknown word than as its pieces.
func (s *subject) gain() float32 { return log2(s.spelled.anySort()) - s.apart }

// freeGain is gain against the pieces' free uses only.
func (s *subject) freeGain() float32 { return log2(s.spelled.anySort()) - s.apartFree }

// information is the bits by which the subject is commoner than chance, at the weaker of its two outer joints.
func (s *subject) information() float32 {
	byChance := func(side int) float64 { return (s.count + s.ends[side].elsewhere) * (s.count + s.rest[side]) }
	return log2(s.count * s.total / max(byChance(left), byChance(right)))
}

// weightOfUse rises from 0 for a string seen once, through one half when it has been seen halfAt times more, to 1.
func (s *subject) weightOfUse(halfAt float64) float32 {
	return float32((s.count - 1) / (s.count - 1 + halfAt))
}

// shareIn returns the share of the subject's characters that are in a set.
func (s *subject) shareIn(set han.Set) (share float32) {
	for _, c := range s.text {
		share += flag(set.Has(c))
	}
	return share / float32(len(s.text))
}

func (s *subject) isFunction(p *piece) bool { return len(p.text) == 1 && s.function.Has(p.text[0]) }

func (s *subject) functionPieces() (count float32) {
	for i := range s.pieces {
		count += flag(s.isFunction(&s.pieces[i]))
	}
	return count
}

// affixUses counts the lexicon's other words that have the subject's piece at the same end.
func (s *subject) affixUses(side int) float64 {
	uses := float64([2][]int32{s.morphology.opens, s.morphology.closes}[side][s.ends[side].symbol])
	if s.hidden != nil && len(s.text) > 2 && len(s.pieces) == 2 {
		uses--
	}
	return max(uses, 0)
}

// affixRate is the log of the words that an end's piece forms for each free use: high for 疹, low for 上.
func (s *subject) affixRate(side int) float32 {
	// No lexicon shows what letters form, so they get about the rate of any word.
	const unseenWords, unseenUses, ofLetters = 0.1, 2, -4
	if !han.Is(s.ends[side].text[0]) {
		return ofLetters
	}
	return log2((s.affixUses(side) + unseenWords) / (s.ends[side].free + unseenUses))
}

// standsAlone is the log of the share of a single character's other uses in which it is a word, and 0 for a longer piece.
func (s *subject) standsAlone(p *piece) float32 {
	const unseenUses = 3
	if len(p.text) > 1 {
		return 0
	}
	others := float64(s.tally.Characters[min(p.text[0], rune(ngram.FirstWord-1))]) - s.count
	return log2((p.free + leastCount) / (max(others, p.free) + unseenUses))
}

// clumping is the log of the bursts that even use would make, over those seen. A text's own words come in clumps.
func (s *subject) clumping() float32 {
	perGap := (s.count - 1) * burstGap / float64(s.table.characters+burstGap)
	even := 1 + (s.count-1)/(1+perGap+perGap*perGap/2)
	return log2(even / float64(s.evidence.bursts))
}

// outgrown is how many bits better than the subject it is spelled with its neighbours on a side.
func (s *subject) outgrown(side int) float32 {
	const bound = 12
	own := clamp(s.freeGain(), float32(noGain)/levelsPerBit, math.MaxInt8/levelsPerBit)
	return clamp(s.mean(side, extension)/levelsPerBit-own, -bound, bound)
}
