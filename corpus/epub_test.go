package corpus_test

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"example.com/shengci/corpus"
)

// epub stores its chapters last first.
func epub(chapters []string, more ...string) string {
	var manifest, spine string
	files := []string{"OPS/style.css", `p { font-family: "方正书宋" }`, "OPS/toc.ncx", "<ncx><text>目录</text></ncx>"}
	for i, chapter := range chapters {
		name := fmt.Sprintf("text/章 %d.xhtml", 99-i)
		manifest += fmt.Sprintf(`<item id="c%d" href="../OPS/%s"/>`, i, url.PathEscape(name))
		spine += fmt.Sprintf(`<opf:itemref idref="c%d"/>`, i)
		files = append([]string{"OPS/" + name, `<?xml version="1.0"?><html><head><title/><style>p{font:"宋体"}</style></head><body>` +
			chapter + "</body></html>"}, files...)
	}
	return zipped(slices.Concat([]string{
		"mimetype", "application/epub+zip",
		"META-INF/container.xml", `<container><rootfiles><rootfile full-path="OPS/book.opf"/></rootfiles></container>`,
		"OPS/book.opf", `<package><metadata><dc:creator>邝岚</dc:creator><dc:date opf:event="modification">2025-01-01</dc:date>` +
			"<dc:date>2024-03-01</dc:date></metadata><manifest>" + manifest + "</manifest><spine>" + spine + "</spine></package>",
	}, files, more)...)
}

var twoChapters = []string{"<h1>一</h1><p><ruby>岚<rt>lán</rt></ruby>汐果</p>", "<p>澄砚糕</p>"}

func TestABookGivesItsChaptersInOrder(t *testing.T) {
	r := read(t, corpus.Options{Strict: true}, "a.epub", epub(twoChapters))
	check(t, r.err)
	equal(t, r.docs, []doc{
		{"a.epub/OPS/text/章 99.xhtml", "2024-03-01", "一\n岚汐果\n"}, {"a.epub/OPS/text/章 98.xhtml", "2024-03-01", "澄砚糕\n"},
	})
	equal(t, read(t, corpus.Options{}, "-", tarred("a.epub", epub(twoChapters), "b", "内卷")).docs[2], doc{"stdin/b", "", "内卷"})
}

func TestABooksFaultsAreNamed(t *testing.T) {
	with := func(name, content string) result {
		return read(t, corpus.Options{}, "a.epub", epub(twoChapters, name, content))
	}
	with("META-INF/encryption.xml", `<encryption><CipherReference URI="OPS/text/章%2098.xhtml"/></encryption>`).
		wantWarning(t, "章 98.xhtml: it is encrypted")
	with("META-INF/container.xml", `<rootfile full-path="b.opf"/>`).wantError(t, "a.epub", "damaged EPUB", `"b.opf"`)
	with("OPS/book.opf", "<package/>").wantError(t, "names no chapters")
	with("OPS/book.opf", `<item id="a" href="a.html"/><itemref idref="a"/>`).wantError(t, "a.epub/OPS/a.html", "lacks it")
	with("OPS/book.opf", strings.Repeat("<itemref/>", 1<<18+1)).wantError(t, "more than 262144 files")
}

func FuzzBook(f *testing.F) { fuzzRead(f, "a.epub", epub(twoChapters)) }

// A change to a zip seldom gets past its checksums, so this changes the package inside.
func FuzzBookPackage(f *testing.F) {
	f.Add(`<package><date>2024-03</date><item id="a" href="text/章 99.xhtml#b"/><itemref idref="a"/><itemref idref="a"/></package>`)
	f.Fuzz(func(t *testing.T, content string) {
		r := read(t, corpus.Options{}, "-", epub(twoChapters, "OPS/book.opf", content))
		for _, d := range r.docs {
			if !validDate.MatchString(d.date) || !utf8.ValidString(d.source+d.text) {
				t.Errorf("got %q", d)
			}
		}
	})
}
