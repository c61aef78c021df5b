package pool

import (
	"math"
	"slices"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/segment"
)

const (
	// A known word may be cut where the odds of that reach leastCrossing.
	leastCrossing = -2 * tagger.Nat
	// The tagger is sure of what has these odds.
	sure = 2 * tagger.Nat
)

// coordinators may stand inside a name or a term: 工业和信息化部.
var coordinators = han.NewSet("和与與及暨")

// part is a Unit before its strings are known. It ends where the next begins.
type part struct {
	from  int32
	opens uint8
	sort  sort
}

type sort uint8

const plain sort = 0

const (
	// A stray is a single character that the tagger takes for part of a name.
	stray sort = 1 << iota
	letters
	coordinator
	particle
	// Only a name can hold these.
	bracket
	dot
	breaker
)

// sums counts, before some place, the tagger's words, the cuts that reach leastCrossing, and the uncommon characters.
// The last two wrap around, and tell only of short stretches.
type sums uint64

const oneWord, oneCrossing, oneUncommon sums = 1 << 32, 1 << 16, 1

var sumsOfCut = func() (all [256]sums) {
	for i := range all {
		cut := tagger.Odds(i)
		all[i] = oneWord*sums(bit(cut > 0)) + oneCrossing*sums(bit(cut >= leastCrossing))
	}
	return all
}()

// bit lets tests be joined with no branch.
func bit(is bool) uint8 {
	if is {
		return 1
	}
	return 0
}

// survey sets sums and wordStarts.
func (r *Proposer) survey(p *tagger.Marked) {
	size := len(p.Text) + 1
	r.sums, r.wordStarts = slices.Grow(r.sums[:0], size)[:size], slices.Grow(r.wordStarts[:0], size+mostWords+1)[:size+mostWords+1]
	all, afterStarts, marks, sum := r.sums[1:], r.wordStarts[mostWords+1:], p.Marks[:len(p.Text)], sums(0)
	for at, c := range p.Text {
		afterStarts[sum/oneWord] = int32(at + 1)
		sum += sumsOfCut[uint8(marks[at].Cut[tagger.Fine])] + sums(bit(uint32(c-0x4E00) > 0x9FFF-0x4E00))
		all[at] = sum
	}
}

// divide sets parts, with one more for the end of the text.
func (r *Proposer) divide(p *tagger.Marked) {
	parts, from, last := r.parts[:0], int32(0), plain
	for t, token := range p.Tokens {
		size, mark, next := token.End-from, p.Marks[from], p.At(token.End)
		isSingle := bit(size == 1)
		isCoordinator := isSingle & bit(coordinators.Has(p.Text[from]))
		isParticle := bit(mark.Role == tagger.Grammar) & bit(min(mark.Lead, mark.Cut[tagger.Fine], next.Cut[tagger.Fine]) >= sure)
		isStray := isSingle & bit(mark.Role <= tagger.Name)
		s := sort(isCoordinator)*coordinator | sort(isParticle&^isCoordinator)*particle | sort(isStray&^isCoordinator)*stray
		if uint16(r.sums[token.End]-r.sums[from]) != 0 || size > MaxLength {
			s = sortOfUncommon(p.Text[from:token.End], token.ID, s)
		}
		parts = append(parts, part{from, 1, s})

		leadsStray := bit(p.Tokens[min(t+1, len(p.Tokens)-1)].End == token.End+1) & bit(next.Role <= tagger.Name)
		isByStray := bit(size == 2) & (uint8(last&stray) | leadsStray)
		mayBeCrossed := bit(uint16((r.sums[token.End]-r.sums[from+1])/oneCrossing) != 0)
		if bit(s == plain)&bit(token.ID >= 0)&(isByStray|mayBeCrossed)|bit(size > mostSize) != 0 {
			wholeUpTo := tagger.Odds(leastCrossing - 1)
			if isByStray != 0 {
				wholeUpTo = math.MinInt8
			}
			for at := from + 1; at < token.End; at++ {
				if s == plain && p.Marks[at].Cut[tagger.Fine] > wholeUpTo || (at-from)%mostSize == 0 {
					parts = append(parts, part{at, 0, s})
				}
			}
		}
		from, last = token.End, s
	}
	r.parts = append(parts, part{from, 1, breaker})
}

// sortOfUncommon is given the sort that the token has if it is all Han.
func sortOfUncommon(text []rune, id int32, asHan sort) sort {
	switch first := text[0]; {
	case first == '，' || first == '。' || len(text) > mostSize:
		return breaker
	case !slices.ContainsFunc(text, func(c rune) bool { return !han.Is(c) }):
		return asHan
	case id != segment.Number && slices.ContainsFunc(text, han.IsLetter) && !slices.ContainsFunc(text, han.IsSpace):
		return letters
	case len(text) == 1 && (first == '(' || first == ')'):
		return bracket
	case len(text) == 1 && first == han.Dot:
		return dot
	}
	return breaker
}
