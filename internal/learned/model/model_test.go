package model

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"example.com/shengci/configs"
	"example.com/shengci/internal/learned/evidence"
	"example.com/shengci/internal/learned/features"
	"example.com/shengci/internal/learned/learnedtest"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/lexicon"
)

var (
	openers = strings.Fields("大家都说 记者看到 朋友推荐 我们研究 孩子喜欢 这里发展 同事介绍 游客了解")
	sequels = strings.Fields("。 ，大家都说好。 的人很多。 和别的办法。 是一件大事。 已经有三年了。 也不难。 ；不过还早。")
)

func sentencesWith(texts ...string) string {
	var lines strings.Builder
	for t, text := range texts {
		for i := range openers {
			fmt.Fprintf(&lines, "%s%s%s\n", openers[i], text, sequels[(i+t)%len(sequels)])
		}
	}
	return lines.String()
}

func study(t *testing.T, text string) (*features.Study, learnedtest.Corpus) {
	t.Helper()
	c := learnedtest.Read(t, text)
	s, err := features.NewStudy(c.Words, c.Tally, configs.DefaultTables())
	if err != nil {
		t.Fatal(err)
	}
	return s, c
}

func score(t *testing.T, text string, options Options) map[string]*Scored {
	t.Helper()
	s, c := study(t, text)
	scored, err := Score(t.Context(), s.Survey(evidence.Gather(c.Passages, 1, 10_000)), options)
	if err != nil {
		t.Fatal(err)
	}
	byWord := map[string]*Scored{}
	for i := range scored {
		byWord[scored[i].Word] = scored[i]
	}
	return byWord
}

func TestOneModelJudgesWordsTermsAndNames(t *testing.T) {
	scored := score(t, sentencesWith("岚汐果", "潮汐储能系统", "邝岚明", "洛娜·维克斯坦", "岚汐县", "澄砚科技（杭州）有限公司", "有关情况"), Options{})
	for _, want := range []struct {
		word   string
		isTerm bool
		class  lexicon.Class
	}{
		{"岚汐果", false, lexicon.NounClass}, {"潮汐储能系统", true, lexicon.NounClass}, {"邝岚明", false, lexicon.PersonClass},
		{"洛娜·维克斯坦", false, lexicon.PersonClass}, {"岚汐县", false, lexicon.PlaceClass},
		{"澄砚科技(杭州)有限公司", true, lexicon.OrganisationClass},
	} {
		if s := scored[want.word]; s == nil || s.Chance() < 0.5 || s.IsTerm() != want.isTerm || s.Class != want.class && want.class != lexicon.NounClass {
			t.Errorf("%s: got %+v", want.word, s)
		}
	}
	for _, junk := range []string{"的人很多", "大家都说", "汐果", "别的办法"} {
		if s := scored[junk]; s != nil && s.Chance() > 0.28 {
			t.Errorf("%s has a chance of %.2f", junk, s.Chance())
		}
	}
}

func TestAFamilyThatIsLeftOutIsNoReason(t *testing.T) {
	for setting, family := range map[string]int{"spelling": 0, "rivals": 4, "tagger": 6} {
		text := sentencesWith("岚汐果")
		with, without := score(t, text, Options{})["岚汐果"], score(t, text, Options{Without: []string{setting}})["岚汐果"]
		// Leaving a family out is how its effect is found.
		effect := logit(with.WordChance) - logit(without.WordChance)
		if without.account.asWord[family] != 0 || effect == 0 || math.Abs(float64(effect-with.account.asWord[family])) > 0.01 {
			t.Errorf("%s: the effect is %g, but is given as %g", setting, effect, with.account.asWord[family])
		}
	}
}

func TestGroundsAgreeWithTheVerdict(t *testing.T) {
	s := Scored{WordChance: 0.5}
	s.account.asWord[0], s.account.asWord[1], s.account.asWord[3] = -2, 3, -1
	for _, c := range []struct {
		cutOff, unrivalled float64
		want               string
	}{{0.2, 1, "cohesion+"}, {0.9, 1, "spelling- neighbours-"}, {0.5, 0.001, "overlap- spelling- neighbours-"}} {
		var codes []string
		for _, ground := range s.WordGrounds(c.unrivalled, 0, c.cutOff) {
			codes = append(codes, ground.Reason)
		}
		if got := strings.Join(codes, " "); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestVerdictsMoveTheirLike(t *testing.T) {
	rejected := []string{"岚汐县", "澄砚县", "萤屿县", "雾桐县"}
	text, verdicts := sentencesWith(append(rejected, "漱岩县", "潮汐储能系统")...), map[string]bool{}
	for _, word := range rejected {
		verdicts[word] = false
	}
	before, after := score(t, text, Options{}), score(t, text, Options{Verdicts: verdicts})
	fall := func(word string) float32 { return logit(before[word].Chance()) - logit(after[word].Chance()) }
	if like, unlike := fall("漱岩县"), fall("潮汐储能系统"); like < 1 || unlike > like/2 {
		t.Errorf("the log odds of a like string fell by %.2f, and of an unlike one by %.2f", like, unlike)
	}
}

func TestAWholeOutweighsItsPartsByItsOwnOdds(t *testing.T) {
	var scored []*Scored
	for word, chance := range map[string]float64{"土星": 0.9, "星环": 0.5, "土星环": 0.75} {
		scored = append(scored, &Scored{Key: pool.KeyOfWord(word), Word: word, WordChance: chance})
	}
	// Apart, as 土星 环 or as 土 星环: 1 + 9 + 1, times odds of 3.
	for i, weight := range Weights(scored, nil) {
		if want := map[string]float64{"土星": 9, "星环": 1, "土星环": 33}[scored[i].Word]; math.Abs(weight-want) > 1e-9 {
			t.Errorf("%s weighs %g, want %g", scored[i].Word, weight, want)
		}
	}
}

func TestClassifyGoesByExamples(t *testing.T) {
	s, _ := study(t, "好")
	candidates := []lexicon.Candidate{
		{Word: "邝岚明", Split: "邝 岚 明", Examples: []lexicon.Example{{Before: "昨天记者", After: "来到村里。"}}},
		{Word: "岚汐县"}, {Word: "躺平", Class: lexicon.VerbClass}, {Word: strings.Repeat("长", 30)}, {Word: "长"}, {Word: "a b"},
	}
	if err := Classify(t.Context(), s, candidates, 2); err != nil {
		t.Fatal(err)
	}
	for i, want := range []lexicon.Class{lexicon.PersonClass, lexicon.PlaceClass, lexicon.VerbClass, lexicon.OtherClass, lexicon.OtherClass} {
		if candidates[i].Class != want {
			t.Errorf("%s is a %q, want %q", candidates[i].Word, candidates[i].Class, want)
		}
	}
}
