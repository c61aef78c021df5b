package filters

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/configs"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

func TestThePapersWFPValues(t *testing.T) {
	table := []struct {
		character          rune
		words, occurrences int64
		wfp                float64
	}{
		{'的', 3, 20576, 0.00014580}, {'我', 2, 6482, 0.00030855}, {'了', 3, 9421, 0.00031844}, {'他', 2, 4483, 0.00044613},
		{'和', 1, 2096, 0.00047710}, {'在', 6, 5829, 0.00102934}, {'到', 6, 3128, 0.00191816},
	}
	// The same values must come from ten times the corpus.
	for _, times := range []int64{1, 10} {
		tally := ngram.NewTally(0)
		occurrences := tally.Characters
		occurrences['田'], occurrences['䶮'] = paperCharacters*times-5, 5
		var entries []lexicon.Entry
		for _, row := range table {
			occurrences[row.character] = row.occurrences * times
			occurrences['田'] -= row.occurrences * times
			for i := range row.words {
				entries = append(entries, lexicon.Entry{Word: fmt.Sprintf("%c%[1]c%d", row.character, i)})
			}
		}
		for len(entries) < paperWords {
			entries = append(entries, lexicon.Entry{Word: fmt.Sprint("田", len(entries))})
		}
		powers := NewRules(configs.DefaultTables()).Powers(lexicon.New(slices.Values(entries)), tally)
		if len(powers) != len(table)+1 || powers[len(table)].IsFunction(0.002) {
			t.Fatalf("a common character that forms words, or a rare one, passes for a function character: %+v", powers)
		}
		for i, row := range table {
			if got := powers[i]; got.Character != row.character || math.Abs(got.WFP-row.wfp) > 1e-8 || !got.IsFunction(0.002) {
				t.Errorf("got %+v, want %+v", got, row)
			}
		}
	}
}

// judge takes items such as "王 军 涛:110", and returns the strings by their text.
func judge(t *testing.T, limits Limits, items ...string) map[string]String {
	t.Helper()
	rules := NewRules(configs.DefaultTables())
	var all []String
	for _, item := range items {
		split, count, _ := strings.Cut(item, ":")
		text, lengths := tokensOf(split)
		s, end := String{Kind: rules.Kind(text, lengths)}, 0
		s.Key, _ = ngram.KeyOf(text)
		for _, length := range lengths[:len(lengths)-1] {
			end += length
			s.Cuts |= 1 << (end - 1)
		}
		if _, err := fmt.Sscan(count, &s.RawCount); err != nil {
			t.Fatal(err)
		}
		all = append(all, s)
	}
	Judge(all, []Power{{Character: '的', ClosedClass: true}, {Character: '人', WFP: 0.001}, {Character: '称', WFP: 1, Alone: 400}}, limits)
	judged := map[string]String{}
	for _, s := range all {
		judged[s.Key.String()] = s
	}
	return judged
}

func tokensOf(split string) (text []rune, lengths []int) {
	for token := range strings.FieldsSeq(split) {
		text, lengths = append(text, []rune(token)...), append(lengths, len([]rune(token)))
	}
	return text, lengths
}

func TestOverlap(t *testing.T) {
	got := judge(t, Limits{MinCount: 4, MinProposedCount: 4},
		"王 军 涛:110", "王 军:110", "军 涛:124",
		"戈 巴 乔 夫:95", "戈 巴 乔:95", "巴 乔 夫:95", "戈 巴:96", "巴 乔:106", "乔 夫:107",
		"躺 平 的:9", "躺 平:10", "酸 笋 汤:3", "酸 笋:5", "螺蛳 粉:8", "蛳 粉:6")
	for word, want := range map[string]int64{
		"王军涛": 110, "王军": 0, "军涛": 14,
		"戈巴乔夫": 95, "戈巴乔": 0, "巴乔夫": 0, "戈巴": 1, "巴乔": 11, "乔夫": 12,
		// Nothing is taken by a dropped string, by a rare one, or across a token.
		"躺平": 10, "酸笋": 5, "蛳粉": 6,
	} {
		if got[word].Count != want {
			t.Errorf("%s has %d, want %d", word, got[word].Count, want)
		}
	}
}

func TestVerdicts(t *testing.T) {
	got := judge(t, Limits{MinCount: 5, MinProposedCount: 3, MaxWFP: 0.002, DropPhrases: true},
		"军方 称:50", "名称 权:50", "称 霸:150", "躺 平:5", "摆 烂:4", "钦 本 立:3", "钦 本:3", "领导 人:3", "人 设:50", "的 人:50")
	for word, want := range map[string]string{
		"躺平": "true count", "摆烂": "false count", "钦本立": "true proposal", "钦本": "false overlap",
		"领导人": "true proposal", "军方称": "false phrase", "名称权": "true count", "称霸": "true count", "人设": "false function-character", "的人": "false function-character",
	} {
		if verdict := fmt.Sprint(got[word].Accepted, " ", got[word].Rule); verdict != want {
			t.Errorf("%s: %s, want %s", word, verdict, want)
		}
	}
}

func TestKinds(t *testing.T) {
	rules := NewRules(configs.DefaultTables())
	for want, splits := range map[lexicon.Kind]string{
		lexicon.Person:          "王 军 涛,邝 岚,邝 建国,欧阳 修,欧阳 建国,張 國 榮,歐 陽 菲 菲",
		lexicon.Affixed:         "领导 人,小 幽默,副 主席,數字 化",
		lexicon.Transliteration: "泽 连 斯基,布 宜 诺斯 艾 利 斯,馬 克 龍 斯",
		lexicon.Compound:        "低空 经济",
		lexicon.Other:           "邝 岚 和,高 了,白 跑,王 狠,向 好,区 建设,躺 平,三百 人",
	} {
		for split := range strings.SplitSeq(splits, ",") {
			if got := rules.Kind(tokensOf(split)); got != want {
				t.Errorf("%s is a %s, want a %s", split, got, want)
			}
		}
	}
	for text, want := range map[string]bool{"三百多": true, "第五届": true, "兩年": true, "百分之五": true, "一带一路": false, "三农": false, "多点": false} {
		if rules.IsNumber([]rune(text)) != want {
			t.Errorf("%s is a number: want %v", text, want)
		}
	}
}
