package lexicon

import (
	"fmt"
	"slices"
	"strings"

	"example.com/shengci/internal/base/cell"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/format/table"
)

// The headings of a table's columns, in lower case, the surest first.
const (
	wordHeadings = "word words term headword token text 词 词语 词条 词汇 单词 新词 生词 术语 詞 詞語 詞條 詞彙 單詞 新詞 生詞 術語"
	// Some tables mean other things by these, so they count only above words.
	keywordHeadings = "keyword keywords terms lemma phrase entry item name chinese " +
		"关键词 关键字 短语 词组 词目 中文 名称 實體 实体 關鍵詞 關鍵字 短語 詞組 詞目 名稱"
	countHeadings    = "count freq frequency 词频 频次 频数 频率 次数 詞頻 頻次 頻數 頻率 次數"
	tagHeadings      = "tag pos 词性 詞性"
	acceptedHeadings = "accepted 收录"
	// These are above no words.
	otherHeadings = "id no rank category class label note notes pinyin definition gloss source " +
		"序号 编号 排名 类别 分类 类型 领域 标签 备注 拼音 释义 解释 来源 例句 序號 編號 類別 分類 類型 領域 標籤 備註 釋義 解釋 來源"
	totalNames = "total totals sum all 合计 总计 共计 小计 总数 总和 总共 合計 總計 共計 小計 總數 總和 總共"
)

func isHeading(name, headings string) bool {
	for heading := range strings.FieldsSeq(headings) {
		if strings.EqualFold(heading, name) {
			return true
		}
	}
	return false
}

func isWordHeading(name string) bool { return isHeading(name, wordHeadings) }

func headingAt(header []string, headings string) int {
	for name := range strings.FieldsSeq(headings) {
		if i := slices.IndexFunc(header, func(found string) bool { return strings.EqualFold(trim(found), name) }); i >= 0 {
			return i
		}
	}
	return -1
}

// column is the filled cells of one column, in the first rows.
type column []string

func sampleColumns(rows []table.Row) (columns []column) {
	const mostRows, mostColumns = 200, 64
	for _, row := range rows[:min(len(rows), mostRows)] {
		for i := range min(len(row.Cells), mostColumns) {
			if i == len(columns) {
				columns = append(columns, nil)
			}
			if text := cellAt(row.Cells, i); text != "" {
				columns[i] = append(columns[i], text)
			}
		}
	}
	return columns
}

func (c column) meanLength() float64 {
	return float64(han.Count(strings.Join(c, ""))) / float64(max(len(c), 1))
}

// repeats reports whether the column holds categories.
func (c column) repeats() bool {
	return len(c) > 1 && 3*len(slices.Compact(slices.Sorted(slices.Values(c)))) <= 2*len(c)
}

// isNumbering reports whether the column counts up, as ranks and ids do, and not as a list sorted by count may.
func (c column) isNumbering() bool {
	steps, last := 0, int64(0)
	for _, text := range c {
		number, _ := parseCount(text)
		if number == last+1 {
			steps++
		}
		last = number
	}
	return 2*steps >= len(c) && steps > 0
}

// roles has the columns' places, and -1 for one that the table lacks.
type roles struct {
	words                []int
	count, tag, accepted int
	isGuess              bool
}

func findRoles(header []string, columns []column) (found roles) {
	find := func(from, to int, is func(column) bool) int {
		for i := from; i < to; i++ {
			if is(columns[i]) && !isHeading(cellAt(header, i), otherHeadings) {
				return i
			}
		}
		return -1
	}
	found.words, found.isGuess = wordColumns(header, columns)
	found.count, found.tag = headingAt(header, countHeadings), headingAt(header, tagHeadings)
	found.accepted = headingAt(header, acceptedHeadings)
	if header != nil && !found.isGuess {
		return found
	}
	first := min(found.words[0], len(columns))
	isCounts := func(c column) bool { return most(c, isCount) }
	if found.count < 0 {
		found.count = find(first+1, len(columns), isCounts)
	}
	if found.count < 0 {
		found.count = find(0, first, func(c column) bool { return isCounts(c) && !c.isNumbering() })
	}
	if found.tag < 0 {
		found.tag = find(first+1, len(columns), func(c column) bool {
			return most(c, func(text string) bool { return len(text) <= 4 && isTag(text) || isCapitalTag(text) })
		})
	}
	return found
}

// countIn also takes the uses from the c=4 d=0.5 t=90 of Rime's user database, where a deleted word has fewer than none.
func countIn(text string) string {
	if uses, found := strings.CutPrefix(text, "c="); found {
		text, _, _ = strings.Cut(uses, " ")
	}
	return text
}

func isCount(text string) bool { return isNumber(countIn(trim(text))) }

// wordColumns follows a heading that stands above words. Else it takes the Chinese columns that are no categories or glosses.
func wordColumns(header []string, columns []column) (words []int, isGuess bool) {
	var chinese []int
	for i, c := range columns {
		if most(c, han.Contains) {
			chinese = append(chinese, i)
		}
	}
	for name := range strings.FieldsSeq(wordHeadings + " " + keywordHeadings) {
		at := headingAt(header, name)
		hasSome := at >= 0 && at < len(columns) && slices.ContainsFunc(columns[at], han.Contains)
		if hasSome || at >= 0 && len(chinese) == 0 {
			return []int{at}, false
		}
	}
	if len(chinese) == 0 {
		return []int{0}, true
	}
	// A gloss is longer than its word by more than this.
	const lengthSpread = 1.5
	for _, i := range chinese {
		isGloss := len(words) > 0 && columns[i].meanLength() > columns[words[0]].meanLength()+lengthSpread
		if !columns[i].repeats() && !isGloss && !isHeading(cellAt(header, i), otherHeadings+" "+tagHeadings) {
			words = append(words, i)
		}
	}
	if len(words) == 0 {
		return chinese[:1], true
	}
	return words, true
}

// findHeader looks for one with unknown names: it has some that are usual, or has no number where the rows below do.
func findHeader(rows []table.Row) (header []string, below []table.Row) {
	const mostTitles = 3
	for at, row := range rows[:min(mostTitles+1, max(len(rows)-1, 0))] {
		if table.Filled(row.Cells) < 2 && len(rows[len(rows)-1].Cells) > 1 && han.Contains(strings.Join(row.Cells, "")) {
			continue
		}
		if slices.ContainsFunc(row.Cells, isCount) {
			break
		}
		columns, names := sampleColumns(rows[at+1:]), 0
		for i := range row.Cells {
			name := cellAt(row.Cells, i)
			isAboveOthers := name != "" && i < len(columns) && most(columns[i], isCount)
			isLatin := !han.Contains(strings.Join(row.Cells, "")) && i < len(columns) && share(columns[i], han.Contains) == 1
			switch {
			case isAboveOthers, isLatin,
				isHeading(name, keywordHeadings+" "+countHeadings+" "+otherHeadings) && isAbove(name, columns, i):
				names += 2
			case isHeading(name, wordHeadings+" "+tagHeadings):
				names++
			}
		}
		if names > 1 {
			return row.Cells, rows[at+1:]
		}
		break
	}
	return nil, rows
}

// isAbove reports whether name could be the heading of a column, and is not one of its values.
func isAbove(name string, columns []column, i int) bool {
	return i < len(columns) && !slices.Contains(columns[i], name)
}

// isRunOfWords reports whether the rows are only words, as many as fit each line.
func isRunOfWords(rows []table.Row, isTyped bool) bool {
	const longestMean = 6
	var all column
	widths := map[int]bool{}
	for _, row := range rows[:min(len(rows), sampledLines)] {
		widths[len(row.Cells)], all = true, append(all, row.Cells...)
	}
	isRagged := len(rows) == 1 || len(widths) > 2 || isTyped && len(widths) > 1 || len(rows[0].Cells) > 4
	isField := func(text string) bool { return isCount(text) || isTag(text) || isCapitalTag(text) || text == "" }
	hasFields := share(all, isField) > 0.2 || share(all, han.Contains) <= 0.6
	return isRagged && len(all) > len(rows) && !hasFields && all.meanLength() <= longestMean && (isTyped || !all.repeats())
}

// readRows reads the rows below a header, which may be nil. isTyped says that they come from no spreadsheet.
func (r *entryReader) readRows(header []string, rows []table.Row, isTyped bool) {
	if header == nil {
		if header, rows = findHeader(rows); header != nil {
			r.note("without the heading %.30q", strings.Join(header, " "))
		}
	}
	if len(rows) > 1 && isTitle(strings.Join(rows[0].Cells, "")) && table.Filled(rows[0].Cells) == 1 {
		r.note("without the heading %.30q", strings.Join(rows[0].Cells, ""))
		rows = rows[1:]
	}
	if len(rows) == 0 {
		return
	}
	if header == nil && isRunOfWords(rows, isTyped) {
		r.note("with several words on a line")
		for _, row := range rows {
			for i := range row.Cells {
				if word := cellAt(row.Cells, i); word != "" {
					r.add(row.Number, Entry{Word: word})
				}
			}
		}
		return
	}
	at := findRoles(header, sampleColumns(rows))
	if at.isGuess && !slices.Equal(at.words, []int{0}) {
		r.note("with the words in column %s", places(at.words))
	}
	if last := rows[len(rows)-1].Cells; len(rows) > 1 && at.words[0] > 0 && isTotal(cellAt(last, 0)) {
		r.note("without the last row, %q", cellAt(last, 0))
		rows = rows[:len(rows)-1]
	}
	for _, row := range rows {
		r.readRow(row, at, header)
	}
}

func (r *entryReader) readRow(row table.Row, at roles, header []string) {
	first, accepted, count := cellAt(row.Cells, 0), cellAt(row.Cells, at.accepted), cellAt(row.Cells, at.count)
	isComment := strings.HasPrefix(first, "# ") || strings.HasPrefix(first, "#") && len(row.Cells) == 1
	turnedDown := strings.EqualFold(accepted, "false") || accepted == "0" || strings.HasPrefix(count, "c=-")
	if isComment || turnedDown || slices.Equal(row.Cells, header) {
		return
	}
	entry := Entry{Tag: cellAt(row.Cells, at.tag), Count: r.count(row.Number, countIn(count))}
	for _, i := range at.words {
		if entry.Word = cell.Unescape(cellAt(row.Cells, i)); entry.Word != "" || i == at.words[0] {
			r.add(row.Number, entry)
		}
	}
}

func places(columns []int) string {
	var numbers []string
	for _, i := range columns {
		numbers = append(numbers, fmt.Sprint(i+1))
	}
	return strings.Join(numbers, " and ")
}

func isTotal(text string) bool {
	text = strings.TrimPrefix(strings.ToLower(strings.TrimRight(text, ":： 0123456789个個条條词詞")), "grand ")
	return isHeading(text, totalNames) || text == "共"
}

// cellAt returns "" for a column that the row, or the table, lacks.
func cellAt(cells []string, i int) string {
	if i < 0 || i >= len(cells) {
		return ""
	}
	return trim(cells[i])
}
