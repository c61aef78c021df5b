package unaligned

import (
	"slices"
	"strings"
	"testing"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/ngram"
	"example.com/shengci/segment"
)

func passageOf(spaced string) *ngram.Passage {
	p := new(ngram.Passage)
	for token := range strings.FieldsSeq(spaced) {
		p.Text = append(p.Text, []rune(token)...)
		p.Tokens = append(p.Tokens, segment.Token{End: int32(len(p.Text))})
	}
	p.To = int32(len(p.Text))
	return p
}

func TestCrossed(t *testing.T) {
	var got []string
	for _, c := range AppendCrossed(nil, passageOf("的 岚 汐 果然 甜 。"), han.NewSet("的")) {
		got = append(got, c.Key.String())
	}
	if want := []string{"汐果", "岚汐果", "然甜"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestChains(t *testing.T) {
	got := slices.Collect(Chains(passageOf("， 洛 娜 · 维 · 克 ， · 甲")))
	if want := []Chain{{First: 1, FirstDot: 3, LastDot: 5, End: 7}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if KeyOfName([]rune("洛娜·维克")) != KeyOfName(han.AppendWord(nil, "洛娜.维克")) || KeyOfName([]rune("洛娜·维克")) == KeyOfName([]rune("维克·洛娜")) {
		t.Error("a name's key must ignore the sort of dot, and nothing else")
	}
}
