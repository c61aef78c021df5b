package pool

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"

	"example.com/shengci/internal/learned/learnedtest"
	"example.com/shengci/ngram"
)

func proposed(t *testing.T, line string) map[string]bool {
	t.Helper()
	p, all := new(Proposer).Propose(learnedtest.Read(t, line).Passages[0]), map[string]bool{}
	var last ngram.Span
	for _, span := range new(Speller).Spans(&p) {
		text := p.Text[span.First:span.End]
		if span.Key != KeyOf(text) || len(utf16.Encode(text)) > MaxLength || len(text) < 2 {
			t.Errorf("%q in %q has the wrong key or length", string(text), line)
		}
		if span.End < last.End || span.End == last.End && span.First >= last.First {
			t.Errorf("%q is out of order in %q", string(text), line)
		}
		all[string(text)], last = true, span
	}
	return all
}

func TestWhatIsProposed(t *testing.T) {
	for _, c := range []struct{ name, line, want string }{
		{"short runs", "这里的竹林经济很好。", "竹林经济 的竹林 -竹林 -很好。"},
		{"long runs", "他们建成了潮汐能源储存系统的样机。", "潮汐能源储存系统 能源储存系统 -储存系统的样机"},
		{"a coordinator", "岚汐县住房和水利建设委员会发出通知。", "岚汐县住房和水利建设委员会"},
		{"brackets", "他在澄砚科技（杭州）有限公司工作。", "澄砚科技(杭州)有限公司 -澄砚科技(杭州 -杭州)有限公司"},
		{"dots", "物理学家洛娜・维克斯坦表示同意。", "洛娜·维克斯坦 -洛娜· -·维克斯坦"},
		{"a known word across it", "记者邝岚明天来采访。", "邝岚明"},
		{"letters", "新的QX7芯片和IL-6有关。", "QX7 QX7芯片 IL-6"},
		{"breaks", "甲、乙，丙3丁 戊", "-甲乙 -甲、乙 -丙3丁 -丁戊"},
	} {
		all := proposed(t, c.line)
		for item := range strings.FieldsSeq(c.want) {
			if text, unwanted := strings.CutPrefix(item, "-"); all[text] == unwanted {
				t.Errorf("%s: %s is proposed: %v", c.name, text, all[text])
			}
		}
	}
}

func TestAnyTextGivesSoundSpans(t *testing.T) {
	random, pieces := rand.New(rand.NewPCG(20, 3)), strings.Fields("的 和 中国 斯 基 𠮷 𠮷𠮷𠮷 有限公司 · ( ) abcdefghijkl 5G 12 ， 岚")
	total := 0
	for range 200 {
		var line strings.Builder
		for range 1 + random.IntN(30) {
			line.WriteString(pieces[random.IntN(len(pieces))])
		}
		total += len(proposed(t, line.String()))
	}
	if total == 0 {
		t.Error("nothing was proposed")
	}
}

func TestATokenMayBeLongerThanAUnit(t *testing.T) {
	if all := proposed(t, "岚汐"+strings.Repeat("x", 2*mostSize+2)+"澄砚"); len(all) != 2 || !all["岚汐"] || !all["澄砚"] {
		t.Errorf("got %v", all)
	}
}

func TestKeysAreThoseThatRunsHaveStored(t *testing.T) {
	// One character's key is (c × c × 2²⁰ + c) × the base, modulo 2⁶⁴.
	c, base := uint64('A'), uint64(0x9E3779B97F4A7C15)
	if got := KeyOfWord("Ａ"); got != (ngram.Key{Low: (c*c<<20 + c) * base}) {
		t.Errorf("got %x", got)
	}
	spelled, _ := ngram.KeyOfWord("𠮷田")
	if got := Rekeyed([]ngram.Counted{{Key: spelled, Count: 3}}); got[0] != (ngram.Counted{Key: KeyOfWord("𠮷田"), Count: 3}) {
		t.Errorf("got %v", got)
	}
}
