//go:build browser

// The tag spares `go test ./...` the need for Chromium, and the long compilation of its driver.

package report

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const patience = 20 * time.Second

// tab drives one page of a browser of its own. The test fails if the page
// writes to the console or asks for anything outside its own address.
type tab struct {
	t   testing.TB
	ctx context.Context
	// excused is part of a message that the test expects on the console.
	excused string

	mutex    sync.Mutex
	problems []string
}

func openTab(t testing.TB, address string) *tab {
	t.Helper()
	program := cmp.Or(os.Getenv("SHENGCI_BROWSER"), "chromium")
	options := []chromedp.ExecAllocatorOption{chromedp.ExecPath(program), chromedp.Headless, chromedp.WindowSize(1440, 900)}
	for _, flag := range strings.Fields("disable-background-networking disable-component-update disable-sync disable-quic no-first-run disable-gpu") {
		options = append(options, chromedp.Flag(flag, true))
	}
	options = append(options, chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.Flag("accept-lang", "en"))
	ctx, cancelTimeout := context.WithTimeout(context.Background(), 6*patience)
	ctx, cancelAllocator := chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(func() {
		cancelAllocator()
		cancelTimeout()
	})
	return newTab(ctx, t, address)
}

// beside opens another tab of the same browser, which shares its storage.
func (b *tab) beside(address string) *tab {
	b.t.Helper()
	return newTab(b.ctx, b.t, address)
}

func newTab(ctx context.Context, t testing.TB, address string) *tab {
	t.Helper()
	ctx, cancel := chromedp.NewContext(ctx)
	b := &tab{t: t, ctx: ctx}
	t.Cleanup(func() {
		for _, problem := range b.takeProblems() {
			if b.excused == "" || !strings.Contains(problem, b.excused) {
				t.Error(problem)
			}
		}
		cancel()
	})
	b.do()
	console := chromedp.Console(ctx)
	go func() {
		for message, err := range console {
			if err == nil {
				b.note("console " + message.String())
			}
		}
	}()
	must(t, chromedp.Listen(ctx, func(event any) {
		if sent, ok := event.(*network.EventRequestWillBeSent); ok {
			if to := sent.Request.URL; !strings.HasPrefix(to, address) && !strings.HasPrefix(to, "data:") {
				b.note("request for " + to)
			}
		}
	}))
	b.do(chromedp.Navigate(address))
	b.sees("#loading")
	return b
}

func (b *tab) note(problem string) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.problems = append(b.problems, problem)
}

func (b *tab) takeProblems() []string {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	problems := b.problems
	b.problems = nil
	return problems
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	must(b.t, chromedp.Do(b.ctx, steps...))
}

func call[P, R any](b *tab, command cdp.Command[P, R], params P) {
	b.t.Helper()
	_, err := chromedp.Call(b.ctx, command, params)
	must(b.t, err)
}

func (b *tab) press(keys string) {
	b.t.Helper()
	call(b, page.BringToFront, struct{}{})
	for _, key := range keys {
		events := kb.Encode(key)
		// As from a real keyboard, the text comes with the press, so that a page which takes the key gets no text.
		if typed := events[1]; typed.Type == kb.KeyChar {
			events[0].Text, events = typed.Text, slices.Delete(events, 1, 2)
		}
		for _, event := range events {
			call(b, input.DispatchKeyEvent, *event)
		}
	}
}

func (b *tab) click(selector string) {
	b.t.Helper()
	call(b, page.BringToFront, struct{}{})
	// The page may draw the element anew between the search and the click, which then fails before it is made.
	var err error
	eventually(func() bool {
		err = chromedp.Do(b.ctx, chromedp.Click(chromedp.CSS(selector)))
		return err == nil
	})
	must(b.t, err)
}

func (b *tab) choose(menu, value string) {
	b.t.Helper()
	b.finds(fmt.Sprintf(`(m => (m.value = %q, m.dispatchEvent(new Event("change")), m.value))(document.querySelector(%q))`, value, menu), value)
}

// shoot saves what the page looks like at two widths, if SHENGCI_SHOTS names a folder, and fails if the narrow one overflows.
func (b *tab) shoot(name string) {
	b.t.Helper()
	for _, size := range [][2]int64{{380, 760}, {1440, 900}} {
		b.do(chromedp.EmulateViewport(size[0], size[1]))
		b.finds("document.documentElement.scrollWidth", fmt.Sprint(size[0]))
		if folder := os.Getenv("SHENGCI_SHOTS"); folder != "" {
			picture, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
			must(b.t, err)
			must(b.t, os.WriteFile(filepath.Join(folder, fmt.Sprintf("%s-%d.png", name, size[0])), picture, 0o600))
		}
	}
}

// downloaded clicks, and returns the file that the page then saves.
func (b *tab) downloaded(selector, name string) (content []byte) {
	b.t.Helper()
	downloads := b.t.TempDir()
	call(b, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: downloads})
	b.click(selector)
	if !eventually(func() bool {
		content, _ = os.ReadFile(filepath.Join(downloads, name))
		return len(content) > 0
	}) {
		b.t.Fatal("nothing was downloaded")
	}
	return content
}

func (b *tab) reload() {
	b.t.Helper()
	b.do(chromedp.Reload())
	b.sees("#loading")
}

// finds waits until a script's value, as a string, is want.
func (b *tab) finds(script, want string) {
	b.t.Helper()
	var got string
	if !eventually(func() bool {
		var err error
		got, err = chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+script+")"))
		must(b.t, err)
		return got == want
	}) {
		b.t.Fatalf("%s\n got %q\nwant %q", script, got, want)
	}
}

// sees waits until the visible elements that match have just these texts.
func (b *tab) sees(selector string, texts ...string) {
	b.t.Helper()
	const script = `[...document.querySelectorAll(%q)].filter(e => e.checkVisibility()).map(e => e.textContent + "|").join("")`
	b.finds(fmt.Sprintf(script, selector), strings.Join(append(texts, ""), "|"))
}

func eventually(done func() bool) bool {
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		if done() {
			return true
		}
	}
	return false
}

// offlinePage writes the run's report to a file, and returns the file's address.
func offlinePage(t testing.TB, run string) string {
	t.Helper()
	return fileOf(t, func(w io.Writer) error { return WritePage(w, run) })
}

func fileOf(t testing.TB, write func(io.Writer) error) (address string) {
	t.Helper()
	file, err := os.Create(filepath.Join(t.TempDir(), "page.html"))
	must(t, err)
	must(t, write(file))
	must(t, file.Close())
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(file.Name()), "/")}).String()
}
