//go:build browser

package report

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/chromedp/chromedp"
)

// stopwatch notes the time from each key's press to the end of the frame that shows its effect.
const stopwatch = `(window.times = [], addEventListener("keydown", ({timeStamp}) =>
	requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - timeStamp)))), "set")`

// BenchmarkBrowser times the page of the run that SHENGCI_RUN names, by the browser's own clock. It reviews a copy.
func BenchmarkBrowser(b *testing.B) {
	if os.Getenv("SHENGCI_RUN") == "" {
		b.Skip("needs SHENGCI_RUN, the folder of a large run")
	}
	for name, addressOf := range map[string]func(testing.TB, string) string{"offline": offlinePage, "served": serve} {
		b.Run(name, func(b *testing.B) {
			run := filepath.Join(b.TempDir(), "run")
			must(b, os.CopyFS(run, os.DirFS(os.Getenv("SHENGCI_RUN"))))
			tab := openTab(b, addressOf(b, run))
			times := map[string][]float64{}
			note := func(unit, script string) {
				time, err := chromedp.Run(tab.ctx, chromedp.Evaluate[float64](script))
				must(b, err)
				times[unit] = append(times[unit], time)
			}
			for b.Loop() {
				tab.reload()
				note("ms/open", `performance.getEntriesByName("drawn")[0].startTime`)
				tab.finds(stopwatch, "set")
				for _, key := range "jajajaja" {
					tab.press(string(key))
					tab.finds("times.length", "1")
					note(map[rune]string{'j': "ms/move", 'a': "ms/verdict"}[key], "times.pop()")
					tab.finds("unsaved.size", "0")
				}
			}
			for unit, all := range times {
				b.ReportMetric(slices.Sorted(slices.Values(all))[len(all)/2], unit)
			}
			b.ReportMetric(0, "ns/op")
		})
	}
}
