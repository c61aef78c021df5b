package pipeline

import (
	"fmt"
	"unicode/utf8"

	"example.com/shengci/filters"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/pipeline/internal/judge"
)

// survey records what the first pass's counts show, and chooses the thresholds by it.
func (r *run) survey(tally *ngram.Tally, powers []filters.Power, totals ngram.Frequent) {
	tokens, _ := tally.Totals()
	r.record.Corpus.Tokens += tokens
	warnOfOtherScript(tally, r.words, r.warn)
	for _, power := range powers {
		r.record.Characters = append(r.record.Characters, runs.Character{
			Character: string(power.Character), Words: power.Words, Occurrences: power.Occurrences, Alone: power.Alone,
			WFP: power.WFP, ClosedClass: power.ClosedClass, Function: power.IsFunction(r.Config.Thresholds.MaxWFP),
		})
	}
	r.state.PutCounts(totals)
	r.record.Thresholds = judge.Thresholds(r.Config, r.record.Corpus.Han, totals.Least, r.warn)
}

// notePass records a pass that counted so many different strings.
func (r *run) notePass(counted int64, outcome judge.Outcome) {
	if len(r.record.Passes) == 0 {
		r.record.Terms = outcome.TermSearch
		for i := range r.record.Characters {
			character, _ := utf8.DecodeRuneInString(r.record.Characters[i].Character)
			r.record.Characters[i].Removed = outcome.Removed[character]
		}
	}
	funnel := append([]runs.Stage{{Name: "counted", Left: counted}}, outcome.Funnel...)
	r.record.Passes = append(r.record.Passes, runs.Pass{Funnel: funnel, Accepted: runs.CountAccepted(outcome.Words)})
}

// Common characters that differ between the scripts, pair by pair.
const (
	simplifiedMarks  = "这个们来说时国会对发为过还没样经动学现开关门问间东长车电业产机实点进见话语软体网书买卖万与义"
	traditionalMarks = "這個們來說時國會對發為過還沒樣經動學現開關門問間東長車電業產機實點進見話語軟體網書買賣萬與義"
)

// warnOfOtherScript notices text in a script that the lexicon hardly has.
func warnOfOtherScript(tally *ngram.Tally, words *lexicon.Lexicon, warn func(string)) {
	names, marks := [2]string{"simplified", "traditional"}, [2]string{simplifiedMarks, traditionalMarks}
	var inText, inWords [2]int64
	script := map[rune]int{}
	for i := range marks {
		for _, c := range marks[i] {
			script[c], inText[i] = i, inText[i]+tally.Characters[c]
		}
	}
	for id := 0; id < words.Len(); id += words.Len()/10_000 + 1 {
		for _, c := range words.Word(id) {
			if i, marked := script[c]; marked {
				inWords[i]++
			}
		}
	}
	for i := range names {
		if inText[i]*5 > inText[1-i] && inWords[i]*20 < inWords[1-i] {
			warn(fmt.Sprintf("the corpus has %s text but the lexicon is %s, so known words will be listed as new; "+
				"add a %[1]s lexicon, or -l builtin",
				names[i], names[1-i]))
		}
	}
}
