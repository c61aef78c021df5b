package han

import "testing"

func TestFoldString(t *testing.T) {
	for typed, want := range map[string]string{
		"\u2F08\u2F2F智能":        "人工智能",
		"\u2ED3城\u2ED4票":        "长城门票",
		"\uF900\U0002F800":      "\u8C48\u4E3D",
		"澄\u200B砚\u00AD糕\uFE00": "澄砚糕",
		"维洛娜．卡斯缇":               "维洛娜·卡斯缇",
		"维洛娜.卡斯缇•二世":            "维洛娜·卡斯缇·二世",
		"好. 3.5分.":              "好. 3.5分.",
		"新品丨上市丶热卖\u2F01":        "新品|上市、热卖|",
		"ＡＩ，":                   "AI，",
	} {
		if got := FoldString(typed); got != want {
			t.Errorf("%q folds to %q, want %q", typed, got, want)
		}
	}
}

func TestSupplementRadicalsArePairs(t *testing.T) {
	for i, r := range []rune(supplementRadicals) {
		if IsVariant(r) == (i%2 == 1) || Is(r) == (i%2 == 0) {
			t.Errorf("%c is out of place", r)
		}
	}
}

func TestPlain(t *testing.T) {
	const family = "👨\u200D👩\u200D👧❤\uFE0F"
	for typed, want := range map[string]string{
		"“平常”，·😀":                         "“平常”，·😀",
		"\uFEFF\u2F08\u200B\u2F2F\u200D丨": "人工丨",
		"家\u200D" + family:                "家" + family,
	} {
		if got := string(Plain([]byte(typed))); got != want {
			t.Errorf("%q becomes %q, want %q", typed, got, want)
		}
	}
}

func TestHasClustersKnowsEveryCharacterThatMakesOne(t *testing.T) {
	for r := range rune(0xE0200) {
		if got := HasClusters([]rune{'词', r}); got != makesCluster(r) {
			t.Fatalf("%U: got %t", r, got)
		}
	}
}
