package drafts

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/ngram"
)

// read returns the drafts of a sort as word=text, if each of the listed strings is likely a term.
func read(t testing.TB, text string, sort Sort, listed ...string) (found []string) {
	t.Helper()
	p := Passage{Text: han.AppendFolded(nil, []byte(text)), Typed: []byte(text), Chance: func(int) float32 { return 0.8 }}
	for end := range len(p.Text) + 1 {
		for first := end - 1; first >= max(end-20, 0); first-- {
			if slices.Contains(listed, string(p.Text[first:end])) {
				p.Spans = append(p.Spans, ngram.Span{First: int32(first), End: int32(end)})
			}
		}
	}
	err := new(Reader).Read(p, func(span int, draft Draft) {
		if draft.Sort == sort {
			found = append(found, string(p.Text[p.Spans[span].First:p.Spans[span].End])+"="+draft.Text)
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

type example struct{ text, listed, want string }

func check(t *testing.T, sort Sort, examples []example) {
	t.Helper()
	for _, e := range examples {
		if got := strings.Join(read(t, e.text, sort, strings.Fields(e.listed)...), " | "); got != e.want {
			t.Errorf("%s\n got %q\nwant %q", e.text, got, e.want)
		}
	}
}

func TestAGlossBelongsToTheWholeTerm(t *testing.T) {
	const svm = "支持向量机 向量机 使用支持向量机"
	check(t, Gloss, []example{
		{"她调用的是虚拟电厂（virtual power plant，VPP）。", "虚拟电厂", "虚拟电厂=virtual power plant, VPP"},
		{"文本被切成一个个词元（token）。", "词元 个词元", "词元=token"},
		{"我们使用支持向量机（support vector machine, SVM）分类。", svm, "支持向量机=support vector machine, SVM"},
		{"采用支持向量机(support vector machine，简称SVM)建模", svm, "支持向量机=support vector machine, SVM"},
		{"使用支持向量机（ＳＶＭ）分类", svm, "支持向量机=SVM"},
		{"常用的SVM（支持向量机）很快", svm, "支持向量机=SVM"},
		{"这叫做“岚汐效应”（Lanxi effect）。", "岚汐效应 效应", "岚汐效应=Lanxi effect"},
		{"我們使用支持向量機（support vector machine）分類。", "支持向量機 向量機", "支持向量機=support vector machine"},
		// The term is not listed, and its last word must not take the gloss.
		{"我们使用支持向量机（support vector machine）分类。", "向量机", ""},
		{"这是键-值存储（key-value store）。", "值存储", ""},
	})
}

func TestOtherBracketsAreNoGloss(t *testing.T) {
	for _, inside := range []string{"P＜0.05", "n=40", "Smith et al., 2019", "图3", "A", "2023", "5 mg", "mg/L", "II", "CNN, RNN", "见下文", "http://a.cn"} {
		check(t, Gloss, []example{{"这里的岚汐指数（" + inside + "）更高", "岚汐指数", ""}})
	}
}

func TestShortForms(t *testing.T) {
	const listed = "环境影响评价 影响评价 开展环境影响评价"
	check(t, Abbreviation, []example{
		{"项目须开展环境影响评价（以下简称“环评”）。", listed, "环境影响评价=环评"},
		{"环境影响评价，简称环评，是一项制度。", listed, "环境影响评价=环评"},
		{"环境影响评价简称环评已有多年。", listed, "环境影响评价=环评"},
		{"环境影响评价（environmental impact assessment，以下简称环评）很重要", listed, "环境影响评价=环评"},
		{"環境影響評價（下稱「環評」）已完成", "環境影響評價", "環境影響評價=環評"},
		{"《岚汐湖保护条例》（以下简称《条例》）公布", "岚汐湖保护条例 保护条例", "岚汐湖保护条例=条例"},
		{"项目须开展环境影响评价（以下简称“环评”）。", "影响评价", ""},
		{"环境影响评价（简称EIA）", listed, ""},
	})
}

func TestDefinitions(t *testing.T) {
	defines := func(before, sentence, after string) example {
		return example{before + sentence + after, "岚汐果 汐果", "岚汐果=" + sentence}
	}
	check(t, Definition, []example{
		defines("前一句。", "所谓岚汐果，是指长在海边山坡上的一种浆果。", "后一句。"),
		defines("", "所谓“岚汐果”就是海边山坡上的浆果。", ""),
		defines("标题\n", "岚汐果（lanxi fruit）是一种长在海边的浆果。", ""),
		defines("前一句.", "岚汐果是一种长在海边的浆果,含糖1.5克.", "后一句."),
		defines("前一句。", "长在海边山坡上的浆果称为岚汐果。", ""),
		defines("更前一句。", "海边的山坡上长着浆果。这种果子称为岚汐果。", ""),
		{"野生的岚汐果是一种长在海边的浆果。", "岚汐果", ""},
		{"岚汐果是一种长在海边的浆果吗？", "岚汐果", ""},
		{"岚汐疗法是一种安全有效的方法。", "岚汐疗法", ""},
		{"岚汐计划是指导今后工作的纲领。", "岚汐计划", ""},
		{"这种海边的浆果又称为岚汐果。", "岚汐果", ""},
		{"用它酿成的甜酒称为岚汐果酒。", "岚汐果", ""},
	})
}

func TestAnyTextGivesOnlyItsOwnSentences(t *testing.T) {
	pieces := strings.Fields("岚汐果 岚汐果 （ ） ( ) “ ” 。 . ， 所谓 是指 是一种 称为 简称 以下 叫做 的 这 fruit LXG 海边的浆果 𠮷 \xff - *")
	random, defined := rand.New(rand.NewPCG(23, 1)), 0
	for range 4000 {
		var text strings.Builder
		for range random.IntN(9) {
			text.WriteString(pieces[random.IntN(len(pieces))])
		}
		for _, found := range read(t, text.String(), Definition, "岚汐果") {
			if _, sentence, _ := strings.Cut(found, "="); !strings.Contains(text.String(), sentence) || !strings.Contains(sentence, "岚汐果") {
				t.Fatalf("%q gives %q", text.String(), found)
			}
			defined++
		}
	}
	if defined == 0 {
		t.Error("no text had a definition")
	}
}
