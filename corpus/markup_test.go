package corpus_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"

	"example.com/shengci/corpus"
)

var markupCases = []struct{ name, content, want string }{
	{"-", "<p><strong>本报讯</strong>（记者）：正文</p><p>二段</p>  \n", "本报讯 （记者）：正文\n二段\n"},
	{"-", "甲<b>乙</b><i>丙</i> 丁<BR/>戊", "甲 乙 丙 丁\n戊"},
	{"-", "一\n\n[阅读全文](https://example.com/新闻_(1).html \"提示\")\n\n\n二", "一\n\n阅读全文\n\n\n二"},
	{"-", "&#x8EBA;&#24179;&nbsp;R&amp;B&lt;p&gt; AT&T &notaname; &#0;", "躺平 R&B<p> AT&T &notaname; \uFFFD"},
	{"-", `<!DOCTYPE html><html><head><title>标题</title><style>p{font:"宋体"}</style><script>if(a<b)f("</p>脚本")</SCRIPT></head>` +
		`<body><!-- <p>注释</p> --><my-tag a='>' title=提示>正文</my-tag>，1<2<img alt="图片"></body></html>`, "标题\n正文 ，1<2\n"},
	{"a.html", `甲<img src="data:` + strings.Repeat("A", 100_000) + `" alt="图">乙`, "甲 乙"},
	{"a.md", "甲![图](data:" + strings.Repeat("A", 100_000) + ")乙", "甲 乙"},
	{"a.md", "# 标题\n> 引文\n- **粗**体与*斜*体、~~删~~除\n\n---\n3*4*5 a_b_c 1~2~3 \\*星\n", "标题\n引文\n粗 体与 斜 体、 删 除\n\n3*4*5 a_b_c 1~2~3 *星\n"},
	{"a.md", "[![徽章](a.svg)](b.md)见[注](见上文)[哈哈]<https://example.com>完\n[1]: https://example.com/注\n[甲]: 你好\n", "见[注](见上文)[哈哈] 完\n[甲]: 你好\n"},
	{"a.md", "用`<p>`分段\n```html\n<script>甲\n```\n乙<script>丙<!-- 丁", "用 <p> 分段\n<script>甲\n乙<script>丙<!-- 丁"},
	{"a.md", "---\ntitle: \"标题\"\ntags: [杂项]\n---\n正文", "标题\n正文"},
	{"-", `<?xml version="1.0"?><新闻><标题>甲</标题><text><![CDATA[<p>乙</p><红楼梦>]]></text></新闻>`, "甲\n乙\n<红楼梦>\n"},
}

func TestMarkupIsNeverText(t *testing.T) {
	for _, c := range markupCases {
		read(t, corpus.Options{}, c.name, c.content).wantClean(t, c.want)
	}
}

func TestMarkupAcrossTheEdgeOfABuffer(t *testing.T) {
	const unit, want = "<p>甲&amp;<a href=\"x\">乙</a>[丙](a.md)<!--丁--><style>戊</style></p>\n", "甲& 乙 丙\n"
	for shift := range len(unit) {
		pad := strings.Repeat("a", shift) + "\n"
		if r := read(t, corpus.Options{}, "-", pad+strings.Repeat(unit, 1500)); r.docs[0].text != pad+strings.Repeat(want, 1500) {
			t.Fatalf("wrong when shifted by %d", shift)
		}
	}
}

var plainCases = []string{
	"若a<b且c>d，则<红楼梦>好看", "<红楼梦>第一回\n", "x<a and b>y 都行", "若a<b c=3，则x>y", "<b>是加粗的标签", "R&B歌手 &c",
	"[新华社]北京电\n", "[1] 注释\n[2] 又一条\n", "[笑](真好笑)", "[\"你好\"]他说\n", "{重要}通知", "{\"name\":\"张三\"} 是一个例子\n",
	"{\"a\":1}\n上面这一行是一个对象。\n", "# 话题 今天**很**好", "标题,内容都很重要\n他说,好\n", "BZh是什么", "PAR1基因",
	"先看下表。\n时间\t内容\n早上\t开会\n", "|标题|内容|\n|-|-|\n|甲|乙|\n",
	"今天天气很好 我们出去走走 顺便吃点东西\n你想吃什么呢 我都可以的 那就螺蛳粉吧 好的没问题\n吃完再回家 早点休息吧\n",
	"北京 天气 预报\n上海 地铁 线路\n螺蛳粉 做法 大全\n", "躺平\n内卷\n摆烂\n网约车\n螺蛳粉\n碳中和\n",
	"会议定在10:30开始，请准时。\n比分是2:10，很意外。\n他在12:00吃饭。\n", "a.php?x=1&copy=2&amp=3",
}

func TestPlainTextStaysWhole(t *testing.T) {
	for _, text := range plainCases {
		read(t, corpus.Options{}, "-", text).wantClean(t, text)
	}
}

func TestDeclaredCharset(t *testing.T) {
	page := func(charset, text string) string { return `<html><meta charset="` + charset + `"><p>` + text + "</p>" }
	read(t, corpus.Options{}, "-", page("gb2312", "\xE9\xBA")).wantClean(t, "楹\n")
	read(t, corpus.Options{}, "-", encoded(japanese.ShiftJIS, page("Shift_JIS", "今日は晴れです"))).wantClean(t, "今日は晴れです\n")
	// Pages that were saved again keep their old declaration.
	read(t, corpus.Options{}, "-", page("gb2312", story)).wantClean(t, story)
	read(t, corpus.Options{}, "-", encoded(simplifiedchinese.GBK, page("utf-8", story))).wantClean(t, story)
}

func TestUnclosedMarkupIsReported(t *testing.T) {
	read(t, corpus.Options{}, "a.html", "<p>正文\n<script>没了").wantWarning(t, "a.html line 2: <script> is never closed")
}

func TestDocCollections(t *testing.T) {
	sogou := "<doc>\n<url>http://example.com/20120612/n345.shtml</url>\n<docno>c172-6971</docno>\n<contenttitle>R&B歌手</contenttitle>\n" +
		"<content>记者报道<今日>新闻\xFF。</content>\n</doc>\n<doc>\n<url>x</url><content>第二篇</content>\n</doc>\n"
	before, after, _ := strings.Cut(sogou, "\xFF")
	r := read(t, corpus.Options{}, "-", encoded(simplifiedchinese.GBK, before)+"\xFF"+encoded(simplifiedchinese.GBK, after))
	equal(t, r.docs, []doc{{"stdin", "2012-06-12", "R&B歌手\n记者报道<今日>新闻\uFFFD。\n"}, {"stdin", "", "第二篇\n"}})
	r.wantWarning(t, "replaced 1 bad byte: stdin line 5")

	gigaword := "<DOC id=\"XIN_CMN_19910102.0001\" type=\"story\" >\n<HEADLINE>\n标题\n</HEADLINE>\n<TEXT>\n<P>\n螺蛳\n粉\n</P>\n<P>\n好吃\n</P>\n</TEXT>\n</DOC>\n"
	equal(t, read(t, corpus.Options{JoinLines: true}, "xin", gigaword).docs, []doc{{"xin", "1991-01-02", "标题\n螺蛳粉\n好吃\n"}})

	wiki := "<doc id=\"201105\" url=\"https://example.com/wiki?curid=201105\" title=\"数学\">\n数学\n\n若a < b。\n</doc>\n" +
		"<doc id=\"18\" title=\"\"引号\"与>号\">\n哲学\n</doc>\n"
	equal(t, read(t, corpus.Options{}, "wiki_00", wiki).docs, []doc{{"wiki_00", "", "数学\n\n若a < b。\n"}, {"wiki_00", "", "哲学\n"}})
}

func TestDatesInMarkup(t *testing.T) {
	for name, content := range map[string]string{
		"20200101.md": "---\ndate: 2024-02-08\n---\n正文",
		"a.html":      `<meta property="article:published_time" content="2024-02-08T10:00:00+08:00"><p>正文`,
	} {
		equal(t, read(t, corpus.Options{}, name, content).docs[0].date, "2024-02-08")
	}
}
