package pinyin

import "strings"

// neighbourRules has readings that new words keep making, and that a table of phrases therefore lacks:
// a character's reading after some characters, or before some.
var neighbourRules = [...]struct {
	character              rune
	reading, after, before string
}{
	{'行', "háng", "银央支分总商投排同内外各本改", "业情列距长家"},
	{'长', "zhǎng", "增成生员部局市省县校院厅处科行会队家村镇组事书团首兄船机社站司外防议州区所厂", "大辈官"},
	{'重', "chóng", "双多", "庆新复建组启返申叠阳逢塑构温现演"},
	{'乐', "yuè", "音器声民交管弦奏配", "器队团曲坛谱章"},
	{'还', "huán", "归偿退返交生", "款贷原债清乡"},
	{'的', "dì", "目标", ""},
	{'的', "dí", "", "确"},
	{'的', "dī", "打", "士哥"},
	{'了', "liǎo", "不明终", "解结"},
	{'都', "dū", "首成京古国魔", "市会城江"},
	{'为', "wéi", "成作认以行称视较极更最人", "主期首难"},
	{'着', "zhuó", "执沉衣附", "力重手眼陆想装"},
	{'着', "zháo", "睡", "急火迷凉"},
	{'会', "kuài", "财", "计"},
	{'朝', "zhāo", "今", "气夕霞"},
	{'调', "tiáo", "协空微上下失烹", "整节控解和理味皮"},
	{'传', "zhuàn", "自列", "记"},
	{'曾', "zēng", "", "孙祖"},
	{'率', "shuài", "表坦草直统轻", "先领团队"},
	{'藏', "zàng", "西青川宝援进", "族区语文传羚医"},
	{'似', "shì", "", "的"},
	{'参', "shēn", "人海党丹洋", ""},
	{'觉', "jiào", "睡午", ""},
	{'便', "pián", "", "宜"},
	{'差', "chāi", "出邮", "旅事"},
	{'差', "chā", "误时温顺逆落偏反", "距异别额"},
	{'弹', "tán", "反", "性簧琴劾"},
	{'模', "mú", "", "样具"},
	{'校', "jiào", "", "对准正验"},
	{'厦', "xià", "", "门"},
	{'省', "xǐng", "反", "悟亲"},
	{'种', "zhòng", "耕栽播接", "植田地"},
	{'处', "chǔ", "相查惩", "理置罚分于境"},
	{'应', "yìng", "反响适供效回对相感", "用对急邀聘"},
}

func (r reader) byNeighbour(i int) string {
	for _, rule := range neighbourRules {
		if rule.character != r.word[i] {
			continue
		}
		if i > 0 && strings.ContainsRune(rule.after, r.word[i-1]) && !r.crosses(i-1, i+1) ||
			i+1 < len(r.word) && strings.ContainsRune(rule.before, r.word[i+1]) && !r.crosses(i, i+2) {
			return rule.reading
		}
	}
	return ""
}
