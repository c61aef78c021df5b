package lexicon

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/shengci/internal/base/han"
)

const plain, counted = "岚汐果, 澄砚糕", "岚汐果/12, 澄砚糕/3"

var layouts = []struct{ content, want, note string }{
	{"'lan'xi'guo 岚汐果\n'cheng'yan'gao 澄砚糕", plain, `read with the words in column 2; line 1 gives the word "岚汐果"`},
	{"mmij 岚汐果 12\nidos 澄砚糕 3", counted, "with the count 12"},
	{"# Rime user dictionary\n#@/db_name\tluna\nlan xi guo \t岚汐果\tc=12 d=0.5 t=90\ncheng yan gao \t澄砚糕\tc=3 d=1 t=9\nshan \t删\tc=-1 d=0 t=1", counted, "column 2"},
	{"岚汐果 lan xi guo\n澄砚糕 cheng yan gao", plain, ""},
	{"岚汐果 lán xī guǒ 12\n澄砚糕 Chéngyàngāo 3", counted, ""},
	{"岚汐果 ㄌㄢˊ ㄒㄧ ㄍㄨㄛˇ\n澄砚糕 cheng2 yan4 gao1", plain, ""},
	{"岚汐果\n澄砚糕 cheng yan gao\n躺平", plain + ", 躺平", ""},
	{"岚汐果（lán xī guǒ）\n澄砚糕 [cheng yan gao]", plain, ""},
	{"岚汐果/FOOD\n澄砚糕\n", "岚汐果/0/FOOD, 澄砚糕", ""},
	{"岚汐果 FOOD\n澄砚糕 DISH_NAME", "岚汐果/0/FOOD, 澄砚糕/0/DISH_NAME", ""},
	{"岚汐果 12 FOOD\n澄砚糕 3 FOOD", "岚汐果/12/FOOD, 澄砚糕/3/FOOD", ""},
	{"岚汐果、澄砚糕。", plain, "several words on a line"},
	{"岚汐果,澄砚糕", plain, "several words on a line"},
	{"岚汐果 澄砚糕\n躺平 内卷 摆烂", plain + ", 躺平, 内卷, 摆烂", "several"},
	{"岚汐果；澄砚糕\n躺平；内卷", plain + ", 躺平, 内卷", "column 1 and 2"},
	{"食品：岚汐果、澄砚糕\n动词：躺平、内卷、摆烂", plain + ", 躺平, 内卷, 摆烂", "several"},
	{"躺平\n岚汐果、澄砚糕\n中、小学\n内卷\n摆烂", "躺平, " + plain + ", 中、小学, 内卷, 摆烂", "several"},
	{"岚汐果，12\n澄砚糕：3", counted, ""},
	{"岚汐果=12\n澄砚糕 (3)", counted, ""},
	{"岚汐果：一种长在山里的果子。\n澄砚糕：一种甜的点心。", plain, ""},
	{"新词表\n1. 岚汐果\n2、澄砚糕", plain, "without its numbering"},
	{"（1）岚汐果，12\n（2）澄砚糕，3", counted, "numbering"},
	{"- 岚汐果\n• 澄砚糕", plain, "numbering"},
	{"     12 岚汐果\n      3 澄砚糕", counted, "column 2"},
	{"1 岚汐果\n2 澄砚糕", plain, "column 2"},
	{"1\t岚汐果\t12\n2\t澄砚糕\t3\n", counted, "column 2"},
	{"类别,关键词\n水果,岚汐果\n糕点,澄砚糕", plain, `without the heading "类别 关键词"`},
	{"食品\t岚汐果\n食品\t澄砚糕", plain, "column 2"},
	{"lanxi fruit\t岚汐果\t一种长在山里的果子\nInkstone cake\t澄砚糕\t一种很甜的点心", plain, "column 2;"},
	{"Type\tPOS\tHeadword\tRank\tFreq\tRange\n岚汐果\t\t\t1\t12\t1\n澄砚糕\t\t\t2\t3\t1", counted, ""},
	{"#Word Types: 2\n#Word Tokens: 15\n1\t12\t岚汐果\t\n2\t3\t澄砚糕\t", counted, "column 3"},
	{"品名,出现数\n岚汐果,12\n澄砚糕,3\nTotal,15", counted, `without the heading "品名 出现数", without the last row, "Total"`},
	{"Item Hits\n岚汐果 12\n澄砚糕 3\n合计 15", counted, `"合计"`},
	{"序号,词语,词频\n1,岚汐果,12\n2,澄砚糕,3\n总计,,15", counted, `"总计"`},
	{"keyword\n岚汐果\n澄砚糕\n共2条", plain, `heading "keyword"`},
	{"| 品名 | 出现数 |\n|---|--:|\n| 岚汐果 | 12 |\n| 澄砚糕 | 3 |", counted, "heading"},
}

func TestLayouts(t *testing.T) {
	for _, c := range layouts {
		got, warnings, err := parsed(c.content)
		if got != c.want || err != nil || !strings.Contains(warnings, c.note) || strings.Count(warnings, "\n") > min(len(c.note), 1) {
			t.Errorf("%q: got %q, warnings %q, error %v; want %q and the note %q", c.content, got, warnings, err, c.want, c.note)
		}
	}
}

func TestUnreadableLayoutShowsItsFirstLine(t *testing.T) {
	_, _, err := parsed("\n<w>岚汐果</w>\n<w>澄砚糕</w>")
	if err == nil || !strings.Contains(err.Error(), `most entries are not like words, and line 2 gives the word "<w>岚汐果</w>"`) {
		t.Errorf("got %v", err)
	}
}

func TestEveryLayoutGivesTheSameWords(t *testing.T) {
	lines := []string{
		"{w}", "{w} {c} n", "{w}\t{c}", "{w},{c}", "{w}，{c}", "{w}/FOOD", "{w} FOOD", "{n}. {w}", "{n}、{w} {c}", "* {w}", "{c} {w}",
		"{r} {w}", "{w} {r}", "{r}\t{w}\tc={c} d=1 t=9", "{n}\t{c}\t{w}", "食品,{w}", "{w}({c})", `{"word": "{w}"}`, "{n}|{w}|n",
	}
	word := rapid.StringOfN(rapid.RuneFrom([]rune("岚汐果澄砚糕邝躺卷𠮷")), 2, 4, -1)
	rapid.Check(t, func(t *rapid.T) {
		words := rapid.SliceOfNDistinct(word, 2, 30, rapid.ID).Draw(t, "words")
		line, end := rapid.SampledFrom(lines).Draw(t, "line"), rapid.SampledFrom([]string{"\n", "\r\n", "\r", " \n\n"}).Draw(t, "end")
		var text strings.Builder
		for i, word := range words {
			text.WriteString(strings.NewReplacer("{w}", word, "{n}", fmt.Sprint(i+1), "{c}", fmt.Sprint(900-7*i),
				"{r}", strings.TrimSpace(strings.Repeat("lan ", han.Count(word)))).Replace(line) + end)
		}
		entries, err := (&entryReader{name: "f"}).read(strings.NewReader(text.String()), func(string) {}, false)
		if !slices.EqualFunc(entries, words, func(e Entry, word string) bool { return e.Word == word }) {
			t.Fatalf("%q gives %v, %v", text.String(), entries, err)
		}
	})
}

func TestFoldersAndImports(t *testing.T) {
	folder := t.TempDir()
	for name, content := range map[string]string{
		"main.dict.yaml":    "name: main\nimport_tables: [cn/food, main, lost]\n...\n",
		"cn/food.dict.yaml": "name: food\n...\n岚汐果\tlan xi guo\n",
		"more/cakes.txt":    "澄砚糕", "more/story.txt": "他想躺平了。", "README.md": "说明", ".hidden/a.txt": "隐藏",
	} {
		path := filepath.Join(folder, name)
		if err := cmp.Or(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(content), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct{ path, want, warning string }{
		{"main.dict.yaml", "岚汐果", "imports lost, which is left out"},
		{".", "岚汐果澄砚糕", "story.txt does not look like a lexicon"},
	} {
		got, warnings := "", ""
		entries, err := ReadEntries(filepath.Join(folder, c.path), func(message string) { warnings += message })
		for _, entry := range entries {
			got += entry.Word
		}
		if got != c.want || !strings.Contains(warnings, c.warning) {
			t.Errorf("%s: got %q, warnings %q, error %v", c.path, got, warnings, err)
		}
	}
}

// TestMain fixes the seed of the property tests. -rapid.seed gives another.
func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	m.Run()
}
