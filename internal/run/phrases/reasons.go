package phrases

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/shengci/lexicon"
)

// A reason's code is a kind of evidence, and + or - for the way it points.
var reasons = map[string]phrase{
	"spelling+":   {"it is spelled like a word or a name", "用字像词或名字"},
	"spelling-":   {"its spelling is less like a word's than most", "用字不太像词"},
	"cohesion+":   {"its parts hold together", "各部分结合紧密"},
	"cohesion-":   {"its uses do not show that its parts hold together", "现有用例看不出各部分结合紧密"},
	"neighbours+": {"it stands among neighbours as known words do", "左右搭配与已知词相似"},
	"neighbours-": {"its neighbours are unlike those of known words", "左右搭配与已知词不同"},
	"rivals+":     {"no overlapping string explains the text better", "没有更合适的交叠字串"},
	"rivals-":     {"overlapping strings explain the text too", "交叠的字串也能解释这些用例"},
	"rules+":      {"its shape is that of a word, name or affixed word", "结构像词、人名或派生词"},
	"rules-":      {"its shape is more that of a phrase", "结构更像短语"},
	"builtin+":    {"the built-in lexicon lists it", "内置词典收有此词"},
	"builtin-":    {"the built-in lexicon lacks it too", "内置词典也未收"},
	"parts+":      {"both sides of its dot are spelled like foreign names", "间隔号两侧都像音译名"},
	"parts-":      {"not both sides of its dot are spelled like foreign names", "间隔号两侧并非都像音译名"},
	"edges+":      {"it starts and ends where phrases do", "起止与短语的边界一致"},
	"edges-":      {"it does not stand in a sentence as a term does", "在句中的位置不像术语"},
	"nested+":     {"it is not merely part of a longer string", "不只是更长字串的一部分"},
	"nested-":     {"it is mostly part of a longer string", "多为更长字串的一部分"},
	"marks+":      {"the marks around it are those of a term", "前后的标点像术语"},
	"marks-":      {"it stands as titles, labels and amounts do", "多作标题、标签或数量"},
	"form+":       {"its words are those of a noun phrase", "结构像名词性短语"},
	"form-":       {"its words are more those of a free phrase", "结构更像自由短语"},
	"pass-":       {"it fell from the list once a later pass knew surer words", "后一轮已知更可靠的词，它不再入选"},
}

// Reason describes one code of lexicon.Candidate.Reasons.
func Reason(code, lang string) string { return lookUp(reasons, code, lang) }

// Agreeing returns the candidate's reasons that point the way of its verdict, which a person may have changed.
func Agreeing(c lexicon.Candidate) []string {
	return slices.DeleteFunc(slices.Clone(c.Reasons), func(code string) bool {
		return strings.HasSuffix(code, "+") != c.Accepted
	})
}

// Measured gives, in English, the numbers behind one of a candidate's reasons. Older runs have none.
func Measured(c lexicon.Candidate, code string) string {
	at := slices.IndexFunc(c.Grounds, func(g lexicon.Ground) bool { return g.Reason == code })
	if at < 0 {
		return ""
	}
	g := c.Grounds[at]
	first, second := float64(g.Figures[0]), float64(g.Figures[1])
	var figures string
	switch strings.TrimRight(code, "+-") {
	case "spelling":
		figures = fmt.Sprintf("%s times as likely as one word as in pieces; ", rounded(math.Exp2(first)))
	case "cohesion":
		figures = fmt.Sprintf("%s times its count by chance, and %.0f%% of its rarer end's uses; ",
			rounded(math.Exp2(first)), 100*second)
	case "neighbours":
		figures = fmt.Sprintf("about %s different on the left and %s on the right; ",
			rounded(math.Round(first)), rounded(math.Round(second)))
	case "rivals":
		figures = fmt.Sprintf("listed strings take %.0f%% of its occurrences, "+
			"and with a neighbour it is spelled %s times as well; ",
			100*first, rounded(math.Exp2(second)))
	case "rules":
		figures = fmt.Sprintf("%.0f tokens, %.0f of them function characters; ", first, second)
	case "edges":
		figures = fmt.Sprintf("%.0f%% of its uses start a phrase, and %.0f%% end one; ", 100*first, 100*second)
	case "nested":
		figures = fmt.Sprintf("one word takes %.0f%% of its uses on the left, and one %.0f%% on the right; ",
			100*first, 100*second)
	case "marks":
		figures = fmt.Sprintf("%.0f%% of its uses are quoted, and %.0f%% are titles; ", 100*first, 100*second)
	case "form":
		figures = Counted(int64(first), "word") + "; "
	case "parts":
		figures = fmt.Sprintf("chances of %.2f and %.2f; ", first, second)
	}
	if g.Effect < 0 {
		return figures + "odds ÷ " + rounded(math.Exp(-float64(g.Effect)))
	}
	return figures + "odds × " + rounded(math.Exp(float64(g.Effect)))
}

// rounded keeps two digits: these are estimates.
func rounded(number float64) string {
	const least, most = 0.001, 1e6
	switch {
	case number < least:
		return "under 0.001"
	case number > most:
		return "over a million"
	}
	unit := math.Pow(10, math.Floor(math.Log10(number))-1)
	return fmt.Sprintf("%.6g", math.Round(number/unit)*unit)
}
