package pinyin

import (
	"slices"
	"strings"
	"testing"
)

func TestSyllables(t *testing.T) {
	for word, want := range map[string]string{
		"躺平":   "tǎng|píng",
		"5G基站": "5G|jī|zhàn",
		"阿Q":   "ā|Q",
		"銀行":   "yín|háng",
		"行动":   "xíng|dòng",
		"长江":   "cháng|jiāng",
		"市长":   "shì|zhǎng",
		"重庆":   "chóng|qìng",
		"":     "",
		"加勒比":  "jiā|lè|bǐ", "喀什": "kā|shí", "佛教": "fó|jiào", "供给 侧": "gōng|jǐ|cè", "磅礴": "páng|bó",
		"指令 长": "zhǐ|lìng|zhǎng", "重燃": "chóng|rán", "厦金": "xià|jīn", "可行 业务": "kě|xíng|yè|wù", "音樂會": "yīn|yuè|huì",
		// A rare reading that the phrases make look usual, a neighbour against a phrase, and a place's name.
		"大国 重 器": "dà|guó|zhòng|qì", "菲 欧 娜": "fēi|ōu|nà", "冯 岚": "féng|lán", "调 休 日": "tiáo|xiū|rì", "调 薪": "tiáo|xīn",
		"调 参": "tiáo|cān", "调研 组": "diào|yán|zǔ", "还款 日": "huán|kuǎn|rì", "逆差 额": "nì|chā|é",
		"朝阳 群众": "cháo|yáng|qún|zhòng", "朝阳产业": "zhāo|yáng|chǎn|yè",
	} {
		if got := strings.Join(Syllables(strings.ReplaceAll(word, " ", ""), word, false), "|"); got != want {
			t.Errorf("Syllables(%q) = %s, want %s", word, got, want)
		}
	}
}

func TestSurname(t *testing.T) {
	if got := Syllables("單嵐", "", true); !slices.Equal(got, []string{"shàn", "lán"}) {
		t.Errorf("got %v", got)
	}
}

func TestEveryHabitIsAReadingOfItsCharacter(t *testing.T) {
	check := func(character rune, reading string) {
		if !slices.Contains(Readings(character), reading) {
			t.Errorf("%c is not read %s", character, reading)
		}
	}
	for key, reading := range habitual() {
		check([]rune(key)[0], reading)
	}
	for _, rule := range neighbourRules {
		check(rule.character, rule.reading)
	}
}

func TestPlainAndNear(t *testing.T) {
	for _, c := range []struct{ syllable, plain, near string }{
		{"zhāng", "zhang", "zan"},
		{"zàn", "zan", "zan"},
		{"nǚ", "nv", "lv"},
		{"lù", "lu", "lu"},
		{"ńg", "ng", "n"},
		{"é", "e", "e"},
	} {
		if plain, near := Plain(c.syllable), Near(c.syllable); plain != c.plain || near != c.near {
			t.Errorf("%s gives %s and %s, want %s and %s", c.syllable, plain, near, c.plain, c.near)
		}
	}
}
