package pool

import (
	"math/bits"
	"slices"

	"example.com/shengci/internal/learned/tagger"
)

// The obvious way is to walk back from each place until a rule ends the walk. No processor can guess where that
// will be, and the wrong guesses cost more than tagging does. So the places at which a string may start are kept
// as bits, by their distance, and each rule is a mask. Only the few that the masks leave open are looked at singly.

const (
	// A longer run has up to mostWords by the tagger's count, unless it names an organisation.
	mostWords = 6
	// The tagger may take a string for a word if that costs no more than mostCost.
	mostCost = 5 * tagger.Nat
	// A long run may end where the odds of a cut reach leastEdge.
	leastEdge    = -4 * tagger.Nat
	shortLengths = 1<<ShortLength - 1
)

// Proposer finds the strings of passages. Each goroutine needs its own.
type Proposer struct {
	costs tagger.Costs
	sums  []sums
	// wordStarts has mostWords+1 zeros, and then the place after the first character of each of the tagger's words.
	wordStarts []int32
	parts      []part
}

// Propose returns the passage with its Units.
func (r *Proposer) Propose(p tagger.Marked) Passage { return Passage{p, r.AppendUnits(nil, &p)} }

// starts has a bit for each length of string that ends at some place, as a Unit has.
type starts struct {
	// all may start any string. runs start a run of tokens, and firms one that may hold brackets.
	all, runs, firms uint32
	// A long run may start at those with no coordinator since, or with one.
	long, coordinated uint32
}

// AppendUnits appends the passage's Units.
func (r *Proposer) AppendUnits(units []Unit, p *tagger.Marked) []Unit {
	r.costs.Load(p)
	r.survey(p)
	r.divide(p)
	first := len(units)
	units = slices.Grow(units, len(r.parts)-1)[:first+len(r.parts)-1]
	var s starts
	var tokenFrom int32
	for i := range units[first:] {
		last, after := r.parts[i], r.parts[i+1]
		size := after.from - last.from
		unit := Unit(size)<<sizeShift | Unit(last.opens)<<opensShift
		if last.sort >= bracket {
			units[first+i], s = unit, s.past(last.sort)
			continue
		}
		mark := p.Marks[last.from]
		shift, opens := uint32(min(size, MaxLength+1))%32, -uint32(last.opens)
		own, isParticle, isCoordinator := uint32(1)<<shift>>1, -uint32(last.sort/particle), -uint32(last.sort/coordinator&1)
		s.all, s.runs, s.firms = s.all<<shift|own, s.runs<<shift|own&opens, s.firms<<shift|own&opens
		s.coordinated = (s.coordinated&^isCoordinator | s.long&isCoordinator) << shift &^ isParticle
		s.long = (s.long<<shift | own&opens&-uint32(bit(mark.Cut[tagger.Fine] >= leastEdge))) &^ (isParticle | isCoordinator)

		tokenFrom = tokenFrom&^int32(opens) | last.from&int32(opens)
		earlier := allLengths &^ lengthsUpTo(after.from-tokenFrom)
		// A firm's name may have a place in brackets, and any number of words.
		endsFirm := -uint32(bit(p.Marks[after.from-1].Role == tagger.Organisation))
		mayBeLong := bit(p.At(after.from).Cut[tagger.Fine] >= leastEdge) & bit(last.sort < coordinator) & bit(mark.Role != tagger.Adverb)
		fewWords := lengthsUpTo(after.from-r.wordStarts[r.sums[after.from]/oneWord]) | endsFirm
		long := (s.long | s.coordinated) & fewWords & -uint32(mayBeLong)
		lengths := (s.runs | s.firms&endsFirm) & -uint32(after.opens) & (shortLengths | long) & earlier

		// If the shortest of the others is too hard to join, so are the rest.
		others := s.all & earlier &^ lengths
		shortest := min(int32(bits.TrailingZeros32(others|1<<MaxLength))+1, after.from)
		isOpen := bit(others != 0) & (bit(shortest <= ShortLength) | bit(r.costs.OfJoining(after.from-shortest, after.from) <= mostCost))
		if isOpen != 0 {
			lengths |= r.likely(others, i)
		}
		lengths |= own & (allLengths - 1) & -uint32(last.sort/letters&1)
		if longest := int32(bits.Len32(lengths)); uint16(r.sums[after.from]-r.sums[after.from-longest]) != 0 {
			lengths = sound(lengths, p.Text[:after.from])
		}
		units[first+i] = unit | Unit(lengths)
	}
	return units
}

func lengthsUpTo(length int32) uint32 { return 1<<(uint32(min(length, MaxLength))%32) - 1 }

// past returns the starts after a bracket, a dot or a breaker.
func (s starts) past(sort sort) starts {
	switch sort {
	case bracket:
		return starts{all: s.all << 1, firms: s.firms << 1, long: s.long << 1, coordinated: s.coordinated << 1}
	case dot:
		return starts{all: s.all << 1}
	}
	return starts{}
}

// likely keeps the strings that the tagger may take for words, and the names that a known word crosses.
func (r *Proposer) likely(lengths uint32, last int) (kept uint32) {
	end, strays := r.parts[last+1].from, int32(0)
	for first := last; lengths != 0; first-- {
		part := r.parts[first]
		length := end - part.from
		strays += int32(part.sort & stray)
		if length <= ShortLength && strays == length-1 || r.costs.Least(part.from, end) <= mostCost {
			kept |= lengths & (1 << (length - 1))
		}
		if lengths &^= lengthsUpTo(length); length >= ShortLength && r.costs.OfJoining(part.from, end) > mostCost {
			break
		}
	}
	return kept
}

// sound keeps the strings at the end of a text that close their brackets, and have room for their rare characters.
func sound(lengths uint32, text []rune) (kept uint32) {
	room, open := MaxLength, 0
	for i := range bits.Len32(lengths) {
		switch c := text[len(text)-1-i]; {
		case c == '(':
			open++
		case c == ')':
			open--
		case c > 0xFFFF:
			room--
		}
		if open == 0 && i < room {
			kept |= lengths & (1 << i)
		}
	}
	return kept
}
