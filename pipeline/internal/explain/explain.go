// Package explain says why a run gave a string its verdict.
package explain

import (
	"fmt"
	"slices"
	"strings"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/terminal"
	"example.com/shengci/internal/run/phrases"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

// String says in plain words why the run in folder accepted a string, dropped it or never counted it.
func String(folder, word string) (string, error) {
	run, err := runs.Open(folder)
	if err != nil {
		return "", err
	}
	lists, err := run.Decided()
	if err != nil {
		return "", err
	}
	word = han.FoldString(strings.TrimSpace(word))
	isIt := func(c lexicon.Candidate) bool { return c.Word == word }
	if all := slices.Concat(lists.Words, lists.Terms); !slices.ContainsFunc(all, isIt) {
		if at := slices.IndexFunc(all, func(c lexicon.Candidate) bool { return slices.Contains(c.Variants, word) }); at >= 0 {
			word = all[at].Word
		}
	}
	asWord, asTerm := slices.IndexFunc(lists.Words, isIt), slices.IndexFunc(lists.Terms, isIt)
	var lines []string
	switch {
	case asTerm >= 0 && (asWord < 0 || lists.Terms[asTerm].Accepted):
		lines = explainListed(run.Record.ForTerms(), lists.Terms, asTerm, "term")
		if asWord >= 0 {
			lines = append(lines, "  as a word  "+phrases.Verdict(lists.Words[asWord], run.Record, "en"))
		}
	case asWord >= 0:
		lines = explainListed(run.Record, lists.Words, asWord, "word")
		if asTerm >= 0 {
			lines = append(lines, "  as a term  "+phrases.Verdict(lists.Terms[asTerm], run.Record.ForTerms(), "en"))
		}
	default:
		if lines, err = explainUnlisted(run, word); err != nil {
			return "", err
		}
	}
	decisions, err := run.Decisions()
	if err != nil {
		return "", err
	}
	if note := runs.ByWord(decisions)[word].Note; note != "" {
		lines = append(lines, fmt.Sprintf("  %-10s %s", "note", note))
	}
	var text strings.Builder
	for _, line := range slices.Concat([]string{word}, lines,
		overlapping(slices.Concat(runs.Accepted(lists.Words), runs.Accepted(lists.Terms)), word)) {
		text.WriteString(terminal.Line(line) + "\n")
	}
	return text.String(), nil
}

func explainListed(record runs.Record, candidates []lexicon.Candidate, at int, noun string) []string {
	c := candidates[at]
	lines := []string{phrases.Verdict(c, record, "en")}
	add := func(label, format string, args ...any) {
		lines = append(lines, fmt.Sprintf("  %-10s ", label)+fmt.Sprintf(format, args...))
	}
	for _, code := range phrases.Agreeing(c) {
		add(map[bool]string{true: "for", false: "against"}[c.Accepted], "%s", phrases.Reason(code, "en"))
		if numbers := phrases.Measured(c, code); numbers != "" {
			add("", "(%s)", numbers)
		}
	}
	for _, character := range record.Characters {
		if c.Rule == lexicon.ByFunctionCharacter && character.Function && strings.Contains(c.Word, character.Character) {
			why := fmt.Sprintf("has a WFP of %.5f, below %g", character.WFP, record.Thresholds.MaxWFP)
			if character.ClosedClass {
				why = "is in the table of function characters"
			}
			add("against", "%s %s", character.Character, why)
		}
	}
	if c.Accepted {
		add("rank", "%d of %s, from pass %d of run %d",
			at+1, phrases.Counted(int64(runs.CountAccepted(candidates)), noun), c.Pass, c.Run)
	}
	if c.RawCount == 0 {
		return lines
	}
	add("kind", "%s, split before as %s", phrases.Kind(c.Kind, "en")+" "+noun, c.Split)
	if c.Class != "" {
		add("class", "%s", c.Class)
	}
	add("count", "%d, and %d before overlaps, in %s", c.Count, c.RawCount, phrases.Counted(c.Documents, "document"))
	for _, fact := range [][2]string{
		{"variants", strings.Join(c.Variants, " ")}, {"gloss", c.Gloss}, {"short form", c.Abbreviation},
		{"definition", c.Definition}, {"first seen", c.FirstSeen},
	} {
		if fact[1] != "" {
			add(fact[0], "%s", fact[1])
		}
	}
	if c.Rise != "" {
		add("rise", "from %s, and in use for %.0f%% of the time since", c.Rise, 100*c.Stayed)
	}
	var typical []string
	for _, collocate := range c.Collocates {
		typical = append(typical, map[bool]string{false: collocate.Text + "~", true: "~" + collocate.Text}[collocate.After])
	}
	if len(typical) > 0 {
		add("beside", "%s", strings.Join(typical, " "))
	}
	for _, example := range c.Examples[:min(len(c.Examples), 3)] {
		add("example", "%s[%s]%s  (%s)", example.Before, c.Word, example.After, example.Source)
	}
	return lines
}

// overlapping names the best accepted words that hold the string or lie inside it.
func overlapping(candidates []lexicon.Candidate, word string) (lines []string) {
	for _, c := range runs.Accepted(candidates) {
		if c.Word != word && (strings.Contains(c.Word, word) || strings.Contains(word, c.Word)) && len(lines) < 3 {
			lines = append(lines, fmt.Sprintf("  %-10s %s, accepted with a count of %d", "overlaps", c.Word, c.Count))
		}
	}
	return lines
}
