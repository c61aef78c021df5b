package pipeline

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/configs"
	"example.com/shengci/lexicon"
)

// described runs the classic method over some dated documents, and returns what it says of 岚汐.
func described(t *testing.T, examples int, documents ...string) lexicon.Candidate {
	t.Helper()
	folder, settings := t.TempDir(), configs.Default()
	settings.Method, settings.Report.Examples, settings.Corpus.KeepRepeats = configs.MethodClassic, examples, true
	for i, text := range documents {
		if err := os.WriteFile(filepath.Join(folder, fmt.Sprintf("2024-01-%02d.txt", i+1)), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	result, err := Discover(t.Context(), Job{Corpus: []string{folder}, Output: filepath.Join(t.TempDir(), "run"), Settings: &settings})
	if err != nil {
		t.Fatal(err)
	}
	return result.Candidates[slices.IndexFunc(result.Candidates, func(c lexicon.Candidate) bool { return c.Word == "岚汐" })]
}

func TestExamplesAreWholeSentencesFromDifferentDocuments(t *testing.T) {
	const first, second = "孩子们每天放学以后都喜欢喝一杯岚汐。", "现在很多城市的商店已经开始出售岚汐。"
	c := described(t, 3,
		"岚汐上市",
		"本台消息：今年各地农民生产的岚汐明显增加。",
		"先有别的话。"+first+"随后还有话。",
		"岚汐。"+strings.Repeat("市场需要更多产品，", 20)+"特别需要岚汐，大家都说好。",
		"“他说得对。”"+second+"我们的朋友最近也经常购买岚汐送给父母，但是价格（每斤12.5元。",
	)
	var got []string
	for _, e := range c.Examples {
		got = append(got, e.Before+c.Word+e.After)
	}
	slices.Sort(got[:2])
	if want := []string{first, second, "岚汐上市"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want the two good ones and then the earliest", got)
	}
}

func TestCollocatesAreRankedByLogDice(t *testing.T) {
	c := described(t, 1, strings.Repeat("我们岚汐。", 4)+strings.Repeat("品尝岚汐。", 2)+"购买岚汐。"+strings.Repeat("我们。", 53))
	// 岚汐 has 7 uses. 品尝 has 2, both beside it; 我们 has 57, and 4 beside it.
	dice := func(share float64) float32 { return float32(math.Round(100*(14+math.Log2(share))) / 100) }
	want := []lexicon.Collocate{{Text: "品尝", Count: 2, LogDice: dice(4.0 / 9)}, {Text: "我们", Count: 4, LogDice: 11}}
	if !slices.Equal(c.Collocates, want) || c.Left[0].Text != "我们" {
		t.Errorf("got %v and the commonest %v, want %v", c.Collocates, c.Left, want)
	}
}
