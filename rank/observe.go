package rank

import (
	"slices"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/stage/unaligned"
	"example.com/shengci/ngram"
)

// What is noted at each side of one occurrence. These follow from the neighbouring token alone.
const (
	atBreak    = iota // 1 if it is not Han
	byFunction        // 1 if it is a function character
	byStray           // 1 if it is any other single character
	looseness         // the share of that character's uses in which it is a word
	invites           // how much more often than usual it stands beside a rare word
	neighbourSignals
)

// These depend on the string too. A gain is how much likelier some tokens are as one unknown word than apart.
const (
	extension = neighbourSignals + iota // the gain of the string with its neighbour
	rival                               // the gain of the string's outer token with its neighbour
	sideSignals
)

const (
	// noGain is the gain of what cannot be a word: one in a thousand.
	noGain level = -10 * levelsPerBit
	// A string seen once has little but its spelling to show, and is not kept with less than leastOnceGain.
	leastOnceGain level = -6 * levelsPerBit
)

// sighting is one occurrence of a string.
type sighting struct {
	place int32
	// position is in Han characters, from the start of the Sightings.
	position int32
	// cuts has bit i set if a token ends after character i.
	cuts        uint8
	afterNumber uint8
	gain        level
	neighbours  [2]uint8 // hashed characters
	sides       [2][sideSignals]level
}

// Sightings are the occurrences found in some passages.
type Sightings struct {
	counted, hidden []sighting
	// once holds the promising strings that the table does not list.
	once       []onceSeen
	crossed    []crossedSeen
	chains     []string
	characters int32
}

// Reset empties s and keeps its memory.
func (s *Sightings) Reset() {
	*s = Sightings{counted: s.counted[:0], hidden: s.hidden[:0], once: s.once[:0], crossed: s.crossed[:0], chains: s.chains[:0]}
}

// Observer notes the surroundings of each occurrence of a string. Each goroutine needs its own.
type Observer struct {
	ranker  *Ranker
	table   *Table
	spanner *ngram.Spanner

	places              []int32
	crossed             []unaligned.Crossed
	characters, scratch []*characterOdds
	// symbols and tokens have token t at t+1, between two breaks.
	symbols []ngram.Symbol
	tokens  []tokenFacts
}

type tokenFacts struct {
	// rarity is one over the token's probability as a word.
	rarity     float64
	start, end int32
	position   int32
	hidden     int32
	signals    [2][neighbourSignals]level
	hashes     [2]uint8
	isNumber   uint8
	// pair is the gain of this token and the next.
	pair level
}

// NewObserver returns an Observer of the strings in table.
func (r *Ranker) NewObserver(table *Table) *Observer {
	return &Observer{ranker: r, table: table, spanner: ngram.NewSpanner(Shape(r.options.Tables))}
}

// Observe adds the passage's occurrences to into.
func (o *Observer) Observe(p *ngram.Passage, into *Sightings) {
	o.describeTokens(p, into)
	o.observeSpans(p, into)
	for t := 1; t < len(o.tokens)-1; t++ {
		if o.tokens[t].hidden > 0 && p.Owns(int32(t-1)) {
			into.hidden = append(into.hidden, o.sightHidden(t))
		}
	}
	o.observeCrossed(p, into)
	into.chains = appendChains(into.chains, p)
}

func (o *Observer) observeSpans(p *ngram.Passage, into *Sightings) {
	spans := o.spanner.Spans(p)
	o.places = o.table.index.AppendPlaces(o.places[:0], spans)
	for i, span := range spans {
		place := o.places[i]
		if place < 0 && o.table.onceRoom == 0 || !p.Owns(span.First) {
			continue
		}
		inside, rarity := o.tokens[span.First+1:span.End+1], 1.0
		for t := range inside {
			rarity *= inside[t].rarity
		}
		characters := o.characters[inside[0].start:inside[len(inside)-1].end]
		s := sighting{place: place, cuts: p.Cuts(span)}
		if place < 0 {
			s.gain = gainLevel(o.ranker.spelling, characters, rarity)
		}
		if s.gain < leastOnceGain {
			continue
		}
		before, after := &o.tokens[span.First], &o.tokens[span.End+1]
		o.surround(&s, before, after, characters, rarity)
		s.sides[left][rival], s.sides[right][rival] = before.pair, inside[len(inside)-1].pair
		if place >= 0 {
			into.counted = append(into.counted, s)
		} else {
			into.once = append(into.once, onceSeen{span.Key, s})
		}
	}
}

// sightHidden describes the hidden word at o.tokens[t] as if it were in pieces.
func (o *Observer) sightHidden(t int) sighting {
	r, before, after := o.ranker, &o.tokens[t-1], &o.tokens[t+1]
	s := sighting{place: o.tokens[t].hidden - 1}
	h := &r.hiddenWords[s.place]
	o.surround(&s, before, after, h.characters, h.rarity)
	var buffer [ngram.MaxLength]int
	lengths := ngram.AppendLengths(buffer[:0], h.cuts, len(h.characters))
	s.cuts = h.cuts
	s.sides[left][rival] = o.gainWith(before, left, h.characters[:lengths[0]], h.edges[left])
	s.sides[right][rival] = o.gainWith(after, right, h.characters[len(h.characters)-lengths[len(lengths)-1]:], h.edges[right])
	if r.isRare(o.symbols[t]) { // it would otherwise vouch for its own neighbours
		s.sides[left][invites] = r.traitsOf(o.symbols[t-1]).invitesOthers[left]
		s.sides[right][invites] = r.traitsOf(o.symbols[t+1]).invitesOthers[right]
	}
	return s
}

func (o *Observer) surround(s *sighting, before, after *tokenFacts, characters []*characterOdds, rarity float64) {
	s.position, s.afterNumber = before.position, before.isNumber
	for side, neighbour := range [2]*tokenFacts{before, after} {
		*(*[neighbourSignals]level)(s.sides[side][:]) = neighbour.signals[side]
		s.neighbours[side] = neighbour.hashes[side]
		s.sides[side][extension] = o.gainWith(neighbour, side, characters, rarity)
	}
}

// gainWith returns the gain of some characters together with a neighbouring token.
func (o *Observer) gainWith(neighbour *tokenFacts, side int, characters []*characterOdds, rarity float64) level {
	added := o.characters[neighbour.start:neighbour.end]
	if neighbour.signals[side][atBreak] != 0 || len(added)+len(characters) > ngram.MaxLength {
		return noGain
	}
	if side == left {
		added, characters = characters, added
	}
	o.scratch = append(append(o.scratch[:0], characters...), added...)
	return gainLevel(o.ranker.spelling, o.scratch, rarity*neighbour.rarity)
}

func gainLevel(s *spelling, characters []*characterOdds, rarity float64) level {
	return max(levelOf(s.spell(characters).anySort()*rarity), noGain)
}

func hashCharacter(c rune) uint8 { return uint8(uint32(c) * 0x9E3779B1 >> 24) }

func (o *Observer) describeTokens(p *ngram.Passage, into *Sightings) {
	r := o.ranker
	o.characters = o.characters[:0]
	for _, c := range p.Text {
		o.characters = append(o.characters, r.spelling.of(c))
	}
	o.symbols = appendSymbols(o.symbols[:0], p)
	o.tokens = slices.Grow(o.tokens[:0], len(o.symbols))[:len(o.symbols)]
	// This loop has no branch on what it reads, so the processor waits for many tokens' traits at once.
	for t, symbol := range o.symbols {
		o.tokens[t].rarity = r.rarityOf(r.traitsOf(symbol))
	}
	aBreak := tokenFacts{rarity: 1, position: into.characters, pair: noGain}
	aBreak.signals[left][atBreak], aBreak.signals[right][atBreak] = 1, 1
	o.tokens[0], o.tokens[len(o.tokens)-1] = aBreak, aBreak
	for t, token := range p.Tokens {
		before, facts, start := &o.tokens[t], &o.tokens[t+1], p.Start(int32(t))
		first, last := p.Text[start], p.Text[token.End-1]
		rarity := facts.rarity
		*facts = aBreak
		facts.start, facts.end, facts.isNumber = start, token.End, uint8(flag(han.IsDigit(last) || r.numerals.Has(last)))
		if symbol := o.symbols[t+1]; symbol != breakSymbol {
			traits := r.traitsOf(symbol)
			facts.rarity, facts.hidden = rarity, traits.hidden
			facts.signals, facts.hashes = traits.signals, [2]uint8{hashCharacter(last), hashCharacter(first)}
			before.pair = o.gainWith(before, left, o.characters[start:token.End], facts.rarity)
			if start >= p.From && start < p.To {
				into.characters += token.End - start
			}
		}
		facts.position = into.characters
	}
}
