package phrases

// A reason's code is a kind of evidence, and + or - for the way it points.
var reasons = map[string]phrase{
	"spelling+":   {"it is spelled like the lexicon's words", "用字与词典中的词相似"},
	"spelling-":   {"it is not spelled like the lexicon's words", "用字不像词典中的词"},
	"cohesion+":   {"its parts seldom stand apart", "各部分很少单独使用"},
	"cohesion-":   {"its parts are common on their own", "各部分常单独使用"},
	"neighbours+": {"it stands freely among its neighbours", "左右搭配自由"},
	"neighbours-": {"its neighbours suggest a piece of something longer", "从左右搭配看，像更长字串的一部分"},
	"rivals+":     {"no overlapping string explains the text better", "没有更合适的交叠字串"},
	"rivals-":     {"an overlapping string explains the text better", "有更合适的交叠字串"},
	"rules+":      {"its shape is that of a word, name or affixed word", "结构像词、人名或派生词"},
	"rules-":      {"its shape is that of a phrase", "结构像短语"},
}

// Reason describes one code of lexicon.Candidate.Reasons.
func Reason(code, lang string) string { return lookUp(reasons, code, lang) }
