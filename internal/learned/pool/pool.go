// Package pool proposes the strings that may be words, terms or names. It aims to miss none, and leaves the judging to the model.
//
// A string is proposed if it is
//
//   - any run of tokens of up to four characters;
//   - a longer run with no particle, pronoun or preposition, whose ends the tagger does not rule out;
//   - a run of letters;
//   - the single characters of a name with half of the known word beside them, as 邝岚明 is in 邝 岚 明天; or
//   - anything else that the tagger may take for a word, as it does a foreign name across its dots.
package pool

import (
	"math"
	"slices"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/ngram"
	"example.com/shengci/segment"
)

// MaxLength is the most characters in a string. One outside the basic plane, such as 𠮷, counts as two.
const MaxLength = 20

// ShortLength is the length up to which every run of tokens is proposed.
const ShortLength = 4

const (
	// A longer run has up to mostWords by the tagger's count, unless it names an organisation.
	mostWords = 6
	// The tagger may take a string for a word if that costs no more than mostCost.
	mostCost = 5 * tagger.Nat
	// A known word may be cut where the odds of that reach leastCrossing, and a long run may end where they reach leastEdge.
	leastCrossing, leastEdge = -2 * tagger.Nat, -4 * tagger.Nat
	// The tagger is sure of what has these odds.
	sure = 2 * tagger.Nat
)

// coordinators may stand inside a name or a term: 工业和信息化部.
var coordinators = han.NewSet("和与與及暨")

// Unit is a token, or a part of one that the tagger may cut. It ends where the next begins.
type Unit struct {
	From int32
	// Token is the index of the token that it lies in. Opens says that it is that token's first part.
	Token int32
	Opens bool
	sort  sort
	// room, words and openBrackets are sums over the units before it.
	room, words, openBrackets int32
	hash                      uint64
}

type sort uint8

const (
	plain sort = iota
	// A stray is a single character that the tagger takes for part of a name.
	stray
	letters
	coordinator
	particle
	// Only a name can hold these.
	bracket
	dot
	breaker
)

// Proposer lists the strings of passages. Each goroutine needs its own.
type Proposer struct {
	// Units are those of the last passage, and one more for its end. Costs are that passage's too.
	Units []Unit
	Costs tagger.Costs
	spans []ngram.Span
}

// Spans returns the passage's strings in order of their ends, the shortest first at each. Their First
// and End are indexes of Units. They are valid until the next call, and include those that p does not own.
func (r *Proposer) Spans(p *tagger.Marked) []ngram.Span {
	r.Load(p)
	r.spans = r.spans[:0]
	for end := 1; end < len(r.Units); end++ {
		if r.Units[end-1].sort < bracket {
			r.proposeUpTo(p, end)
		}
	}
	return r.spans
}

// Count gives add the key of each string that the passage owns.
func (r *Proposer) Count(p *tagger.Marked, add func(ngram.Key)) {
	for _, span := range r.Spans(p) {
		if from := r.Units[span.First].From; from >= p.From && from < p.To {
			add(span.Key)
		}
	}
}

func (r *Proposer) proposeUpTo(p *tagger.Marked, end int) {
	last, after := &r.Units[end-1], &r.Units[end]
	mayEndAt := func(u *Unit) bool { return p.At(u.From).Cut[tagger.Fine] >= leastEdge }
	mayBeLong := mayEndAt(after) && last.sort < coordinator && p.Marks[last.From].Role != tagger.Adverb
	// A firm's name may have a place in brackets.
	endsFirm, roomForWords := p.Marks[after.From-1].Role == tagger.Organisation, int32(mostWords)
	if endsFirm {
		roomForWords = MaxLength
	}
	isRun, coordinated, strays := after.Opens, false, int32(0)
	for first := end - 1; first >= 0; first-- {
		u := &r.Units[first]
		length := after.From - u.From
		if u.sort == breaker || after.room-u.room > MaxLength {
			return
		}
		isRun = isRun && (u.sort < bracket || u.sort == bracket && endsFirm)
		mayBeLong = mayBeLong && u.sort != particle && (u.sort != coordinator || !coordinated) &&
			after.words-u.words <= roomForWords
		if coordinated = coordinated || u.sort == coordinator; u.sort == stray {
			strays++
		}
		isListed := false
		switch {
		case u.Token == last.Token:
			isListed = u.sort == letters && length > 1
		case u.sort >= bracket || u.openBrackets != after.openBrackets:
		case isRun && u.Opens && (length <= ShortLength || mayBeLong && u.sort != coordinator && mayEndAt(u)):
			isListed = true
		default:
			isListed = length <= ShortLength && strays == length-1 || r.Costs.Least(u.From, after.From) <= mostCost
		}
		if isListed {
			key := ngram.Key{Low: after.hash - u.hash*powers[length]}
			r.spans = append(r.spans, ngram.Span{Key: key, First: int32(first), End: int32(end)})
		}
		// Past a sure cut, the tagger can take no longer string for a word.
		if length >= ShortLength && (!isRun || !mayBeLong) && p.Marks[u.From].Cut[tagger.Coarse] > mostCost {
			return
		}
	}
}

// Load sets Units and Costs for a passage.
func (r *Proposer) Load(p *tagger.Marked) {
	r.Costs.Load(p)
	units, next := r.Units[:0], Unit{}
	for t, token := range p.Tokens {
		next.Token, next.Opens, next.sort = int32(t), true, sortOf(p, next.From, token)
		wholeUpTo := tagger.Odds(math.MaxInt8)
		if next.sort == plain && token.ID >= 0 && token.End-next.From > 1 {
			wholeUpTo = leastCrossing - 1
			followsStray := len(units) > 0 && units[len(units)-1].sort == stray
			leadsStray := t+1 < len(p.Tokens) && p.Tokens[t+1].End == token.End+1 && p.Marks[token.End].Role <= tagger.Name
			if token.End-next.From == 2 && (followsStray || leadsStray) {
				wholeUpTo = math.MinInt8
			}
		}
		for ; next.From < token.End; next.From, next.Opens = next.From+1, false {
			c, mark := p.Text[next.From], p.Marks[next.From]
			if next.Opens || mark.Cut[tagger.Fine] > wholeUpTo {
				units = append(units, next)
			}
			next.hash, next.room, next.words = extend(next.hash, c), next.room+1+min(c>>16, 1), next.words+int32(mark.StartsWord())
		}
		if next.sort == bracket {
			next.openBrackets += map[rune]int32{'(': 1, ')': -1}[p.Text[token.End-1]]
		}
	}
	next.Token, next.Opens, next.sort = int32(len(p.Tokens)), true, breaker
	r.Units = append(units, next)
}

func sortOf(p *tagger.Marked, from int32, token segment.Token) sort {
	text, mark := p.Text[from:token.End], p.Marks[from]
	first := text[0]
	allHan := han.Is(first) && han.Is(text[len(text)-1]) && (len(text) < 3 || !slices.ContainsFunc(text, isNotHan))
	switch {
	case len(text) == 1 && coordinators.Has(first):
		return coordinator
	case allHan && mark.Role == tagger.Grammar && min(mark.Lead, mark.Cut[tagger.Fine], p.At(token.End).Cut[tagger.Fine]) >= sure:
		return particle
	case allHan && len(text) == 1 && mark.Role <= tagger.Name:
		return stray
	case allHan:
		return plain
	case token.ID != segment.Number && slices.ContainsFunc(text, han.IsLetter) && !slices.ContainsFunc(text, han.IsSpace):
		return letters
	case len(text) == 1 && (first == '(' || first == ')'):
		return bracket
	case len(text) == 1 && first == han.Dot:
		return dot
	}
	return breaker
}

func isNotHan(c rune) bool { return !han.Is(c) }
