package segment

import "example.com/shengci/lexicon"

// forward is simple maximum matching (Tsai 1996): the longest word at each position.
type forward struct{ edges []lexicon.Match }

func prepareForward(*Segmenter, Options) func() algorithm {
	return func() algorithm { return new(forward) }
}

func (f *forward) cut(tokens []Token, l *lattice) []Token {
	edges := f.edges
	for at := 0; at < len(l.text); {
		edges = l.appendEdges(edges[:0], at)
		longest := edges[len(edges)-1]
		at += int(longest.Length)
		tokens = append(tokens, Token{int32(at), longest.ID})
	}
	f.edges = edges
	return tokens
}
