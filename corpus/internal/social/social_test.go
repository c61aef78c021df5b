package social

import (
	"cmp"
	"flag"
	"maps"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"
)

func clean(text string, source Source) (string, Counts) {
	var c Cleaner
	var counts Counts
	c.Learn([]byte(text), source)
	return string(c.Clean([]byte(text), &counts)), counts
}

var posts = map[string]string{
	"好吃[捂脸]": "好吃",
	"[旺柴][旺柴]真的［偷笑］假的[心]":                    "真的 假的",
	"学到了[热词系列_知识增加]":                         "学到了",
	"不错#(滑稽)[心]再来[旺柴]":                       "不错 再来",
	"回复@雾桐妹:同去//@澄砚君:转发微博 #萤屿超话# 网页链接":       "同去 #萤屿超话#",
	"回复 @雾桐妹 :见[1]http://t.cn/A6x//@Lan_7：好": "见[1] 好",
	"谢谢@雾桐妹\u2005的礼物，写信到a@example.com":       "谢谢 的礼物，写信到a@example.com",
	"@雾桐妹@澄砚君 来吃":                            "来吃",
	"太香了 L雾桐妹的微博视频":                          "太香了",
	"还有一家店… 展开全文c":                           "还有一家店…",
	"@雾桐妹 我转发微博了":                            "我转发微博了",
	`"岚汐酱" 撤回了一条消息`:                          "",
	"你撤回了一条消息 重新编辑":                          "",
	`"岚汐酱" 拍了拍 "阿砚" 的脑袋`:                     "",
	"哈哈哈哈哈哈":                                 "",
	"今天呜呜呜好难过。":                              "今天 好难过。",
	"草草草，又输了":                                "，又输了",
}

var prose = []string{
	"研究表明[1]，此说不确[2-4]。", "[美]海明威 著", "[新华社]北京电", "这种[岚汐果]很甜。", "国发[2020]5号", "他如是说[编者注]", "[摘要]",
	"[一段放在方括号里的很长的话]", "口号是“心心相融，@未来”。", "《@亚运 一起唱》", "见 https://example.com/a 或 a@example.com", "@media print",
	"二〇〇〇年", "盼新的一年年年有余。", "开启“买买买”模式", "我拍了拍他的肩膀", "他撤回了一条消息，又发了一条。", "阅读全文", "2024年3月1日",
	"小王加入了群聊", "#话题 很好",
}

func TestAPostShowsItself(t *testing.T) {
	for text, want := range posts {
		if got, _ := clean(text, Text); got != want {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
}

func TestProseStays(t *testing.T) {
	for _, text := range append(prose, strings.Join(prose, "\n")) {
		if got, counts := clean(text, Text); got != text || counts != (Counts{}) {
			t.Errorf("%q became %q, less %v", text, got, counts)
		}
	}
}

func TestTheSampleShowsHowMarksAreUsed(t *testing.T) {
	for _, c := range []struct {
		name, line, want string
		source           Source
	}{
		{"a code inside a post", "太[捂脸]好吃", "太 好吃", Text},
		{"other brackets", "不错#(滑稽)再来［捂脸］", "不错 再来", Text},
		{"a code before a comma", "好吃[捂脸]，再来。", "好吃 ，再来。", Text},
		{"a word in brackets", "这种[岚汐果]很甜。", "", Text},
		{"a word that is used bare too", "买[岚汐果]，岚汐果很甜", "", Text},
		{"a headline's tag", "[视频]今天开幕", "", Text},
		{"a site's own phrase", "@雾桐妹 好吃 来自萤屿客户端", "好吃", Text},
		{"a saying", "@雾桐妹 我真的蚌埠住了 蚌埠住了", "我真的蚌埠住了 蚌埠住了", Text},
		{"a whole comment", "@雾桐妹 蚌埠住了", "蚌埠住了", Text},
		{"a whole message", "阿砚: 蚌埠住了 @雾桐妹", "阿砚: 蚌埠住了", Text},
		{"a habit", "他说草草草又输了。", "他说 又输了。", Text},
		{"a field", "转发微博", "\x00", Records},
		{"a time", "昨天 下午3:05", "\x00", Chat},
		{"a day", "—— 2024年3月1日 星期五 ——", "\x00", Chat},
		{"a newcomer", `"阿砚"邀请"岚汐酱"加入了群聊`, "\x00", Chat},
		{"a message", "明天10:30见", "", Chat},
	} {
		want := strings.Repeat(strings.Trim(cmp.Or(c.want, c.line), "\x00")+"\n", 5)
		if got, _ := clean(strings.Repeat(c.line+"\n", 5), c.source); got != want {
			t.Errorf("%s: got %q, want %q", c.name, got, want)
		}
	}
}

func TestEachKindIsCounted(t *testing.T) {
	_, got := clean("回复@雾桐妹:好[捂脸][心]哈哈哈 https://t.cn/a 网页链接\n你撤回了一条消息", Text)
	if want := (Counts{Emoticon: 2, Handle: 1, Link: 1, Notice: 2, Repeat: 1}); got != want {
		t.Errorf("got %v", got)
	}
}

func TestARepeatIsFoundAtAnyByte(t *testing.T) {
	for shift := range 40 {
		for _, tail := range []string{"", "后面还有很长很长很长很长的一句话"} {
			if pad := strings.Repeat("a", shift); !hasRepeat([]byte(pad+"呜呜呜"+tail)) || hasRepeat([]byte(pad+"呜呜"+tail)) {
				t.Errorf("wrong after %d bytes, before %q", shift, tail)
			}
		}
	}
}

// checkLines holds a Cleaner to giving the same for a text and for its lines one by one.
func checkLines(t interface{ Errorf(string, ...any) }, text string, source Source) {
	whole, counts := clean(text, source)
	var c Cleaner
	var joined []byte
	var summed Counts
	c.Learn([]byte(text), source)
	for line := range strings.Lines(text) {
		joined = append(joined, c.Clean([]byte(line), &summed)...)
	}
	if string(joined) != whole || summed != counts || !utf8.ValidString(whole) || len(whole) > len(text) ||
		strings.Count(whole, "\n") != strings.Count(text, "\n") {
		t.Errorf("%q became %q, and line by line %q", text, whole, joined)
	}
}

func TestCleaningDoesNotDependOnTheParts(t *testing.T) {
	_ = flag.Set("rapid.seed", "1")
	bits := slices.Concat(slices.Sorted(maps.Keys(posts)), prose, slices.Repeat([]string{"\n", "\n", " "}, 12))
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(rapid.SampledFrom(bits), 0, 30).Draw(t, "bits"), "")
		checkLines(t, text, Source(rapid.IntRange(0, 2).Draw(t, "source")))
	})
}

func FuzzClean(f *testing.F) {
	for text := range posts {
		f.Add(text, uint8(len(text)))
	}
	f.Fuzz(func(t *testing.T, text string, source uint8) {
		checkLines(t, strings.ToValidUTF8(text, ""), Source(source%3))
	})
}
