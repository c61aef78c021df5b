package pipeline

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/configs"
	"example.com/shengci/lexicon"
	"example.com/shengci/segment"
)

const classic, learned = configs.MethodClassic, configs.MethodLearned

func TestWordsThatPeersGetWrong(t *testing.T) {
	slow(t)
	for _, c := range []struct {
		name, methods string
		texts         []string
		want          string
	}{
		{"symbols break strings", "classic learned", []string{among("甲（乙）丙", 5) + among("甲、乙", 5) + among("甲 乙", 5) + among("哇★赞", 5)}, "-甲乙 -乙丙 -哇赞"},
		{"every Han block", "classic learned", []string{among("𠮷田", 5) + among("䶮光阁", 5)}, "𠮷田 䶮光阁 -䶮光 -光阁"},
		{"whole word", "classic learned", []string{among("螺蛳粉", 10)}, "螺蛳粉 -螺蛳 -蛳粉"},
		{"long word", "learned", []string{among("布宜诺斯艾利斯", 10)}, "布宜诺斯艾利斯 -布宜诺斯 -艾利斯 -诺斯 -布宜诺斯艾利"},
		{"no piece of a long word", "classic", []string{among("布宜诺斯艾利斯", 10)}, "-布宜诺斯 -宜诺斯艾 -斯艾利斯 -艾利斯 -诺斯"},
		{"alone on its lines", "classic learned", []string{strings.Repeat("躺平\n", 20)}, "躺平"},
		{"name with a known word in it", "classic learned", []string{among("记者邝建国报道", 5) + among("邝建国", 2)}, "邝建国"},
		{"names end before grammar", "classic learned", []string{among("邝岚和同事", 5) + among("邝岚说", 5) + among("高了很多", 5)}, "邝岚 -邝岚和 -邝岚说 -高了"},
		{"affixes", "classic", []string{among("领导人", 5) + among("小幽默", 5)}, "领导人 小幽默"},
		{"long surname", "classic", []string{among("欧阳建国", 5)}, "欧阳建国"},
		{"dotted name", "learned", []string{among("洛娜·维克", 2) + among("洛娜・维克", 2)}, "洛娜·维克 -娜维 -洛娜·维 -娜·维克"},
		{"parts of a dotted name", "classic", []string{among("洛娜·维克", 2) + among("洛娜・维克", 2) + among("洛娜•维克", 3) + among("洛娜‧维克", 4)}, "洛娜 维克 -娜维"},
		{"function character inside", "learned", []string{among("的士高", 10) + among("碳中和", 10) + among("一带一路", 10)}, "的士高 碳中和 +一带一路 -碳中 -士高"},
		{"letters inside", "learned", []string{among("5G基站", 10) + among("阿Q", 10)}, "+5G基站 阿Q"},
		{"numbers", "classic learned", []string{among("三百五十", 9) + among("第五届", 9) + among("两年", 9)}, "-三百五十 -第五届 -两年"},
	} {
		for method := range strings.FieldsSeq(c.methods) {
			t.Run(c.name+"/"+method, func(t *testing.T) {
				discoverIn(t, corpusOf(t, c.texts...), settings(t, method, plainWords)).expect(t, c.want)
				if method == learned {
					o := discoverIn(t, corpusOf(t, c.texts...), settings(t, method, nil))
					builtin, _ := lexicon.Load(nil, nil)
					o.expect(t, strings.Join(slices.DeleteFunc(strings.Fields(c.want), func(word string) bool {
						_, known := builtin.Find(strings.TrimPrefix(word, "+"))
						return known
					}), " "))
				}
			})
		}
	}
}

func TestTheBuiltinLexiconAmongRealText(t *testing.T) {
	slow(t)
	extra := among("的士高", 10) + among("𠮷田", 5) + among("记者邝建国报道", 5) + among("邝岚和同事", 3) + among("邝岚说", 3) + among("白跑一趟", 5) + among("一带一路", 10)
	o := do(t, Job{Corpus: []string{exampleNews, corpusOf(t, extra)}, Output: t.TempDir()})
	o.expect(t, "螺蛳粉 网约车 预制菜 +5G基站 碳中和 +低空经济 +一带一路 𠮷田 邝建国 邝岚 -邝岚和 -约车 -这是 -的人")
	for word, kind := range map[string]lexicon.Kind{"邝建国": lexicon.Person, "米洛塔娜": lexicon.Transliteration, "网格员": lexicon.Affixed, "一带一路": lexicon.Compound, "冷链": lexicon.Other} {
		if c := o.find(word); c.Kind != kind || len(c.Reasons) == 0 || len(c.Examples) == 0 {
			t.Errorf("%s is a %q, want a %q with reasons and examples: %+v", word, c.Kind, kind, c)
		}
	}
	if c := o.find("白跑"); c.Kind == lexicon.Person {
		t.Error("白跑 is taken for a name")
	}
	grown, err := lexicon.Load([]string{filepath.Join(o.folder, "lexicon.arrow")}, nil)
	if err != nil {
		t.Fatal(err)
	}
	segmenter, _ := segment.New(grown, segment.Options{})
	for _, word := range o.accepted() {
		if got := segmenter.Words(word); len(got) != 1 {
			t.Errorf("the grown lexicon cuts %q", got)
		}
	}
}

func TestCountsAreExact(t *testing.T) {
	slow(t)
	config := settings(t, classic, plainWords)
	config.Thresholds.MinCount, config.Corpus.KeepRepeats = 3, true
	o := discoverIn(t, corpusOf(t, "大家想躺", "平了，大家想躺", "平了，大家想躺", "平了。\n"+among("摆烂", 2)+"今天摆烂"), config)
	o.expect(t, "摆烂 -躺平")
	if c := o.find("摆烂"); c.Count != 3 || c.Documents != 1 || o.find("躺平").RawCount != 0 {
		t.Errorf("got %+v and %+v", c, o.find("躺平"))
	}

	// With no punctuation at all, passages must be cut inside the run of characters.
	const times = 9000
	o = discoverIn(t, corpusOf(t, strings.Repeat("大家躺平已经", times)), config)
	if c := o.find("躺平"); c.RawCount != times || o.record.Corpus.Han != 6*times {
		t.Errorf("躺平 has %d of %d, in %d characters", c.RawCount, times, o.record.Corpus.Han)
	}
}

func TestRepeatsCountOnce(t *testing.T) {
	slow(t)
	var texts []string
	for i := range 50 {
		opening := string([]rune{0x5400 + rune(i), 0x6400 + rune(i)})
		texts = append(texts, "记者今天报道，游客已经开始需要城市咕噜。\n本台消息："+opening+"已经成为年轻人非常需要的城市朋友和同事。\n查看原文\n"+fmt.Sprintf("时间戳：1700000%03d\n", i))
	}
	config := settings(t, classic, plainWords)
	o := discoverIn(t, corpusOf(t, texts...), config)
	o.expect(t, "-咕噜 -查看原文 -本台消息 -时间戳")
	if !strings.Contains(o.Summary(), "as repeats") {
		t.Errorf("the summary does not tell: %s", o.Summary())
	}
	config.Corpus.KeepRepeats = true
	discoverIn(t, corpusOf(t, texts...), config).expect(t, "查看原文 本台消息 时间戳")
}

func TestPassesGoOnUntilNothingIsAdded(t *testing.T) {
	slow(t)
	config := settings(t, classic, plainWords)
	config.Passes, config.Thresholds.MinCount = 0, 4
	o := discoverIn(t, corpusOf(t, among("甲乙丙丁", 4)+among("乙丙", 5)+among("酸笋", 9)), config)
	o.expect(t, "甲乙丙丁 乙丙 酸笋")
	if c := o.find("甲乙丙"); c.Rule != lexicon.ByOverlap || c.Pass != 1 {
		t.Errorf("the first pass's verdict is lost: %+v", c)
	}
	if passes := o.record.Passes; len(passes) != 2 || passes[1].Accepted != 0 || passes[1].Funnel[0].Left >= passes[0].Funnel[0].Left {
		t.Errorf("passes = %+v", passes)
	}
}

func TestFeedbackProbabilities(t *testing.T) {
	slow(t)
	corpus := corpusOf(t, among("躺平", 8)+among("摆烂", 4)+"烂，烂，烂，烂")
	// 摆烂 has half the largest count, and its characters occur 4 and 8 times.
	for feedback, want := range map[string]float64{"prob1": 4.0 / 8, "prob2": 4.0 / 12} {
		config := settings(t, classic, plainWords)
		config.Classic.Feedback = feedback
		grown, err := lexicon.Load([]string{discoverIn(t, corpus, config).folder}, nil)
		if err != nil {
			t.Fatal(err)
		}
		found, _ := grown.Find("摆烂")
		given, _ := grown.Find("大家")
		if grown.Entry(found).Weight != want || grown.Entry(given).Weight != 0.1 {
			t.Errorf("%s: got %+v and %+v", feedback, grown.Entry(found), grown.Entry(given))
		}
	}
}

func TestTheModelLearnsAnInventedLanguage(t *testing.T) {
	slow(t)
	corpus, known, unknown := inventedCorpus(t)
	o := discoverIn(t, corpus, settings(t, learned, known))
	right := slices.DeleteFunc(o.accepted(), func(word string) bool { return !slices.Contains(unknown, word) })
	if listed := len(o.accepted()); strings.Contains(o.warnings, "too few") || len(right) < len(unknown)/2 || len(right) < listed*9/10 {
		t.Errorf("%d right of %d listed and %d unknown; %s", len(right), listed, len(unknown), o.warnings)
	}
	// The commonest are all over the corpus, as a novel's characters are.
	o.expect(t, strings.Join(unknown[:5], " "))
}

func TestWarnings(t *testing.T) {
	slow(t)
	config := configs.Default()
	config.Lexicons = []string{"none"}
	o := discoverIn(t, exampleNews, &config)
	o.expect(t, "螺蛳粉 医院 孩子")
	if o.warnings != "" {
		t.Errorf("warnings: %s", o.warnings)
	}
	o = discoverIn(t, corpusOf(t, among("這個軟件", 5)), settings(t, classic, []string{"软件", "这个"}))
	if !strings.Contains(o.warnings, "traditional text but the lexicon is simplified") {
		t.Errorf("warnings: %s", o.warnings)
	}
}

func TestNothingPassesSaysWhy(t *testing.T) {
	slow(t)
	config := settings(t, classic, plainWords)
	config.Thresholds.MinCount = 9
	if summary := discoverIn(t, corpusOf(t, among("躺平", 5)), config).Summary(); !strings.Contains(summary, "0  frequent enough") || !strings.Contains(summary, "--min-count below 9") {
		t.Error(summary)
	}
}
