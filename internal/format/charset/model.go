package charset

import (
	"sync"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
)

// A reading of some bytes is priced in bits: roughly -log2 of how likely each of its
// characters is in real text. All readings cover the same bytes, so the cheapest wins.
const (
	asciiBits       = 6
	punctuationBits = 7
	inWordBits      = 8 // a letter that goes on in the alphabet of the one before
	commonBits      = 10
	letterBits      = 13
	symbolBits      = 14
	levelOneBits    = 14
	levelTwoBits    = 19
	rareBits        = 23
	controlBits     = 24
	badBits         = 32
)

const (
	punctuation = "，。、“”：；！？《》（）「」　"

	// common holds everyday characters, grouped by meaning, then their traditional forms.
	common = "的了是在不有和就也都而及与着或被把让给从向对于以为因所但却还又再才已将要会能可应该得地之其此这那哪些个们" +
		"我你他她它自己谁什么怎吗呢吧啊没无非未别很太最更比较只等每各全部总共同并且如果然虽由当" +
		"一二三四五六七八九十百千万亿两半第次多少几年月日时分天今明昨前后上下左右中内外里间东西南北边面方头期现近" +
		"人民国家政府党军省市县区村城乡社公司学校院生师子女男儿父母老友员者主长官记名姓王李张" +
		"说话语言文字词句书报道新闻消息信网电视影闻问题答告诉讲读写看见听想知识认思意心情感爱觉望" +
		"来去到出入进回过起开关走行动作做用使成变化发展建设立定决办理管制造产业工农商经济金钱价资场品物质量" +
		"大小高低好坏美真正平安重轻快深强难易早晚远白红黑光明清热特实相通常本原基活力气水火山海河花风车路门手口眼身体" +
		"事件点种样式法规则度系统计数据科技术研究教育世界际合议表示提供接受收取打拿放带持保护改革加增解结完始继续" +
		"华京港台香代位任务目标果利权治战争运交流需求传导领组织团队参选调查局形势环境支条次元号吃住买卖" +
		"與著讓給從對於為卻還將會應該這個們誰麼嗎沒無別較總並雖當萬億兩幾時後內裡裏間東邊頭現" +
		"國黨軍縣區鄉學師兒員長記張說話語詞書報聞網電視問題訴講讀寫見聽識認愛覺來進過開關動變發設決辦產業農經濟錢價資場質" +
		"壞輕強難遠紅熱實氣風車門體點種樣規則統計數據術際議帶護結繼續華臺務標權戰爭運傳導領組織團隊參選調勢環條號買賣"
)

// basicPlane prices every character below U+10000. Past the common ones, it follows the two
// levels of use into which GB2312 and Big5 each sort their characters.
var basicPlane = sync.OnceValue(func() *[0x10000]uint8 {
	var bits [0x10000]uint8
	span := func(first, last rune, price uint8) {
		for r := first; r <= last; r++ {
			bits[r] = price
		}
	}
	each := func(text string, price uint8) {
		for _, r := range text {
			if r < 0x10000 {
				bits[r] = price
			}
		}
	}
	span(0, 0xFFFF, rareBits)
	span(0, 0x9F, controlBits)
	span(' ', '~', asciiBits)
	each("\t\n\r", asciiBits)
	each("\f\v\x1A\x1B\u00A0·°±×£¥©®«»€℃→★○●\uFEFF", symbolBits)
	span(0x2010, 0x2027, symbolBits)
	span(0x3000, 0x3017, symbolBits)
	span(0xFF01, 0xFF5E, symbolBits)
	each(codeRange(GB18030, 0xD8A1, 0xF7FE), levelTwoBits)
	each(codeRange(Big5, 0xC940, 0xF9D5), levelTwoBits)
	each(codeRange(GB18030, 0xB0A1, 0xD7F9), levelOneBits)
	each(codeRange(Big5, 0xA440, 0xC67E), levelOneBits)
	each(common, commonBits)
	each(punctuation, punctuationBits)
	bits[utf8.RuneError] = badBits
	return &bits
})

// codeRange returns the characters with two-byte codes from first to last.
func codeRange(name string, first, last int) string {
	var codes []byte
	for code := first; code <= last; code++ {
		if low := byte(code); low >= 0xA1 && low <= 0xFE || name == Big5 && low >= 0x40 && low <= 0x7E {
			codes = append(codes, byte(code>>8), low)
		}
	}
	return Encoding{Name: name}.Decode(string(codes))
}

type alphabet uint8

const (
	noAlphabet alphabet = iota
	latin
	greek
	cyrillic
	semitic
	thai
	kana
	hangul
)

func alphabetOf(r rune) alphabet {
	switch {
	case r < 0xC0:
		if r|0x20 >= 'a' && r|0x20 <= 'z' {
			return latin
		}
	case r <= 0x17F || r >= 0x1CD && r <= 0x1DC || r >= 0x1EA0 && r <= 0x1EF9:
		return latin
	case r >= 0x386 && r <= 0x3CE:
		return greek
	case r >= 0x410 && r <= 0x451:
		return cyrillic
	case r >= 0x5D0 && r <= 0x5EA || r >= 0x621 && r <= 0x64A:
		return semitic
	case r >= 0xE01 && r <= 0xE4E:
		return thai
	case r >= 0x3041 && r <= 0x30FC:
		return kana
	case r >= 0xAC00 && r <= 0xD7A3:
		return hangul
	}
	return noAlphabet
}

// price returns the bits of a decoded text, and how many control and everyday Han characters it has.
// Other alphabets are rare in a Chinese code page, where they mostly mean a misreading.
func price(text []byte, chineseCodePage bool) (bits, controls, everyday int) {
	table := basicPlane()
	var before rune
	for _, r := range string(text) {
		letters := alphabetOf(r)
		switch {
		case r >= 0x1F300 && r <= 0x1FAFF:
			bits += levelTwoBits
		case r > 0xFFFF && han.Is(r):
			bits += rareBits
		case r > 0xFFFF:
			bits += badBits
		case r < utf8.RuneSelf || letters == noAlphabet || chineseCodePage:
			bits += int(table[r])
			if r < ' ' && table[r] == controlBits {
				controls++
			} else if r >= 0x4E00 && table[r] <= levelOneBits {
				everyday++
			}
		case letters == latin && before >= utf8.RuneSelf:
			// Accented letters seldom come in runs, while misread double bytes always do.
			bits += levelTwoBits
		case letters == alphabetOf(before) && letters != latin && letters != hangul:
			bits += inWordBits
		default:
			bits += letterBits
		}
		before = r
	}
	return bits, controls, everyday
}
