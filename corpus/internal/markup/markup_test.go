package markup

import (
	"flag"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"example.com/shengci/internal/base/window"
)

// transcript is a Sink that writes down what it is told.
type transcript struct{ strings.Builder }

func (t *transcript) Write(text []byte) { t.Builder.Write(text) }
func (t *transcript) Break()            { t.WriteByte('\n') }
func (t *transcript) Seal()             {}
func (t *transcript) NextDocument()     { t.WriteString("¶") }

func (t *transcript) Dated(value []byte) {
	if len(value) > 0 {
		t.WriteString("(" + string(value) + ")")
	}
}

func (t *transcript) Unclosed(construct string, line int) {
	t.WriteString(fmt.Sprintf("(%s from line %d)", construct, line))
}

func scan(text string, dialect Dialect) string {
	var out transcript
	new(Scanner).Scan(window.New(strings.NewReader(text)), dialect, &out)
	return out.String()
}

var scans = []struct {
	dialect    Dialect
	text, want string
}{
	{Fragment, "甲<b>乙</b><p>丙<x>丁", "甲 乙\n丙<x>丁"},
	{Page, "甲<x>乙<!-- 注 -->丙<style>丁</style>", "甲 乙 丙"},
	{Page, "甲\n<script>乙", "甲\n(<script> from line 2)"},
	{Fragment, "甲<script>乙", "甲<script>乙"},
	{Page, `<meta name="pubdate" content="2024-03-01">甲`, "(2024-03-01)甲"},
	{Docs, `<doc id="7"><url>a</url>甲&lt;br&gt;乙&amp;amp;</doc>`, "¶(7)(a)甲\n乙&¶"},
	{XML, "<标题>甲</标题><![CDATA[<红楼梦>]]>", "甲\n<红楼梦>"},
	{Markdown, "# 甲\n[乙](a.md)**丙**`<p>`", "甲\n乙 丙 <p>"},

	{Fragment, "吃<ruby>岚<rt>lán</rt></ruby><ruby>汐<rp>(</rp><rt>xī</rt><rp>)</rp></ruby>果", "吃岚汐果"},
	{Page, "<RUBY>\n  <rb>岚<rb>汐<rt>ㄌㄢˊ<rt><b>夕</b>&amp;\n</RUBY>果", "岚汐果"},
	{Page, "<ruby><span>岚</span><rtc><rt>lán</rt></rtc>汐<rt/>果</ruby>", "岚汐果"},
	{XML, "&lt;ruby&gt;岚&lt;rt&gt;lán&lt;/rt&gt;&lt;/ruby&gt;汐", "岚汐"},
	{Page, "<ruby>岚<rt>lán<p>下一段</ruby>", "岚\n下一段"},
	{Page, "<ruby>岚<rt>没有结尾", "岚 没有结尾"},
}

func TestScan(t *testing.T) {
	for _, c := range scans {
		if got := scan(c.text, c.dialect); got != c.want {
			t.Errorf("%q gave %q, want %q", c.text, got, c.want)
		}
	}
}

func TestSniff(t *testing.T) {
	for _, c := range []struct {
		text, extension string
		want            Dialect
	}{
		{"若a<b且c>d", "", Plain}, {"[笑](真好笑)", "", Plain}, {"R&B", "", Plain},
		{"甲<br>乙", "", Fragment}, {"甲&nbsp;乙", ".txt", Fragment},
		{"甲", ".md", Markdown}, {"[甲](https://example.com)", "", Markdown}, {"# 甲\n## 乙\n", "", Markdown},
		{"甲", ".html", Page}, {" <!DOCTYPE html>", "", Page}, {`<?xml version="1.0"?><html>`, "", Page},
		{"<docs>\n<doc>", "", Docs}, {`<?xml version="1.0"?><a>`, "", XML}, {"<news><item>甲</item>", "", XML},
	} {
		if got := Sniff([]byte(c.text), c.extension); got != c.want {
			t.Errorf("%q in a %q file: got dialect %d, want %d", c.text, c.extension, got, c.want)
		}
	}
}

func TestEntities(t *testing.T) {
	for text, want := range map[string]string{
		"&#x8EBA;": "躺", "&#24179平": "平", "&nbsp甲": " ", "&#7;": " ", "&ldquo": "“", "&copy=2": "", "&T;": "", "&": "",
	} {
		if got, _ := parseEntity([]byte(text)); got != want {
			t.Errorf("%q gave %q, want %q", text, got, want)
		}
	}
}

func TestMarkupAroundWordsLeavesJustTheWords(t *testing.T) {
	_ = flag.Set("rapid.seed", "1")
	wrappers := []string{
		"%s", `<a title="题>">%s</a>`, "<p>%s", "<!-- <p>注 -->%s", "<script>'</p>码'</script>%s", "<ruby>%s<rt>音</ruby>",
		// This puts what follows at any place in the scanner's window.
		"<img src='" + strings.Repeat("a", window.Size/5) + "'>%s",
	}
	rapid.Check(t, func(t *rapid.T) {
		text, want := "", ""
		for _, wrapper := range rapid.SliceOfN(rapid.SampledFrom(wrappers), 1, 40).Draw(t, "wrappers") {
			word := rapid.SampledFrom([]string{"躺平", "𠮷田", "1<2"}).Draw(t, "word")
			text, want = text+fmt.Sprintf(wrapper, word), want+word
		}
		if got := strings.Join(strings.Fields(scan(text, Dialect(rapid.IntRange(1, 5).Draw(t, "dialect")))), ""); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}

func FuzzScan(f *testing.F) {
	for _, c := range scans {
		f.Add(c.text, uint8(c.dialect))
	}
	f.Fuzz(func(t *testing.T, text string, dialect uint8) {
		if got := scan(strings.ToValidUTF8(text, ""), Dialect(dialect)%(XML+1)); !utf8.ValidString(got) {
			t.Errorf("%q gave %q", text, got)
		}
	})
}
