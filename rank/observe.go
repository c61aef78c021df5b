package rank

import (
	"slices"

	"example.com/shengci/internal/han"
	"example.com/shengci/ngram"
)

const left, right = 0, 1

// What is measured at each side of one occurrence.
const (
	sideBreak     = iota // 1 at punctuation or the text's end
	sideSingle           // 1 beside a single character
	sideAlone            // how readily that character stands alone
	sideInvites          // how readily the neighbour stands beside rare words
	sideSurname          // how common a surname the neighbour is
	sideCut              // the log odds that a word ends here
	sideExtension        // the gain of the string with the neighbour added
	sideRival            // the gain of the edge token with the neighbour
	sideSignals
)

// sighting is one occurrence of a string.
type sighting struct {
	place   int32
	passage int32
	// cuts has bit i set if a token ends after character i.
	cuts uint8
	// chance is the probability, in 127ths, that the string is a word here, and odds its log odds.
	chance, odds level
	neighbours   [2]uint8 // hashed characters
	sides        [2][sideSignals]level
}

// Sightings are the occurrences found in some passages.
type Sightings struct {
	counted []sighting
	// once holds the promising strings that the table does not list.
	once     []onceSeen
	passages int32
}

// Reset empties s and keeps its memory.
func (s *Sightings) Reset() { s.counted, s.once, s.passages = s.counted[:0], s.once[:0], 0 }

// Observer weighs each occurrence of a string against the other ways to read the
// text around it. Each goroutine needs its own.
type Observer struct {
	view    *view
	table   *Table
	spanner *ngram.Spanner
	lattice lattice

	places     []int32
	characters []*characterOdds
	tokens     []tokenFacts
	// gains is by span: its end, then its number of tokens.
	gains [][ngram.MaxLength + 2]level
}

type tokenFacts struct {
	// rarity is one over the token's probability.
	rarity float64
	// asNeighbour holds the first of the side signals, for when the token is on a string's left and on its right.
	asNeighbour [2][sideCut]level
}

// NewObserver returns an Observer of the strings in table.
func (r *Ranker) NewObserver(table *Table) *Observer { return r.actual.newObserver(table) }

func (v *view) newObserver(table *Table) *Observer {
	return &Observer{view: v, table: table, spanner: ngram.NewSpanner(Shape(v.options.Tables))}
}

const (
	// unknownShare is the assumed share of tokens that are unknown words.
	unknownShare = 0.04
	// noGain stands for a string that does not count at all.
	noGain level = -60
	// leastChance is what a string seen once needs, to be weighed at all.
	leastChance = 0.001
)

// Observe adds the passage's occurrences to into.
func (o *Observer) Observe(p *ngram.Passage, into *Sightings) {
	spans := o.spanner.Spans(p)
	o.describeTokens(p)
	weights := o.weigh(p, spans)
	chances, cuts := o.lattice.posteriors(len(p.Tokens), spans, weights)
	o.places = o.table.index.AppendPlaces(o.places[:0], spans)
	for i, span := range spans {
		place := o.places[i]
		if place < 0 && (o.table.onceRoom == 0 || chances[i] < leastChance) || !p.Owns(span.First) {
			continue
		}
		s := sighting{place: place, passage: into.passages, chance: level(chances[i]*127 + 0.5), odds: oddsLevel(chances[i])}
		s.cuts = p.Cuts(span)
		size := span.End - span.First
		before, after := &s.sides[left], &s.sides[right]
		copy(before[:], o.tokens[span.First].asNeighbour[left][:])
		copy(after[:], o.tokens[span.End+1].asNeighbour[right][:])
		before[sideCut], after[sideCut] = oddsLevel(cuts[span.First]), oddsLevel(cuts[span.End])
		before[sideExtension], after[sideExtension] = o.gains[span.End][size+1], o.gains[span.End+1][size+1]
		before[sideRival], after[sideRival] = o.gains[span.First+1][2], o.gains[span.End+1][2]
		if before[sideBreak] == 0 {
			s.neighbours[left] = hashCharacter(p.Text[p.Start(span.First)-1])
		}
		if after[sideBreak] == 0 {
			s.neighbours[right] = hashCharacter(p.Text[p.Start(span.End)])
		}
		if place >= 0 {
			into.counted = append(into.counted, s)
		} else {
			into.once = append(into.once, onceSeen{span.Key, s})
		}
	}
	into.passages++
}

func hashCharacter(c rune) uint8 { return uint8(uint32(c) * 0x9E3779B1 >> 24) }

func oddsLevel(chance float64) level { return levelOf((chance + 1e-9) / (max(1-chance, 0) + 1e-5)) }

// describeTokens fills o.tokens, in which token t is at t+1, between two breaks.
func (o *Observer) describeTokens(p *ngram.Passage) {
	v := o.view
	o.characters = o.characters[:0]
	for _, c := range p.Text {
		o.characters = append(o.characters, v.spelling.of(c))
	}
	edge := tokenFacts{asNeighbour: [2][sideCut]level{{sideBreak: 1}, {sideBreak: 1}}}
	o.tokens = append(o.tokens[:0], edge)
	start := int32(0)
	for _, token := range p.Tokens {
		text := p.Text[start:token.End]
		traits := v.tokens[ngram.SymbolOf(text, token.ID)]
		var signals [sideCut]level
		switch {
		case !han.Is(text[0]) && !han.IsAlphanumeric(text[0]):
			signals[sideBreak] = 1
		case len(text) == 1 && text[0] > 0x2000:
			signals[sideSingle], signals[sideAlone] = 1, traits.alone
			signals[sideSurname] = levelOf(float64(o.characters[start].surname)*5000 + 1)
		}
		facts := tokenFacts{v.total / float64(max(traits.count, 1)), [2][sideCut]level{signals, signals}}
		facts.asNeighbour[left][sideInvites], facts.asNeighbour[right][sideInvites] = traits.invites[left], traits.invites[right]
		o.tokens, start = append(o.tokens, facts), token.End
	}
	o.tokens = append(o.tokens, edge)
}

// weigh returns each span's probability as an unknown word over that of its tokens.
func (o *Observer) weigh(p *ngram.Passage, spans []ngram.Span) []float64 {
	o.gains = slices.Grow(o.gains[:0], len(p.Tokens)+2)[:len(p.Tokens)+2]
	for i := range o.gains {
		o.gains[i] = [ngram.MaxLength + 2]level{noGain, noGain, noGain, noGain, noGain, noGain, noGain, noGain, noGain, noGain}
	}
	weights := o.lattice.weights[:0]
	for _, span := range spans {
		weight := unknownShare * blend(o.view.spelling.probabilities(o.characters[p.Start(span.First):p.Start(span.End)]))
		for t := span.First; t < span.End; t++ {
			weight *= o.tokens[t+1].rarity
		}
		weights = append(weights, weight)
		o.gains[span.End][span.End-span.First] = max(levelOf(weight), noGain)
	}
	o.lattice.weights = weights
	return weights
}
