// Package terms finds the fixed expressions that are made of several words, such as 数字经济.
//
// The obvious way is to segment again with the words just found, and count runs of tokens.
// That would double the cost of a run. Instead a Reader joins the last pass's tokens where
// they spell a found word. A run is then known by a hash of its text, since it can be too
// long for an ngram.Key; so counts merge across shards and days, whatever the lexicon.
package terms

import (
	"slices"
	"strings"
	"unicode"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/stage/tags"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/segment"
)

// A term has at most so many characters and words.
const MaxLength, mostUnits = 16, 7

// Vocabulary is what a Reader knows of words.
type Vocabulary struct {
	// Roles is by ngram.Symbol.
	Roles []tags.Role
	// Found holds the new words, and FoundRoles their roles.
	Found      []string
	FoundRoles []tags.Role
}

// NewVocabulary describes the tokens in a tally, which were cut with words, and the words found.
func NewVocabulary(
	tagger *tags.Tagger, tables *configs.Tables, words *lexicon.Lexicon, tally *ngram.Tally, found []lexicon.Candidate,
) Vocabulary {
	v := Vocabulary{Roles: make([]tags.Role, len(tally.Tokens))}
	function := han.NewSet(tables.Function...)
	for symbol, count := range tally.Tokens {
		switch id := symbol - int(ngram.FirstWord); {
		case count == 0:
		case id >= 0 && !strings.ContainsFunc(words.Word(id), unicode.IsLetter): // some lexicons list numbers
			v.Roles[symbol] = tags.Grammar
		case id >= 0:
			v.Roles[symbol] = tagger.Role(words.Word(id))
		case function.Has(rune(symbol)):
			v.Roles[symbol] = tags.Grammar
		default:
			v.Roles[symbol] = tagger.Role(string(rune(symbol)))
		}
	}
	for i := range found {
		c := &found[i]
		if c.RawCount == 0 { // only a person proposed it, and it may well be a term
			continue
		}
		role := tags.RoleOf(string(c.Class))
		if id, known := words.Find(c.Word); known {
			v.Roles[int(ngram.FirstWord)+id] = role
		}
		v.Found, v.FoundRoles = append(v.Found, c.Word), append(v.FoundRoles, role)
	}
	return v
}

const hashBase = 0x9E3779B97F4A7C15

var hashPowers = func() (powers [MaxLength + 1]uint64) {
	powers[0] = 1
	for i := range MaxLength {
		powers[i+1] = powers[i] * hashBase
	}
	return powers
}()

func extendHash(hash uint64, c rune) uint64 {
	return (hash + uint64(c)*uint64(c)<<20 + uint64(c)) * hashBase
}

// KeyOf returns the key of a run with the given folded text.
func KeyOf(text []rune) ngram.Key {
	hash := uint64(0)
	for _, c := range text {
		hash = extendHash(hash, c)
	}
	return ngram.Key{Low: hash}
}

// KeyOfWord is KeyOf for text as it was typed.
func KeyOfWord(word string) ngram.Key { return KeyOf(han.AppendFolded(nil, []byte(word))) }

// finder knows the found words by their hashes. Readers share one.
type finder struct {
	roles []tags.Role
	found map[uint64]tags.Role
	// opens has a bit for each beginning of a found word, which spares nearly every token the map.
	opens []uint64
}

const openBits = 20

func (f *finder) mayOpen(hash uint64) bool {
	bit := hash >> (64 - openBits)
	return f.opens[bit/64]>>(bit%64)&1 != 0
}

// Readers returns a function that makes a Reader for each goroutine.
func (v Vocabulary) Readers() func() *Reader {
	f := &finder{roles: v.Roles, found: map[uint64]tags.Role{}, opens: make([]uint64, 1<<openBits/64)}
	for i, word := range v.Found {
		hash := uint64(0)
		for _, c := range word {
			hash = extendHash(hash, c)
			bit := hash >> (64 - openBits)
			f.opens[bit/64] |= 1 << (bit % 64)
		}
		f.found[hash] = v.FoundRoles[i]
	}
	return func() *Reader { return &Reader{finder: f} }
}

// unit is a known word, a found one, a run of letters, or a token that no term can hold.
// It ends where the next begins.
type unit struct {
	// from is in characters.
	from, firstToken int32
	role             tags.Role
	isBreak, isFound bool
	// blocks says that no term has it.
	blocks bool
}

// Reader lists the runs of words in passages.
type Reader struct {
	*finder
	// hashes has that of the text up to each character.
	hashes []uint64
	// units has a break before the text's, and two after them.
	units []unit
	spans []ngram.Span
	// runs has the units of each span, from the first up to the end.
	runs [][2]int32
}

func (r *Reader) hash(from, to int32) uint64 {
	return r.hashes[to] - r.hashes[from]*hashPowers[to-from]
}

// leastKnownLength is that of the known words that show what terms are like.
const leastKnownLength = 4

// Spans returns the passage's runs of words, and the single ones that are letters or long and known.
// They are valid until the next call.
func (r *Reader) Spans(p *ngram.Passage) []ngram.Span {
	r.join(p)
	units, spans, runs := r.units, r.spans[:0], r.runs[:0]
	for end := 2; end < len(units)-1; end++ {
		first, to := end-1, units[end].from
		last := &units[first]
		if last.blocks {
			continue
		}
		if last.role != tags.Letters && (last.isFound || to-last.from < leastKnownLength) {
			first--
		}
		for ; first >= end-mostUnits && !units[first].blocks && to-units[first].from <= MaxLength; first-- {
			if from := units[first].from; from >= p.From && from < p.To {
				spans = append(spans, ngram.Span{
					Key: ngram.Key{Low: r.hash(from, to)}, First: units[first].firstToken, End: units[end].firstToken,
				})
				runs = append(runs, [2]int32{int32(first), int32(end)})
			}
		}
	}
	r.spans, r.runs = spans, runs
	return spans
}

// A word's habits tell more of its part of speech in this corpus than a lexicon's one tag does.
// Each is counted under a key of its own.
const (
	// asNoun is after 的, and asVerb after an adverb or before 了.
	asNoun = iota + 1
	asVerb
)

func habitKey(word ngram.Key, habit int) ngram.Key {
	return ngram.Key{Low: word.Low*hashBase + uint64(habit)}
}

// These characters stand before a verb, and after one.
var leadsVerb, followsVerb = han.NewSet("将將要已不未也还還就都再并並正能"), han.NewSet("了着著过過")

// Count adds the passage's runs, its single words, and their habits.
func (r *Reader) Count(p *ngram.Passage, adder ngram.Adder) {
	r.join(p)
	units := r.units
	single := func(at int) rune {
		if units[at+1].from-units[at].from != 1 {
			return 0
		}
		return p.Text[units[at].from]
	}
	for end := 2; end < len(units)-1; end++ {
		to := units[end].from
		for first := end - 1; first >= end-mostUnits && !units[first].blocks && to-units[first].from <= MaxLength; first-- {
			from := units[first].from
			if from < p.From || from >= p.To {
				continue
			}
			key := ngram.Key{Low: r.hash(from, to)}
			adder.Add(key)
			switch {
			case first < end-1:
			case single(first-1) == '的':
				adder.Add(habitKey(key, asNoun))
			case units[first-1].role == tags.Adverb || leadsVerb.Has(single(first-1)) || followsVerb.Has(single(end)):
				adder.Add(habitKey(key, asVerb))
			}
		}
	}
}

// join makes the units. It is the hot path, and so fills them in place.
func (r *Reader) join(p *ngram.Passage) {
	r.hashes = slices.Grow(r.hashes[:0], len(p.Text)+1)[:len(p.Text)+1]
	hash, hashes := uint64(0), r.hashes[1:]
	for i, c := range p.Text {
		hash = extendHash(hash, c)
		hashes[i] = hash
	}
	units := slices.Grow(r.units[:0], len(p.Tokens)+3)[:len(p.Tokens)+3]
	units[0] = unit{isBreak: true, blocks: true}
	count, from := 1, int32(0)
	for t := 0; t < len(p.Tokens); count++ {
		u, token := &units[count], p.Tokens[t]
		u.from, u.firstToken, u.isBreak, u.isFound = from, int32(t), false, false
		if token.ID >= 0 && token.End-from > 1 {
			u.role = r.roles[int32(ngram.FirstWord)+token.ID]
		} else {
			u.role, u.isBreak = r.roleOfOther(p.Text[from:token.End], token.ID)
		}
		for next := t + 1; !u.isBreak && next < len(p.Tokens) && p.Tokens[next].End-from <= MaxLength; next++ {
			joined := r.hash(from, p.Tokens[next].End)
			if !r.mayOpen(joined) {
				break
			}
			if role, isFound := r.found[joined]; isFound {
				u.role, u.isFound, t = role, true, next
			}
		}
		u.blocks = u.isBreak || u.role == tags.Grammar
		from, t = p.Tokens[t].End, t+1
	}
	end := unit{from: from, firstToken: int32(len(p.Tokens)), isBreak: true, blocks: true}
	r.units = append(units[:count], end, end)
}

// roleOfOther is for a token that is no known word of several characters.
func (r *Reader) roleOfOther(text []rune, id int32) (role tags.Role, isBreak bool) {
	switch first := text[0]; {
	case !han.Is(first):
		isLetters := ngram.SymbolOf(text, id) == ngram.LettersSymbol
		return tags.Letters, !isLetters
	case id == segment.Number || len(text) > 1:
		return tags.Quantity, false
	default:
		return r.roles[min(first, rune(ngram.FirstWord-1))], false
	}
}
