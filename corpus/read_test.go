package corpus_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"unicode/utf8"

	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"

	"example.com/shengci/corpus"
)

const (
	story            = "　　记者邝建国报道，螺蛳粉今年卖得很好。\n\n年轻人不想躺平。\n"
	traditionalStory = "　　記者報道，這款軟件今年賣得很好。\n\n年輕人不想躺平。\n"
	picture          = "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x01\x00\x00\x00\x01\x00\x08\x06\x00\x00\x00\x5c\x72\xa8\x66"
)

func TestEncodingsAreDecidedFileByFile(t *testing.T) {
	windows := strings.ReplaceAll(story, "\n", "\r\n")
	root := folder(t,
		"1", "\uFEFF"+windows,
		"2", encoded(simplifiedchinese.GBK, windows),
		"3", encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), windows),
		"4", encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), story),
		"5", strings.ReplaceAll(story, "\n", "\r"),
		"6", encoded(traditionalchinese.Big5, traditionalStory),
		"7", "\xD0\xA1\xCB\xB5")
	readPaths(t, corpus.Options{}, root).wantClean(t, story, story, story, story, story, traditionalStory, "小说")
}

func TestUnsureEncodingNamesTheFlag(t *testing.T) {
	read(t, corpus.Options{}, "a.txt", "\xE9\xBA").wantWarning(t, "a.txt", "--encoding")
	read(t, corpus.Options{Encoding: "GBK"}, "a.txt", "\xE9\xBA").wantClean(t, "楹")
	read(t, corpus.Options{Encoding: "klingon"}, "a.txt", "").wantError(t, `unknown encoding "klingon"`)
}

func TestOnlyTheFirstGuessesAreShown(t *testing.T) {
	r := readPaths(t, corpus.Options{}, folder(t, "1", "\xE9\xBA", "2", "\xE9\xBA", "3", "\xE9\xBA", "4", "\xE9\xBA", "5", "\xE9\xBA"))
	equal(t, len(r.warnings), 4)
	r.wantWarning(t, "made 2 more unsure guesses; the first: news/4")
}

func TestTroubleIsCountedOrRefused(t *testing.T) {
	root := folder(t, "a.png", picture, "b.pdf", "%PDF-1.7\n", "c.txt", story+"想\xFF躺\xFF", "empty.txt", "")
	r := readPaths(t, corpus.Options{}, root)
	equal(t, r.texts(), []string{story + "想\uFFFD躺\uFFFD"})
	equal(t, r.summary.Files, 2)
	r.wantWarning(t, "skipped 2 files; the first: news/a.png: binary", "replaced 2 bad bytes; the first: news/c.txt line 4: not valid utf-8")

	strict := corpus.Options{Strict: true}
	readPaths(t, strict, root).wantError(t, "news/a.png", "--strict")
	readPaths(t, strict, filepath.Join(root, "c.txt")).wantError(t, "c.txt line 4", "--strict")
	read(t, corpus.Options{}, "b.pdf", "%PDF-1.7\n").wantError(t, "no text could be read: b.pdf: a PDF file")
}

func TestControlCharactersBreakTheText(t *testing.T) {
	read(t, corpus.Options{}, "-", story+"甲\x1b乙\x00丙\t丁\f").wantClean(t, story+"甲 乙 丙\t丁\n")
	read(t, corpus.Options{}, "-", "1\x01新闻\x01今天下雨\n").wantClean(t, "1 新闻 今天下雨\n")
}

func TestJoinLines(t *testing.T) {
	for _, c := range [][2]string{
		{"螺蛳\n粉好 \r\n吃\n", "螺蛳粉好吃\n"},
		{"一段\n\n二段\n　　三段\n\t四段\n  五段", "一段\n\n二段\n　　三段\n\t四段\n  五段"},
		{"Nova\nPay\n钱包\n、卡", "Nova Pay钱包、卡"},
		{"<p>躺\n平</p>\n<p>内卷</p>甲<br>乙", "躺平\n内卷\n甲\n乙"},
		{"# 标题\n正\n文\n## 小节\n- 甲\n- 乙\n", "标题\n正文\n小节\n甲\n乙\n"},
		{`{"title":"想躺","text":"平了\n吗"}`, "想躺\n平了吗"},
	} {
		read(t, corpus.Options{JoinLines: true}, "-", c[0]).wantClean(t, c[1])
	}
}

func TestDatesFromNames(t *testing.T) {
	for name, want := range map[string]string{
		"20240208.md": "2024-02-08", "rmrb_2024-2-8_3.txt": "2024-02-08", "2024年2月8日.txt": "2024-02-08",
		"2024/02/08/7.txt": "2024-02-08", "2024-02/08.txt": "2024-02-08", "2024/0208/a.txt": "2024-02-08",
		"202402/a.txt": "2024-02", "2024-02/77.txt": "2024-02", "2024-02/131604.txt": "2024-02", "XIN_CMN_199101": "1991-01",
		"2020-01-01/20240208.txt": "2024-02-08", "2024-02-08/2024-02.txt": "2024-02-08", "20240208153000.txt": "2024-02-08",
		"200105.txt": "", "20241301.txt": "", "20230229.txt": "", "2024.txt": "", "a201105f.txt": "", "120240208.txt": "",
		"2024/01/a.txt": "2024-01",
	} {
		if r := readPaths(t, corpus.Options{}, folder(t, name, story)); r.docs[0].date != want {
			t.Errorf("%s: got %q, want %q", name, r.docs[0].date, want)
		}
	}
}

func TestWorkersChangeNothing(t *testing.T) {
	var files []string
	var size int64
	for i := range 600 {
		content := strings.Repeat(story, 1+i%5+i%200/199*9000)
		if i%97 == 3 {
			content = picture
		}
		files, size = append(files, fmt.Sprintf("%03d.txt", i), content), size+int64(len(content))
	}
	root := folder(t, files...)
	var progress atomic.Int64
	one := readPaths(t, corpus.Options{Workers: 1}, root)
	eight := readPaths(t, corpus.Options{Workers: 8, Progress: func(n int64) { progress.Add(n) }}, root)
	equal(t, one.summary.Documents, 593)
	equal(t, eight, one)
	equal(t, progress.Load(), size)
}

// endless repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func TestALongLineStreamsInBoundedMemory(t *testing.T) {
	const unit = "想躺平了𠮷a"
	size := int64(len(unit)) * 12_000_000
	if testing.Short() {
		size /= 6
	}
	var before, now runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	var total, parts int64
	opts := corpus.Options{Stdin: io.LimitReader(&endless{text: strings.Repeat(unit, 999)}, size)}
	summary, err := corpus.Read(t.Context(), []corpus.File{{Path: "-"}}, opts, func(d corpus.Document) error {
		if len(d.Text) > 1<<20 || !utf8.Valid(d.Text) || d.Continued != (total > 0) {
			t.Fatalf("a bad part at byte %d", total)
		}
		if total, parts = total+int64(len(d.Text)), parts+1; parts%100 == 0 {
			runtime.GC()
			if runtime.ReadMemStats(&now); now.HeapAlloc > before.HeapAlloc+16<<20 {
				t.Fatalf("the heap grew from %d to %d", before.HeapAlloc, now.HeapAlloc)
			}
		}
		return nil
	})
	check(t, err)
	equal(t, total, size)
	equal(t, summary.Documents, 1)
}

// A synctest bubble fails if any goroutine in it is left blocked.
func TestStoppingLeavesNoGoroutine(t *testing.T) {
	long := strings.Repeat(story, 20_000)
	files, err := corpus.List([]string{folder(t, "1", long, "2", long, "3", long, "4", long)})
	check(t, err)
	synctest.Test(t, func(t *testing.T) {
		full := errors.New("full")
		_, err := corpus.Read(t.Context(), files, corpus.Options{Workers: 2}, func(corpus.Document) error { return full })
		equal(t, err, full)

		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		calls := 0
		_, err = corpus.Read(ctx, files, corpus.Options{Workers: 3}, func(corpus.Document) error { calls++; cancel(); return nil })
		equal(t, err, context.Canceled)
		equal(t, calls, 1)
	})
}

func TestCancelWhileBlockedOnStdin(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		stdin, feed := io.Pipe()
		defer feed.Close()
		ctx, cancel := context.WithCancel(t.Context())
		go func() {
			synctest.Wait()
			cancel()
		}()
		_, err := corpus.Read(ctx, []corpus.File{{Path: "-"}}, corpus.Options{Stdin: stdin}, nil)
		equal(t, err, context.Canceled)
	})
}

func TestRealData(t *testing.T) {
	data := os.Getenv("SHENGCI_DATA")
	if data == "" {
		t.Skip("SHENGCI_DATA does not name the folder of gold sets")
	}
	// The bakeoff's own copies keep the spaces between Latin words, and one dot differs.
	plain := strings.NewReplacer(" ", "", "\n", "", "•", "", "‧", "", "·", "")
	for _, legacy := range []string{"pku/raw.gbk.txt", "cityu/raw.big5hkscs.txt"} {
		path := filepath.Join(data, "gold", legacy)
		r := readPaths(t, corpus.Options{Strict: true}, path)
		check(t, r.err)
		equal(t, r.warnings, nil)
		if want := must(os.ReadFile(filepath.Join(filepath.Dir(path), "raw.txt"))); plain.Replace(r.docs[0].text) != plain.Replace(string(want)) {
			t.Errorf("%s differs from raw.txt", legacy)
		}
	}
	news := readPaths(t, corpus.Options{Strict: true}, filepath.Join(data, "news", "archive.tar.gz"))
	check(t, news.err)
	equal(t, len(news.docs), 1423)
	for _, d := range news.docs {
		if len(d.date) != len("2024-02-08") || strings.Contains(d.text, "</") || strings.Contains(d.text, "](") {
			t.Fatalf("%s has no date, or has markup left", d.source)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	paragraph := strings.Repeat("记者邝建国报道，螺蛳粉在2024年卖得很好，年轻人说他们不想躺平。", 4)
	for _, c := range [][2]string{
		{"plain.txt", paragraph + "\n"},
		{"gbk.txt", encoded(simplifiedchinese.GBK, paragraph+"\r\n")},
		{"html.md", "<p><strong>本报讯</strong>" + paragraph + "</p>\n"},
		{"lines.jsonl", `{"id":1,"date":"2024-02-08","text":"` + paragraph + "\"}\n"},
		{"rows.csv", "1," + paragraph + "\n"},
	} {
		b.Run(c[0], func(b *testing.B) {
			files := must(corpus.List([]string{folder(b, c[0], strings.Repeat(c[1], 20_000))}))
			b.SetBytes(files[0].Size)
			for b.Loop() {
				must(corpus.Read(b.Context(), files, corpus.Options{}, func(corpus.Document) error { return nil }))
			}
		})
	}
}
