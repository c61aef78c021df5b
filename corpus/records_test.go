package corpus_test

import (
	"archive/zip"
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"example.com/shengci/corpus"
)

func twoArticles(source string) []doc {
	return []doc{{source, "2024-02-08", "躺平\n他说\"不想\",\n走了"}, {source, "2024-03-01", "内卷\n𠮷田来了"}}
}

const (
	first  = `{"id":1,"title":"躺平","content":"他说\"不想\",\n走了","date":"2024-02-08"}`
	second = `{"id":2,"标题":"\u5185\u5377","正文":"\ud842\udfb7田来了","source":"某报","日期":1709251200}`
	rows   = "id,Title,content,date\r\n1,躺平,\"他说\"\"不想\"\",\r\n走了\",2024/2/8\r\n,,,\r\n2,内卷,𠮷田来了,2024年3月1日"
)

var recordCases = map[string]string{
	"lines":        first + "\n\n" + second + "\n",
	"concatenated": "\uFEFF" + first + "\r\n\uFEFF" + second,
	"array":        "[\n  " + first + ",\n  " + second + "\n]\n",
	"wrapped":      `{"code":0,"msg":"成功","result":{"data":[` + first + "," + second + `],"total":2}}`,
	"csv":          "\uFEFF" + rows,
	"gbk csv":      encoded(simplifiedchinese.GB18030, rows),
	"reordered":    "date,text,title\n45330,\"他说\"\"不想\"\",\n走了\",躺平\n45352,𠮷田来了,内卷\n",
	"titled":       "新闻汇总,,,\r\n\r\n" + rows,
	"semicolons":   "sep=;\n标题;正文;时间\n躺平;\"他说\"\"不想\"\",\n走了\";8 Feb 2024\n内卷;𠮷田来了;20240301\n",
	"utf-16 tsv": encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"标题\t内容\t发布时间\r\n躺平\t\"他说\"\"不想\"\",\n走了\"\t2024-02-08 10:00\r\n内卷\t𠮷田来了\t2024.3.1\r\n"),
}

func TestRecordsAreToldByContent(t *testing.T) {
	for kind, content := range recordCases {
		t.Run(kind, func(t *testing.T) {
			r := read(t, corpus.Options{Strict: true}, "-", gzipped(content))
			check(t, r.err)
			equal(t, r.docs, twoArticles("stdin"))
			equal(t, r.warnings, nil)
		})
	}
}

func TestWrapperAfterAStrayLineKeepsItsRecordsApart(t *testing.T) {
	for _, content := range []string{"// exported\n" + recordCases["wrapped"], "```json\n" + recordCases["wrapped"] + "\n```\n"} {
		r := read(t, corpus.Options{}, "a.json", content)
		equal(t, r.docs, twoArticles("a.json"))
		r.wantWarning(t, "line 1")
	}
}

func TestWhichFieldsAreText(t *testing.T) {
	for content, want := range map[string][]string{
		`{"desc":"今天的螺蛳粉…","title":"美食","content":"今天的螺蛳粉卖完了"}`:                                    {"美食\n今天的螺蛳粉卖完了"},
		`{"title":"问","desc":"另有说明","answer":"答案在这里"}`:                                             {"问\n另有说明\n答案在这里"},
		`{"content":"<p>今天卖完了</p>","text":"今天卖完了"}`:                                                {"今天卖完了\n"},
		`{"text":"这是正文","user":{"description":"签名"},"re":[{"text":"评论"}]}`:                         {"这是正文"},
		`{"text":["想躺","平了"],"score":NaN,}` + "\n" + `{"text":null}`:                               {"想躺\n平了"},
		`{"messages":[{"content":"甲"},{"content":"乙"}]}` + "\n" + `{"messages":[{"content":"丙"}]}`: {"甲\n乙", "丙"},
		`{"title":"书名","chapters":[{"content":"一章"},{"content":"二章"}]}`:                            {"书名", "一章", "二章"},
		`["想躺", "平了"]`: {"想躺", "平了"},
		`[]`:           nil,
	} {
		read(t, corpus.Options{}, "a.json", content).wantClean(t, want...)
	}
}

func TestNamedFields(t *testing.T) {
	const content = `{"text":"正文","Meta":{"note":"备注"},"date":"2020-01-01","day":"2024-02-08"}`
	r := read(t, corpus.Options{TextFields: []string{"meta.note"}, DateField: "day"}, "a.json", content)
	equal(t, r.docs, []doc{{"a.json", "2024-02-08", "备注"}})

	read(t, corpus.Options{TextFields: []string{"body"}}, "a.json", content).wantError(t, "a.json", `no record has the field "body"`, `"text", "Meta.note", "date", "day"`)
	read(t, corpus.Options{TextFields: []string{"body"}}, "a.csv", rows).wantError(t, `"body"`, `"id", "Title", "content", "date"`)
	read(t, corpus.Options{TextFields: []string{"text", "titel"}}, "a.json", content).wantWarning(t, `"titel"`)
	read(t, corpus.Options{DateField: "when"}, "a.json", content).wantWarning(t, `"when"`)
	read(t, corpus.Options{}, "a.json", `{"id":1,"url":"x"}`).wantError(t, "--text-field", `"id", "url"`)
	read(t, corpus.Options{TextFields: []string{"2"}}, "a.tsv", "体育\t球队赢了。\n财经\t股票涨了。\n").wantClean(t, "球队赢了。", "股票涨了。")
}

func TestGuessedFieldsWarn(t *testing.T) {
	for name, content := range map[string]string{
		"a.json": `{"user":"甲","review":"螺蛳粉很好吃。"}`,
		"a.csv":  "评论汇总\nuser,review\n甲,螺蛳粉很好吃。\n",
		"a.tsv":  "甲\t螺蛳粉很好吃。\n",
	} {
		r := read(t, corpus.Options{}, name, content)
		equal(t, r.texts(), []string{"螺蛳粉很好吃。"})
		r.wantWarning(t, "guessed", "--text-field")
	}
	read(t, corpus.Options{}, "a.json", `{"text":"好","review":"螺蛳粉很好吃。"}`).wantWarning(t, `"review" was left out`)
}

func TestBadRecordsSpoilNoOthers(t *testing.T) {
	for _, c := range []struct{ content, warning string }{
		{"{\"text\":\"甲\"}\n{\"text\":\"断\n{\"id\":3}\n{\"text\":\"乙\"}\n{\"text\":", "skipped 3 records; the first: stdin line 2: it is not valid JSON"},
		{"{\"id\":1}\n{\"text\":\"甲\"}\n{bad}\n{\"text\":\"乙\"}", "skipped 2 records; the first: stdin line 1: it has no text field"},
		{"半\"}\n{\"text\":\"甲\"}\n{\"text\":\"乙\"}\n", "skipped 1 record: stdin line 1"},
		{`[{"text":"甲"},{"text":oops,"id":2},{"text":"乙"}]`, "skipped 1 record"},
		{"// export\n[{\"text\":\"\\u7532\"},\n{\"text\":\"乙\"}]", "skipped 1 record: stdin line 1"},
		{`[{"text":"甲"},{"text":"乙"}`, "cut short"},
		{"{\"text\":\"甲\"}\n{\"a\":" + strings.Repeat("[", 500) + "\n{\"text\":\"乙\"}", "nested more than 100 deep"},
		{"id,text\n1,甲\n2\n3,乙\n", "skipped 1 record: stdin line 3"},
	} {
		r := read(t, corpus.Options{}, "-", c.content)
		equal(t, r.texts(), []string{"甲", "乙"})
		r.wantWarning(t, c.warning)
		read(t, corpus.Options{Strict: true}, "-", c.content).wantError(t, "--strict")
	}
	read(t, corpus.Options{}, "-", `{"text":"甲\ud83d乙"}`).wantWarning(t, "replaced 1 bad byte: stdin line 1")
}

func TestRecordSizeLimit(t *testing.T) {
	long := strings.Repeat("躺平", 1<<19)
	read(t, corpus.Options{}, "-", `{"text":"`+long+`"}`).wantClean(t, long)
	read(t, corpus.Options{}, "-", "id,text\n1,\""+long+"\"\n").wantClean(t, long)
	if testing.Short() {
		return
	}
	long = strings.Repeat(long, 22)
	read(t, corpus.Options{}, "-", `{"text":"`+long+"\"}\n"+first).wantWarning(t, "line 1: the record is over the limit of 64 MiB")
	read(t, corpus.Options{}, "-", "id,text\n1,"+long).wantError(t, "line 2: a row is over the limit of 64 MiB")
}

func TestDatesInFields(t *testing.T) {
	for value, want := range map[string]string{
		`"2024-02-08T23:00:00+08:00"`: "2024-02-08", `"２０２４年２月"`: "2024-02", `20240208`: "2024-02-08", `202402`: "2024-02",
		`1707396451656`: "2024-02-08", `"Thu, 08 Feb 2024 10:00:00 GMT"`: "2024-02-08", `"February 8, 2024"`: "2024-02-08",
		`"13/02/2024"`: "2024-02-13", `"2/13/2024 10:00"`: "2024-02-13", `"01/02/2024"`: "", `"03-14 12:00"`: "", `"2024-13-01"`: "",
		`"8\u00a0Feb\u00a02024"`: "2024-02-08",
	} {
		content := `{"text":"甲","time":` + value + `}`
		r := read(t, corpus.Options{}, "a.json", content)
		equal(t, r.docs, []doc{{"a.json", want, "甲"}})
		if want == "" {
			r.wantWarning(t, "could not read 1 date: a.json line 1")
			equal(t, read(t, corpus.Options{}, "2016-03.json", content).docs[0].date, "2016-03")
		}
	}
}

func TestLooseQuotesAndCommasLoseNothing(t *testing.T) {
	read(t, corpus.Options{}, "a.tsv", "id\ttext\n1\t\"你好\"他说\n2\t\"没有下引号\n3\t五寸\"屏\n").wantClean(t, `"你好"他说`, `"没有下引号`, `五寸"屏`)
	read(t, corpus.Options{}, "a.csv", "想躺\n平了\n").wantClean(t, "想躺", "平了")
}

func TestWorkbook(t *testing.T) {
	book := excelize.NewFile()
	must(book.NewSheet("三月"))
	must(book.NewSheet("空白"))
	for _, row := range []struct {
		sheet, cell string
		values      []any
	}{
		{"Sheet1", "A1", []any{"新闻汇总"}},
		{"Sheet1", "B3", []any{"标题", "正文", "日期"}},
		{"Sheet1", "B4", []any{"躺平", "他说\"不想\",\r\n走了", time.Date(2024, 2, 8, 9, 0, 0, 0, time.UTC)}},
		{"三月", "A1", []any{"date", "title", "text"}},
		{"三月", "A2", []any{"2024-03-01", "内卷", "𠮷田来了"}},
	} {
		check(t, book.SetSheetRow(row.sheet, row.cell, &row.values))
	}
	content := must(book.WriteToBuffer()).String()
	r := read(t, corpus.Options{Strict: true}, "-", content)
	check(t, r.err)
	equal(t, r.docs, twoArticles("stdin"))
	read(t, corpus.Options{}, "a.xlsx", content[:len(content)/2]).wantError(t, "a.xlsx", "damaged")
	for _, file := range must(zip.NewReader(strings.NewReader(content), int64(len(content)))).File {
		damaged := []byte(content)
		damaged[must(file.DataOffset())+int64(file.CompressedSize64/2)] ^= 4
		if r := read(t, corpus.Options{}, "-", string(damaged)); r.err == nil {
			t.Errorf("damage to %s went unnoticed", file.Name)
		}
	}
}

func TestJSONAgreesWithTheStandardLibrary(t *testing.T) {
	text := rapid.StringOfN(rapid.RuneFrom([]rune("躺平𠮷a \"\\/\n\t{},:>\u2028")), 1, 40, -1).
		Filter(func(text string) bool { return strings.TrimSpace(text) != "" })
	rapid.Check(t, func(rt *rapid.T) {
		texts := rapid.SliceOfN(text, 1, 5).Draw(rt, "texts")
		var content strings.Builder
		for _, text := range texts {
			record := map[string]any{"text": text, "other": []any{1.5, nil, map[string]string{"k": `"}`}}}
			fmt.Fprintf(&content, "%s\n", must(json.MarshalIndent(record, "", " ")))
		}
		read(t, corpus.Options{KeepSocial: true}, "-", content.String()).wantClean(t, texts...)
	})
}
