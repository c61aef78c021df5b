package social

import (
	"bytes"
	"regexp"
	"slices"
	"sync"
)

// pattern compiles on first use, so that the program starts no slower.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

const (
	longestNotice = 240

	someone = `[^，。！？]{0,40}`
	quoted  = `["“][^"“”，。！？]{1,32}["”]`
	day     = `\d{1,4}[-/.年]\d{1,2}[-/.月]\d{1,4}日?|\d{1,2}月\d{1,2}日`
	weekday = `[(（]?(?:星期|[周週])[一二三四五六日天][)）]?`
	hour    = `(?:[上中下]午|[早晚]上|凌晨|傍晚)?\s*\d{1,2}:\d\d(?::\d\d)?`
)

var (
	// A button says what to do, and then to what, in one word. Copied from a page, its icon becomes a letter.
	label = pattern(`^[A-Z]?(?:(?:[转轉][发發]|分享|查看|展[开開]|收起|[点點][击擊]|[阅閱][读讀]|[网網][页頁]|[评評][论論])+|.+的(?:微博|秒拍))..c?$`)
	// A recall or a pat, in any program's words.
	sureNotice = pattern(`^` + someone + `[撤收]回了(?:一[条條则則])?(?:成[员員])?(?:消息|[讯訊信]息)(?:[，,\s]*(?:重新编辑|你猜猜.*))?(?:</\w+>)?$|` +
		`^(?:(?:` + quoted + `|[我你])\s*拍了拍\s*` + quoted + `|` + quoted + `\s*拍了拍|\S{1,32} 拍了拍 )` + someone + `$`)
	// These could be prose anywhere but among messages.
	notice = pattern(`^(?:` + someone + `(?:(?:加入|退出|移出)了?本?群[聊组組]|[领領]取了` + someone + `的[红紅]包|修改群名[为為称].*)|` +
		`[我你]拍了拍自己|你已添加了.*可以开始聊天了。?|以上是打招呼的内容|(?:通话|聊天)时长\s*[\d:]+)$`)
	stamp = pattern(`^[-—=\s]*(?:(?:` + day + `)\s*(?:` + weekday + `)?\s*(?:` + hour + `)?|` +
		`(?:[今昨前]天|` + weekday + `)?\s*` + hour + `)[-—=\s]*$`)
)

// isLabel looks first at the last word, which spares nearly every phrase the pattern.
func isLabel(phrase []byte) bool { return endsLikeLabel(phrase) && label().Match(phrase) }

// hasLabel visits only the lines with a space, where a label needs one.
func (c *Cleaner) hasLabel(text []byte) bool {
	for len(text) > 0 {
		if c.source != Records {
			space := bytes.IndexByte(text, ' ')
			if space < 0 {
				return false
			}
			text = text[space:]
		}
		var line []byte
		if line, text, _ = bytes.Cut(text, []byte{'\n'}); c.endsWithLabel(trimmed(line)) {
			return true
		}
	}
	return false
}

// endsWithLabel takes a line of text with nothing else for a link, which pages of prose have too.
func (c *Cleaner) endsWithLabel(line []byte) bool {
	if !endsLikeLabel(line) {
		return false
	}
	start := bytes.LastIndexByte(line, ' ') + 1
	return (start > 0 || c.source == Records) && label().Match(line[start:])
}

func endsLikeLabel(text []byte) bool {
	if last := len(text) - 1; last > 0 && text[last] == 'c' {
		text = text[:last]
	}
	switch string(text[max(len(text)-2*hanSize, 0):]) {
	case "微博", "动态", "動態", "链接", "鏈接", "連結", "图片", "圖片", "配图", "大图", "原图", "原圖", "视频", "視頻", "全文", "原文", "详情", "詳情":
		return true
	}
	return false
}

func has(line []byte, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return bytes.Contains(line, []byte(word)) })
}

// hasNoticeVerb looks for the last byte of 了, which is far rarer than the first.
func hasNoticeVerb(text []byte) bool {
	for at := 0; ; {
		next := bytes.IndexByte(text[at:], "了"[2])
		if next < 0 {
			return false
		}
		at += next + 1
		if verb := string(text[max(at-2*hanSize, 0):at]); verb == "回了" || verb == "拍了" {
			return true
		}
	}
}

func isSureNotice(line []byte) bool {
	return len(line) <= longestNotice && hasNoticeVerb(line) && sureNotice().Match(line)
}

func isNotice(line []byte) bool {
	if len(line) > longestNotice || len(line) == 0 {
		return false
	}
	return isSureNotice(line) || has(line, "群", "包", "拍了", "聊天", "招呼", "时长") && notice().Match(line) ||
		bytes.ContainsAny(line, "0123456789") && stamp().Match(line)
}

// IsSystemRow reports whether the value of a record's type says that no person wrote it.
func IsSystemRow(kind []byte) bool {
	switch string(kind) {
	case "10000", "10002", "系统消息", "系統訊息", "系统通知", "拍一拍", "撤回消息":
		return true
	}
	return false
}
