package segment

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/lexicon"
)

const (
	// leeWords is the dictionary of Lee, Ng and Lu's five iterations. The counts give their U(中) and U(庭).
	leeWords = "發展中國家,發展,中國,國家,家庭電器,家庭,電器,換取,外匯,的:10000,中:915,庭:25"
	useWords = "知道,的確,確實,實用,用途,的:900,嗎:300,不:500,都:200,它:100,誰:90,用:80,實:2,途:1,確:1"
)

func traced(t *testing.T, algorithm, words, text string) (cut, trace, summary string) {
	t.Helper()
	var output strings.Builder
	tracer := NewTrace(&output)
	cut = strings.Join(mustNew(t, wordsOf(words), Options{Algorithm: algorithm, Trace: tracer}).Words(text), " ")
	if plain := strings.Join(mustNew(t, wordsOf(words), Options{Algorithm: algorithm}).Words(text), " "); plain != cut {
		t.Errorf("%s gives %s, but %s when traced", algorithm, plain, cut)
	}
	return cut, output.String(), tracer.Summary()
}

func TestWorkedExamples(t *testing.T) {
	for _, c := range []struct{ algorithm, words, want, rule string }{
		{"mmseg", "眼看,看就,就要,来了", "眼看 就要 来了", "rule 1"},
		{"mmseg", "国际,国际化", "国际化", "rule 2"},
		{"mmseg", "研究,研究生,生命,起源", "研究 生命 起源", "rule 3"},
		{"mmseg", "主要,要是,因为,是:90,主:2", "主要 是 因为", "rule 4"},
		{"mmseg", "主要,要是,因为,是:2,主:90", "主 要是 因为", "rule 4"},
		{"mmseg", "甲乙,乙丙", "甲乙 丙", "a tie"},
		{"binding", "研究:50,研究生:9,生命:30,命:2,起源:5", "研究 生命 起源", "anew"},
		{"binding", "研究:50,研究生:40,生命:3,命:20", "研究生 命", "keeps"},
		// Raw counts would prefer 9 × 9 × 9 to 20 × 9.
		{"binding", "才能:20,能干:1,才:9,能:9,干:9,的:900", "才能 干", "keeps"},
		{"boc", leeWords, "發展 中國 家庭電器 換取 外匯", "least Score-S"},
		{"boc", useWords, "誰 都 不 知道 它 的 確實 用途", "least Score-S"},
		{"boc", useWords, "誰 都 不 知道 它 的確 實用 嗎", "least Score-S"},
		{"boc", "乘客,帶來,多方,方便,多:90,更:80,便:9", "乘客 帶來 更 多 方便", "least Score-S"},
		{"boc", "府上,上述,提議,府:9,述:1,的:90", "港 府 上述 提議", "least Score-S"},
		{"boc", "時分,分別,存放,時:90,別:9", "貨 人 時 分別 存放", "least Score-S"},
		// The paper's own example of a failure.
		{"boc", "以便,七月,一日,日後,一:900,後:90", "以便 七月 一 日後", "least Score-S"},
	} {
		got, trace, _ := traced(t, c.algorithm, c.words, strings.ReplaceAll(c.want, " ", ""))
		if first, _, _ := strings.Cut(trace, "\n"); got != c.want || !strings.Contains(first, c.rule) {
			t.Errorf("%s: got %s, want %s by %s\n%s", c.algorithm, got, c.want, c.rule, trace)
		}
	}
}

func TestBOCIterations(t *testing.T) {
	_, trace, summary := traced(t, "boc", leeWords, "發展中國家庭電器換取外匯")
	const want = `發展中國家庭電器: least Score-S
    Score-S 2.0000  發 展 中國 家庭電器
  * Score-S 0.0000  發展 中國 家庭電器
    Score-S 0.9975  發展中國家 庭
中國家庭電器: least Score-S
    Score-S 1.9060  中 國家 庭 電器
  * Score-S 0.0000  中國 家庭電器
家庭電器換取: fewest words
    Score-S 1.9975  家 庭 電器 換取
    Score-S 0.0000  家庭 電器 換取
  * Score-S 0.0000  家庭電器 換取
`
	if trace != want || !strings.HasPrefix(summary, "ambiguities: 3\n       2  least Score-S\n") {
		t.Errorf("got\n%s%s", trace, summary)
	}
}

func TestMMSEGTrace(t *testing.T) {
	_, trace, summary := traced(t, "mmseg", "研究,研究生,生命,起源,命:9", "研究生命起源。")
	for _, want := range []string{
		"  * length 6  mean 2.00  variance 0.00  freedom  0.00  研究 生命 起源\n",
		"    length 6  mean 2.00  variance 0.67  freedom  0.50  研究生 命 起源\n",
		"       1  rule 3,",
	} {
		if !strings.Contains(trace+summary, want) {
			t.Errorf("no %q in\n%s%s", want, trace, summary)
		}
	}
}

// listedBOC cuts text as the paper words it, by listing every combination.
func listedBOC(words *lexicon.Lexicon, odd oddness, text []rune) (cut []string, most int) {
	lengths := func(at int) (all []int) {
		for _, m := range words.AppendMatches(nil, text[at:]) {
			all = append(all, int(m.Length))
		}
		return all
	}
	for p := 0; p < len(text); {
		longest, within := slices.Max(lengths(p)), 0
		for at := p; at < p+longest; at++ {
			within += len(lengths(at)) - 1
		}
		best, listed := []int{longest}, 0
		var bestKey []int
		var list func(at, score int, chain []int)
		list = func(at, score int, chain []int) {
			if at < min(p+maxW, len(text)) {
				for _, length := range lengths(at) {
					single := 0
					if length == 1 {
						single = int(odd.of(text[at]))
					}
					list(at+length, score+single, append(slices.Clone(chain), length))
				}
				return
			}
			listed++
			for next := at; next < min(p+2*maxW, len(text)) && len(lengths(next)) == 1; next++ {
				score += int(odd.of(text[next]))
			}
			key := []int{score, -at, len(chain)}
			for _, length := range chain {
				key = append(key, -length)
			}
			if bestKey == nil || slices.Compare(key, bestKey) < 0 {
				best, bestKey = chain, key
			}
		}
		if longest > 1 && longest <= maxW && within > 1 {
			list(p, 0, nil)
		}
		most = max(most, listed)
		for _, length := range best {
			cut, p = append(cut, string(text[p:p+length])), p+length
			if length > 1 {
				break
			}
		}
	}
	return cut, most
}

func TestBOCAgreesWithListingTheCombinations(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	draw := func(length int) string {
		text := make([]rune, length)
		for i := range text {
			text[i] = []rune("甲乙丙丁")[random.IntN(4)]
		}
		return string(text)
	}
	for range 30 {
		entries := []lexicon.Entry{{Word: "甲", Count: 90}, {Word: "乙", Count: 1 + random.Int64N(90)}}
		for range 25 {
			entries = append(entries, lexicon.Entry{Word: draw(2 + random.IntN(4))})
		}
		words := lexicon.New(slices.Values(entries))
		s := mustNew(t, words, Options{Algorithm: "boc"})
		for range 30 {
			text := draw(random.IntN(30))
			if want, _ := listedBOC(words, s.newAlgorithm().(*boc).oddness, []rune(text)); !slices.Equal(s.Words(text), want) {
				t.Fatalf("got %q, want %q", s.Words(text), want)
			}
		}
	}
	if _, most := listedBOC(wordsOf("哈哈,哈哈哈,哈哈哈哈,哈哈哈哈哈"), nil, []rune(strings.Repeat("哈", 12))); most != 65 {
		t.Errorf("at most %d combinations; the paper derives 65", most)
	}
}

func TestCountsAreEstimatedFromTheText(t *testing.T) {
	for _, algorithm := range []string{"mmseg", "binding", "boc"} {
		for sample, want := range map[string]string{"是，是，是，是": "主要 是", "主，主，主，主": "主 要是"} {
			var note string
			s := mustNew(t, wordsOf("主要,要是"), Options{Algorithm: algorithm, Sample: sample, Warn: func(w string) { note = w }})
			if got := strings.Join(s.Words("主要是"), " "); got != want || !strings.Contains(note, "estimates them from the text") {
				t.Errorf("%s after %s: got %s and the note %q", algorithm, sample, got, note)
			}
		}
		mustNew(t, wordsOf("是:9"), Options{Algorithm: algorithm, Warn: func(w string) { t.Errorf("needless note: %s", w) }})
	}
}

func TestWithCountsLooksPastOneWeightForAll(t *testing.T) {
	for _, c := range []struct{ given, want int64 }{{7, 7}, {0, 3}} {
		words := lexicon.New(slices.Values([]lexicon.Entry{{Word: "是", Count: c.given, Weight: 0.1}, {Word: "主", Weight: 0.1}}))
		counted, estimated, err := WithCounts(words, "是，是")
		if err != nil || estimated != (c.given == 0) || counted.Entry(0).Count != c.want || counted.Entry(0).Weight != 0 {
			t.Errorf("from the count %d: got %+v, %v, %v", c.given, counted.Entry(0), estimated, err)
		}
	}
}

func TestOnlyThreeAlgorithmsTrace(t *testing.T) {
	if _, err := New(wordsOf("是"), Options{Trace: NewTrace(nil)}); err == nil {
		t.Error("probable took a trace")
	}
}

// ambiguousPatterns never resolve, however far an algorithm looks ahead.
var ambiguousPatterns = []string{"哈", "甲乙", "结合成分子", "研究生命", "a", "1.", "一", "甲a"}

const ambiguousWords = "哈哈,哈哈哈,哈哈哈哈,哈哈哈哈哈,甲乙,乙甲,结合,合成,成分,分子,子结,研究,研究生,生命,命研,甲a,a甲,哈:9"

// Quadratic work on a megabyte would outlast the test's time limit; BenchmarkRepeatedPattern shows the rate.
func TestMegabyteOfOneAmbiguousPattern(t *testing.T) {
	size := 1 << 20
	if testing.Short() {
		size >>= 5
	}
	for _, algorithm := range []string{"mmseg", "binding", "boc"} {
		cutter := mustNew(t, wordsOf(ambiguousWords), Options{Algorithm: algorithm}).NewCutter()
		for _, pattern := range ambiguousPatterns {
			text := []rune(strings.Repeat(pattern, size/len(pattern)) + "的")
			if tokens := cutter.Cut(nil, text); int(tokens[len(tokens)-1].End) != len(text) {
				t.Errorf("%s did not reach the end of %s…", algorithm, pattern)
			}
		}
	}
}
