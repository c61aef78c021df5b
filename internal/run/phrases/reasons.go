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
	"spelling+":   {"it is spelled like the lexicon's words", "用字像词典里的词"},
	"spelling-":   {"its spelling is less like a word's than most", "用字不太像词"},
	"cohesion+":   {"its parts hold together", "各部分结合紧密"},
	"cohesion-":   {"its uses do not show that its parts hold together", "现有用例看不出各部分结合紧密"},
	"neighbours+": {"it stands among neighbours as words do", "左右搭配与词相似"},
	"neighbours-": {"its neighbours are unlike those of words", "左右搭配与词不同"},
	"rules+":      {"its shape is that of a word, a name or a term", "结构像词、名称或术语"},
	"rules-":      {"its shape is more that of a phrase", "结构更像短语"},
	"builtin+":    {"it agrees with the words of the built-in lexicon", "与内置词典的收词相符"},
	"builtin-":    {"the built-in lexicon has little like it", "内置词典少有同类的词"},
	"tagger+":     {"it starts and ends where words do", "起止与词的边界一致"},
	"tagger-":     {"in its sentences it does not read as one unit", "在句中读来不像一个整体"},
	"nested+":     {"it is not merely part of a longer string", "不只是更长字串的一部分"},
	"nested-":     {"longer or shorter strings explain its uses", "更长或更短的字串能解释这些用例"},
	"marks+":      {"the marks around it are those of a term", "前后的标点像术语"},
	"marks-":      {"the marks around it do not set it apart as a term", "前后的标点不像术语"},
	"form+":       {"its parts of speech are those of a word, a name or a term", "词性组合像词、名称或术语"},
	"form-":       {"its parts of speech are more those of a free phrase", "词性组合更像自由短语"},
	"coverage+":   {"the lexicon lacks many words of its sort", "词典缺少不少同类的词"},
	"coverage-":   {"the lexicon seems to leave out its sort on purpose", "词典似乎有意不收这类字串"},
	"overlap-":    {"overlapping strings take its occurrences", "用例被交叠的字串占去"},

	// Only runs of formats 1 and 2 have these.
	"rivals+": {"no overlapping string explains the text better", "没有更合适的交叠字串"},
	"rivals-": {"overlapping strings explain the text too", "交叠的字串也能解释这些用例"},
	"parts+":  {"both sides of its dot are spelled like foreign names", "间隔号两侧都像音译名"},
	"parts-":  {"not both sides of its dot are spelled like foreign names", "间隔号两侧并非都像音译名"},
	"edges+":  {"it starts and ends where phrases do", "起止与短语的边界一致"},
	"edges-":  {"it does not stand in a sentence as a term does", "在句中的位置不像术语"},
	"pass-":   {"it fell from the list once a later pass knew surer words", "后一轮已知更可靠的词，它不再入选"},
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
	case "builtin":
		figures = map[bool]string{true: "listed there; ", false: "not listed there; "}[first > 0]
	case "tagger":
		figures = fmt.Sprintf("a chance of %.2f as one word, and of %.2f for its weaker edge; ", first, second)
	case "coverage":
		figures = fmt.Sprintf("the corpus has %.0f known words of its pattern, and about %s unknown; ",
			first, rounded(max(math.Round(second), 1)))
	case "overlap":
		figures = fmt.Sprintf("they take %.0f%%; ", 100*first)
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
