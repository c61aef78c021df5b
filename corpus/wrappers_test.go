package corpus_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"html"
	"maps"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"pgregory.net/rapid"

	"example.com/shengci/corpus"
)

// TestMain fixes the seed of the property tests. -rapid.seed gives another.
func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	m.Run()
}

// form wraps sentences: head, then each in the pattern with a separator between, then tail.
type form struct{ head, each, between, tail string }

var forms = map[string]form{
	"plain":       {"", "{s}", "\n", ""},
	"srt":         {"", "{n}\n00:00:{n},000 --> 00:00:{n},900\n{\\an8}<i>{s}</i>", "\n\n", ""},
	"vtt":         {"WEBVTT - 字幕\n\nNOTE 这是\n注释\n\n", "第{n}条\n00:{n}.000 --> 00:{n}.900 line:0\n<v 岚汐>{karaoke}", "\n\n", "\n"},
	"sbv":         {"", "0:00:{n}.000,0:00:{n}.900\n{s}", "\n\n", ""},
	"transcript":  {"", "[00:{n}.000 --> 00:{n}.900] {s}", "\n", ""},
	"ass":         {"[Script Info]\nTitle: 片名\n[Events]\nFormat: Layer, Style, Text\nComment: 0,默认,注释\n", `Dialogue: 0,默认,{\fn宋体}{s}\N`, "\n", ""},
	"lrc":         {"[ti:歌名]\n[00:00.00]作词 : 邝岚\n", "[00:{n}.10][01:{n}.10]{s}", "\n", ""},
	"qq":          {"消息分组:我的群聊\n================\n", "2024-03-01 10:00:{n} {who}(10000)\n[图片]{s}", "\n\n", ""},
	"wechat":      {"—————  2024-03-01  —————\n", "{who} 10:{n}\n@邝岚\u2005{s}", "\n", ""},
	"whatsapp":    {"", "[2024/3/1 下午3:{n}:07] {who}: {s}", "\n", ""},
	"line":        {"2024/03/01（五）\n", "10:{n}\t{who}\t{s}", "\n", ""},
	"times apart": {"", "2024年3月1日 10:{n}\n{who}: {s}\n\"{who}\" 撤回了一条消息\n{who}: [旺柴]", "\n", ""},
	"names above": {"", "{who}\n2024年03月01日 10:{n}\n{s}", "\n\n", ""},
	"chat table":  {"Type,CreateTime,StrContent,NickName\n", "1,1709251200,{s}[捂脸],{who}\n10000,1709251200,群公告已更新,", "\n", ""},
	"reposts":     {"", `{"text":"回复@{who}:{s}//@澄砚君:转发微博 哈哈哈哈 网页链接"}`, "\n", ""},
	"labels":      {"", "{n}\t{who}\t{s}", "\n", ""},
	"label after": {"", "{s}\t1", "\n", ""},
	"own marks":   {"", "65{n}_!_{who}_!_{s}_!_", "\n", ""},
	"fasttext":    {"", "__label__{who} {s}", "\n", ""},
	"ids":         {"", "A{n} {s}", "\n", ""},
	"cut":         {"", "{cut}", "\n", ""},
	"slashes":     {"", "{slashes}", "\n", ""},
	"tagged":      {"", "19980101-01-001-0{n}/m  {tagged}", "\n", ""},
	"spaced":      {"", "{spaced}", "\n", ""},
	"cut records": {"", `{"label":"{who}","text":"{cut}"}`, "\n", ""},
	"conllu":      {"", "# text = {s}\n{conllu}", "\n", ""},
	"bio":         {"", "{bio}", "\n", ""},
	"pasted":      {"\uFEFF", "{pasted}", "\r\n", ""},
	"columns":     {`{"id":{"10":1},"text":{`, `"{n}":{json}`, ",", "}}"},
	"index":       {"{", `"{n}":{"user":"{who}","text":{json}}`, ",", "}"},
	"series":      {"{", `"{n}":{json}`, ",", "}"},
	"split":       {`{"columns":["user","text"],"index":[0],"data":[`, `["{who}",{json}]`, ",", "]}"},
	"deep":        {`{"text":"","a":[{"b":[{"c":[`, `{"name":"{who}","line":{json}}`, ",", "]}]}]}"},
	"deep lines":  {"", `{"content":"a","replies":[{"posts":[{"content":{json}}]}]}`, "\n", ""},
	"spark":       {"id,text\n", `{n},"\"a\",\"{s}\""`, "\n", ""},
	"rss":         {"<rss><channel><title>频道</title>", "<item><author>{who}</author><description>{escaped}</description></item>", "\n", "</channel></rss>"},
	"atom":        {`<?xml version="1.0"?><feed xmlns="a">`, "<entry><content><![CDATA[<p>{s}</p>]]></content></entry>", "", "</feed>"},
	"xml":         {`<?xml version="1.0"?><a>`, "<b>{escaped}</b>", "", "</a>"},
	"ruby":        {"", "<p>{ruby}</p>", "", ""},
	"wiki":        {wikiHead + "<page><revision><text>", "* {{模板|{who}}}[[{who}|{s}]]&lt;ref&gt;注&lt;/ref&gt;", "\n", "</text></revision></page>"},
	"entities":    {"", "&nbsp{numeric}", "\n", ""},
}

func (f form) wrap(sentences [][]string) string {
	var parts []string
	for i, words := range sentences {
		s := strings.Join(words, "")
		characters := strings.Split(s, "")
		var conllu, bio, numeric string
		for j, word := range words {
			conllu += fmt.Sprintf("%d\t%s\t%[2]s\tNOUN\t_\t_\t0\troot\t_\t_\n", j+1, word)
		}
		for _, r := range s {
			bio, numeric = bio+string(r)+" O\n", numeric+fmt.Sprintf("&#%d", r)
		}
		parts = append(parts, strings.NewReplacer(
			"{s}", s, "{n}", fmt.Sprint(10+i), "{who}", []string{"岚汐酱", "阿砚"}[i%2], "{json}", string(must(json.Marshal(s))),
			"{cut}", strings.Join(words, " "), "{slashes}", strings.Join(words, "/"), "{tagged}", strings.Join(words, "/n  ")+"/w",
			"{spaced}", strings.Join(characters, " "), "{conllu}", conllu, "{bio}", bio, "{numeric}", numeric,
			"{karaoke}", strings.Join(characters, "<00:01.500>"), "{escaped}", html.EscapeString(`<p class="甲">&nbsp;`+s+"</p>"),
			"{ruby}", "<ruby>"+strings.Join(characters, "<rt>音</rt></ruby><ruby>")+"</ruby>",
			"{pasted}", strings.ReplaceAll(strings.Join(characters, "\u200B"), "人", "\u2F08"),
		).Replace(f.each))
	}
	return f.head + strings.Join(parts, f.between) + f.tail
}

func warc(pages ...string) (all string) {
	for i, page := range pages {
		all += fmt.Sprintf("WARC/1.0\r\nWARC-Type: response\r\nWARC-Date: 2024-03-01T10:00:00Z\r\n"+
			"WARC-Target-URI: https://example.com/%d\r\nContent-Length: %d\r\n\r\n%s\r\n\r\n", i, len(page), page)
	}
	return all
}

func response(headers, body string) string {
	return "HTTP/1.1 200 OK\r\n" + headers + "\r\n\r\n" + body
}

func docx(body string, more ...string) string {
	body = `<w:document xmlns:w="w"><w:body>` + body + "</w:body></w:document>"
	return zipped(append(more, "[Content_Types].xml", "<Types/>", "word/document.xml", body)...)
}

func everyForm(sentences [][]string) map[string]string {
	all := map[string]string{
		"docx": docx(form{"", "<w:p><w:r><w:t>{spaced}</w:t></w:r></w:p>", "", ""}.wrap(sentences)),
		"epub": epub([]string{forms["ruby"].wrap(sentences[:2]), forms["ruby"].wrap(sentences[2:])}),
		"warc": gzipped(warc(response("Content-Type: text/html; charset=gbk", encoded(simplifiedchinese.GBK, forms["plain"].wrap(sentences[:2]))),
			response("Content-Encoding: gzip", gzipped(forms["plain"].wrap(sentences[2:]))))),
	}
	for name, f := range forms {
		all[name] = f.wrap(sentences)
	}
	return all
}

func TestEveryFormGivesTheSameSentences(t *testing.T) {
	word := rapid.SampledFrom(strings.Fields("我们 去 吃 螺蛳粉 的 人 很 多 ， 今天 下雨 了 网约车"))
	rapid.Check(t, func(rt *rapid.T) {
		sentences := rapid.SliceOfN(rapid.SliceOfN(word, 4, 12), 6, 20).Draw(rt, "sentences")
		var want []string
		for i, words := range sentences {
			sentences[i] = slices.Concat([]string{"他", "说"}, slices.Compact(words), []string{"。"})
			want = append(want, strings.Join(sentences[i], ""))
		}
		all := everyForm(sentences)
		for _, name := range slices.Sorted(maps.Keys(all)) {
			r := read(t, corpus.Options{Strict: true}, "-", all[name])
			got := strings.FieldsFunc(strings.Join(r.texts(), "\n"), func(r rune) bool { return strings.ContainsRune("\n a,\"", r) })
			if !slices.Equal(got, want) || r.err != nil {
				rt.Errorf("%s: got %q, %v; want %q", name, got, r.err, want)
			}
		}
	})
}

var eating = slices.Repeat([][]string{strings.Fields("我们 去 吃 螺蛳粉 了 。")}, 6)

func TestGuessedFormsAreNamed(t *testing.T) {
	for name, note := range map[string]string{
		"cut": "already cut into words", "tagged": "and tagged", "spaced": "spaced by character", "conllu": "a token a line",
		"qq": "chat log", "labels": "without ids and labels", "deep lines": `"replies.posts.content"`,
	} {
		read(t, corpus.Options{}, "-", forms[name].wrap(eating)).wantWarning(t, note)
	}
}

func TestAFeedThatBreaksInsideACharacterGoesOnAfterIt(t *testing.T) {
	r := read(t, corpus.Options{}, "-", "<rss><item><title>下雨</title></item><![CDAT坏天晴</rss>")
	r.wantWarning(t, "the feed breaks off")
	equal(t, strings.Fields(strings.Join(r.texts(), " ")), []string{"下雨", "天晴"})
}

func TestRemarksDoNotHideLabels(t *testing.T) {
	r := read(t, corpus.Options{}, "-", "# Exported\n# Twice\n"+forms["labels"].wrap(eating))
	if r.wantWarning(t, "without ids and labels"); strings.Contains(strings.Join(r.texts(), ""), "阿砚") {
		t.Errorf("a label was read as text: %q", r.texts())
	}
}

func TestDocumentsAndDates(t *testing.T) {
	two := []doc{{"stdin", "2024-03-01", "今天下雨\n小猫很好看\n"}, {"stdin", "2024-03-02", "明天10:30见\n"}}
	chat := "2024-03-01 10:00:07 岚汐酱(10000)\n今天下雨\n\n2024-03-01 10:00:09 阿砚<a@example.com>\n小猫很好看\n\n2024-03-02 9:00:00 岚汐酱(10000)\n明天10:30见\n"
	equal(t, read(t, corpus.Options{}, "-", chat).docs, two)
	frame := `{"text":{"0":"今天下雨\n小猫很好看\n","1":"明天10:30见\n"},"date":{"0":1709251200000,"1":1709337600000}}`
	equal(t, read(t, corpus.Options{}, "-", frame).docs, two)
	feed := "<rss><item><description>今天下雨&lt;br&gt;小猫很好看&lt;br&gt;</description><pubDate>Fri, 01 Mar 2024 00:00:00 +0800</pubDate></item></rss>"
	equal(t, read(t, corpus.Options{}, "-", feed).docs, two[:1])
	read(t, corpus.Options{}, "-", `Dialogue: 0,0:00:01.00,0:00:02.00,Default,,0,0,0,,今天下雨\N小猫很好看`).wantClean(t, two[0].text)
	read(t, corpus.Options{}, "-", "id,text\n1,\"C:\\\"\n2,\"乙\"\n").wantClean(t, `C:\`, "乙")
}

func TestWARC(t *testing.T) {
	pages := warc(
		response("Content-Type: text/html; charset=big5", encoded(traditionalchinese.Big5, "<p>楹聯</p>")),
		response("Content-Type: image/png", "\x89PNG"), "HTTP/1.1 404 Not Found\r\n\r\n找不到",
		response("Transfer-Encoding: chunked", "4\r\n躺\xE5\r\n2\r\n\xB9\xB3\r\n0\r\n\r\n"))
	r := read(t, corpus.Options{Strict: true}, "a.warc", pages)
	equal(t, r.docs, []doc{{"a.warc/example.com/0", "2024-03-01", "楹聯\n"}, {"a.warc/example.com/3", "2024-03-01", "躺平"}})
	read(t, corpus.Options{}, "-", pages[:len(pages)-9]).wantError(t, "WARC", "cut short")
	read(t, corpus.Options{}, "-", "WARC/1.0\r\n"+strings.Repeat("a: b\r\n", 20_000)).wantError(t, "limit of 64 KiB")
	cut := warc(response("X: y", gzipped(story)[:40]), response("X: y", "内卷"))
	read(t, corpus.Options{}, "-", cut).wantWarning(t, "the rest of the page is lost")
}

func TestWordFile(t *testing.T) {
	read(t, corpus.Options{}, "a.docx", docx(`<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>螺</w:t></w:r>
		<w:del><w:r><w:delText>丝</w:delText></w:r></w:del><w:ruby><w:rt><w:t>sī</w:t></w:rt><w:t>蛳</w:t></w:ruby>
		<w:r><w:t>粉</w:t><w:tab/><w:t>R&amp;B</w:t><w:br/><w:t>好</w:t></w:r></w:p><w:p/>`)).wantClean(t, "螺蛳粉\tR&B\n好\n")
	read(t, corpus.Options{}, "a.docx", docx("<w:p><")).wantError(t, "damaged Word file")
}

func TestUnreadTextIsReported(t *testing.T) {
	long := strings.Repeat("螺蛳粉很好吃。", 50)
	read(t, corpus.Options{}, "a.html", "<p>首页</p><script>var a='"+long+"'</script>").wantWarning(t, "about 300 Chinese characters lie in scripts")
	late := strings.Repeat(`{"text":"很好吃"}`+"\n", 70) + `{"text":"好","more":"` + long + `"}`
	read(t, corpus.Options{}, "-", late).wantWarning(t, `fields that are not read ("more")`)
}

func TestLongCutTextKeepsItsWords(t *testing.T) {
	const times = 30_000
	r := read(t, corpus.Options{}, "-", strings.Repeat("我们/r 吃/v 螺蛳粉/nz ", times))
	equal(t, r.texts()[0] == strings.Repeat("我们吃螺蛳粉", times), true)
}

func FuzzWrappers(f *testing.F) {
	all := everyForm(eating)
	all["plain warc"] = warc(response("Transfer-Encoding: chunked", "3\r\n躺\r\n0\r\n\r\n"))
	fuzzRead(f, "a", values(all)...)
}

func TestSpeakersAreLeftOutButHeadingsAreText(t *testing.T) {
	r := read(t, corpus.Options{}, "-", strings.Repeat("记者：你们今年收成怎么样？\n邝岚：岚汐果比去年多了三成。\n", 4))
	equal(t, r.texts(), []string{strings.Repeat("你们今年收成怎么样？\n岚汐果比去年多了三成。\n", 4)})
	history := strings.Repeat("主诉：反复咳嗽三天，加重一天。\n查体：双肺呼吸音粗，未闻及啰音。\n", 4)
	read(t, corpus.Options{}, "-", history).wantClean(t, history)
}

func TestSocialTextIsCountedOrKept(t *testing.T) {
	const table = "type,text\n1,@雾桐妹 好吃[捂脸]\n1,[旺柴]\n10000,群公告已更新\n"
	r := read(t, corpus.Options{}, "a.csv", table)
	r.wantClean(t, "好吃")
	equal(t, r.summary, corpus.Summary{Files: 1, Documents: 1, LeftOut: corpus.Social{Emoticons: 2, Handles: 1, Notices: 1}})
	read(t, corpus.Options{KeepSocial: true}, "a.csv", table).wantClean(t, "@雾桐妹 好吃[捂脸]", "[旺柴]", "群公告已更新")
}

func TestAMarkIsLeftOutWhereverAPartEnds(t *testing.T) {
	const times = 30_000
	r := read(t, corpus.Options{}, "-", strings.Repeat("好吃[捂脸] @雾桐妹 再来\n", times))
	equal(t, r.texts()[0] == strings.Repeat("好吃 再来\n", times), true)
}

func TestHardWrappingIsPointedOut(t *testing.T) {
	var wrapped string
	for line := range slices.Chunk([]rune(strings.Repeat("今天下午我们去城东吃了螺蛳粉，味道很好。店里的人也很多。", 9)), 25) {
		wrapped += string(line) + "\n"
	}
	read(t, corpus.Options{}, "-", wrapped).wantWarning(t, "hard-wrapped", "--join-lines")
	equal(t, read(t, corpus.Options{JoinLines: true}, "-", wrapped).warnings, nil)
	headlines := strings.Repeat("城东新开的螺蛳粉店今天迎来第一批客人\n", 9)
	read(t, corpus.Options{}, "-", headlines).wantClean(t, headlines)
}

func TestARowLongerThanItsHeaderIsNamed(t *testing.T) {
	r := read(t, corpus.Options{}, "a.csv", "id,text\n1,躺平,\n2,内卷,摆烂\n")
	r.wantWarning(t, "a.csv: line 3 has 3 cells, but the header names 2")
	equal(t, r.texts(), []string{"躺平", "内卷\n摆烂"})
}
