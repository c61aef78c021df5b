package ngram

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/shengci/segment"
)

func TestShortSpansAreThoseOfTheWalk(t *testing.T) {
	random, characters := rand.New(rand.NewPCG(1, 2)), []rune("欧阳欧阳欧阳一龥天地，A7가")
	short, walking := NewSpanner(Shape{Surnames: []string{"欧阳"}}), NewSpanner(Shape{Surnames: []string{"欧阳"}})
	for round := range 2000 {
		var p Passage
		for range random.IntN(30) {
			for range []int{1, 1, 1, 2, 2, 2, 3, 4, 9, 40}[random.IntN(10)] {
				p.Text = append(p.Text, characters[random.IntN(len(characters))])
			}
			p.Tokens = append(p.Tokens, segment.Token{End: int32(len(p.Text)), ID: segment.Unknown})
		}
		if round%4 == 0 && len(p.Text) > 0 {
			p.Text[random.IntN(len(p.Text))] = []rune("〇㐀\uF900𠮷😀")[round/4%5]
		}
		if got, want := short.Spans(&p), walking.walk(&p); !slices.Equal(got, want) {
			t.Fatalf("%s, %v: got %v, want %v", string(p.Text), p.Tokens, got, want)
		}
	}
}
