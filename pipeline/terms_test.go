package pipeline

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

var (
	governors = strings.Fields("发展 推广 了解 研究 介绍 使用 建设 关注 讨论 支持 采用 完善")
	sequels   = strings.Fields("。 ，大家都说好。 的人很多。 和别的办法。 是一件大事。 已经有三年了。 也不难。 ；不过还早。")
)

// asObject puts text in so many different sentences, after a verb.
func asObject(text string, from, to int) string {
	var lines strings.Builder
	for i := from; i < to; i++ {
		fmt.Fprintf(&lines, "%s在%d月%s%s%s\n", openers[i%len(openers)], i, governors[i*5%len(governors)], text, sequels[i%len(sequels)])
	}
	return lines.String()
}

func termsText(from, to int) string {
	text := asObject("潮汐能源系统", from, to) + asObject("“竹林经济”", from, to) + asObject("QX7芯片", from, to) + asObject("《山村故事》", from, to)
	for i := from; i < to; i++ {
		text += fmt.Sprintf("调查表明，%d个%s很满意。\n", i, openers[i%len(openers)])
	}
	return text
}

func (o outcome) term(word string) lexicon.Candidate {
	if at := slices.IndexFunc(o.Terms, func(c lexicon.Candidate) bool { return c.Word == word }); at >= 0 {
		return o.Terms[at]
	}
	return lexicon.Candidate{}
}

func (o outcome) hasInLexicon(t *testing.T, word string) bool {
	t.Helper()
	grown, err := lexicon.Load([]string{o.folder}, nil)
	if err != nil {
		t.Fatal(err)
	}
	_, known := grown.Find(word)
	return known
}

func TestTerms(t *testing.T) {
	slow(t)
	corpus := t.TempDir()
	writeFile(t, filepath.Join(corpus, "2025-09-01.txt"), termsText(0, 14))
	config := settings(t, classic, nil) // whose words are too short to take the terms
	config.Terms.Find = "always"
	job := Job{Corpus: []string{exampleNews, corpus}, Output: t.TempDir(), Settings: config}
	o := do(t, job)
	for word, want := range map[string]bool{"潮汐能源系统": true, "竹林经济": true, "调查表明": false, "能源系统": false} {
		if c := o.term(word); c.Accepted != want {
			t.Errorf("%s: got %+v", word, c)
		}
	}
	if title := o.term("山村故事"); title.Class != lexicon.NameClass {
		t.Errorf("got %+v", title)
	}
	c := o.term("竹林经济")
	if c.Count != 14 || c.Documents != 1 || c.FirstSeen != "2025-09-01" || len(c.Examples) != 5 || c.Class == "" || len(c.Reasons) == 0 {
		t.Errorf("got %+v", c)
	}
	if o.hasInLexicon(t, "竹林经济") || !strings.Contains(o.Summary(), "竹林经济") {
		t.Errorf("a term belongs in the summary, and not in the lexicon:\n%s", o.Summary())
	}

	decisions := []runs.Decision{{Word: "竹林经济", Verdict: runs.Accept}, {Word: "潮汐能源系统", Verdict: runs.Reject}}
	if err := runs.AppendDecisions(job.Output, decisions...); err != nil {
		t.Fatal(err)
	}
	if o = do(t, job); !o.hasInLexicon(t, "竹林经济") || o.term("竹林经济").Count != 14 || o.term("潮汐能源系统").Accepted {
		t.Errorf("got %+v and %+v", o.term("竹林经济"), o.term("潮汐能源系统"))
	}

	job.Output, config.Terms.InLexicon = t.TempDir(), true
	if !do(t, job).hasInLexicon(t, "潮汐能源系统") {
		t.Error("the setting does not put terms in the lexicon")
	}
}

func TestTermsAddUpAcrossRuns(t *testing.T) {
	corpus, config := t.TempDir(), settings(t, classic, nil)
	config.Terms.Find = "always"
	writeFile(t, filepath.Join(corpus, "2025-09-01.txt"), termsText(0, 7))
	job := Job{Corpus: []string{exampleNews, corpus}, Output: t.TempDir(), Settings: config}
	do(t, job)
	writeFile(t, filepath.Join(corpus, "2025-10-01.txt"), termsText(7, 14))
	full := do(t, Job{Corpus: job.Corpus, Output: t.TempDir(), Settings: config}).term("竹林经济")
	job.Continue = job.Output
	c := do(t, job).term("竹林经济")
	if c.Count != 14 || c.FirstSeen != "2025-09-01" || c.Documents != 2 || c.Confidence < full.Confidence-0.01 || c.Confidence > full.Confidence+0.01 {
		t.Errorf("got %+v, and a full run %+v", c, full)
	}
}

func TestClassesFollowTheLexiconsOwnTags(t *testing.T) {
	slow(t)
	// In this invented language a place ends in 垚 and a verb in 焱, which no other lexicon could tell.
	var entries []string
	for i := range rune(400) {
		stem := string([]rune{0x5400 + i, 0x6400 + i*7%400})
		entries = append(entries, stem+"垚 3 ns", stem+"焱 3 v", stem+" 3 n")
	}
	config := settings(t, classic, append(entries, plainWords...))
	o := discoverIn(t, corpusOf(t, among("咕噜垚", 8)+among("叮咚焱", 8)), config)
	if place, verb := o.find("咕噜垚").Class, o.find("叮咚焱").Class; place != lexicon.PlaceClass || verb != lexicon.VerbClass {
		t.Errorf("got %q and %q", place, verb)
	}
}

func TestALexiconWithNoTagsBorrowsTheBuiltinOnes(t *testing.T) {
	slow(t)
	o := discoverIn(t, corpusOf(t, among("记者邝建国报道", 5)+among("岚汐县", 8)), settings(t, learned, plainWords))
	if person, place := o.find("邝建国").Class, o.find("岚汐县").Class; person != lexicon.PersonClass || place != lexicon.PlaceClass {
		t.Errorf("got %q and %q", person, place)
	}
}

func TestAnEarlierPassesWordsGetTheirClasses(t *testing.T) {
	config := settings(t, classic, plainWords)
	config.Passes = 2
	if o := discoverIn(t, corpusOf(t, among("岚汐县", 8)), config); len(o.record.Passes) != 2 || o.find("岚汐县").Class != lexicon.PlaceClass {
		t.Errorf("got %+v", o.find("岚汐县"))
	}
}

func TestExplainGivesBothVerdictsAndTheTrueLimit(t *testing.T) {
	slow(t)
	o := do(t, Job{Corpus: []string{exampleNews}, Output: t.TempDir()})
	for word, want := range map[string]string{
		"低空经济": "\n  as a word  Dropped", strings.Repeat("潮汐", 11): "at most 20 characters",
		"潮汐能源储存系统样机": "does not occur in the corpus as a name, or as a run of words",
	} {
		if got, err := Explain(o.folder, word); err != nil || !strings.Contains(got, want) {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}
}
