// Package explain says why a run gave a string its verdict.
package explain

import (
	"fmt"
	"slices"
	"strings"

	"example.com/shengci/configs"
	"example.com/shengci/filters"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/terminal"
	"example.com/shengci/internal/run/phrases"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/pipeline/internal/history"
	"example.com/shengci/pipeline/internal/scan"
	"example.com/shengci/pipeline/internal/terms"
)

const tooDoubtful = ", but its confidence is too near 0 for it to be listed."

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
	asWord, asTerm := slices.IndexFunc(lists.Words, isIt), slices.IndexFunc(lists.Terms, isIt)
	var lines []string
	switch {
	case asTerm >= 0 && (asWord < 0 || lists.Terms[asTerm].Accepted):
		lines = explainListed(run.Record.ForTerms(), lists.Terms, asTerm, "term")
	case asWord >= 0:
		lines = explainListed(run.Record, lists.Words, asWord, "word")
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
	if c.FirstSeen != "" {
		add("first seen", "%s", c.FirstSeen)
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

func explainUnlisted(run *runs.Run, word string) ([]string, error) {
	entries, err := run.Entries()
	if err != nil {
		return nil, err
	}
	config := run.Record.Settings
	config.Memory = "auto"
	setup, err := scan.NewSetup(config, "")
	if err != nil {
		return nil, err
	}
	known := lexicon.New(slices.Values(entries[:min(run.Record.KnownWords, len(entries))]))
	p, err := setup.Prepare(scan.Pass{Number: 1, Words: known})
	if err != nil {
		return nil, err
	}
	if why := whyNeverCounted(p, filters.NewRules(setup.Segmenting.Tables), word); why != "" {
		return explainAsTerm(run, word, "Never counted: "+why+".", p)
	}
	key, _ := ngram.KeyOfWord(word)
	count, least, err := history.CountOf(run, key)
	const unlessTaken = "with its two ends at the ends of tokens."
	switch limits := run.Record.Thresholds; {
	case count >= int64(limits.ListedCount) && config.Method == configs.MethodLearned:
		return []string{"Dropped: it occurs " + phrases.Counted(count, "time") + tooDoubtful}, err
	case count > 0:
		return []string{fmt.Sprintf("Dropped: its count of %d is below the minimum of %d.", count, limits.MinCount)}, err
	case least > 1:
		return []string{fmt.Sprintf("Dropped or never seen: it occurs fewer than %d times %s", least, unlessTaken)}, err
	}
	return []string{"Never counted: it does not occur in the corpus " + unlessTaken}, err
}

// explainAsTerm speaks of a string that could be no word. If it was not counted as a term either, otherwise stands.
func explainAsTerm(run *runs.Run, word, otherwise string, p *scan.Pass) ([]string, error) {
	if _, known := p.Words.Find(word); known || run.Record.Terms == nil {
		return []string{otherwise}, nil
	}
	count, err := history.TermCountOf(run, terms.KeyOfWord(word))
	switch least := run.Record.Terms.MinCount; {
	case count >= int64(least):
		return []string{"Dropped as a term: it occurs " + phrases.Counted(count, "time") + tooDoubtful}, err
	case count > 0:
		return []string{fmt.Sprintf("Dropped as a term: its count of %d is below the minimum of %d.", count, least)}, err
	}
	return []string{otherwise}, err
}

func whyNeverCounted(p *scan.Pass, rules *filters.Rules, word string) string {
	text := []rune(word)
	_, known := p.Words.Find(word)
	switch {
	case known:
		return "the lexicon already has it"
	case !han.Contains(word):
		return "it has no Han character"
	case len(text) < 2:
		return "a candidate has two characters or more"
	case p.Shape.Wide && strings.ContainsRune(word, han.Dot):
		return "a name with a dot is listed only where the text has it, with both sides spelled like foreign names"
	case slices.ContainsFunc(text, func(c rune) bool { return !han.Is(c) && !han.IsAlphanumeric(c) }):
		return "punctuation, spaces and symbols break a string"
	case rules.IsNumber(text):
		return "numbers and number phrases are never candidates"
	}
	passage := &ngram.Passage{Text: text, Tokens: p.Segmenter.NewCutter().Cut(nil, text)}
	isWhole := func(s ngram.Span) bool { return int(s.End-s.First) == len(passage.Tokens) }
	if slices.ContainsFunc(ngram.NewSpanner(p.Shape).Spans(passage), isWhole) {
		return ""
	}
	shape := "the classic method counts up to four Han characters, one of them standing alone"
	if p.Shape.Wide {
		shape = "the learned method counts up to eight characters, but no numbers in digits and no long phrases"
	}
	return fmt.Sprintf("it splits as %s, and %s", strings.Join(p.Segmenter.Words(word), " "), shape)
}
