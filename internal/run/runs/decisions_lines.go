package runs

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/shengci/internal/base/cell"
)

var headings = map[string]string{
	"word":        "word words term candidate 词 詞 词语 詞語 词条 詞條 词汇 詞彙 候选词 候選詞 术语 術語",
	"verdict":     "verdict decision 审定 審定 判定 审核 審核 结论 結論",
	"replacement": "replacement correction 改为 改為 改爲",
}

// ColumnOf returns "word", "verdict" or "replacement" for a heading that means it, and otherwise "".
func ColumnOf(heading string) string {
	for column, names := range headings {
		if slices.Contains(strings.Fields(names), strings.ToLower(strings.TrimSpace(heading))) {
			return column
		}
	}
	return ""
}

// layout is the place of each column, or -1.
type layout struct{ word, verdict, replacement int }

var usualLayout = layout{0, 1, 2}

func layoutOf(fields []string) (l layout, isHeader bool) {
	place := func(column string) int {
		return slices.IndexFunc(fields, func(field string) bool { return ColumnOf(field) == column })
	}
	l = layout{place("word"), place("verdict"), place("replacement")}
	if l.word < 0 && l.verdict == 1 { // whatever the first column is called
		l.word = 0
	}
	// A line such as "审定 accept" is a verdict on that word.
	givesVerdict := slices.ContainsFunc(fields[:min(len(fields), 2)], func(field string) bool {
		_, isVerdict := ParseVerdict(field)
		return isVerdict
	})
	if len(fields) == 2 && l.word == 0 && l.verdict == 1 { // nothing says that a third column is anything else
		l = usualLayout
	}
	return l, l.word >= 0 && l.verdict >= 0 && !givesVerdict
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

// parse gives no word for a line with no verdict.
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
	if said == "" && replacement == "" {
		return Decision{}, nil
	}
	decision := Decision{word, Verdict(cmp.Or(said, string(Reject))), replacement}
	if verdict, ok := ParseVerdict(said); ok {
		decision.Verdict = verdict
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
