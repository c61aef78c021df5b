package segment

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/lexicon"
)

// wordsOf builds a lexicon from items such as "研究" or "研究:50".
func wordsOf(items string) *lexicon.Lexicon {
	var entries []lexicon.Entry
	for item := range strings.SplitSeq(items, ",") {
		word, count, _ := strings.Cut(item, ":")
		entry := lexicon.Entry{Word: word}
		_, _ = fmt.Sscan(count, &entry.Count)
		entries = append(entries, entry)
	}
	return lexicon.New(slices.Values(entries))
}

func mustNew(t testing.TB, words *lexicon.Lexicon, options Options) *Segmenter {
	t.Helper()
	s, err := New(words, options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestChains(t *testing.T) {
	for _, c := range []struct{ algorithm, words, want string }{
		{"fmm", "研究,研究生,生命,起源", "研究生|命|起源"},
		{"fewest", "研究,研究生,生命,起源", "研究|生命|起源"},
		{"fmm", "结合,合成分子,成,分子", "结合|成|分子"},
		{"fewest", "结:1,结合:90,合成分子:1,成:90,分子:90", "结|合成分子"},
		{"probable", "结:1,结合:90,合成分子:1,成:90,分子:90", "结合|成|分子"},
		{"probable", "躺:900,平:900,了:900,躺平", "躺平|了"},
		{"probable", "𠮷田,先生", "𠮷田|先生"},
	} {
		got := mustNew(t, wordsOf(c.words), Options{Algorithm: c.algorithm}).Words(strings.ReplaceAll(c.want, "|", ""))
		if strings.Join(got, "|") != c.want {
			t.Errorf("%s with %s: got %q, want %s", c.algorithm, c.words, got, c.want)
		}
	}
}

func TestRulesHoldInEveryAlgorithm(t *testing.T) {
	words := wordsOf("阿Q精神,R&B歌手,Nova Pay钱包,AI,年代,年初,洛娜·维克,增长,第3")
	for _, algorithm := range Algorithms() {
		s := mustNew(t, words, Options{Algorithm: algorithm})
		for _, want := range []string{
			"阿Q精神|和|R&B歌手|用|Nova Pay钱包", "AIRPODS|和|AI", "阿Ｑ精神", "洛娜・维克", "2001年|初|的|12月|31日",
			"90|年代", "增长|２２．５％|到|1,200万", "2001|，|300|人", "第35|名", "三百五十|个", "一九九一年", "百分之七十五",
			"F-16|在|10:30", "3|-|5|天", "温|-9|℃", "a| |b", "café|里",
			"见|（|https://example.com/a?b=1|）", "www.a.cn/x_(y)|.", "在|http://a.cn/|，|ftp://b.cn|?", "http|:|/|/",
			"2024-03-01|到|2024/3/1", "2024-03-01T10:00|前", "2020|-|2024", "2024|-|13|-|01", "2024|-|03|/|01",
		} {
			if got := s.Words(strings.ReplaceAll(want, "|", "")); strings.Join(got, "|") != want {
				t.Errorf("%s: got %q, want %s", algorithm, got, want)
			}
		}
	}
}

func TestNumberSettings(t *testing.T) {
	for _, c := range []struct {
		words   string
		options Options
		want    string
	}{
		{"书", Options{JoinClassifiers: true}, "第一周|读|一百本|书|这一回|每层|3个"},
		{"书", Options{}, "第一|周|读|一百|本|书|这|一|回"},
		{"书", Options{Dates: "split"}, "2001|年|12|月"},
		{"1,2,3,4,5,6,7,8,9,10", Options{}, "2001|年|12|月"},
		{"1,2,3,4,5,6,7,8,9,10,1日,2日,3日", Options{}, "2001年|12月"},
	} {
		if got := mustNew(t, wordsOf(c.words), c.options).Words(strings.ReplaceAll(c.want, "|", "")); strings.Join(got, "|") != c.want {
			t.Errorf("got %q, want %s", got, c.want)
		}
	}
}

func TestTokensRejoinToTheInput(t *testing.T) {
	pieces := strings.Split("研|究|生|命|𠮷|一|十|第|点|分|之|年|每|本|1|５|a|Ｑ|.|,|-|:|%|·|・| |\n|，|\xff|😀", "|")
	random := rand.New(rand.NewPCG(1, 2))
	draw := func(most int) string {
		var text strings.Builder
		for range random.IntN(most + 1) {
			text.WriteString(pieces[random.IntN(len(pieces))])
		}
		return text.String()
	}
	for range 40 {
		var entries []lexicon.Entry
		for range 60 {
			entries = append(entries, lexicon.Entry{Word: draw(3), Count: random.Int64N(3) * 7})
		}
		for _, algorithm := range Algorithms() {
			s := mustNew(t, lexicon.New(slices.Values(entries)), Options{Algorithm: algorithm, JoinClassifiers: random.IntN(2) == 0})
			for range 30 {
				text := draw(40)
				if words := s.Words(text); strings.Join(words, "") != text || slices.Contains(words, "") {
					t.Fatalf("%s cut %q into %q", algorithm, text, words)
				}
			}
		}
	}
}

func TestStream(t *testing.T) {
	s := mustNew(t, wordsOf("研究,生命"), Options{})
	const repeats = 20000 // several chunks with no line end
	for input, want := range map[string]string{
		"研究\r生命\r": "研究\n生命\n",
		"":         "",
		"研究生命":     "研究 生命\n",
		"\u3000研究  生命ＡＢ\r\n\n生命\n":       "研究 生命 ＡＢ\n\n生命\n",
		strings.Repeat("研究生命。", repeats): strings.Repeat("研究 生命 。 ", repeats-1) + "研究 生命 。\n",
	} {
		for _, workers := range []int{1, 8} {
			var output bytes.Buffer
			if err := s.Stream(t.Context(), &output, strings.NewReader(input), workers); err != nil || output.String() != want {
				t.Errorf("%.30q: got %.40q, %v", input, output.String(), err)
			}
		}
	}
}
