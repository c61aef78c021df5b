package runs

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"example.com/shengci/internal/format/charset"
	"example.com/shengci/lexicon"
)

func withLog(t *testing.T, content string) string {
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, DecisionsFile), []byte(content), 0o666))
	return dir
}

func wantDecisions(t *testing.T, dir string, want ...Decision) {
	t.Helper()
	if got, err := ReadDecisions(dir); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func TestLastDecisionWins(t *testing.T) {
	dir := t.TempDir()
	wantDecisions(t, dir)
	odd := []Decision{{Word: "=A1", Verdict: Accept}, {Word: `"引"`, Verdict: Reject, Replacement: "#话题"}, {Word: "#话题", Verdict: Accept}, {Word: "word", Verdict: Unsure}}
	must(t, AppendDecisions(dir, Decision{Word: "躺平", Verdict: Reject}, Decision{Word: "内卷", Verdict: Accept}))
	must(t, AppendDecisions(dir, odd...))
	must(t, AppendDecisions(dir, Decision{Word: "躺平", Verdict: Accept}, Decision{Word: "内卷", Verdict: Cleared}))
	wantDecisions(t, dir, append(odd, Decision{Word: "躺平", Verdict: Accept})...)
	if files := snapshot(t, dir); len(files) != 1 || !strings.Contains(files[DecisionsFile], "\n'=A1\t") {
		t.Errorf("the folder holds %q", files)
	}
	wantError(t, AppendDecisions(dir, Decision{Word: "躺\n平", Verdict: Accept}), "cannot be a word")
	wantError(t, AppendDecisions(dir, Decision{Word: "躺平", Verdict: "maybe"}), `"maybe"`)
}

func TestEditedLogs(t *testing.T) {
	const plain = "躺平\taccept\n邝岚和\treject\t邝岚\n"
	want := []Decision{{Word: "躺平", Verdict: Accept}, {Word: "邝岚和", Verdict: Reject, Replacement: "邝岚"}, {Word: "内卷", Verdict: Unsure}}
	encoded := func(encoding charset.Encoding) string {
		content, err := encoding.Encode([]byte(decisionsHeader + plain))
		must(t, err)
		return string(content)
	}
	for name, content := range map[string]string{
		"gbk":             encoded(charset.Encoding{Name: charset.GB18030}),
		"utf-16":          encoded(charset.Encoding{Name: charset.UTF16LE, BOM: true}),
		"no last newline": strings.TrimSpace(plain),
		"typed":           "# mine\n\n躺平  YES\n待定\n邝岚和　否　邝岚\n",
		"excel":           "\uFEFFWord\tVerdict\tReplacement\r\n\"躺平\"\taccept\t\tnote\r\n\t\t\r\n邝岚和\t\t邝岚\r\n",
		"commas":          "word,verdict,replacement\r躺平,accept,\r邝岚和,reject,邝岚\r",
		"torn verdict":    plain + "躺平\trej",
		"torn character":  plain + "躺平\treject\t\xe8\xba",
		"torn by zeros":   plain + "\x00\x00\x00\x00",
	} {
		t.Run(name, func(t *testing.T) {
			dir := withLog(t, content)
			wantDecisions(t, dir, want[:2]...)
			must(t, AppendDecisions(dir, want[2]))
			wantDecisions(t, dir, want...)
		})
	}
	_, err := ReadDecisions(withLog(t, plain+"内卷\taccpet\n"))
	wantError(t, err, `decisions.tsv:3: found the verdict "accpet"`)
}

func TestConcurrentAppendsAreAllKept(t *testing.T) {
	dir := t.TempDir()
	var group sync.WaitGroup
	for i := range 16 {
		group.Go(func() {
			if err := AppendDecisions(dir, Decision{Word: fmt.Sprint("词", i), Verdict: Accept}); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	if got, err := ReadDecisions(dir); len(got) != 16 {
		t.Error(got, err)
	}
}

func TestApplyDecisions(t *testing.T) {
	candidates := []lexicon.Candidate{{Word: "甲", Accepted: true}, {Word: "乙", Accepted: true}, {Word: "丙"}, {Word: "丁"}, {Word: "戊"}}
	var got []string
	for _, c := range ApplyDecisions(candidates, []Decision{
		{Word: "甲", Verdict: Reject, Replacement: "己"}, {Word: "乙", Verdict: Unsure}, {Word: "丁", Verdict: Accept}, {Word: "庚", Verdict: Reject},
		{Word: "戊", Verdict: Reject, Replacement: "辛"}, {Word: "戊", Verdict: Cleared}, {Word: "己", Verdict: Accept},
	}) {
		got = append(got, fmt.Sprint(c.Word, c.Accepted, c.Rule))
	}
	want := []string{"乙true", "丁truedecision", "己truedecision", "甲falsedecision", "丙false", "戊false"}
	if !slices.Equal(got, want) || !candidates[0].Accepted {
		t.Errorf("got %v, want %v", got, want)
	}
}

func FuzzDecisions(f *testing.F) {
	f.Add([]byte(decisionsHeader + "躺平\taccept\n\"'=甲\"\treject\t乙\n丙\tacc"))
	f.Add([]byte("\xff\xfe2u\t\x001\x00"))
	f.Fuzz(func(t *testing.T, content []byte) {
		log, err := parseLog(content)
		if err != nil {
			return
		}
		again, err := parseLog([]byte(byteOrderMark + log.text))
		if err != nil || !slices.Equal(again.decisions, log.decisions) {
			t.Errorf("rewriting changed %v to %v, %v", log.decisions, again.decisions, err)
		}
	})
}
