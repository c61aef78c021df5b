package runs

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/zeebo/xxh3"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/lexicon"
)

// Verdict is what a person said of a word.
type Verdict string

// The verdicts.
const (
	Accept Verdict = "accept"
	Reject Verdict = "reject"
	Unsure Verdict = "unsure"
	// Cleared takes back the earlier decision on the word.
	Cleared Verdict = "cleared"
)

// Decision is one line of decisions.tsv. An empty Verdict, Class or Note leaves the earlier one standing.
type Decision struct {
	Word    string
	Verdict Verdict
	// Replacement mends the word's boundary: Word is rejected, and this accepted.
	Replacement string
	// Class corrects the run's. Like Note, it is taken back by the text of Cleared.
	Class lexicon.Class
	Note  string
}

// ParseVerdict reads a verdict as people type it, in English or Chinese.
func ParseVerdict(text string) (Verdict, bool) {
	switch strings.ToLower(han.FoldString(strings.TrimRight(strings.TrimSpace(text), ".。"))) {
	case "accept", "accepted", "a", "yes", "y", "true", "1", "接受", "收录", "收錄", "是", "✓", "√":
		return Accept, true
	case "reject", "rejected", "r", "no", "n", "false", "0", "拒绝", "拒絕", "排除", "否", "✗", "×":
		return Reject, true
	case "unsure", "u", "?", "？", "不确定", "不確定", "存疑":
		return Unsure, true
	case "cleared", "clear", "undo", "撤销", "撤銷":
		return Cleared, true
	}
	return "", false
}

// Then returns what stands of a word once a later decision has been made.
func (d Decision) Then(later Decision) Decision {
	if later.Verdict != "" {
		d.Verdict, d.Replacement = later.Verdict, later.Replacement
	}
	d.Word, d.Class, d.Note = later.Word, cmp.Or(later.Class, d.Class), cmp.Or(later.Note, d.Note)
	if d.Verdict == Cleared {
		d.Verdict, d.Replacement = "", ""
	}
	if d.Class == lexicon.Class(Cleared) {
		d.Class = ""
	}
	if d.Note == string(Cleared) {
		d.Note = ""
	}
	return d
}

// IsEmpty reports whether the decision says nothing of its word.
func (d Decision) IsEmpty() bool { return d == Decision{Word: d.Word} }

// ByWord returns what stands of each word.
func ByWord(decisions []Decision) map[string]Decision {
	decided := make(map[string]Decision, len(decisions))
	for _, decision := range decisions {
		decided[decision.Word] = decided[decision.Word].Then(decision)
	}
	return decided
}

// inForce returns what stands of each word, in the order in which the last verdicts were given.
func inForce(decisions []Decision) (kept []Decision) {
	decided := ByWord(decisions)
	for _, decision := range slices.Backward(decisions) {
		stands, isLeft := decided[decision.Word]
		if isLeft && !stands.IsEmpty() && (decision.Verdict != "" || stands.Verdict == "") {
			kept = append(kept, stands)
			delete(decided, decision.Word)
		}
	}
	slices.Reverse(kept)
	return kept
}

// Verdicts returns the verdict on each word, replacements included. The later of two wins.
func Verdicts(decisions []Decision) map[string]Verdict {
	verdicts := make(map[string]Verdict, len(decisions))
	for _, decision := range inForce(decisions) {
		if decision.Verdict != "" {
			verdicts[decision.Word] = decision.Verdict
		}
		if decision.Replacement != "" {
			verdicts[decision.Word], verdicts[decision.Replacement] = Reject, Accept
		}
	}
	return verdicts
}

// ApplyDecisions returns a copy of candidates with people's verdicts in place of
// the run's, the accepted first and each half in its old order. An accepted word
// that was no candidate ends the accepted, with no counts. Unsure changes nothing.
func ApplyDecisions(candidates []lexicon.Candidate, decisions []Decision) []lexicon.Candidate {
	verdicts := Verdicts(decisions)
	listed := make(map[string]bool, len(verdicts))
	result := make([]lexicon.Candidate, 0, len(candidates))
	take := func(accepted bool) {
		for _, candidate := range candidates {
			verdict, decided := verdicts[candidate.Word]
			candidate.Accepted, candidate.Rule = Decide(&candidate, nil, verdict)
			if decided {
				listed[candidate.Word] = true
			}
			if candidate.Accepted == accepted {
				result = append(result, candidate)
			}
		}
	}
	take(true)
	for _, decision := range inForce(decisions) {
		for _, word := range []string{decision.Word, decision.Replacement} {
			if verdicts[word] == Accept && !listed[word] {
				listed[word] = true
				result = append(result, lexicon.Candidate{
					Word: word, Kind: lexicon.Other, Confidence: 1, Accepted: true, Rule: lexicon.ByDecision,
				})
			}
		}
	}
	take(false)
	return result
}

// Obeying returns the lists with people's verdicts and classes in force. A term that a person accepts
// is a word of the lexicon too, so it also stands among the words, with what is known of it.
func (l Lists) Obeying(decisions []Decision) Lists {
	words := ApplyDecisions(l.Words, decisions)
	terms := slices.DeleteFunc(ApplyDecisions(l.Terms, decisions), func(c lexicon.Candidate) bool { return c.RawCount == 0 })
	byPerson := map[string]lexicon.Candidate{}
	for _, term := range Accepted(terms) {
		if term.Rule == lexicon.ByDecision {
			byPerson[term.Word] = term
		}
	}
	for i, word := range Accepted(words) {
		if term, isTerm := byPerson[word.Word]; isTerm && word.RawCount == 0 {
			words[i] = term
		}
	}
	decided := ByWord(decisions)
	for _, list := range [][]lexicon.Candidate{words, terms} {
		for i := 0; i < len(list) && len(decided) > 0; i++ {
			list[i].Class = cmp.Or(decided[list[i].Word].Class, list[i].Class)
		}
	}
	return Lists{words, terms}
}

// VerdictsDigest changes when a verdict that a run obeys does. It is empty if there is none.
func VerdictsDigest(decisions []Decision) string {
	sum := uint64(0)
	for word, verdict := range Verdicts(decisions) {
		if verdict == Accept || verdict == Reject {
			sum += xxh3.HashString(word + "\t" + string(verdict))
		}
	}
	if sum == 0 {
		return ""
	}
	return strconv.FormatUint(sum, 16)
}

// WithoutCleared takes back, in place, the verdicts that a run obeyed and that no longer stand.
// A word that only a person had proposed goes. The accepted stay first.
func (l Lists) WithoutCleared(record Record, decisions []Decision) Lists {
	verdicts := Verdicts(decisions)
	revert := func(list []lexicon.Candidate, record Record) []lexicon.Candidate {
		isCleared := func(c lexicon.Candidate) bool {
			return c.Rule == lexicon.ByDecision && verdicts[c.Word] != Accept && verdicts[c.Word] != Reject
		}
		if !slices.ContainsFunc(list, isCleared) {
			return list
		}
		list = slices.DeleteFunc(list, func(c lexicon.Candidate) bool { return isCleared(c) && c.RawCount == 0 })
		for i := range list {
			if c := &list[i]; isCleared(*c) {
				c.Accepted, c.Rule = record.OwnVerdict(c)
			}
		}
		return ApplyDecisions(list, nil)
	}
	return Lists{revert(l.Words, record), revert(l.Terms, record.ForTerms())}
}
