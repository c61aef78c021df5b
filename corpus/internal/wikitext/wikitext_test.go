package wikitext

import (
	"errors"
	"flag"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"example.com/shengci/internal/base/han"
)

var pages = map[string]string{
	"'''岚汐果'''是[[蔷薇科 (植物)|蔷薇科]]的[[水果]]。":                             "岚汐果是蔷薇科的水果。\n",
	"{{信息框|名称={{lang|en|a}}\n|产地=[[萤屿]]}}甲{{来源请求}}乙":                 "甲 乙\n",
	"[[File:a.jpg|thumb|[[萤屿]]的果园]]甲[[分类:水果]][[Thể loại:果]][[en:A]]": "甲\n",
	"见[[:Category:水果|水果]]和[[萤屿：传说]]":                                 "见水果和萤屿：传说\n",
	"甲<ref name=a>{{cite|书}}注</REF>乙<ref name=a/>丙<!-- 注释 -->丁":      "甲 乙 丙丁\n",
	"[https://example.com 官网]和[https://example.com]":                 "官网和\n",
	"== 历史 ==\n* 一\n#: 二\n----\n__NOTOC__":                           "历史\n一\n二\n",
	"{| class=表\n|+ 题\n! 甲 !! 乙\n|- a=b\n| align=中 | 丙 || 丁\n|}":     "题\n甲\n乙\n丙\n丁\n",
	"-{zh-hans:软件; zh-hant:軟體}-和-{干}-果-{H|zh:甲;zh-tw:乙}-":            "软件和干果\n",
	"{{ruby|岚|lán}}汐<nowiki>[[果]]</nowiki>":                          "岚汐&#91;&#91;果&#93;&#93;\n",
	"没有{{结尾[[的<ref>标记":                                               "没有{{结尾[[的 标记\n",
	"{{框|[[未完}}甲]]":                                                  "甲]]\n",
}

func TestOnlyProseIsLeft(t *testing.T) {
	s := Stripper{Hidden: []string{"thể loại"}}
	for page, want := range pages {
		if got, err := s.Strip([]byte(page)); string(got) != want || err != nil {
			t.Errorf("%q gave %q, %v; want %q", page, got, err, want)
		}
	}
}

func TestNestingIsLimited(t *testing.T) {
	if _, err := new(Stripper).Strip([]byte(strings.Repeat("{{a|", maxNesting+1))); !errors.Is(err, ErrNesting) {
		t.Errorf("got %v", err)
	}
}

func TestMarksInAnyNestingLeaveTheSameWords(t *testing.T) {
	_ = flag.Set("rapid.seed", "1")
	wrappers := []string{"[[目标|%s]]", "'''%s'''", "-{%s}-", "{{模板|参数=[[值]]}}%s", "%s<ref>注{{书}}</ref>", "%s[[Category:类]]", "<!--[[-->%s"}
	rapid.Check(t, func(t *rapid.T) {
		page, want := "", ""
		for _, word := range rapid.SliceOfN(rapid.SampledFrom([]string{"我们", "吃", "岚汐果", "。"}), 1, 20).Draw(t, "words") {
			want += word
			for _, wrapper := range rapid.SliceOfN(rapid.SampledFrom(wrappers), 0, 4).Draw(t, "wrappers") {
				word = fmt.Sprintf(wrapper, word)
			}
			page += word + " "
		}
		if got, err := new(Stripper).Strip([]byte(page)); strings.Join(strings.Fields(string(got)), "") != want || err != nil {
			t.Errorf("%q gave %q, %v", page, got, err)
		}
	})
}

func FuzzStrip(f *testing.F) {
	for page := range pages {
		f.Add(page)
	}
	f.Fuzz(func(t *testing.T, page string) {
		page = strings.ToValidUTF8(page, "")
		if got, _ := new(Stripper).Strip([]byte(page)); !utf8.Valid(got) || han.Count(got) > han.Count(page) {
			t.Errorf("%q gave %q", page, got)
		}
	})
}
