package segment

import "example.com/shengci/lexicon"

// forward is simple maximum matching (Tsai 1996): the longest word at each position.
type forward struct {
	edges []lexicon.Match
	sweep lexicon.Sweep
}

func prepareForward(*Segmenter, Options) func() algorithm {
	return func() algorithm { return new(forward) }
}

func (f *forward) cut(tokens []Token, l *lattice) []Token {
	l.warmTo = len(l.text)
	for at := 0; at < len(l.text); {
		from := at
		for f.sweep.Fill(l.words, l.text[from:]); at < min(from+lexicon.SweepSize, len(l.text)); {
			i := (at - from) % lexicon.SweepSize
			// An ID that is not there has the cost NoMatch, the only one to overflow by adding 1.
			costs := &f.sweep.Costs[i]
			last := max(1&^((costs[1]+1)>>31), 2&^((costs[2]+1)>>31), 3&^((costs[3]+1)>>31))
			longest := lexicon.Match{Length: int32(last) + 1, ID: f.sweep.IDs[i][last%lexicon.SweptLength]}
			if l.needsRules(&f.sweep, i, at) {
				f.edges = l.appendEdges(f.edges[:0], at)
				longest = f.edges[len(f.edges)-1]
			}
			at += int(longest.Length)
			tokens = append(tokens, Token{int32(at), longest.ID})
		}
	}
	return tokens
}
