package pinyin

import (
	"strings"
	"sync"

	"example.com/shengci/internal/base/han"
)

// exception is a reading that a character takes after or before certain others.
// With no neighbours listed, it replaces the dictionary's first reading.
type exception struct{ characters, reading, after, before string }

// The dictionary reads characters one by one, so 银行 would come out as yín xíng.
// The first exception that fits wins.
var exceptions = [...]exception{
	{"行", "háng", "银銀央支分总總商投排同内內外各本改", "业業情列距长長家"},
	{"长長", "zhǎng", "增成生部局市省县縣校院厅廳处處科行会會队隊家村镇鎮组組事书書团團首兄船机機社站司外防议議州区區所厂廠", "大辈輩官"},
	{"长長", "cháng", "", ""},
	{"重", "chóng", "双雙多", "庆慶新复複復建组組启啟返申叠疊阳陽逢塑构構温溫现現演"},
	{"乐樂", "yuè", "音器声聲民交管弦奏配", "器队隊团團曲坛壇谱譜章"},
	{"还還", "huán", "归歸偿償退返交生", "款贷貸原债債清乡鄉"},
	{"的", "dì", "目标標", ""},
	{"的", "dí", "", "确確"},
	{"的", "dī", "打", "士哥"},
	{"了", "liǎo", "不明终終", "解结結"},
	{"都", "dū", "首成京古国國魔", "市会會城江"},
	{"为為", "wéi", "成作认認以行称稱视視较較极極更最人", "主期首难難"},
	{"着", "zhuó", "执執沉衣附", "力重手眼陆陸想装裝"},
	{"着", "zháo", "睡", "急火迷凉涼"},
	{"会會", "kuài", "财財", "计計"},
	{"朝", "zhāo", "今", "气氣夕霞"},
	{"调調", "tiáo", "协協空微上下失烹", "整节節控解和理味皮"},
	{"传傳", "zhuàn", "自列", "记記"},
	{"曾", "zēng", "", "孙孫祖"},
	{"率", "shuài", "表坦草直统統轻輕", "先领領团團队隊"},
	{"藏", "zàng", "西青川宝寶援进進", "族区區语語文传傳羚医醫"},
	{"似", "shì", "", "的"},
	{"似", "sì", "", ""},
	{"参參", "shēn", "人海党黨丹洋", ""},
	{"觉覺", "jiào", "睡午", ""},
	{"便", "pián", "", "宜"},
	{"差", "chāi", "出邮郵", "旅事"},
	{"差", "chā", "误誤时時温溫顺順逆落偏反", "距异異别別额額"},
	{"弹彈", "tán", "反", "性簧琴劾"},
	{"模", "mú", "", "样樣具"},
	{"校", "jiào", "", "对對准準正验驗"},
	{"厦廈", "xià", "", "门門"},
	{"省", "xǐng", "反", "悟亲親"},
	{"种種", "zhòng", "耕栽播接", "植田地"},
	{"处處", "chǔ", "相查惩懲", "理置罚罰分于於境"},
	{"应應", "yìng", "反响響适適供效回对對相感", "用对對急邀聘"},
}

var exceptional = sync.OnceValue(func() (set han.Set) {
	for _, e := range exceptions {
		for _, c := range e.characters {
			set.Add(c)
		}
	}
	return set
})

func inContext(word []rune, i int, usual string) string {
	if !exceptional().Has(word[i]) {
		return usual
	}
	for _, e := range exceptions {
		if !strings.ContainsRune(e.characters, word[i]) {
			continue
		}
		if e.after == "" && e.before == "" ||
			i > 0 && strings.ContainsRune(e.after, word[i-1]) ||
			i+1 < len(word) && strings.ContainsRune(e.before, word[i+1]) {
			return e.reading
		}
	}
	return usual
}
