//go:build browser

package report

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/shengci/internal/run/page"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

func (b *tab) hasSaved(run string, want ...runs.Decision) {
	b.t.Helper()
	var got []runs.Decision
	if !eventually(func() bool {
		got, _ = runs.ReadDecisions(run)
		return slices.Equal(got, want)
	}) {
		b.t.Fatalf("the run has %v, want %v", got, want)
	}
	b.finds("unsaved.size", "0")
}

func TestBrowserPagesThroughEveryUse(t *testing.T) {
	run := runWithText(t)
	b := openTab(t, serve(t, run))
	b.press("o")
	b.sees("#pager small", "60 occurrences, repeats included · Page 1 of 2")
	b.click("#occurrences [value=byDate]")
	b.sees("#lines .line:first-child .before", "第59厂走向")
	b.press(kb.ArrowRight)
	b.sees("#lines .line:is(:first-child, :last-child) .before", "第9厂走向", "第0厂走向")
	b.click("#previous")
	b.click("#lines summary")
	b.sees("#lines .passage", "标题\n第59厂走向碳中和靠岚汐果\n结尾")
	b.shoot("concordance")

	b.press("/绿电" + kb.Enter)
	b.sees("#lines .after", markup[:24])
	b.press(kb.Tab + kb.Enter)
	b.sees("#lines .passage", "绿电"+markup)
	b.finds("document.images.length", "0")

	b.press("/岚汐果" + kb.Enter)
	b.sees("#add-found, #lines .line:first-child mark", "岚汐果", "Add 岚汐果 as a word")
	b.press("+")
	b.sees("#headword, #word .badge", "岚汐果", "Added by you")
	b.click("#every-use")
	b.sees("#lines .line:first-child .before", "第59厂走向碳中和靠")
	b.finds(`(t => (getSelection().setBaseAndExtent(t, 3, t, 5), getSelection()))(document.querySelector("#lines .before span").firstChild)`, "厂走")
	b.click("#add-found")
	b.hasSaved(run, runs.Decision{Word: "岚汐果", Verdict: runs.Accept}, runs.Decision{Word: "厂走", Verdict: runs.Accept})
}

func TestBrowserAddsWordsClassesAndNotes(t *testing.T) {
	run := sampleRun(t)
	b := openTab(t, serve(t, run))
	b.sees("#every-use, #search-text") // the run lacks its text
	b.press("c")
	b.shoot("class")
	b.press("6n" + markup + kb.Enter)
	b.sees("#own-note, .facts dd:nth-of-type(1), .noted", "¶", "verb", markup)
	b.press("a+澄砚糕" + kb.Enter)
	noted := runs.Decision{Word: "碳中和", Verdict: runs.Accept, Class: lexicon.VerbClass, Note: markup}
	b.hasSaved(run, noted, runs.Decision{Word: "澄砚糕", Verdict: runs.Accept})
	b.reload()
	b.sees(words, "碳中和", "林澄", "绿电", "=A1#号", "澄砚糕")
	b.choose("#reviewed", "noted")
	b.sees(words+", #own-note", "碳中和", markup)
	b.finds("document.images.length", "0")
	b.click("#row-0")
	b.shoot("note")

	b.click("#set-note")
	b.press(kb.Backspace + kb.Enter)
	b.click("#set-class")
	b.click(".choices [value='0']")
	b.hasSaved(run, runs.Decision{Word: "碳中和", Verdict: runs.Accept}, runs.Decision{Word: "澄砚糕", Verdict: runs.Accept})
	b.press("zz")
	b.hasSaved(run, noted, runs.Decision{Word: "澄砚糕", Verdict: runs.Accept})
}

func TestBrowserActsOnAllRowsOfAFilter(t *testing.T) {
	run := sampleRun(t)
	b := openTab(t, serve(t, run))
	b.press("u")
	b.click("#least-confidence")
	b.press("0.7")
	b.sees(words, "碳中和", "林澄", "绿电")
	b.press(kb.Tab + kb.Tab + kb.Tab + "12" + kb.Enter)
	b.sees(words+", #all-rows", "Accept or reject 2 rows at once…", "碳中和", "林澄")
	b.shoot("filters")
	b.press("b")
	b.shoot("bulk")
	b.press("r")
	unsure := runs.Decision{Word: "碳中和", Verdict: runs.Unsure}
	b.hasSaved(run, unsure, runs.Decision{Word: "林澄", Verdict: runs.Reject})

	b.click("#all-rows")
	b.click("#spare")
	b.click(".choices [value=A]")
	b.sees(marks, "✓", "✓")
	b.press("bc1")
	b.sees("#saving", "Changed: 2 words. Saved in decisions.tsv.")
	b.hasSaved(run, runs.Decision{Word: "碳中和", Verdict: runs.Accept, Class: "person"}, runs.Decision{Word: "林澄", Verdict: runs.Accept, Class: "person"})
	b.press("zzz")
	b.hasSaved(run, unsure)
	b.choose("#length", "2")
	b.choose("#reviewed", "unreviewed")
	b.sees(words, "林澄")
}

func TestBrowserOfflineNotesComeBack(t *testing.T) {
	run := runWithText(t)
	b := openTab(t, offlinePage(t, run))
	b.sees("#every-use")
	b.press(`n=见 "#3"` + kb.Enter + "jc2+澄砚糕" + kb.Enter)
	b.reload()
	_, err := Import(run, bytes.NewReader(b.downloaded("#download", "verdicts.tsv")))
	must(t, err)
	b.hasSaved(run, runs.Decision{Word: "碳中和", Note: `=见 "#3"`}, runs.Decision{Word: "林澄", Class: "place"},
		runs.Decision{Word: "澄砚糕", Verdict: runs.Accept})
}

func TestBrowserSampleGivesAnInterval(t *testing.T) {
	candidates := manyCandidates(1000)
	for i := range candidates {
		candidates[i].RawCount = 1
	}
	b := openTab(t, offlinePage(t, newRun(t, sampleRecord(), candidates)))
	b.click("[data-view=sample]")
	b.press(strings.Repeat("a", 29))
	b.sees("#estimate p:first-child", "29 of 90 answered. A figure comes after about 30.")
	b.sees("#word .badge, #why, #head .c-confidence")
	// 30 of 40 in 1,000: Wilson's interval for n = 40 × 999 / 960.
	b.press("a" + strings.Repeat("r", 10))
	b.sees("#estimate b", "Precision of the list's 1,000 words: 0.75 (95% interval 0.60 to 0.86).")
	b.click("#language")
	b.sees("#estimate b", "词表共 1,000 个词，准确率 0.75（95% 置信区间 0.60 至 0.86）。")
	b.shoot("sample")
}

func TestBrowserShowsKeywords(t *testing.T) {
	comparison := page.Comparison{Title: "now", Reference: markup, Tokens: 20, ReferenceTokens: 30, Keywords: []page.Keyword{
		{Word: "躺平", List: "new", Count: 8, Rate: 4000, LogRatio: 1, LogLikelihood: 11, Spread: new(0.5)},
		{Word: markup, List: "term", LogRatio: 3},
		{Word: "下雨", List: "known", LogRatio: 2},
	}}
	b := openTab(t, fileOf(t, func(w io.Writer) error { return page.WriteComparison(w, comparison) }))
	b.sees("tbody tr:first-child td", "1.0", "11.0", "8", "4,000.0", "0.0", "50.0%", "–")
	b.shoot("keywords")
	b.click("#by-log_ratio")
	b.sees("tbody [lang]", markup, "下雨", "躺平")
	b.finds("document.images.length", "0")
	b.click("#search")
	b.press(kb.Tab + kb.Tab + kb.Enter)
	b.sees("tbody [lang]", "下雨")
	b.click("#language")
	b.click("#search")
	b.press("躺")
	b.sees("#found", "没有符合条件的词。")
}

func TestBrowserDragsAThreshold(t *testing.T) {
	tuning := page.Tuning{
		Basis: "sample", Evidence: 100, AtLine: 5, Current: 1, Chosen: 1,
		File:     "[thresholds]\nmin_count = 0\nmin_confidence = 0.4\n\n[terms]\nmin_confidence = 0.5\n",
		Settings: []page.Setting{{Name: "min_confidence", Values: []float64{0.2, 0.4, 0.6}, Stride: 1}},
		Words:    []page.TunedWord{{Word: "到碳", Example: markup}, {Word: "绿电"}, {Word: "林澄"}},
		Trials: []page.Trial{
			{Words: 30, Lost: [][]int{{0}}},
			{Words: 20, Precision: 0.7, Recall: 0.9, Interval: &[2]float64{0.6, 0.8}, Known: true, Lost: [][]int{{1, 2}}},
			{Words: 10, Precision: 0.9, Recall: 0.5, Known: true, Lost: [][]int{nil}},
		},
	}
	b := openTab(t, fileOf(t, func(w io.Writer) error { return page.WriteTuning(w, tuning) }))
	const sides = "#sides :is(h2, li > :first-child)"
	b.sees("#figures b, #precision small:last-child", "20", "0.70", "95% interval 0.60 to 0.80", "0.90")
	b.sees(sides, "Just inside the line", "绿电", "林澄", "Just outside", "到碳")
	b.finds("document.images.length", "0")
	b.shoot("tuning")
	b.do(chromedp.Focus(chromedp.CSS("#min_confidence")))
	b.press(kb.ArrowLeft)
	b.sees("#figures b", "30", "?", "?")

	b.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMousePressed, 700, 260, chromedp.ButtonLeft, held),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, 1250, 260, chromedp.ButtonLeft, held),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseReleased, 1250, 260, chromedp.ButtonLeft))
	b.sees("#figures b, #value-min_confidence", "10", "0.90", "0.50", "0.6")
	b.sees(sides, "Just inside the line", "Just outside", "林澄", "绿电", "到碳")
	_, saved, _ := strings.Cut(string(b.downloaded("#save", "tuned.toml")), "\n\n")
	equal(t, "settings", saved, strings.Replace(tuning.File, "0.4", "0.6", 1))
}

func held(event *input.DispatchMouseEventParams) { event.Buttons = 1 }
