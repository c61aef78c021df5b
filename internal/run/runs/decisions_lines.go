package runs

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/shengci/internal/base/cell"
	"example.com/shengci/lexicon"
)

var headings = map[string]string{
	"word":        "word words term candidate 词 詞 词语 詞語 词条 詞條 词汇 詞彙 候选词 候選詞 术语 術語",
	"verdict":     "verdict decision 审定 審定 判定 审核 審核 结论 結論",
	"replacement": "replacement correction 改为 改為 改爲",
	"class":       "class 词类 詞類",
	"note":        "note notes comment comments remark remarks 备注 備註 注释 註釋 笔记 筆記",
}

// ColumnOf returns "word", "verdict", "replacement", "class" or "note" for a heading that means it, and otherwise "".
func ColumnOf(heading string) string {
	for column, names := range headings {
		if slices.Contains(strings.Fields(names), strings.ToLower(strings.TrimSpace(heading))) {
			return column
		}
	}
	return ""
}

// layout is the place of each column, or -1.
type layout struct{ word, verdict, replacement, class, note int }

var usualLayout, fullLayout = layout{0, 1, 2, -1, -1}, layout{0, 1, 2, 3, 4}

var chineseClasses = map[lexicon.Class]string{
	lexicon.PersonClass: "人名", lexicon.PlaceClass: "地名", lexicon.OrganisationClass: "机构名 機構名",
	lexicon.NameClass: "其他专名 其他專名 专名 專名", lexicon.NounClass: "名词 名詞", lexicon.VerbClass: "动词 動詞",
	lexicon.AdjectiveClass: "形容词 形容詞", lexicon.IdiomClass: "熟语 熟語 成语 成語", lexicon.OtherClass: "其他",
	lexicon.Class(Cleared): "撤销 撤銷",
}

// ParseClass reads a class as people type it, in English or Chinese.
func ParseClass(text string) (lexicon.Class, bool) {
	text = strings.Replace(strings.ToLower(strings.TrimSpace(text)), "organiz", "organis", 1)
	for class, names := range chineseClasses {
		if text == string(class) || slices.Contains(strings.Fields(names), text) {
			return class, true
		}
	}
	return "", false
}

// CleanNote makes a note one line.
func CleanNote(note string) string {
	isGap := func(c rune) bool { return c == ' ' || unicode.IsControl(c) }
	return strings.TrimSpace(strings.Join(strings.FieldsFunc(note, isGap), " "))
}

func layoutOf(fields []string) (l layout, isHeader bool) {
	place := func(column string) int {
		return slices.IndexFunc(fields, func(field string) bool { return ColumnOf(field) == column })
	}
	l = layout{place("word"), place("verdict"), place("replacement"), place("class"), place("note")}
	if l.word < 0 && l.verdict == 1 { // whatever the first column is called
		l.word = 0
	}
	// A line such as "审定 accept" is a verdict on that word.
	givesVerdict := slices.ContainsFunc(fields[:min(len(fields), 2)], func(field string) bool {
		_, isVerdict := ParseVerdict(field)
		return isVerdict
	})
	isRemark := len(fields) == len(strings.Fields(fullHeader)) && fields[1] == "" && fields[2] == ""
	if len(fields) == 2 && l.word == 0 && l.verdict == 1 { // nothing says that a third column is anything else
		l = usualLayout
	}
	return l, l.word >= 0 && l.verdict >= 0 && !givesVerdict && !isRemark
}

// ParseDecisions reads lines as decisions.tsv has them.
func ParseDecisions(text string) ([]Decision, error) {
	decisions, _, err := parseLines(text)
	if err != nil {
		return nil, fmt.Errorf("line %w", err)
	}
	return decisions, nil
}

// parseLines also returns the layout of the last header. An error starts with its line's number.
func parseLines(text string) (decisions []Decision, columns layout, err error) {
	columns = usualLayout
	number := 0
	for line := range strings.Lines(text) {
		number++
		fields := splitLine(line)
		if header, isHeader := layoutOf(fields); isHeader {
			columns = header
			continue
		}
		decision, err := columns.parse(fields)
		if err != nil {
			return nil, columns, fmt.Errorf("%d: %w", number, err)
		}
		if decision.Word != "" {
			decisions = append(decisions, decision)
		}
	}
	return decisions, columns, nil
}

// parse gives no word for a line that says nothing.
func (l layout) parse(fields []string) (Decision, error) {
	at := func(place int) string {
		if place < 0 || place >= len(fields) {
			return ""
		}
		return fields[place]
	}
	word, said, replacement := at(l.word), at(l.verdict), at(l.replacement)
	if len(fields) == 1 && hidesVerdict(fields[0]) {
		return Decision{}, fmt.Errorf("found %q: put a tab between the word and its verdict", fields[0])
	}
	decision := Decision{Word: word, Verdict: Verdict(said), Replacement: replacement, Note: CleanNote(at(l.note))}
	if verdict, ok := ParseVerdict(said); ok {
		decision.Verdict = verdict
	} else if said == "" && replacement != "" {
		decision.Verdict = Reject
	}
	class, isClass := ParseClass(at(l.class))
	decision.Class = class
	if l == fullLayout && !isClass { // under a header of their own, people may mean something else by "class"
		decision.Class = lexicon.Class(at(l.class))
	}
	if l != fullLayout {
		note := []rune(decision.Note)
		decision.Note = CleanNote(string(note[:min(len(note), MaxNoteLength)]))
	}
	if decision.IsEmpty() || word == "" && decision.Verdict == "" {
		return Decision{}, nil
	}
	return decision, decision.Check()
}

func hidesVerdict(field string) bool {
	return slices.ContainsFunc([]Verdict{Accept, Reject, Unsure, Cleared}, func(verdict Verdict) bool {
		return strings.Contains(strings.ToLower(field), string(verdict))
	})
}

// splitLine splits at tabs, or at what an editor or a spreadsheet put in their place, and drops a comment.
func splitLine(line string) (fields []string) {
	line = strings.TrimRightFunc(line, unicode.IsSpace)
	if at := strings.Index(line, " #"); at >= 0 && strings.Count(line[:at], `"`)%2 == 0 {
		line = line[:at]
	}
	fields = strings.Fields(line)
	for _, separator := range []string{"\t", ",", ";", "，", "；", ":", "：", "="} {
		if strings.Contains(strings.TrimLeft(line, "'="), separator) {
			fields = strings.Split(line, separator)
			break
		}
	}
	for i, field := range fields {
		if field = strings.TrimSpace(field); strings.HasPrefix(field, "#") {
			return fields[:i]
		}
		if len(field) >= 2 && field[0] == '"' && field[len(field)-1] == '"' {
			field = strings.TrimSpace(strings.ReplaceAll(field[1:len(field)-1], `""`, `"`))
		}
		fields[i] = cell.Unescape(field)
	}
	return fields
}
