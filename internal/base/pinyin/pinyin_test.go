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
	} {
		if got := strings.Join(Syllables(word), "|"); got != want {
			t.Errorf("Syllables(%q) = %s, want %s", word, got, want)
		}
	}
}

func TestExceptionsAreReadingsOfTheirCharacters(t *testing.T) {
	for _, e := range exceptions {
		for _, r := range e.characters {
			if !slices.Contains(Readings(r), e.reading) {
				t.Errorf("%c is read %v, never %s", r, Readings(r), e.reading)
			}
		}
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
