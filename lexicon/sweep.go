package lexicon

import "math"

// AppendMatches walks from one position, and at each step waits for memory and then guesses a branch.
// A Sweep takes the same step from a thousand positions before the next. Its loops have no branch on
// what they read: each writes its item whatever the outcome, and only then counts it as kept or not.

const (
	// SweepSize is the number of positions in a Sweep, and SweptLength the longest word that it finds.
	SweepSize, SweptLength = 1024, 4
	// NoMatch is the cost in a Sweep of a length at which no word ends.
	NoMatch Cost = math.MaxInt32
	// lastAlphabetic is above every digit and letter, and below every Han character.
	lastAlphabetic = 0x2000
)

// Sweep holds the short words that start at each of a run of positions. The zero value is ready.
type Sweep struct {
	// Costs and IDs are by position, and then by length less one.
	Costs [SweepSize][SweptLength]Cost
	IDs   [SweepSize][SweptLength]int32
	// Partial is 1 where there may be a longer word, or one with a letter, a digit or a character beyond the basic plane.
	Partial [SweepSize]uint8

	text           [SweepSize + SweptLength]uint32
	alive, probing [SweepSize]walk
	// lacking has the bits of each walk's step that the filter lacks, and places where the filter would have them.
	lacking [SweepSize]uint64
	places  [SweepSize]uint32
	// warmth keeps alive the reads that only fill the cache.
	warmth uint32
}

// walk is at the node parent, and looks in slot for its child by the character next.
type walk struct{ start, parent, next, slot uint32 }

func one(is bool) uint32 {
	if is {
		return 1
	}
	return 0
}

// Fill finds the words that start in the first SweepSize characters of text, which is as for AppendMatches.
func (s *Sweep) Fill(l *Lexicon, text []rune) {
	const noCharacter = characterMask - 1
	count := min(len(text), SweepSize)
	for i := range count + SweptLength {
		if s.text[i] = noCharacter; i < len(text) {
			s.text[i] = uint32(text[i])
		}
	}
	alive := s.start(l, count)
	for length := uint32(2); length <= SweptLength; length++ {
		alive = s.record(l.trie.nodes, s.probe(l.trie.nodes, s.filter(&l.trie, alive)), length)
	}
	for _, w := range s.probing[:s.filter(&l.trie, alive)] {
		s.Partial[w.start%SweepSize] = 1
	}
}

// start takes the first step, and returns the number of walks that may go on.
func (s *Sweep) start(l *Lexicon, count int) (alive uint32) {
	nodes, unknown := (*[directNodes]node)(l.trie.nodes), l.scale.Unknown
	for i := range min(count, SweepSize) {
		c := s.text[i]
		n := nodes[uint16(c)]
		if n.word == 0 {
			n.cost = unknown
		}
		costs := &s.Costs[i]
		costs[0], costs[1], costs[2], costs[3], s.IDs[i][0] = n.cost, NoMatch, NoMatch, NoMatch, int32(n.word)-1
		s.Partial[i] = uint8(one(c-lastAlphabetic >= directNodes-lastAlphabetic))
		w := &s.alive[alive%SweepSize]
		w.start, w.parent, w.next = uint32(i), uint32(uint16(c)), s.text[i+1]
		alive += one(n.key&childBit(rune(w.next)) != 0)
	}
	return alive
}

// filter moves the walks that may take their next step to probing, and returns their number.
func (s *Sweep) filter(t *trie, alive uint32) (kept uint32) {
	for i := range s.alive[:alive] {
		w := &s.alive[i]
		hash := stepHash(w.parent, rune(w.next))
		w.slot, s.lacking[i], s.places[i] = t.home(hash), filterBits(hash), filterPlace(w.parent, hash)
	}
	// The shorter the loop, the more of its reads wait at once.
	filter := t.filter
	for i, place := range s.places[:alive] {
		s.lacking[i] &^= filter[place]
	}
	for i := range s.alive[:alive] {
		s.probing[kept%SweepSize] = s.alive[i]
		kept += one(s.lacking[i] == 0)
	}
	return kept
}

// probe goes round the walks until each has met an empty slot or its node. It moves the latter to alive, and returns their number.
func (s *Sweep) probe(nodes []node, probing uint32) (found uint32) {
	warmth := s.warmth
	for i := range s.probing[:probing] {
		warmth += nodes[s.probing[i].slot].key
	}
	for s.warmth = warmth; probing > 0; {
		again := uint32(0)
		for i := range s.probing[:probing] {
			w := &s.probing[i]
			if int(w.slot) >= len(nodes) {
				w.slot = directNodes
			}
			n := &nodes[w.slot]
			isChild := one((n.parent^w.parent)|(n.key&characterMask^(w.next+1)) == 0)
			s.alive[found%SweepSize], s.probing[again%SweepSize] = *w, *w
			s.probing[again%SweepSize].slot++
			found, again = found+isChild, again+one(n.key != 0)&^isChild
		}
		probing = again
	}
	return found
}

// record notes the words at which walks have arrived, and returns the number that may go on.
func (s *Sweep) record(nodes []node, found, length uint32) (alive uint32) {
	last := (length - 1) % SweptLength
	for i := range s.alive[:found] {
		from, to := &s.alive[i], &s.alive[alive%SweepSize]
		n, start := nodes[from.slot], from.start%SweepSize
		if n.word == 0 {
			n.cost = NoMatch
		}
		s.Costs[start][last], s.IDs[start][last] = n.cost, int32(n.word)-1
		s.Partial[start] |= uint8(one(from.next < lastAlphabetic))
		to.start, to.parent, to.next = start, from.slot, s.text[start+last+1]
		alive += one(n.key&childBit(rune(to.next)) != 0)
	}
	return alive
}
