package spell

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/lexicon"
)

func newChecker(t *testing.T, words string, options Options) *Checker {
	t.Helper()
	entries := []lexicon.Entry{{Word: "的", Count: 100000}, {Word: "在", Count: 50000}, {Word: "就", Count: 20000}}
	for word := range strings.FieldsSeq(words) {
		entries = append(entries, lexicon.Entry{Word: word, Count: 100})
	}
	c, err := New(lexicon.New(slices.Values(entries)), options)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func listed(c *Checker, text string) string {
	var found []string
	for f := range c.Check(text) {
		found = append(found, f.String())
	}
	return strings.Join(found, " | ")
}

func TestSuggestions(t *testing.T) {
	for _, c := range []struct {
		words, text, want string
		reason            Reason
	}{
		// The paper's examples of slips in sound, shape and meaning.
		{"按部就班", "按步就班", "1:1: 按步就班: 按步就班→按部就班", SameSound},
		{"時間", "時閒", "1:1: 時閒: 時閒→時間", SameSound},
		{"桿菌", "桿茵", "1:1: 桿茵: 桿茵→桿菌", OtherCharacter},
		{"名副其實", "名符其實", "1:1: 名符其實: 名符其實→名副其實", SameSound},
		{"既往不咎", "既往不究", "1:1: 既往不究: 既往不究→既往不咎", SameSound},

		{"知识 常识 姿势", "资识", "1:1: 资识: 资识→知识, 资识→常识", NearSound},
		{"再见", "在见", "1:2: 见: 在见→再见", SameSound},
		{"按部就班", "按部班", "1:1: 按部班: 按部班→按部就班", MissingCharacter},
		{"博物馆", "博物物馆", "1:1: 博物物馆: 博物物馆→博物馆", ExtraCharacter},
		{"北京", "载北京", "1:1: 载: 载→在", SameSound},
		{"会议", "\r\n\r𠮷，ＡＢ 12会义\n", "3:1: 𠮷 | 3:8: 会义: 会义→会议", ""},
	} {
		checker := newChecker(t, c.words, Options{})
		if got := listed(checker, c.text); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		} else if first := slices.Collect(checker.Check(c.text))[0]; c.reason != "" && first.Suggestions[0].Reason != c.reason {
			t.Errorf("%s: the reason is %s, want %s", c.text, first.Suggestions[0].Reason, c.reason)
		}
	}
}

func TestOnlyTheCommonestSinglesPass(t *testing.T) {
	var entries []lexicon.Entry
	// 200 characters of both scripts outrank 山.
	for r := rune(0x6C00); len(entries) < commonest; r++ {
		if scriptsWith(r) == simplified|traditional {
			entries = append(entries, lexicon.Entry{Word: string(r), Count: int64(1000 - len(entries))})
		}
	}
	c, err := New(lexicon.New(slices.Values(append(entries, lexicon.Entry{Word: "山", Count: 800}))), Options{})
	if err != nil {
		t.Fatal(err)
	}
	if found := slices.Collect(c.Check(entries[commonest-1].Word + "，山")); len(found) != 1 || found[0].Unit != "山" {
		t.Errorf("got %v", found)
	}
}

func TestSuggestionsKeepToTheScript(t *testing.T) {
	for sample, want := range map[string]string{"这个国家": "1:1: 中果: 中果→中国", "這個國家": "1:1: 中果: 中果→中國"} {
		if got := listed(newChecker(t, "中国 中國", Options{Sample: sample}), "中果"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestLikelyDropsUnknownWords(t *testing.T) {
	if got := listed(newChecker(t, "会议 山岚", Options{Likely: true}), "邝岚的会义"); got != "1:4: 会义: 会义→会议" {
		t.Errorf("got %s", got)
	}
}

func TestAcceptedWordsPassAndAreSuggested(t *testing.T) {
	c := newChecker(t, "建国", Options{})
	c.Accept("邝建国")
	c.Accept("邝岚")
	if got := listed(c, "邝建国的邝岚，邝蓝"); !strings.HasPrefix(got, "1:8: 邝蓝: 邝蓝→邝岚") {
		t.Errorf("got %s", got)
	}
}

func TestSlipsThatTheBuiltinLexiconLists(t *testing.T) {
	words := lexicon.New(slices.Values([]lexicon.Entry{
		{Word: "的", Count: 9000},
		{Word: "按部就班", Count: 90, Origin: lexicon.Builtin}, {Word: "按步就班", Count: 3, Origin: lexicon.Builtin},
		{Word: "再接再厉", Count: 90, Origin: lexicon.Builtin}, {Word: "再接再励", Count: 3, Origin: lexicon.User},
	}))
	c, err := New(words, Options{})
	if err != nil {
		t.Fatal(err)
	}
	if got := listed(c, "按部就班，按步就班，再接再励"); got != "1:6: 按步就班: 按步就班→按部就班" {
		t.Errorf("got %s", got)
	}
}

func TestARareDiscoveredWordDoesNotHideASlip(t *testing.T) {
	for count, want := range map[int64]string{1: "1:4: 会义: 会义→会议", 3: ""} {
		c, err := New(lexicon.New(slices.Values([]lexicon.Entry{
			{Word: "的", Count: 9000}, {Word: "会议", Count: 90},
			{Word: "会义", Count: count, Origin: lexicon.Discovered}, {Word: "邝岚", Count: count, Origin: lexicon.Discovered},
		})), Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := listed(c, "邝岚的会义"); got != want {
			t.Errorf("seen %d times: got %s", count, got)
		}
	}
}

func TestFindingsQuoteTheText(t *testing.T) {
	pieces, random := []rune("按步部就班的在载𠮷a１， "), rand.New(rand.NewPCG(5, 6))
	c := newChecker(t, "按部就班 步班 部班部 a班 班１", Options{})
	for range 500 {
		line := make([]rune, random.IntN(25))
		for i := range line {
			line[i] = pieces[random.IntN(len(pieces))]
		}
		for f := range c.Check(string(line)) {
			if !strings.HasPrefix(string(line[f.Column-1:]), f.Unit) {
				t.Fatalf("%s: %v", string(line), f)
			}
			for i, s := range f.Suggestions {
				if !strings.HasPrefix(string(line[s.Column-1:]), s.Replace) || s.With == s.Replace || i > 0 && s.Score > f.Suggestions[i-1].Score {
					t.Fatalf("%s: %+v", string(line), f.Suggestions)
				}
			}
		}
	}
}
