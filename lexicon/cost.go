package lexicon

import (
	"math"
	"slices"

	"example.com/shengci/internal/base/han"
)

// Cost is minus the natural logarithm of a probability, in 1024ths. Whole
// numbers add exactly, so a text splits the same way wherever it stands.
type Cost int32

const nat = 1024

func costOf(probability float64) Cost { return Cost(math.Round(-math.Log(probability) * nat)) }

// Probability converts c back to a probability.
func (c Cost) Probability() float64 { return math.Exp(-float64(c) / nat) }

type costScale struct {
	HasFrequencies bool
	// Unknown is the cost of a character that is no word.
	Unknown Cost
	Typical Cost
	// Total is what counts are divided by.
	Total float64
}

// TypicalCost is the cost of an ordinary word, for tokens that rules make.
func (l *Lexicon) TypicalCost() Cost { return l.scale.Typical }

// given returns the probability that follows from an entry's own weight or count, or 0.
func (l *Lexicon) given(id int) float64 {
	if l.weights != nil && l.weights[id] > 0 {
		return l.weights[id]
	}
	return float64(l.counts[id]) / l.scale.Total
}

func (b *builder) assignCosts() {
	total := 0.0
	for _, count := range b.counts {
		total += float64(count)
	}
	b.scale.HasFrequencies, b.scale.Total = total > 0 || b.weights != nil, total+1

	var bare, own []int
	var sample []Cost
	rarestCharacter, stride := Cost(0), b.Len()/1000+1
	for id, at := range b.lastNodes {
		n := &b.trie.nodes[at]
		probability := b.given(id)
		if origin := b.labels[b.labelOf[id]].Origin; probability == 0 || origin != Builtin && origin != "" {
			own = append(own, id)
		}
		if probability == 0 {
			bare = append(bare, id)
			continue
		}
		n.cost = costOf(probability)
		if id%stride == 0 {
			sample = append(sample, n.cost)
		}
		if n.parent == root {
			rarestCharacter = max(rarestCharacter, n.cost)
		}
	}

	median := costOf(1 / float64(b.Len()+2))
	if len(sample) > 0 {
		slices.Sort(sample)
		median = sample[len(sample)/2]
	}
	b.scale.Typical = min(median, 12*nat)
	b.scale.Unknown = max(rarestCharacter, median) + nat/2
	for _, id := range bare {
		b.trie.nodes[b.lastNodes[id]].cost = median
	}
	if b.scale.HasFrequencies {
		b.keepWhole(own)
	}
}

// keepWhole makes each of the words cheaper than its cheapest split. A user's counts may come from
// a far smaller corpus than the built-in ones, so a word with a count is raised too, but only just.
func (b *builder) keepWhole(ids []int) {
	// A word's pieces must have their final costs before the word does.
	slices.SortStableFunc(ids, func(x, y int) int { return len(b.Word(x)) - len(b.Word(y)) })
	var text []rune
	var best []Cost
	var matches []Match
	for _, id := range ids {
		text = han.AppendWord(text[:0], b.Word(id))
		best = append(best[:0], make([]Cost, len(text)+1)...)
		for i := len(text) - 1; i >= 0; i-- {
			best[i] = math.MaxInt32 / 2
			matches = b.AppendMatches(matches[:0], text[i:])
			for _, m := range matches {
				if int(m.Length) < len(text) {
					best[i] = min(best[i], m.Cost+best[i+int(m.Length)])
				}
			}
		}
		n := &b.trie.nodes[b.lastNodes[id]]
		margin := Cost(2 * nat)
		if b.given(id) > 0 {
			margin = 1
		}
		n.cost = max(min(n.cost, best[0]-margin), 0)
	}
}

// Probability returns the probability with which the word with the given ID is matched.
func (l *Lexicon) Probability(id int) float64 {
	if probability := l.given(id); probability > 0 {
		return probability
	}
	at := uint32(root)
	var buffer [16]rune
	for _, r := range han.AppendWord(buffer[:0], l.Word(id)) {
		at, _ = l.trie.child(at, r)
	}
	return l.trie.nodes[at].cost.Probability()
}
