package lexicon

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"example.com/shengci/internal/format/charset"
)

// parsed gives the entries as "word/count/tag", without the parts that are missing.
func parsed(content string) (entries, warnings string, err error) {
	all, err := (&entryReader{name: "f"}).read(strings.NewReader(content), func(message string) { warnings += message + "\n" }, false)
	var parts []string
	for _, e := range all {
		parts = append(parts, strings.TrimSuffix(strings.TrimSuffix(fmt.Sprintf("%s/%d/%s", e.Word, e.Count, e.Tag), "/"), "/0"))
	}
	return strings.Join(parts, ", "), warnings, err
}

func wantEntries(t *testing.T, name, content, want string) {
	t.Helper()
	if got, warnings, err := parsed(content); got != want || warnings != "" || err != nil {
		t.Errorf("%s: got %q, warnings %q, error %v; want %q", name, got, warnings, err, want)
	}
}

var textFormats = []struct{ name, content, want string }{
	{"plain", "# mine\n阿Q精神\nR&B歌手\n\nNova Pay钱包\nＡＩ\niPhone 15\n华为 Mate\nmachine learning\n𠮷田", "阿Q精神, R&B歌手, Nova Pay钱包, ＡＩ, iPhone 15, 华为 Mate, machine learning, 𠮷田"},
	{"rare", "䶮光阁\n𠮷田\n", "䶮光阁, 𠮷田"},
	{"punctuation", "词语\n,\n。\n#\n\"\n一不做,二不休\n躺平\n", "词语, ,, 。, #, \", 一不做,二不休, 躺平"},
	{"jieba", "躺平 12 v\n内卷 3\n邝岚 nr\nNova Pay钱包 5 nz\nAI 7\n摆烂　１２  # new\n", "躺平/12/v, 内卷/3, 邝岚/0/nr, Nova Pay钱包/5/nz, AI/7, 摆烂/12"},
	{"hanlp", "躺平 v 12\n内卷\tn\t3\tv\t4\n岚 Ng 2\n", "躺平/12/v, 内卷/7/v, 岚/2/Ng"},
	{"pkuseg", "词语\tn\n躺平\tv\n内卷\n", "词语/0/n, 躺平/0/v, 内卷"},
	{"thuocl", "词语 \t 30\n躺平\t1,200\n内卷\t", "词语/30, 躺平/1200, 内卷"},
	{"counts", "甲\t1.200\n乙\t1 200\tn\n丙\t1,200.4\n丁\t0.500\n戊\t1.200E+03\n。那\t2 n\n", "甲/1200, 乙/1200/n, 丙/1200, 丁/1, 戊/1200, 。那/2/n"},
	{"fenced", "```csv\n躺平,12\n```\n", "躺平/12"},
	{"glossary", "躺平\ttǎng píng\t12\n内卷\trat race, involution\n", "躺平/12, 内卷"},
	{"rime", "# Rime\n---\nname: a\nversion: \"1\"\n...\n躺平\ttang ping\t12\n# note\n内卷\tnei juan\t50%\n摆烂\n", "躺平/12, 内卷, 摆烂"},
	{"rime columns", "name: a\ncolumns: [weight, text]\n...\n12\t躺平\n# no comment\n\t#话题\n", "躺平/12, #话题"},
	{"cedict", "# CC-CEDICT\n#! version=1\n軟件 软件 [ruan3 jian4] /software, program/\n躺平 躺平 [[tang3ping2]] /to opt out; to idle/\n", "軟件, 软件, 躺平"},
	{"pleco", "//食品/水果\n岚汐果[嵐汐果]\tlan2xi1guo3\ta 5 star fruit, sweet\n躺平[躺平]\ttang3ping2\n// 点心\n澄砚糕[-硯-]\t\t点心\n摆烂\n", "岚汐果, 嵐汐果, 躺平, 澄砚糕, 澄硯糕, 摆烂"},
	{"pleco in one script", "//食品\n岚汐果\tlan2xi1guo3\t水果\n澄砚糕\tchéngyàngāo\t点心\n", "岚汐果, 澄砚糕"},
	{"brackets among counts", "岚汐果[嵐汐果]\n躺平\n内卷\n摆烂 3 v\n", "岚汐果, 嵐汐果, 躺平, 内卷, 摆烂/3/v"},
	{"one card", "岚汐果[嵐汐果]\tlan2xi1guo3\ta fruit\n", "岚汐果, 嵐汐果"},
	{"brackets in a table", "word,count\n岚汐果 [嵐汐果],12\n澄砚糕[cheng2 yan4 gao1],3\n苯并[a]芘,2\n数组[i],1\n", "岚汐果/12, 嵐汐果/12, 澄砚糕/3, 苯并[a]芘/2, 数组[i]/1"},
	{"csv", "新词表\n\n序号,词性,词语,词频\n1,v,躺平,\"1,200\"\n2,,\"内,卷\",1.2E+01\n3,,'=甲,\n", "躺平/1200/v, 内,卷/12, =甲"},
	{"csv with no header", "词语;30;n\n躺平;12,0;v\n", "词语/30/n, 躺平/12/v"},
	{"quoted column", "\"躺平\"\n\"内卷\"\n", "躺平, 内卷"},
	{"sayings", "近朱者赤，近墨者黑\n3.15晚会\n前人栽树，后人乘凉\n", "近朱者赤，近墨者黑, 3.15晚会, 前人栽树，后人乘凉"},
	{"a rare last word", "躺平 12\n合计 3\n", "躺平/12, 合计/3"},
	{"json pairs", `[["躺平", 12], {"term": "内卷", "freq": 3}]`, "躺平/12, 内卷/3"},
	{"json groups", `{"version": 1, "动词": ["躺平"], "more": {"内卷": 3, "摆烂": "v"}}`, "躺平, 内卷/3, 摆烂/0/v"},
	{"our tsv", "word\tcount\tkind\taccepted\n躺平\t12\tother\ttrue\n平了\t9\tother\tfalse\n", "躺平/12"},
	{"jsonl", "{\"word\":\"躺平\",\"count\":12}\n{\"word\":\"平了\",\"accepted\":false}\n", "躺平/12"},
	{"json", "[\n \"躺平\",\n {\"word\": \"内卷\", \"tag\": \"v\"}\n]\n", "躺平, 内卷/0/v"},
}

func TestTextFormats(t *testing.T) {
	for _, test := range textFormats {
		wantEntries(t, test.name, test.content, test.want)
		wantEntries(t, test.name+" from Windows", "\uFEFF"+strings.TrimSuffix(strings.ReplaceAll(test.content, "\n", "\r\n"), "\r\n"), test.want)
	}
}

func built(t testing.TB, write func(io.Writer) error) string {
	var out strings.Builder
	if err := write(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestEncodingsAndContainers(t *testing.T) {
	const text, want = "小說 12\n軟件 3\n經濟發展 5\n我們 8\n時間 2\n", "小說/12, 軟件/3, 經濟發展/5, 我們/8, 時間/2"
	for _, encoding := range []charset.Encoding{{Name: charset.GB18030}, {Name: charset.Big5}, {Name: charset.UTF16BE}, {Name: charset.UTF16LE, BOM: true}} {
		content, err := encoding.Encode([]byte(text))
		if err != nil {
			t.Fatal(err)
		}
		wantEntries(t, encoding.Name, string(content), want)
		wantEntries(t, encoding.Name+" in gzip", built(t, func(w io.Writer) error {
			packed := gzip.NewWriter(w)
			_, err := packed.Write(content)
			return errors.Join(err, packed.Close())
		}), want)
	}
	wantEntries(t, "zip", built(t, func(w io.Writer) error {
		packed := zip.NewWriter(w)
		file, _ := packed.Create("words.txt")
		_, err := io.WriteString(file, text)
		return errors.Join(err, packed.Close())
	}), want)
	wantEntries(t, "xlsx", built(t, func(w io.Writer) error {
		book := excelize.NewFile()
		return errors.Join(book.SetSheetRow("Sheet1", "A1", &[]any{"新词表"}), book.SetSheetRow("Sheet1", "B3", &[]any{"Count", "Word"}),
			book.SetSheetRow("Sheet1", "B4", &[]any{12, "躺平"}), book.Write(w))
	}), "躺平/12")
}

// scelFile has one syllable, a group of two words, a phrase, and a banned word.
func scelFile() []byte {
	le := binary.LittleEndian
	field := func(text string) []byte {
		units := utf16.Encode([]rune(text))
		data, _ := binary.Append(le.AppendUint16(nil, uint16(2*len(units))), le, units)
		return data
	}
	file := make([]byte, 0x1540)
	copy(file, "\x40\x15\x00\x00DCS\x01\x01")
	file[0x120], file[0x5C] = 1, 1
	file = slices.Concat(file, []byte{1, 0, 0, 0, 0, 0}, field("ji"), []byte{2, 0, 2, 0, 0, 0}, field("吉田"), field("extra"), field("𠮷田"), field("extra"))
	le.PutUint32(file[0x60:], uint32(len(file)))
	return slices.Concat(file, make([]byte, 17), field("aq"), field("阿Q"), field("DELTBL")[2:], []byte{1, 0, 1, 0}, field("禁")[2:])
}

func TestScel(t *testing.T) {
	file := scelFile()
	wantEntries(t, "scel", string(file), "吉田, 𠮷田, 阿Q")
	const bannedList = 18
	for size := 4; size < len(file)-bannedList; size++ {
		if _, _, err := parsed(string(file[:size])); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Fatalf("cut to %d bytes: %v", size, err)
		}
	}
}

func TestBadLinesAreNamed(t *testing.T) {
	for line, want := range map[string]string{
		"躺平 内卷":                      `f:2: found "内卷" after the word "躺平", expected a count or a tag; skipped`,
		"躺平 -5":                      `f:2: found "-5" after`,
		"躺平\t12?":                    `f:2: found "12?", expected a count; the word is kept`,
		"躺\x1b平":                     `f:2: "躺\x1b平" has a control character`,
		"躺\xff平":                     "has bytes that are not text",
		"他想躺平了。":                     "f:2: found the sentence",
		strings.Repeat("v 1 ", 5000): "f:2: found a line of 19999 bytes",
		strings.Repeat("长", 201):     "f:2: found a word of 201 characters, over the limit of 200",
	} {
		got, warnings, err := parsed("第一个词语\n" + line + "\n最后一个词语")
		if err != nil || !strings.Contains(warnings, want) || !strings.HasPrefix(got, "第一个词语, ") || !strings.HasSuffix(got, ", 最后一个词语") {
			t.Errorf("%q: got %q, warnings %q, error %v", line, got, warnings, err)
		}
	}
	if _, warnings, _ := parsed(strings.Repeat("躺平\n甲 乙\n", 13)); strings.Count(warnings, "\n") != 11 || !strings.HasSuffix(warnings, "f: 3 more bad lines\n") {
		t.Errorf("got %q", warnings)
	}
	if _, warnings, _ := parsed("\uFEFF"); warnings != "f holds no words\n" {
		t.Errorf("got %q", warnings)
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	for content, want := range map[string]string{
		"他想躺平了。\n她却不想。\n":                          "f does not look like a lexicon: 2 of 2 lines are bad, first f:1: found the sentence",
		"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR":      "binary data",
		"---\nname: a\n躺平\n":                       `no "..." line`,
		"[\"躺平\",\n\"内":                            "bad JSON after line 2",
		`{"title": "躺平"}`:                          `an object with a "word"`,
		"PK\x03\x04":                               "damaged zip",
		"\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x00": "cut short",
	} {
		if _, _, err := parsed(content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", content, err, want)
		}
	}
}

func FuzzReadEntries(f *testing.F) {
	for _, test := range textFormats {
		f.Add([]byte(test.content))
	}
	for _, test := range layouts {
		f.Add([]byte(test.content))
	}
	f.Add(scelFile())
	f.Fuzz(func(t *testing.T, content []byte) {
		entries, _ := (&entryReader{name: "f"}).read(bytes.NewReader(content), func(string) {}, false)
		for _, e := range entries {
			if e.Word == "" || e.Word != strings.TrimSpace(e.Word) || !utf8.ValidString(e.Word) || utf8.RuneCountInString(e.Word) > MaxWordLength || e.Count < 0 {
				t.Errorf("read %+v", e)
			}
		}
	})
}
