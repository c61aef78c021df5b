package pipeline

import (
	"cmp"
	"fmt"
	"math"

	"example.com/shengci/configs"
	"example.com/shengci/internal/runs"
)

// describeCorpus records what the first segmentation shows.
func (r *run) describeCorpus(p *pass) {
	tokens, _ := p.tally.Totals()
	r.record.Corpus.Tokens += tokens
	r.warnOfOtherScript(p)
	for _, power := range p.powers {
		r.record.Characters = append(r.record.Characters, runs.Character{
			Character: string(power.Character), Words: power.Words, Occurrences: power.Occurrences,
			Alone: power.Alone, WFP: power.WFP, ClosedClass: power.ClosedClass, Function: power.IsFunction(r.config.Thresholds.MaxWFP),
		})
	}
}

// Common characters that differ between the scripts, pair by pair.
const (
	simplifiedMarks  = "这个们来说时国会对发为过还没样经动学现开关门问间东长车电业产机实点进见话语软体网书买卖万与义"
	traditionalMarks = "這個們來說時國會對發為過還沒樣經動學現開關門問間東長車電業產機實點進見話語軟體網書買賣萬與義"
)

// warnOfOtherScript notices text in a script that the lexicon hardly has.
func (r *run) warnOfOtherScript(p *pass) {
	names, marks := [2]string{"simplified", "traditional"}, [2]string{simplifiedMarks, traditionalMarks}
	var inText, inWords [2]int64
	script := map[rune]int{}
	for i := range marks {
		for _, c := range marks[i] {
			script[c], inText[i] = i, inText[i]+p.tally.Characters[c]
		}
	}
	for id := 0; id < p.words.Len(); id += p.words.Len()/10_000 + 1 {
		for _, c := range p.words.Word(id) {
			if i, marked := script[c]; marked {
				inWords[i]++
			}
		}
	}
	for i := range names {
		if inText[i]*5 > inText[1-i] && inWords[i]*20 < inWords[1-i] {
			r.warn(fmt.Sprintf("the corpus has %s text but the lexicon is %s, so known words will be listed as new; add a %[1]s lexicon, or -l builtin",
				names[i], names[1-i]))
		}
	}
}

// chooseThresholds works out the automatic ones. Every string that occurred
// leastKept times or more is still at hand.
func (r *run) chooseThresholds(leastKept int64) {
	// Chance repeats grow with the corpus, and so must the count that rules them out.
	size, given := float64(r.record.Corpus.Han), r.config.Thresholds
	automatic := max(math.Round(4*math.Sqrt(size/790_000)), 2)
	if r.config.Method == configs.MethodLearned {
		automatic = max(math.Floor(2*math.Sqrt(size/1_500_000)), 1)
	}
	limits := runs.Thresholds{MinCount: cmp.Or(given.MinCount, int(automatic)), MaxWFP: given.MaxWFP, MinConfidence: given.MinConfidence}
	limits.MinProposedCount = cmp.Or(given.MinProposedCount, limits.MinCount)
	// Strings somewhat below the thresholds are listed, so that tuning can lower them.
	limits.ListedCount = min(limits.MinCount, int(automatic))
	if r.config.Method == configs.MethodClassic {
		lowest := min(limits.MinCount, limits.MinProposedCount)
		limits.ListedCount = min(max(lowest/2, 2), lowest)
	} else if leastKept == 2 {
		leastKept = 1 // the ranker takes in strings seen once by itself
	}
	if int64(limits.ListedCount) < leastKept {
		limits.ListedCount = int(leastKept)
		if given.MinCount != 0 && given.MinCount < limits.ListedCount {
			r.warn(fmt.Sprintf("only strings seen %d times or more fit in thresholds.max_candidates; raise it to weigh rarer ones", leastKept))
		}
		limits.MinCount, limits.MinProposedCount = max(limits.MinCount, limits.ListedCount), max(limits.MinProposedCount, limits.ListedCount)
	}
	r.record.Thresholds = limits
}
