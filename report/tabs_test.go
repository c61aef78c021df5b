//go:build browser

package report

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

// inTwoTabs runs a test in tabs of one browser, and in two browsers, which only the server connects.
func inTwoTabs(t *testing.T, test func(t *testing.T, run string, first, second *tab)) {
	for _, name := range []string{"one browser", "two browsers"} {
		t.Run(name, func(t *testing.T) {
			run := sampleRun(t)
			address := serve(t, run)
			first := openTab(t, address)
			if name == "one browser" {
				test(t, run, first, first.beside(address))
			} else {
				test(t, run, first, openTab(t, address))
			}
		})
	}
}

func TestBrowserTabsFollowEachOther(t *testing.T) {
	inTwoTabs(t, func(t *testing.T, run string, first, second *tab) {
		first.press("a")
		second.sees(marks, "✓", "", "", "")
		second.press("r")
		first.sees(marks, "✕", "", "", "")
		second.press("z")
		first.sees(marks, "✓", "", "", "")
		second.hasSaved(run, runs.Decision{Word: "碳中和", Verdict: runs.Accept})

		// An undo spares what was decided elsewhere since.
		second.press("u")
		first.sees(marks, "?", "", "", "")
		first.press("z")
		first.sees("#notice", "Not undone, as it has been changed elsewhere since: 碳中和")
		first.hasSaved(run, runs.Decision{Word: "碳中和", Verdict: runs.Unsure})

		_, err := Import(run, strings.NewReader("word\tverdict\n澄砚糕\taccept\n"))
		must(t, err)
		first.sees(words, "碳中和", "林澄", "绿电", "=A1#号", "澄砚糕")
	})
}

func TestBrowserKeepsBothNotes(t *testing.T) {
	inTwoTabs(t, func(_ *testing.T, run string, first, second *tab) {
		first.press("n初稿" + kb.Enter)
		second.sees("#own-note", "初稿")
		second.press("n")
		second.finds(`document.getElementById("note-field").value`, "初稿")
		first.press("n甲说" + kb.Enter)
		first.hasSaved(run, runs.Decision{Word: "碳中和", Note: "甲说"})
		second.press("乙说" + kb.Enter)
		second.hasSaved(run, runs.Decision{Word: "碳中和", Note: "甲说 ‖ 乙说"})
		for _, b := range []*tab{first, second} {
			b.sees("#own-note p, #conflict", "甲说", "乙说", "These notes were written at the same time, and both are kept. Press N to make them one.")
		}
		second.shoot("conflict")
		first.press("n合并" + kb.Enter)
		second.sees("#own-note p, #conflict", "合并")
	})
}

func TestBrowserOfflineTabsFollowEachOther(t *testing.T) {
	address := offlinePage(t, sampleRun(t))
	first := openTab(t, address)
	second := first.beside(address)
	first.press("ak")
	second.sees(marks, "✓", "", "", "")
	second.press("rzn")
	first.sees(marks, "✓", "", "", "")
	first.press("n甲说" + kb.Enter)
	second.sees("#own-note p", "甲说")
	second.press("乙说" + kb.Enter)
	first.sees("#own-note p", "甲说", "乙说")
}

func TestBrowserOutlastsItsServer(t *testing.T) {
	run := sampleRun(t)
	address, stop := serveUntil(t, run)
	b := openTab(t, address)
	other := b.beside(address)
	b.excused, other.excused = "net::ERR_", "net::ERR_"
	stop()
	b.sees("#saving", "Not connected: start shengci review again, and this page will carry on")
	b.press("a")
	other.sees(marks, "…", "", "", "")
	other.press("ru")
	b.sees(marks+", #download", "…", "…", "", "", "Download 2 verdicts")
	again, stop := serveUntil(t, run)
	equal(t, "address", again, address)
	want := []runs.Decision{{Word: "碳中和", Verdict: runs.Reject}, {Word: "林澄", Verdict: runs.Unsure}}
	b.hasSaved(run, want...)
	other.hasSaved(run, want...)

	// No page that knew of these is left when the server comes back.
	stop()
	other.press("an待查" + kb.Enter)
	other.sees(marks, "✕", "?", "…", "…¶")
	for _, each := range []*tab{b, other} {
		each.finds(`(location.reload(), "")`, "")
		each.finds("location.protocol", "chrome-error:")
	}
	serve(t, run)
	b.reload()
	b.hasSaved(run, append(want, runs.Decision{Word: "绿电", Verdict: runs.Accept}, runs.Decision{Word: "=A1#号", Note: "待查"})...)
}

func TestBrowserSetsAsideWhatCanNeverBeSaved(t *testing.T) {
	run := sampleRun(t)
	b := openTab(t, serve(t, run))
	b.excused = "status of 400"
	b.finds(`(decide([decisionOn("\ufffd", {verdict: "reject"})]), "")`, "")
	b.finds(`document.getElementById("notice").textContent.endsWith("cannot be a word")`, "true")
	b.press("a")
	b.hasSaved(run, runs.Decision{Word: "碳中和", Verdict: runs.Accept})
}

func TestBrowserReloadKeepsThePlace(t *testing.T) {
	record, terms := sampleRecord(), manyCandidates(300)
	record.Terms = &runs.Terms{MinCount: 3, MinConfidence: 0.5}
	run := newRunWithTerms(t, record, runs.Lists{Words: sampleCandidates(), Terms: terms})
	for _, address := range []string{serve(t, run), offlinePage(t, run)} {
		b := openTab(t, address)
		b.click("[data-view=terms]")
		b.click("#head .c-count button")
		b.choose("#reviewed", "unreviewed")
		b.search("一*") // the first 200
		b.press(strings.Repeat("j", 20) + "n写到一半")
		b.reload()
		b.sees("[aria-current=true], #head [aria-sort=descending], #headword, #shown", "Terms", "Count", terms[179].Word, "200 of 300 rows")
		b.finds(`["search", "reviewed", "note-field"].map(id => document.getElementById(id).value)`, "一*,unreviewed,写到一半")
		b.press(kb.Enter)
		b.sees("#own-note", "写到一半")
		b.finds("unsaved.size", "0")
		b.click("[data-view=charts]")
		b.reload()
		b.click("[data-view=terms]")
		b.finds(`(r => r.top > 0 && r.bottom < innerHeight)(document.querySelector("[aria-selected=true]").getBoundingClientRect())`, "true")
		must(t, os.RemoveAll(filepath.Join(run, runs.DecisionsFile)))
	}
}

func TestBrowserSaysAtOnceThatARunIsReadOnly(t *testing.T) {
	run := sampleRun(t)
	// Permissions do not bind root, but nobody can open a folder as the lock.
	obstacle := filepath.Join(run, ".shengci-decisions.lock")
	must(t, os.Mkdir(obstacle, 0o700))
	b := openTab(t, serve(t, run))
	b.excused = "status of 500"
	b.finds(`(e => e.checkVisibility() && e.textContent.startsWith("This run is read-only"))(document.getElementById("read-only"))`, "true")
	b.press("a")
	b.sees("#download", "Download 1 verdict")
	b.shoot("read-only")
	b.reload()
	b.sees(marks, "…", "", "", "")
	must(t, os.Remove(obstacle))
	b.hasSaved(run, runs.Decision{Word: "碳中和", Verdict: runs.Accept})
	b.sees("#read-only")
}

func TestBrowserSaysThatAnAddedWordIsKnown(t *testing.T) {
	record := sampleRecord()
	record.KnownWords = 1
	run := newRun(t, record, sampleCandidates())
	file, err := os.Create(filepath.Join(run, runs.LexiconFile))
	must(t, err)
	must(t, lexicon.WriteEntries(file, slices.Values([]lexicon.Entry{{Word: "中国", Origin: lexicon.Builtin}})))
	must(t, file.Close())
	b := openTab(t, serve(t, run))
	b.press("+中国" + kb.Enter)
	b.sees("#word .badge, #notice", "Already in the lexicon", "中国 is already a known word: the lexicon has it. Z takes it off the list.")
	b.shoot("known")
	b.press("z")
	b.sees(words+", #shown, #notice", "碳中和", "林澄", "绿电", "=A1#号", "4 of 6 rows", "")
	b.press("+澄砚糕" + kb.Enter)
	b.hasSaved(run, runs.Decision{Word: "澄砚糕", Verdict: runs.Accept})
	b.sees("#word .badge, #notice", "Added by you", "")
}

func TestBrowserOpensOnVocabulary(t *testing.T) {
	candidates := sampleCandidates()
	for i, class := range []lexicon.Class{lexicon.PlaceClass, lexicon.PersonClass, lexicon.NounClass, lexicon.NounClass} {
		candidates[i].Class = class
	}
	run := newRun(t, sampleRecord(), candidates)
	b := openTab(t, serve(t, run))
	b.sees(words, "绿电", "=A1#号")
	b.search("林")
	b.sees("#empty button", "Show 1 match under Names")
	b.click("#empty button")
	b.search("")
	b.sees(words+", [aria-current=true]", "Names", "碳中和", "林澄")

	// One key corrects a class. The row stays until the list is drawn again.
	b.press(kb.Home + "5")
	b.sees("#rows .c-class", "noun", "person")
	b.hasSaved(run, runs.Decision{Word: "碳中和", Class: lexicon.NounClass})
	b.click("[data-view=words]")
	b.sees(words, "碳中和", "绿电", "=A1#号")
	b.press("0")
	b.hasSaved(run)
}

func TestBrowserShowsAnEntryAndFindsItByItsGloss(t *testing.T) {
	b := openTab(t, offlinePage(t, sampleRun(t)))
	b.sees("#entry dd")
	b.press("/green" + kb.Enter)
	b.sees("#headword", "绿电")
	b.sees("#entry dd", "綠電", "green power", "绿", "绿电是一种"+markup)
}
