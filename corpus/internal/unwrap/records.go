package unwrap

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
)

// Data sets put a record on each line, with no header and a delimiter of their own:
//
//	体育<TAB>球队赢了。      17_!_102_!_球队赢了。      __label__体育 球队赢了。
//
// An interview's 记者：… has the same shape. So has a case history's 主诉：…, but there the labels are text.

// leastRecords is how many lines it takes to see that labels repeat.
const leastRecords = 6

var (
	fastTextLabels = pattern(`^(?:__label__\S+[\s,]*)+|(?:\s*__label__\S+)+$`)
	dateCell       = pattern(`^\d{4}[-/.年]\d{1,2}[-/.月]\d{1,2}`)
	identifier     = pattern(`^[\w#.:/\[\]()-]+$`)
)

func records(lines []string) *Layout {
	lines = slices.DeleteFunc(slices.Clone(lines), isRemark)
	if nearlyAll(count(lines, func(line string) bool { return strings.Contains(line, "__label__") }), len(lines)) {
		return &Layout{take: func(line string, out Sink) {
			out.Line(fastTextLabels().ReplaceAllString(line, ""))
			out.NextDocument()
		}}
	}
	if len(lines) < leastRecords {
		return nil
	}
	for _, delimiter := range [...]string{"\t", "_!_", "|||", "+++$+++", "::", "##", "|", ";", ","} {
		if layout := delimited(lines, delimiter); layout != nil {
			return layout
		}
	}
	for _, delimiter := range [...]string{"\t", ",", "：", ":", " "} {
		if layout := labelled(lines, delimiter); layout != nil {
			return layout
		}
	}
	return nil
}

// isRemark knows the comments and code fences that exports put around their records.
func isRemark(line string) bool {
	return !han.Contains(line) && (strings.HasPrefix(line, "#") || strings.HasPrefix(line, "```"))
}

// column is what the sample has in one field.
type column struct {
	values                          map[string]bool
	rows, chinese, sentences, dates int
	characters                      int
}

func (c *column) add(value string) {
	if c.values == nil {
		c.values = map[string]bool{}
	}
	value = strings.TrimSpace(value)
	c.values[value], c.rows, c.characters = true, c.rows+1, c.characters+utf8.RuneCountInString(value)
	if han.Contains(value) {
		c.chinese++
	}
	if isSentenceLike(value) {
		c.sentences++
	}
	if dateCell().MatchString(value) {
		c.dates++
	}
}

func (c *column) isDate() bool  { return nearlyAll(c.dates, c.rows) }
func (c *column) isShort() bool { return 10*c.sentences <= c.rows && c.characters <= shortName*c.rows }
func (c *column) isLabel() bool { return c.isShort() && 2*len(c.values) <= c.rows }

// delimited reads lines that all have the same number of fields.
func delimited(lines []string, delimiter string) *Layout {
	width := strings.Count(lines[len(lines)/2], delimiter) + 1
	fits := func(line string) bool { return strings.Count(line, delimiter)+1 == width }
	if width == 1 || !nearlyAll(count(lines, fits), len(lines)) {
		return nil
	}
	columns, longest := make([]column, width), 0
	for _, line := range lines {
		if !fits(line) {
			continue
		}
		for i, value := range strings.Split(line, delimiter) {
			if columns[i].add(value); columns[i].chinese > 0 {
				longest = max(longest, columns[i].characters)
			}
		}
	}
	isText, texts, example := make([]bool, width), 0, ""
	for i, c := range columns {
		// Prose has commas and semicolons too, and a short clause before one is no user's name.
		isName := c.isShort() && 3*c.characters < longest && delimiter != "," && delimiter != ";"
		isText[i] = 10*c.chinese > c.rows && !c.isDate() && (c.characters == longest || !c.isLabel() && !isName)
		if isText[i] {
			texts++
		} else if example == "" {
			example = strings.TrimSpace(strings.Split(lines[len(lines)/2], delimiter)[i])
		}
	}
	if texts == 0 || example == "" {
		return nil
	}
	return &Layout{Note: recordsNote(example), take: func(line string, out Sink) {
		values := strings.SplitN(line, delimiter, width)
		for i, value := range values {
			if len(values) == width && columns[i].isDate() {
				out.Date(value)
			}
		}
		for i, value := range values {
			if len(values) < width || isText[i] || i == width-1 && strings.Contains(value, delimiter) {
				out.Line(value)
			}
		}
		out.NextDocument()
	}}
}

// labelled reads lines that open with an id or a label, and whose text may hold the delimiter too.
func labelled(lines []string, delimiter string) *Layout {
	if !nearlyAll(count(lines, func(line string) bool { return strings.Contains(line, delimiter) }), len(lines)) {
		return nil
	}
	var first, rest column
	ids, spaced, spoken := 0, 0, 0
	isID := func(head string) bool { return hasDigit(head) && identifier().MatchString(head) }
	for _, line := range lines {
		if head, text, found := strings.Cut(line, delimiter); found {
			first.add(head)
			rest.add(text)
			spaced += min(strings.Count(text, " "), 1)
			if strings.ContainsAny(text, "我你您咱吗嗎吧呢啊呀啦哈嘛？?！!") {
				spoken++
			}
			if isID(head) {
				ids++
			}
		}
	}
	// In text that is cut into words, the first is no label.
	haveLabels := first.isLabel() && len(first.values) > 1 && (delimiter != " " || 2*spaced < len(lines))
	if delimiter == "：" || delimiter == ":" {
		haveLabels = haveLabels && 3*spoken >= rest.rows
	}
	if !haveLabels && !nearlyAll(ids, first.rows) || 2*rest.chinese < rest.rows || rest.isShort() && haveLabels {
		return nil
	}
	example, _, _ := strings.Cut(lines[len(lines)/2], delimiter)
	return &Layout{Note: recordsNote(example), take: func(line string, out Sink) {
		head, text, found := strings.Cut(line, delimiter)
		isLabel := haveLabels && !isSentenceLike(head) && utf8.RuneCountInString(head) <= 2*shortName
		if !found || !isLabel && !isID(head) {
			text = line
		} else if dateCell().MatchString(head) {
			out.Date(head)
		}
		out.Line(text)
	}}
}

func recordsNote(example string) string {
	return fmt.Sprintf("read as a record a line, without ids and labels such as %.20q", example)
}
