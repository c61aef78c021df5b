package corpus_test

import (
	"compress/zlib"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/flate"
	"golang.org/x/text/encoding/unicode"

	"example.com/shengci/corpus"
)

func run(properties, text string) string {
	return "<w:r><w:rPr>" + properties + "</w:rPr><w:t>" + text + "</w:t></w:r>"
}

func TestWordsHiddenTextIsNotRead(t *testing.T) {
	const styles = `<w:styles><w:style w:styleId="a"><w:rPr><w:vanish/></w:rPr></w:style>
		<w:style w:styleId="b"><w:basedOn w:val="a"/></w:style><w:style w:styleId="c"><w:basedOn w:val="c"/></w:style></w:styles>`
	body := "<w:p><w:pPr><w:rPr><w:vanish/></w:rPr></w:pPr>" + run("", "岚") + run("<w:vanish/>", "藏") + run(`<w:rStyle w:val="b"/>`, "藏") +
		run(`<w:rStyle w:val="a"/><w:vanish w:val="0"/>`, "汐") + run("<w:rPrChange><w:rPr><w:vanish/></w:rPr></w:rPrChange>", "果") +
		`</w:p><w:p><w:pPr><w:pStyle w:val="a"/></w:pPr>` + run(`<w:rStyle w:val="c"/>`, "藏") + run(`<w:rStyle w:val="b"/>`, "甜") + "</w:p>"
	read(t, corpus.Options{}, "a.docx", docx(body, "word/styles.xml", styles)).wantClean(t, "岚汐果\n甜\n")
}

func TestWordsBoxesTabsAndEncodings(t *testing.T) {
	body := "<w:p>" + run("", "岚汐") + "<w:r><w:txbxContent><w:p>" + run("", "图注") + "</w:p></w:txbxContent></w:r>" +
		"<w:r><w:t>果</w:t><w:ptab/><w:t>A</w:t><w:noBreakHyphen/><w:t>1</w:t></w:r></w:p>"
	const want = "岚汐果\tA-1\n图注\n"
	read(t, corpus.Options{}, "a.docx", docx(body)).wantClean(t, want)
	for _, mark := range []unicode.BOMPolicy{unicode.UseBOM, unicode.IgnoreBOM} {
		wide := encoded(unicode.UTF16(unicode.BigEndian, mark), `<?xml version="1.0" encoding="UTF-16"?>`+body)
		read(t, corpus.Options{}, "a.docx", zipped("word/document.xml", wide)).wantClean(t, want)
	}
}

func TestWordsInsertedPartsAreReadOrNamed(t *testing.T) {
	r := read(t, corpus.Options{}, "a.docx", docx(`<w:altChunk r:id="a"/><w:altChunk r:id="b"/><w:altChunk r:id="c"/>`,
		"word/_rels/document.xml.rels", `<Relationships><Relationship Id="b" Target="b.rtf"/><Relationship Id="a" Target="/a.html"/></Relationships>`,
		"a.html", "<p>岚汐果</p>", "word/b.rtf", `{\rtf1}`))
	r.wantWarning(t, "skipped 2 files", "a.docx/word/b.rtf: an RTF file")
	equal(t, r.docs, []doc{{"a.docx/a.html", "", "岚汐果\n"}})
}

func TestFeedsAsTheirSpecificationsAllow(t *testing.T) {
	for _, feed := range []string{
		"<rss><item><description>岚汐果&lt;br&gt;</description><pubDate>Fri, 01 Mar 24 00:30:00 +0800</pubDate></item></rss>",
		`<a:feed xmlns:a="a"><a:entry><a:updated>2025-01-01T00:00:00Z</a:updated><a:published>2024-03-01T00:00:00Z</a:published>
			<a:content type="html">岚汐果&lt;br&gt;</a:content></a:entry></a:feed>`,
		`<feed><entry><updated>2024-03-01T00:00:00Z</updated><content type="xhtml"><x:div><script>f("&lt;/script>脚本")</script>` +
			`<ruby>岚<rt>lán</rt></ruby>汐果</x:div></content></entry></feed>`,
	} {
		equal(t, read(t, corpus.Options{Strict: true}, "-", feed).docs, []doc{{"stdin", "2024-03-01", "岚汐果\n"}})
	}
}

func TestWARCBodiesInEveryCoding(t *testing.T) {
	pack := func(open func(io.Writer) io.WriteCloser) string {
		var packed strings.Builder
		w := open(&packed)
		must(io.WriteString(w, story))
		must(0, w.Close())
		return packed.String()
	}
	raw := pack(func(w io.Writer) io.WriteCloser { return must(flate.NewWriter(w, 9)) })
	chunked := func(body string) string {
		return fmt.Sprintf("1;a=b\r\n%s\r\n%X\r\n%s\r\n0\r\nA: b\r\n\r\n", body[:1], len(body)-1, body[1:])
	}
	for headers, body := range map[string]string{
		"Content-Encoding: deflate":                          pack(func(w io.Writer) io.WriteCloser { return zlib.NewWriter(w) }),
		"Content-Encoding: Deflate":                          raw,
		"Content-Encoding: br":                               pack(func(w io.Writer) io.WriteCloser { return brotli.NewWriter(w) }),
		"Transfer-Encoding: gzip,\r\n chunked":               chunked(gzipped(story)),
		"Transfer-Encoding: deflate, chunked":                chunked(raw),
		"Content-Encoding: br\r\nTransfer-Encoding: chunked": story,
	} {
		read(t, corpus.Options{}, "-", warc(response(headers, body))).wantClean(t, story)
	}
}

func TestWARCSegmentsAreJoined(t *testing.T) {
	record := func(headers, block string) string {
		return fmt.Sprintf("WARC/1.1\r\n%s\r\nContent-Length: %d\r\n\r\n%s\r\n\r\n", headers, len(block), block)
	}
	first := func(block string) string {
		return record("WARC-Type: response\r\nWARC-Record-ID: <a>\r\nWARC-Segment-Number: 1", response("A: b", block))
	}
	const later = "WARC-Type: continuation\r\nWARC-Segment-Origin-ID: <a>\r\nWARC-Segment-Number: "
	packed := gzipped(story)
	whole := first(packed[:9]) + record("WARC-Type: warcinfo", "a: b") + record(later+"2", packed[9:30]) +
		record(later+"3\r\nWARC-Segment-Total-Length: 1", packed[30:])
	read(t, corpus.Options{}, "-", whole).wantClean(t, story)
	readPaths(t, corpus.Options{}, folder(t, "1.warc", first("躺平。"), "2.warc", record(later+"2", "内卷。"))).wantClean(t, "躺平。", "内卷。")
	read(t, corpus.Options{}, "-", first(packed[:40])).wantError(t, "the rest of the page is lost")
}

func TestDrawingsInSubtitlesAreNotText(t *testing.T) {
	const line = "Dialogue: 0,0:00:01.00,0:00:02.00,Default,,0,0,0,,"
	read(t, corpus.Options{}, "-", line+`{\pos(1,2)\pbo5}岚{\i1}汐{\an7\p2}m 0 0{\c&H0&}l 9 9{\p0}果`+"\n"+line+`{\p1}m 0 0`).
		wantClean(t, "岚汐  果\n")
}
