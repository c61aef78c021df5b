package judge

import (
	"context"
	"fmt"
	"sync"

	"example.com/shengci/filters"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
)

// ChooseThresholds goes by the first pass's counts, and records what else those show.
func (p *Pass) ChooseThresholds(context.Context) error {
	if p.Number == 1 {
		tokens, _ := p.tally.Totals()
		p.Record.Corpus.Tokens += tokens
		warnOfOtherScript(p.tally, p.Words, p.Warn)
		p.State.PutCounts(p.totals)
		p.Record.Thresholds = Thresholds(p.Config, p.Record.Corpus.Han, p.totals.Least, p.Warn)
	}
	p.limits = p.Record.Thresholds
	p.powers = sync.OnceValue(func() []filters.Power {
		if recorded := p.History.Characters(); len(recorded) > 0 {
			return runs.Powers(recorded)
		}
		return filters.NewRules(p.Segmenting.Tables).Powers(p.Words, p.tally)
	})
	go p.powers() // the learned method only records them, and need not wait
	return nil
}

// record notes a pass that has its verdicts.
func (p *Pass) record() {
	if p.Number == 1 {
		p.Record.Terms = p.termSearch
		for _, power := range p.powers() {
			p.Record.Characters = append(p.Record.Characters, runs.Character{
				Character: string(power.Character), Words: power.Words, Occurrences: power.Occurrences, Alone: power.Alone,
				WFP: power.WFP, ClosedClass: power.ClosedClass, Function: power.IsFunction(p.Config.Thresholds.MaxWFP),
				Removed: p.removed[power.Character],
			})
		}
	}
	funnel := append([]runs.Stage{{Name: "counted", Left: p.counted.Distinct}}, p.funnel...)
	p.Record.Passes = append(p.Record.Passes, runs.Pass{Funnel: funnel, Accepted: runs.CountAccepted(p.lists.Words)})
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
