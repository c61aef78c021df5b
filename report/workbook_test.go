package report

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"example.com/shengci/internal/run/runs"
)

func exported(t *testing.T, run string) []byte {
	t.Helper()
	var file bytes.Buffer
	must(t, WriteWorkbook(&file, run, sampleCandidates()))
	return file.Bytes()
}

func opened(t *testing.T, content []byte) *excelize.File {
	t.Helper()
	book, err := excelize.OpenReader(bytes.NewReader(content))
	must(t, err)
	t.Cleanup(func() { book.Close() })
	return book
}

// filledIn types into the cells of a workbook and saves it.
func filledIn(t *testing.T, content []byte, cells map[string]any) *bytes.Buffer {
	t.Helper()
	book := opened(t, content)
	for name, value := range cells {
		must(t, book.SetCellValue(sheetName, name, value))
	}
	saved, err := book.WriteToBuffer()
	must(t, err)
	return saved
}

func TestWorkbookHoldsTheListAsText(t *testing.T) {
	content := exported(t, sampleRun(t))
	rows, err := opened(t, content).GetRows(sheetName)
	must(t, err)
	equal(t, "rows", len(rows), 7)
	equal(t, "headings", rows[0][:3], []string{"word", "verdict", "replacement"})
	equal(t, "first row", strings.Join(rows[1][:13], "|"),
		"碳中和|||tàn zhōng hé|碳 中 和|other|12|7|0.97|2025-01-17|TRUE|阿城要走向碳中和目标很难|news/a.txt 2025-03-02")
	equal(t, "example", rows[3][11:13], []string{markup + "绿电=1+1", "=HYPERLINK(1)" + markup})
	equal(t, "word like a formula", rows[4][0], "=A1#号")

	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	must(t, err)
	sheet, err := fs.ReadFile(archive, "xl/worksheets/sheet1.xml")
	must(t, err)
	for element, want := range map[string]bool{
		"<f>": false, "<f ": false, `<cols><col min="1" `: true, `<dimension ref="A1:AA7"`: true,
		"<autoFilter": true, "accept,reject,unsure": true,
	} {
		equal(t, element, bytes.Contains(sheet, []byte(element)), want)
	}
}

func TestFilledInWorkbookComesBack(t *testing.T) {
	for _, language := range []string{"en", "zh"} {
		record := sampleRecord()
		record.Settings.Report.Language = language
		run := newRun(t, record, sampleCandidates())
		saved := filledIn(t, exported(t, run), map[string]any{
			"B2": " Yes ", "C3": "林澄禾", "B4": "存疑", "B5": false, "A9": "碳足迹", "B9": 1,
		}).Bytes()

		counts, err := Import(run, bytes.NewReader(saved))
		must(t, err)
		equal(t, "first import", counts, Imported{New: 5})
		equal(t, "decisions", decided(t, run), []string{"碳中和 accept", "林澄 reject 林澄禾", "绿电 unsure", "=A1#号 reject", "碳足迹 accept"})
		counts, err = Import(run, bytes.NewReader(saved))
		must(t, err)
		equal(t, "second import", counts, Imported{Unchanged: 5})
	}
}

func TestOldWorkbookKeepsLaterVerdicts(t *testing.T) {
	run := sampleRun(t)
	for _, word := range []string{"碳中和", "林澄", "绿电"} {
		must(t, runs.AppendDecisions(run, runs.Decision{Word: word, Verdict: runs.Unsure}))
	}
	content := exported(t, run)
	must(t, runs.AppendDecisions(run, runs.Decision{Word: "碳中和", Verdict: runs.Accept}))

	counts, err := Import(run, filledIn(t, content, map[string]any{"B3": "reject", "B4": ""}))
	must(t, err)
	equal(t, "counts", counts, Imported{Changed: 2, Unchanged: 1})
	equal(t, "decisions", decided(t, run), []string{"碳中和 accept", "林澄 reject"})
}

func TestImportReadsTablesOfText(t *testing.T) {
	gbk, err := simplifiedchinese.GBK.NewEncoder().String("审定,词,改为\r\n接受,绿电,\r\n拒绝,林澄,林澄禾\r\n")
	must(t, err)
	const downloaded = "word\tverdict\treplacement\n绿电\treject\t\n绿电\taccept\t\n林澄\treject\t林澄禾\n"
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(downloaded)
	must(t, err)
	for name, text := range map[string]string{
		"downloaded": "\uFEFF" + downloaded,
		"UTF-16":     wide,
		"GBK CSV":    gbk,
		"with title": "March list;;\nWord;Verdict;Replacement\n绿电;y\n碳中和;\n林澄;accept;林澄禾\n",
	} {
		run := sampleRun(t)
		_, err := Import(run, strings.NewReader(text))
		must(t, err)
		equal(t, name, decided(t, run), []string{"绿电 accept", "林澄 reject 林澄禾"})
	}
}

func TestBadImportChangesNothing(t *testing.T) {
	run := sampleRun(t)
	content := exported(t, run)
	for want, file := range map[string]string{
		`sheet shengci, row 4: found the verdict "acept"`: filledIn(t, content, map[string]any{"B2": "accept", "B4": "acept"}).String(),
		`line 4: "" cannot be a word`:                     "word\tverdict\n绿电\taccept\n\n\taccept\n",
		"no row with the headings":                        "绿电\n碳中和\n",
		"damaged":                                         string(content[:len(content)/2]),
		"save it as xlsx":                                 "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1",
	} {
		if _, err := Import(run, strings.NewReader(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	equal(t, "decisions", decided(t, run), nil)
}

func TestImportReadsTextAsPeopleSaveIt(t *testing.T) {
	for _, text := range []string{
		"word\tverdict\r碳中和\taccept\r林澄\treject\r",
		"詞語,審定\n碳中和,接受\n林澄,拒絕\n",
		"note;verdict;word\n好词;A;碳中和\n;R;林澄\n",
		"碳中和\taccept.\n林澄\tｒｅｊｅｃｔ\n",
		"碳中和\ta\n林澄\tr",
		"碳中和：是\n林澄 no # 少了一个字\n",
	} {
		run := sampleRun(t)
		_, err := Import(run, strings.NewReader(text))
		must(t, err)
		equal(t, text, decided(t, run), []string{"碳中和 accept", "林澄 reject"})
	}
}

func TestAFilledInWorkbookIsUnimportedUntilItIsImported(t *testing.T) {
	run := sampleRun(t)
	content := exported(t, run)
	filled := filledIn(t, content, map[string]any{"B2": "reject"}).Bytes()
	check := func(what string, file []byte, want bool) {
		got, err := HasUnimported(run, bytes.NewReader(file))
		must(t, err)
		equal(t, what, got, want)
	}
	check("as exported", content, false)
	check("filled in", filled, true)
	check("with a slip", filledIn(t, content, map[string]any{"B2": "rejcet"}).Bytes(), true)
	_, err := Import(run, bytes.NewReader(filled))
	must(t, err)
	check("imported", filled, false)
}

func TestClassesAndNotesGoThroughTheWorkbook(t *testing.T) {
	run := sampleRun(t)
	must(t, runs.AppendDecisions(run, runs.Decision{Word: "碳中和", Note: "=旧注"}, runs.Decision{Word: "绿电", Verdict: runs.Accept, Note: "待删"}))
	content := exported(t, run)
	rows, err := opened(t, content).GetRows(sheetName)
	must(t, err)
	equal(t, "headings", rows[0][17:20], []string{"class", "rise", "note"})
	equal(t, "note", rows[1][19], "=旧注")
	must(t, runs.AppendDecisions(run, runs.Decision{Word: "碳中和", Note: "新注"}))

	filled := filledIn(t, content, map[string]any{"R3": "地名", "T3": "两行\n备注", "T4": "", "A9": "碳足迹", "B9": "y", "R9": "noun"}).Bytes()
	unimported, err := HasUnimported(run, bytes.NewReader(filled))
	equal(t, "before the import", unimported && err == nil, true)
	_, err = Import(run, bytes.NewReader(filled))
	must(t, err)
	decisions, err := runs.ReadDecisions(run)
	must(t, err)
	equal(t, "decisions", runs.ByWord(decisions), map[string]runs.Decision{
		"碳中和": {Word: "碳中和", Note: "新注"}, "林澄": {Word: "林澄", Class: "place", Note: "两行 备注"},
		"绿电": {Word: "绿电", Verdict: runs.Accept}, "碳足迹": {Word: "碳足迹", Verdict: runs.Accept, Class: "noun"},
	})
	unimported, err = HasUnimported(run, bytes.NewReader(filled))
	equal(t, "after it", unimported || err != nil, false)
	if _, err := Import(run, filledIn(t, content, map[string]any{"R2": "nuon"})); err == nil || !strings.Contains(err.Error(), `row 2: found the class "nuon"`) {
		t.Errorf("a misspelt class gives %v", err)
	}
}
