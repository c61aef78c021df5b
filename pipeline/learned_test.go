package pipeline

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/lexicon"
)

func TestUseOverrulesAnOddSpelling(t *testing.T) {
	slow(t)
	corpus, known, _ := inventedCorpus(t)
	// No known word has these characters in this order.
	odd := string([]rune{0x7401, 0x5402, 0x6403})
	var text strings.Builder
	for i := range 300 {
		fmt.Fprintf(&text, "%s%s%s。%s上%s。\n", known[i], odd, known[i+300], known[0], known[i+600])
	}
	writeFile(t, filepath.Join(corpus, "more.txt"), text.String())
	discoverIn(t, corpus, settings(t, learned, known)).expect(t, odd+" -"+known[0]+"上")
}

func TestANearlyCompleteLexiconIsNoticed(t *testing.T) {
	slow(t)
	corpus, known, unknown := inventedCorpus(t)
	o := discoverIn(t, corpus, settings(t, learned, slices.Concat(known, unknown[10:])))
	if !strings.Contains(o.warnings, "nearly complete") || len(o.accepted()) > 20 {
		t.Errorf("%d accepted, with the warnings %q", len(o.accepted()), o.warnings)
	}
	o.expect(t, strings.Join(unknown[:5], " "))
}

func TestIdsAndTimeStampsMoveNoScore(t *testing.T) {
	slow(t)
	corpus, known, _ := inventedCorpus(t)
	config := settings(t, learned, known)
	config.Corpus.KeepRepeats = true
	plain := discoverIn(t, corpus, config)
	paths, _ := filepath.Glob(filepath.Join(corpus, "*"))
	for _, path := range paths {
		data, _ := os.ReadFile(path)
		var text strings.Builder
		for line := range strings.Lines(string(data)) {
			fmt.Fprintf(&text, "u%x 12:%02d:07 %d %s", text.Len()*7919, text.Len()%60, text.Len(), line)
		}
		writeFile(t, path, text.String())
	}
	stamped := discoverIn(t, corpus, config)
	// A line's start becomes a space, and the model's inputs are rounded to bytes, so some scores move a little.
	for _, c := range plain.Added {
		if got := stamped.find(c.Word).Confidence; got < c.Confidence-0.04 || got > c.Confidence+0.04 {
			t.Errorf("%s went from %.3f to %.3f", c.Word, c.Confidence, got)
		}
	}
}

func TestDottedNamesAreWholeWhicheverDotIsTyped(t *testing.T) {
	text := ""
	for _, dot := range []string{"·", "・", "•", "‧", "．"} {
		text += among("洛娜"+dot+"维克", 2)
	}
	config := settings(t, learned, plainWords)
	config.Corpus.KeepRepeats = true
	o := discoverIn(t, corpusOf(t, text+among("史记·本纪", 5)), config)
	o.expect(t, "洛娜·维克 -史记·本纪")
	if c := o.find("洛娜·维克"); c.Count != 10 {
		t.Errorf("got %+v", c)
	}
}

func TestADottedNameHasItsTrueEdgesOrIsNotAccepted(t *testing.T) {
	slow(t)
	o := discoverIn(t, corpusOf(t, "阿尔文·岚斯坦和斯蒂芬·澄金都来了。\n马克·汐克伯格在大会上发言。\n"), settings(t, learned, nil))
	for _, word := range o.accepted() {
		if strings.ContainsAny(word, "和在") {
			t.Errorf("%s is accepted", word)
		}
	}
	o.expect(t, "马克·汐克伯格")
}

func TestAWordThatKnownWordsCrossIsWeighed(t *testing.T) {
	slow(t)
	var text strings.Builder
	crossers := strings.Fields("明天 明年 明显 明确")
	for i, opener := range openers {
		fmt.Fprintf(&text, "%s邝岚%s%s。\n", opener, crossers[i%len(crossers)], closers[i])
	}
	o := discoverIn(t, corpusOf(t, text.String()), settings(t, learned, nil))
	c := o.find("邝岚明")
	if c.Word == "" {
		c = o.term("邝岚明")
	}
	if c.RawCount < int64(len(openers))*3/4 || c.Class != lexicon.PersonClass {
		t.Errorf("got %+v", c)
	}
}

func TestLearnedPassesStopWhenTheListSettles(t *testing.T) {
	slow(t)
	corpus, known, unknown := inventedCorpus(t)
	config := settings(t, learned, known)
	config.Passes = 0
	o := discoverIn(t, corpus, config)
	if passes := len(o.record.Passes); passes < 2 || passes > 4 {
		t.Errorf("%d passes", passes)
	}
	o.expect(t, strings.Join(unknown[:5], " "))
}
