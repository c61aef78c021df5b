package social

import (
	"bytes"
	"regexp"
	"slices"
	"sync"
	"unicode/utf8"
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
	// A button says what to do and to what. Copied from a page, its icon becomes a letter.
	label = pattern(`^[A-Z]?(?:(?:[转轉][发發]|分享|查看|展[开開]|收起|[点點][击擊]|[阅閱][读讀]|[网網][页頁]|[评評][论論])+` +
		`(?:微博|[动動][态態]|[链鏈]接|[连連][结結]|[图圖]片|[配大原][图圖]|[视視][频頻]|[全原]文|[详詳]情)|.+的(?:微博|秒拍)[视視][频頻])[a-z]?$`)
	// A recall or a pat, in any program's words.
	sureNotice = pattern(`^` + someone + `[撤收]回了(?:一[条條则則])?(?:成[员員])?(?:消息|[讯訊信]息)(?:[，,\s]*(?:重新编辑|你猜猜.*))?(?:</\w+>)?$|` +
		`^(?:(?:` + quoted + `|[我你])\s*拍了拍\s*` + quoted + `|` + quoted + `\s*拍了拍|\S{1,32} 拍了拍 )` + someone + `$`)
	// These could be prose anywhere but among messages.
	notice = pattern(`^(?:` + someone + `(?:(?:加入|退出|移出)了?本?群[聊组組]|[领領]取了` + someone + `的[红紅]包|修改群名[为為称].*)|` +
		`[我你]拍了拍自己|你已添加了.*可以开始聊天了。?|以上是打招呼的内容|(?:通话|聊天)时长\s*[\d:]+)$`)
	stamp = pattern(`^[-—=\s]*(?:(?:` + day + `)\s*(?:` + weekday + `)?\s*(?:` + hour + `)?|` +
		`(?:[今昨前]天|` + weekday + `)?\s*` + hour + `)[-—=\s]*$`)
)

func isLabel(phrase []byte) bool { return endsLikeMark(phrase) && label().Match(phrase) }

// endsLikeMark looks only at the last character, which spares nearly every line a pattern.
func endsLikeMark(line []byte) bool {
	if last := len(line) - 1; last > 0 && line[last] == 'c' {
		line = line[:last]
	}
	switch r, _ := utf8.DecodeLastRune(line); r {
	case '］', '博', '态', '態', '接', '结', '結', '片', '图', '圖', '频', '頻', '文', '情':
		return true
	}
	return false
}

func has(line []byte, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return bytes.Contains(line, []byte(word)) })
}

func isSureNotice(line []byte) bool {
	if len(line) > longestNotice {
		return false
	}
	// The last byte of 了 is far rarer than its first.
	for at := 0; ; {
		next := bytes.IndexByte(line[at:], "了"[2])
		if next < 0 {
			return false
		}
		if at += next + 1; bytes.HasSuffix(line[:at], []byte("回了")) || bytes.HasSuffix(line[:at], []byte("拍了")) {
			return sureNotice().Match(line)
		}
	}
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
