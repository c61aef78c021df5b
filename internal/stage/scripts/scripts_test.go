package scripts

import (
	"strings"
	"testing"
)

func TestSpellings(t *testing.T) {
	const simplified, traditional = "这个园区发来的岚汐糕在后台", "這個園區發來的嵐汐糕在後台，皇后的頭髮"
	for _, c := range []struct{ corpus, word, want string }{
		{simplified, "岚汐糕", ""},
		{traditional, "嵐汐糕", ""},
		{traditional, "後台", ""}, // though it has 后 too
		{traditional, "頭髮", ""},
		{simplified + traditional, "岚汐糕", "岚汐糕 嵐汐糕"},
		{simplified + traditional, "嵐汐糕", "岚汐糕 嵐汐糕"},
		{simplified + traditional, "後台", "后台 後台"},
		{simplified + traditional, "发糕", "发糕 發糕 髮糕"},
		{simplified + traditional, "汐糕", ""},
		// A few traditional words do not make every shared character a sign of two scripts.
		{strings.Repeat(simplified, 50) + "嵐後", "后台", ""},
		{strings.Repeat(simplified, 50) + "嵐後", "岚后", "岚后 嵐后 嵐後"},
	} {
		pairs, err := In(func(r rune) int64 { return int64(strings.Count(c.corpus, string(r))) })
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(pairs.Spellings(c.word), " "); got != c.want {
			t.Errorf("%s in %.20s: got %q, want %q", c.word, c.corpus, got, c.want)
		}
	}
}
