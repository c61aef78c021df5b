package gold

import (
	"fmt"
	"strings"
	"testing"
	"unicode"
)

func conllu(rows ...string) string {
	for i, row := range rows {
		if id, form, ok := strings.Cut(row, " "); ok && id != "#" {
			rows[i] = id + "\t" + form + strings.Repeat("\t_", 8)
		}
	}
	return strings.Join(rows, "\n")
}

var samples = []struct{ name, text, want string }{
	{"spaces", "\uFEFF他  躺平\u3000了\r\n\r\n\t好 \r\n", "1:他|躺平|了 3:好"},
	{"old Mac line ends", "他 来\r好", "1:他|来 2:好"},
	{"a slash in plain text", "时速 80 km/h 的 车", "1:时速|80|km/h|的|车"},
	{"tags", "19980101-01-001-002/m  [中央/n  电台/n]nt  的{de5}/u  1/2/m\n19980101-01-001-003/m\n", "1:中央|电台|的|1/2"},
	{"later and nested compounds", "[[北京/ns 大学/n]/nt 医院/n]/nt 开门/v", "1:北京|大学|医院|开门"},
	{"brackets and slashes as words", "[/w 甲/n //w 乙/n ]/w", "1:[|甲|/|乙|]"},
	{"treebank tags", "上海_NR 浦东_NR-SHORT 。_PU", "1:上海|浦东|。"},
	{"slashes", "他/坐/网约车\n好/ 吧/ 。", "1:他|坐|网约车 2:好|吧|。"},
	{"bars", "他|坐|网约车\n好 | 吧", "1:他|坐|网约车 2:好|吧"},
	{"places", "他 S\n网\tB\n约\tM\n车\tE\n\n好 S\n", "1:他|网约车 6:好"},
	{"places first", "S 他\nB 网\nM 约\nE 车\nS 。\n", "1:他|网约车|。"},
	{"places in a code fence", "```text\n他 S\n网 B\n约 M\n车 E\n```\n", "2:他|网约车"},
	{"places with tags", "网 B-NN\n约 I-NN\n车 I-NN\n到 B-VV", "1:网约车|到"},
	{"places in a line", "他/s 网/b 约/m 车/e", "1:他|网约车"},
	{"a word a line", "1 他 r\n2 来 v\n3 。 w\n\n好 a\n。 w", "1:他|来|。 5:好|。"},
	{"CoNLL-U", conllu("# text = 他来了", "1 他", "2 来", "2.1 去", "3 了", "", "1-2 甭", "1 不", "2 用", "3 #"), "2:他|来|了 7:甭|#"},
	{"CoNLL-U without empty lines", conllu("1 他", "2 来", "1 好"), "1:他|来 3:好"},
}

func TestParse(t *testing.T) {
	for _, sample := range samples {
		sentences, err := Parse(sample.text, Options{Warn: func(w string) { t.Errorf("%s: %s", sample.name, w) }})
		var got []string
		for _, s := range sentences {
			got = append(got, fmt.Sprintf("%d:%s", s.Line, strings.Join(s.Words, "|")))
		}
		if err != nil || strings.Join(got, " ") != sample.want {
			t.Errorf("%s: got %v, %v; want %s", sample.name, got, err, sample.want)
		}
	}
}

func TestFormatOverridesTheGuess(t *testing.T) {
	sentences, err := Parse("km/h m/s", Options{Format: Words})
	if err != nil || sentences[0].Raw() != "km/hm/s" {
		t.Errorf("got %v, %v", sentences, err)
	}
}

func TestMissingTagIsReported(t *testing.T) {
	var warning string
	sentences, _ := Parse("他/r 来/v 了/y 。/w\n好 吧/y", Options{Warn: func(w string) { warning = w }})
	if sentences[1].Raw() != "好吧" || !strings.Contains(warning, `"好" on line 2`) {
		t.Errorf("got %v and the warning %q", sentences, warning)
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"北 B-LOC\n京 I-LOC\n好 O":          "do not say where words end",
		"他坐网约车回家了。":                      "it is not segmented",
		"<w>他</w> <w>来</w>":              `line 1 has the word "<w>他</w>"`,
		`["他", "来"]`:                     "its layout is not one that is read",
		strings.Repeat("他 坐 网 约 车\n", 6): "every character stands alone",
		strings.Repeat("躺平\n", 30):       "one word a line",
		" \n":                            "no words",
		conllu("1 他") + "\n2\t来":         "line 2: CoNLL-U has 10",
		conllu("1 他", "x 来"):             `line 2: "x" is not`,
	} {
		if _, err := Parse(text, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for i, sample := range samples {
		f.Add(sample.text, uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, format uint8) {
		sentences, err := Parse(text, Options{Format: Formats()[int(format)%len(Formats())]})
		if err != nil {
			return
		}
		line := 0
		for _, sentence := range sentences {
			if len(sentence.Words) == 0 || sentence.Line <= line {
				t.Fatalf("%v follows line %d", sentence, line)
			}
			line = sentence.Line
			for _, word := range sentence.Words {
				if word == "" || strings.ContainsFunc(word, unicode.IsSpace) {
					t.Fatalf("bad word %q", word)
				}
			}
		}
	})
}
