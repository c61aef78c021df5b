package pinyin

import (
	"strings"
	"sync"
	"unicode/utf8"
)

// A table of phrases lists what is irregular, so counting in it makes rare readings look usual: most of its words
// that start with 冯 have píng. habits, which a model wrote, gives the reading that a new word takes instead.
// A mark after the character narrows it to a place, as in phrases.
const habits = `
丧+sāng 丧sàng 乐$lè 乐^lè 乐-lè 乐+lè 仔zǎi 伺sì 侗dòng 供gōng 侥jiǎo 便biàn 倒^dào 倒-dǎo 傅fù 兀wù 冯féng 切qiē 切$qiè
勒lè 卷juǎn 卷$juàn 卷+juàn 厦$shà 厦+shà 吓xià 吧bā 咕gū 咽yān 哩lī 喝hē 奶nǎi 姥lǎo 娜nà 将jiāng 将$jiàng 将+jiàng
挣zhèng 捋lǚ 撇piě 擂lèi 攒zǎn 斗dòu 於yú 晃huàng 晕yūn 曲qū 曲$qǔ 曲+qǔ 朴pǔ 栅shān 桔jú 横héng 没méi 泌mì 浒hǔ 渐jiàn
漯luò 烙lào 爪zhǎo 牟móu 率lǜ 疟nüè 笼lóng 纶lún 给gěi 舍shè 艾ài 艿nǎi 芯xīn 苣jù 荷hé 莎shā 莞guǎn 菲fēi 蔓màn 蕃fān
蚌bàng 贾jiǎ 趟tàng 蹬dēng 轧zhá 辟pì 遂suì 重zhòng 间jiān 阙què 靓liàng 鞅yāng 颇pō 驮tuó 龈yín 茸róng 萎wěi 脊jǐ 呢ní
长-cháng 什shí 翟zhái 覃qín 粘nián 调^tiáo 调-tiáo 散sǎn 散$sàn 鲜xiān 溜liū 咋zǎ 吗^mǎ 藉jí 薄báo 干$gàn 干+gān 蛤gé 瘩dā 遢tā
著zhù 地dì 汗hàn 掺chān 拽zhuài 嚼jiáo 呱guā 耙pá 杉shān 茜qiàn 缉jī 柏bǎi 耶yē 卜bǔ 更^gēng 更-gēng 更$gēng 塞^sài 塞-sài
`

var habitual = sync.OnceValue(func() map[string]string {
	readings := map[string]string{}
	for habit := range strings.FieldsSeq(habits) {
		_, size := utf8.DecodeRuneInString(habit)
		reading := strings.TrimLeft(habit[size:], "^-$+")
		readings[strings.TrimSuffix(habit, reading)] = reading
	}
	return readings
})

// amendments are phrases that are read otherwise inside a new word than the table has them.
var amendments = map[string]string{
	"朝阳": "cháo", "朝阳产业": "zhāo", "朝阳行业": "zhāo  háng", "朝阳企业": "zhāo",
}
