//go:build browser

package report

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/shengci/configs"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

const (
	words = "#rows .c-word"
	marks = "#rows .c-yourVerdict"
)

func (b *tab) search(query string) {
	b.t.Helper()
	b.press("/" + kb.Backspace + query + kb.Enter)
}

func TestBrowserSearchesSortsAndFilters(t *testing.T) {
	b := openTab(t, offlinePage(t, sampleRun(t)))
	b.sees(words, "碳中和", "林澄", "绿电", "=A1#号")
	b.sees("#left-out", "")
	for query, want := range map[string]string{"中和": "碳中和", "lvdian": "绿电", "Lin Cheng": "林澄", "*电": "绿电", "碳?和": "碳中和", "a1": "=A1#号"} {
		b.search(query)
		b.sees(words, want)
	}
	b.sees(marks, "") // letters typed into the search are no verdicts
	b.search("到碳")
	b.sees(words)
	b.click("#empty button")
	b.sees(words, "到碳")
	b.search("")

	b.click("#outcome [value=accepted]")
	b.click("#head .c-count button")
	b.sees(words, "绿电", "碳中和", "林澄", "=A1#号")
	b.click("#head .c-count button")
	b.sees(words, "=A1#号", "林澄", "碳中和", "绿电")
	b.choose("#length", "2")
	b.sees(words, "林澄", "绿电")
	b.choose("#kind", "person")
	b.sees(words, "林澄")
	b.press("u")
	b.choose("#kind", "")
	b.choose("#reviewed", "unreviewed")
	b.sees(words, "绿电")
}

func TestBrowserOpensAWord(t *testing.T) {
	b := openTab(t, offlinePage(t, sampleRun(t)))
	b.sees("#headword, .reading", "碳中和", "tàn zhōng hé")
	b.sees(".line .source", "2025-03-02 a.txt", "2025-01-17 b.txt", "2025-03-09 c.txt")
	b.finds(`new Set([...document.querySelectorAll("summary mark")].map(e => e.getBoundingClientRect().x)).size`, "1")
	b.click("[value=byLeft]")
	b.sees(".line .before", "工厂做到", "争取实现", "阿城要走向") // dào, xiàn, xiàng
	b.click("[value=byRight]")
	b.sees(".line .after", "并不容易", "目标很难", "以后")
	b.sees(".tally", "实现5", "目标3")
	b.sees("#why li", "its parts hold together")
	b.sees("#overlaps :is(h3, .chip)", "Shorter", "碳中0", "Across its edge", "到碳3")
	b.click("#overlaps .chip")
	b.sees("#headword, #word .badge, #overlaps .chip", "碳中", "Turned down by the run", "碳中和12")

	b.do(chromedp.EmulateViewport(380, 700))
	b.click("#back")
	b.sees("#headword")
	b.sees("#row-1 > *", "林澄", "lín chéng", "5", "", "")
	b.click("#row-1")
	b.sees("#headword", "林澄")
	b.finds("document.documentElement.scrollWidth", "380")
}

func TestBrowserShowsMarkupAsText(t *testing.T) {
	b := openTab(t, offlinePage(t, sampleRun(t)))
	b.click("#row-2")
	b.click(".line summary")
	b.sees(".line .before, .tally > :first-child, .line > small", markup, "=HYPERLINK(1)"+markup, markup)
	b.click("[data-view=about]")
	b.sees("#warnings li", markup)
	b.finds("document.images.length", "0")
	b.finds("document.title", "New words in news, "+markup[2:])
}

func TestBrowserDrawsChartsInBothLanguages(t *testing.T) {
	record := sampleRecord()
	b := openTab(t, offlinePage(t, newRun(t, record, sampleCandidates())))
	b.click("[data-view=charts]")
	b.sees(".stage b", "1,234", "4")
	b.sees("#by-confidence .marker", "0.4: 4 words · this run")
	b.sees("#new .chip, #rising .chip", "林澄5", "碳中和11 · ×5.5")
	b.click("#language")
	b.sees("#new h3", "2025-03 首见")
	b.click("#rising .chip")
	b.sees("#headword, #why li", "碳中和", "各部分结合紧密")

	record.Settings.Method, record.Settings.Report.Language, record.Corpus.Months = configs.MethodClassic, "zh", nil
	b = openTab(t, offlinePage(t, newRun(t, record, sampleCandidates())))
	b.sees("#head .c-confidence, #head .c-timeline, #head .c-count", "频次")
	b.click("[data-view=charts]")
	b.sees("#by-confidence, #new")
	b.click("[data-view=characters]")
	b.sees("tbody tr > *", "到", "0.00031", "", "3", "90", "1", "到碳")
}

func TestBrowserShowsAnEmptyRun(t *testing.T) {
	b := openTab(t, offlinePage(t, newRun(t, runs.Record{Format: runs.Format, Settings: configs.Default()}, nil)))
	b.press("ajzf")
	b.sees("#empty", "Nothing matches.")
	for _, view := range []string{"charts", "characters", "about"} {
		b.click("[data-view=" + view + "]")
	}
	b.sees("#run h2", "This run")
}

func TestBrowserHoldsTwentyThousandRows(t *testing.T) {
	candidates := manyCandidates(20005)
	b := openTab(t, offlinePage(t, newRun(t, sampleRecord(), candidates)))
	b.sees("#shown", "20,000 of 20,000 rows")
	b.finds(`document.getElementById("left-out").textContent.includes("5 accepted and 0 turned down")`, "true")
	b.press(kb.End)
	b.sees("#headword, [aria-selected=true] .c-word", candidates[19999].Word, candidates[19999].Word)
	b.finds(`document.querySelectorAll("#rows .row").length < 60`, "true")
}

func TestBrowserReviewSavesEachVerdict(t *testing.T) {
	run := sampleRun(t)
	b := openTab(t, serve(t, run))
	b.press("a")
	b.sees("#saving", "Accepted by you: 碳中和. Saved in decisions.tsv.")
	equal(t, "after one key", decided(t, run), []string{"碳中和 accept"})

	b.press("f" + kb.ArrowRight + kb.Enter)
	b.press("ruzzu")
	b.sees(marks, "✓", "✎", "?", "")
	want := []string{"碳中和 accept", "林澄 reject 林澄禾", "绿电 unsure"}
	equal(t, "after fix and undo", decided(t, run), want)
	b.reload()
	b.sees(marks, "✓", "✎", "?", "", "✓") // the mended word has a row now

	b.press(kb.Home + "x")
	b.sees(marks, "", "✎", "?", "", "✓")
	equal(t, "after clearing", decided(t, run), want[1:])
}

func TestBrowserReviewSaysWhenSavingFails(t *testing.T) {
	run := sampleRun(t)
	b := openTab(t, serve(t, run))
	obstacle := filepath.Join(run, runs.DecisionsFile)
	must(t, os.Mkdir(obstacle, 0o700))
	b.press("r")
	b.finds(`document.getElementById("saving").textContent.startsWith("NOT saved")`, "true")
	b.sees(marks+", #download", "…", "", "", "", "Download 1 verdict")

	must(t, os.Remove(obstacle))
	b.press("a")
	b.sees(marks+", #download", "✕", "✓", "", "")
	equal(t, "after the retry", decided(t, run), []string{"碳中和 reject", "林澄 accept"})
	problems := b.takeProblems()
	if len(problems) == 0 {
		t.Error("the failed request was not seen on the console")
	}
	for _, problem := range problems {
		if !strings.Contains(problem, "status of 500") {
			t.Error(problem)
		}
	}
}

func TestBrowserOfflineVerdictsComeBack(t *testing.T) {
	run := sampleRun(t)
	must(t, runs.AppendDecisions(run, runs.Decision{Word: "碳中和", Verdict: runs.Unsure}))
	b := openTab(t, offlinePage(t, run))
	b.sees(marks+", #download", "?", "", "", "")
	b.press("xjf" + kb.ArrowRight + kb.Enter)
	b.press("ar")
	b.reload()
	b.sees(marks+", #download", "", "✎", "✓", "✕", "✓", "Download 4 verdicts")

	content := b.downloaded("#download", "verdicts.tsv")
	if strings.Contains(string(content), "\n=") {
		t.Errorf("a line starts a formula: %q", content)
	}
	counts, err := Import(run, strings.NewReader(string(content)))
	must(t, err)
	equal(t, "counts", counts, Imported{New: 3, Changed: 1})
	equal(t, "decisions", decided(t, run), []string{"林澄 reject 林澄禾", "绿电 accept", "=A1#号 reject"})
}

func TestBrowserShowsTermsClassesAndTheYearbook(t *testing.T) {
	record, words := sampleRecord(), sampleCandidates()
	record.Terms = &runs.Terms{MinCount: 3, MinConfidence: 0.5}
	words[0].Class, words[0].Rise, words[0].Novelty = lexicon.NounClass, "2025-03", 2
	words[1].Class, words[1].Rise, words[1].Novelty = lexicon.PersonClass, "2025-03", 9
	term := words[0]
	term.Word, term.Split, term.Novelty = "竹林经济", "竹林 经济", 5
	b := openTab(t, offlinePage(t, newRunWithTerms(t, record, runs.Lists{Words: words, Terms: []lexicon.Candidate{term}})))
	const listed = "#rows .c-word"
	b.choose("#class", "person")
	b.sees(listed, "林澄")
	b.choose("#class", "")
	b.choose("#period", "2025-01")
	b.sees(listed, "碳中和", "绿电")
	b.click("[data-view=terms]")
	b.sees(listed, "竹林经济")
	b.sees("#why p:not(.note)", "Accepted: its confidence of 0.97 reaches the cut-off of 0.50.")
	b.click("[data-view=yearbook]")
	b.sees("#year-2025 .riser [lang=zh]", "竹林经济", "碳中和")
	b.choose("#yearbook-class", "")
	b.click("[value=in-2025-03]")
	b.sees("#year-2025 .riser [lang=zh]", "林澄", "竹林经济", "碳中和")
	b.click(".riser")
	b.sees("#headword", "林澄")
}
