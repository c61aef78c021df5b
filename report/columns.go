package report

import (
	"fmt"
	"math"
	"strings"

	"example.com/shengci/internal/base/terminal"
	"example.com/shengci/internal/learned/tags"
	"example.com/shengci/internal/run/phrases"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/report/internal/xlsx"
)

// label is a heading or a value in both languages.
type label struct{ en, zh string }

func (l label) in(language string) string {
	if language == "zh" {
		return l.zh
	}
	return l.en
}

// The headings that Import looks for. Workbooks that are out with people carry them, so they never change.
var (
	wordHeading        = label{"word", "词"}
	verdictHeading     = label{"verdict", "审定"}
	replacementHeading = label{"replacement", "改为"}
	classHeading       = label{"class", "词类"}
	noteHeading        = label{"note", "备注"}
	// These are hidden copies of the verdict with its replacement, the class and the note
	// as they were written, which tell Import the cells that the reader has changed.
	exportedHeading      = label{"as exported", "导出时"}
	exportedClassHeading = label{"class as exported", "导出时词类"}
	exportedNoteHeading  = label{"note as exported", "导出时备注"}
)

func verdictName(verdict runs.Verdict, language string) string {
	return label{
		string(verdict), map[runs.Verdict]string{runs.Accept: "接受", runs.Reject: "拒绝", runs.Unsure: "存疑"}[verdict],
	}.in(language)
}

func exportedForm(decision runs.Decision) string {
	return strings.TrimSpace(string(decision.Verdict) + " " + decision.Replacement)
}

func workbookColumns(candidates []lexicon.Candidate, decisions []runs.Decision, language string) (columns []xlsx.Column) {
	const text, input, number = xlsx.Text, xlsx.Input, xlsx.Number
	decided, choices := runs.ByWord(decisions), menus(language)
	add := func(heading label, width float64, style xlsx.Style, value func(*lexicon.Candidate) any) {
		columns = append(columns, xlsx.Column{
			Heading: heading.in(language), Width: width, Style: style, Choices: choices[heading],
			Value: func(row int) any { return value(&candidates[row]) },
		})
	}
	add(wordHeading, 18, text, func(c *lexicon.Candidate) any { return c.Word })
	add(verdictHeading, 11, input, func(c *lexicon.Candidate) any { return verdictName(decided[c.Word].Verdict, language) })
	add(replacementHeading, 15, input, func(c *lexicon.Candidate) any { return decided[c.Word].Replacement })
	add(label{"pinyin", "拼音"}, 22, text, func(c *lexicon.Candidate) any { return phrases.Pinyin(c) })
	add(label{"split", "原切分"}, 16, text, func(c *lexicon.Candidate) any { return c.Split })
	add(label{"kind", "类别"}, 14, text, func(c *lexicon.Candidate) any { return phrases.Kind(c.Kind, language) })
	add(label{"count", "频次"}, 9, number, func(c *lexicon.Candidate) any { return c.Count })
	add(label{"documents", "文档数"}, 13, number, func(c *lexicon.Candidate) any { return c.Documents })
	add(label{"confidence", "置信度"}, 13, number, func(c *lexicon.Candidate) any { return math.Round(1000*c.Confidence) / 1000 })
	add(label{"first seen", "首见"}, 12, text, func(c *lexicon.Candidate) any { return c.FirstSeen })
	add(label{"accepted", "收录"}, 11, number, func(c *lexicon.Candidate) any { return c.Accepted })
	for i := range mostExamples(candidates) {
		add(label{fmt.Sprint("example ", i+1), fmt.Sprint("例句 ", i+1)}, 90, text, exampleValue(i, markedLine))
		add(label{fmt.Sprint("source ", i+1), fmt.Sprint("出处 ", i+1)}, 30, text, exampleValue(i, sourceLine))
	}
	add(classHeading, 14, input, func(c *lexicon.Candidate) any { return phrases.Class(c.Class, language) })
	add(label{"rise", "兴起"}, 10, text, func(c *lexicon.Candidate) any { return c.Rise })
	add(noteHeading, 40, input, func(c *lexicon.Candidate) any { return decided[c.Word].Note })
	add(label{"variants", "异体"}, 14, text, func(c *lexicon.Candidate) any { return strings.Join(c.Variants, " ") })
	add(label{"gloss", "外文"}, 30, text, func(c *lexicon.Candidate) any { return terminal.Line(c.Gloss) })
	add(label{"abbreviation", "简称"}, 14, text, func(c *lexicon.Candidate) any { return terminal.Line(c.Abbreviation) })
	add(label{"definition", "释义"}, 90, text, func(c *lexicon.Candidate) any { return terminal.Line(c.Definition) })
	shown := len(columns)
	add(exportedHeading, 12, text, func(c *lexicon.Candidate) any { return exportedForm(decided[c.Word]) })
	add(exportedClassHeading, 12, text, func(c *lexicon.Candidate) any { return string(c.Class) })
	add(exportedNoteHeading, 12, text, func(c *lexicon.Candidate) any { return decided[c.Word].Note })
	for i := shown; i < len(columns); i++ {
		columns[i].Hidden = true
	}
	return columns
}

func menus(language string) map[label][]string {
	choices := map[label][]string{}
	for _, verdict := range []runs.Verdict{runs.Accept, runs.Reject, runs.Unsure} {
		choices[verdictHeading] = append(choices[verdictHeading], verdictName(verdict, language))
	}
	for _, class := range tags.Classes() {
		choices[classHeading] = append(choices[classHeading], phrases.Class(class, language))
	}
	return choices
}

func mostExamples(candidates []lexicon.Candidate) (most int) {
	for i := range candidates {
		most = max(most, len(candidates[i].Examples))
	}
	return most
}

func exampleValue(i int, value func(word string, example lexicon.Example) any) func(*lexicon.Candidate) any {
	return func(c *lexicon.Candidate) any {
		if i >= len(c.Examples) {
			return ""
		}
		return value(c.Word, c.Examples[i])
	}
}

func markedLine(word string, example lexicon.Example) any {
	return xlsx.Marked{Before: terminal.Line(example.Before), Word: word, After: terminal.Line(example.After)}
}

func sourceLine(_ string, example lexicon.Example) any {
	if strings.Contains(example.Source, example.Date) {
		return terminal.Line(example.Source)
	}
	return terminal.Line(example.Source + " " + example.Date)
}
