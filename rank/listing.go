package rank

import (
	"math"

	"example.com/shengci/internal/base/logistic"
	"example.com/shengci/lexicon"
)

// A user's lexicon lacks many words that the built-in one lists. That cannot be a
// feature like the others, as nearly every known word is listed and most unknown
// ones are not. So its worth is estimated among the candidates alone: how much more
// often are the likely ones listed than the unlikely?

// listing sorts a string by its length, and by whether the built-in lexicon has it.
type listing struct{ length, listed uint8 }

const (
	// The sorts of length are two characters, three, and more.
	lengthSorts = 3
	// The estimate and the chances depend on each other, and settle in listingRounds.
	listingRounds = 3
	// The features already tell part of what a listing does, so it counts at listingWeight.
	listingWeight = 0.7
)

// holdsBuiltin reports whether the built-in lexicon is part of words, so that it has nothing to add.
func holdsBuiltin(words *lexicon.Lexicon) bool {
	const stride = 1000
	for id := 0; id < words.Len(); id += stride {
		if words.Entry(id).Origin == lexicon.Builtin {
			return true
		}
	}
	return false
}

func (s *subject) listing() listing {
	l := listing{length: uint8(min(len(s.text)-2, lengthSorts-1))}
	if !s.without[builtinGroup] && general().idOf(s.text) >= 0 {
		l.listed = 1
	}
	return l
}

// fitListing takes the candidates' chances as they are without it.
func (t *trainer) fitListing(m *Model) {
	shift := t.shift
	withListing := func(e *example) float32 { return e.logOdds + m.Listing[e.listing.length][e.listing.listed] }
	for range listingRounds {
		var words, others [lengthSorts][2]float32
		for i := range t.candidates {
			e := &t.candidates[i]
			chance := logistic.Sigmoid(withListing(e) + shift)
			words[e.listing.length][e.listing.listed] += e.weight * chance
			others[e.listing.length][e.listing.listed] += e.weight * (1 - chance)
		}
		for length := range m.Listing {
			w, o := words[length], others[length]
			for listed := range w {
				// Both shares lean, as if by a few words, on that among all strings.
				const backing = 5
				usual := (w[listed] + o[listed] + 1) / (w[0] + w[1] + o[0] + o[1] + 1)
				share := func(of [2]float32) float32 { return (of[listed] + backing*usual) / (of[0] + of[1] + backing) }
				ratio := share(w) / share(o)
				m.Listing[length][listed] = listingWeight * float32(math.Log(float64(ratio))) * flag(w[1]+o[1] > 0)
			}
		}
		shift = t.shiftFor(t.unknown, withListing)
	}
}
