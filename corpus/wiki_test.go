package corpus_test

import (
	"html"
	"strings"
	"testing"

	"example.com/shengci/corpus"
)

const wikiHead = `<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/"><siteinfo><sitename>萤屿百科</sitename>
<namespaces><namespace key="0"/><namespace key="10">模板</namespace><namespace key="14">类别</namespace></namespaces></siteinfo>
`

func revision(day, text string) string {
	return "<revision><timestamp>" + day + "T10:00:00Z</timestamp><contributor><username>雾桐妹</username></contributor>" +
		`<comment>修正错字</comment><model>wikitext</model><text xml:space="preserve">` + html.EscapeString(text) + "</text></revision>"
}

func page(title, more string) string {
	return "<page><title>" + title + "</title>" + more + "</page>\n"
}

var dump = wikiHead +
	page("岚汐果", "<ns>0</ns>"+revision("2023-01-01", "旧稿")+
		revision("2024-03-01", "{{信息框|产地=萤屿}}'''岚汐果'''是[[蔷薇科|一种]]水果&nbsp;<ruby>甜<rt>tián</rt></ruby>。[[类别:水果]]")) +
	page("汐果", `<ns>0</ns><redirect title="岚汐果"/>`+revision("2024-03-01", "#重定向 [[岚汐果]]")) +
	page("Talk:岚汐果", "<ns>1</ns>"+revision("2024-03-01", "同意")) + page("模板:信息框", revision("2024-03-01", "表格")) +
	page("2008年5月", revision("2024-03-02", "== 大事 ==")) + "</mediawiki>"

func TestAWikiGivesTheLatestProseOfItsArticles(t *testing.T) {
	for _, content := range []string{dump, gzipped(dump[:300]) + gzipped(dump[300:])} {
		r := read(t, corpus.Options{Strict: true}, "a.xml", content)
		r.wantWarning(t, "a.xml: redirects and pages that are no articles were left out: 3")
		equal(t, r.docs, []doc{{"a.xml/岚汐果", "2024-03-01", "岚汐果\n岚汐果是一种水果 甜。\n"}, {"a.xml/2008年5月", "2024-03-02", "2008年5月\n大事\n"}})
	}
}

func TestAWikisFaultsAreNamed(t *testing.T) {
	for _, end := range []string{"== 大事", "</text></revision></page>\n</m"} {
		r := read(t, corpus.Options{}, "a.xml", dump[:strings.Index(dump, end)+2])
		r.wantWarning(t, "a.xml line 7: the dump is cut short")
		equal(t, len(r.docs), 1)
	}
	read(t, corpus.Options{}, "a.xml", strings.Replace(dump, "<ns>1", "<![ns>1", 1)).wantError(t, "a.xml", "damaged MediaWiki dump", "line 5")
	deep := wikiHead + page("深", revision("2024-03-01", strings.Repeat("{{a|", 200))) + page("浅", revision("2024-03-01", "好"))
	read(t, corpus.Options{}, "a.xml", deep).wantWarning(t, "a.xml/深: ", "more than 100 deep")
}

func FuzzWiki(f *testing.F) {
	fuzzRead(f, "a.xml", dump, page("甲", revision("2024-03-01", "&#1;[[乙]]")))
}
