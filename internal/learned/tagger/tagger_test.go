package tagger

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/network"
	"example.com/shengci/ngram"
)

func mark(t testing.TB, text string) Marked {
	t.Helper()
	m, err := Fitted()
	if err != nil {
		t.Fatal(err)
	}
	return m.NewTagger().Mark(ngram.Passage{Text: han.AppendFolded(nil, []byte(text))})
}

func wordsOf(p Marked, standard int) string {
	var words strings.Builder
	for i, c := range p.Text {
		if i > 0 && p.Marks[i].Cut[standard] > 0 {
			words.WriteByte(' ')
		}
		words.WriteRune(c)
	}
	return words.String()
}

func TestInventedNamesAreWordsWithTheirRoles(t *testing.T) {
	for _, c := range []struct {
		before, name, after string
		role                Role
	}{
		{"昨天记者", "邝岚明", "来到村里。", Person},
		{"昨天記者", "鄺嵐明", "來到村裡。", Person},
		{"物理学家", "洛娜·维克斯坦", "表示同意。", Person},
		{"他们住在", "岚汐县", "的山里。", Place},
		{"这是", "澄砚科技有限公司", "的产品。", Organisation},
	} {
		p := mark(t, c.before+c.name+c.after)
		last := len([]rune(c.before+c.name)) - 1
		if words := wordsOf(p, Coarse); !strings.Contains(words, " "+c.name+" ") || p.Marks[last].Role != c.role {
			t.Errorf("%s has the role %d in %s", c.name, p.Marks[last].Role, words)
		}
	}
}

func TestWhatLiesPastASpaceChangesNoMark(t *testing.T) {
	const sentence = "岚汐果今年丰收了"
	want := mark(t, sentence).Marks
	for _, before := range []string{"u7f3 12:07:01 ", "别的话\n", "\u3000"} {
		got := mark(t, before+sentence+" 2024").Marks[len([]rune(before)):]
		if !slices.Equal(got[:len(want)], want) {
			t.Errorf("after %q: got %v, want %v", before, got, want)
		}
	}
}

func TestAnyTextGetsAMarkForEachCharacter(t *testing.T) {
	random, characters := rand.New(rand.NewPCG(20, 2)), []rune("的中国𠮷a1 \n·，\u0301😀\U0010FFFF")
	for range 300 {
		text := make([]rune, random.IntN(12))
		for i := range text {
			text[i] = characters[random.IntN(len(characters))]
		}
		if p := mark(t, string(text)); len(p.Marks) != len(text) {
			t.Fatalf("%q has %d marks", string(text), len(p.Marks))
		}
	}
}

func TestCostsByHand(t *testing.T) {
	// Both gaps of three characters are even odds by the fine standard. By the coarse one, neither is a cut.
	even, joined := Odds(0), Odds(-math.MaxInt8)
	p := Marked{Marks: []Mark{outside, {Cut: [2]Odds{even, joined}}, {Cut: [2]Odds{even, joined}}}}
	var costs Costs
	costs.Load(&p)
	const half = 6 // 8 × ln 2
	for _, c := range []struct{ from, to, fine, coarse int32 }{{0, 3, 2 * half, 0}, {0, 1, half, 127}, {1, 2, 2 * half, 254}} {
		if fine, coarse := costs.Of(c.from, c.to); fine != Cost(c.fine) || coarse != Cost(c.coarse) {
			t.Errorf("%+v: got %d and %d", c, fine, coarse)
		}
	}
}

func TestEveryProcessorReadsOutputsAlike(t *testing.T) {
	random, all := rand.New(rand.NewPCG(21, 1)), make([]outputs, 2000)
	for i := range all {
		for j := range all[i] {
			all[i][j] = int16(random.Int32()) >> (i % 14)
		}
	}
	all[0] = outputs{2 * network.One, -network.One, 2 + Verb: 3 * network.One, 2 + Place: network.One}
	got, want := make([]Mark, len(all)), make([]Mark, len(all))
	readOutputs(got, all)
	readPlainly(want, all)
	if !slices.Equal(got, want) || got[0] != (Mark{[2]Odds{2 * Nat, -Nat}, Verb, 2 * Nat}) {
		t.Errorf("got %v, want %v", got[:20], want[:20])
	}
}

func TestADamagedModelIsRefused(t *testing.T) {
	for _, data := range []string{"{", `{"characters":"中"}`} {
		if new(Model).read([]byte(data), fittedTable) == nil {
			t.Errorf("%s is taken", data)
		}
	}
}

func BenchmarkMarks(b *testing.B) {
	p := mark(b, strings.Repeat("记者邝岚明昨天来到岚汐县，看见村民正在给新栽的果树浇水。", 70))
	m, _ := Fitted()
	tagger, tokens := m.NewTagger(), m.Cut(p.Text)
	for b.Loop() {
		p.Marks = tagger.AppendMarks(p.Marks[:0], p.Text, tokens)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(p.Text)), "ns/character")
}
