package pipeline

import (
	"fmt"
	"slices"
	"strings"

	"example.com/shengci/configs"
	"example.com/shengci/corpus"
	"example.com/shengci/internal/base/terminal"
	"example.com/shengci/internal/run/phrases"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

// Summary describes the run for a person: what it read, the funnel of each pass, and the best new words.
func (r *Result) Summary() string {
	if r.idle {
		return "Nothing new to read: the run has seen all of this text.\n"
	}
	var text strings.Builder
	size := r.record.Corpus
	fmt.Fprintf(&text, "Read %s Han characters in %s",
		phrases.Grouped(size.Han+size.RepeatedHan), phrases.Counted(size.Documents, "document"))
	if r.record.Run > 1 {
		fmt.Fprintf(&text, " over %d runs", r.record.Run)
	}
	if size.RepeatedHan > 0 {
		fmt.Fprintf(&text, ", and dropped %s as repeats (--keep-repeats keeps them)", phrases.Grouped(size.RepeatedHan))
	}
	text.WriteString(".\n" + leftOut(size.LeftOut))
	for i, pass := range r.record.Passes {
		fmt.Fprintf(&text, "\nPass %d\n", i+1)
		for _, stage := range pass.Funnel {
			fmt.Fprintf(&text, "%12s  %s\n", phrases.Grouped(stage.Left), phrases.Stage(stage.Name, "en"))
		}
	}
	if len(r.Added) == 0 {
		fmt.Fprintf(&text, "\nNo new words. %s\n", advice(r.record))
	}
	listBest(&text, r.Added, "new word", 10)
	listBest(&text, r.Dropped, "dropped word", 10)
	isOld := func(c lexicon.Candidate) bool { return c.Run != r.record.Run }
	terms := runs.Accepted(r.Terms)
	if slices.ContainsFunc(terms, isOld) {
		terms = slices.DeleteFunc(slices.Clone(terms), isOld)
	}
	listBest(&text, terms, "new term", 5)
	return text.String()
}

func leftOut(social corpus.Social) string {
	var parts []string
	name := func(count int64, noun string) {
		if count > 0 {
			parts = append(parts, phrases.Counted(count, noun))
		}
	}
	name(social.Emoticons, "emoticon code")
	name(social.Handles, "handle")
	name(social.Links, "link")
	name(social.Notices, "platform notice")
	name(social.Repeats, "repeated character")
	if parts == nil {
		return ""
	}
	return "Left out " + strings.Join(parts, ", ") + " (--keep-social keeps them).\n"
}

// listBest writes up to three lines of a list.
func listBest(text *strings.Builder, list []lexicon.Candidate, noun string, perLine int) {
	const lines = 3
	if len(list) > 0 {
		fmt.Fprintf(text, "\n%s, best first:\n", phrases.Counted(int64(len(list)), noun))
	}
	for line := range slices.Chunk(list[:min(len(list), lines*perLine)], perLine) {
		for _, c := range line {
			text.WriteString("  " + terminal.Line(c.Word))
		}
		text.WriteByte('\n')
	}
}

// advice names the setting behind the stage that left nothing.
func advice(record runs.Record) string {
	limits := record.Thresholds
	for _, stage := range record.Passes[0].Funnel {
		switch rule := lexicon.Rule(stage.Name); {
		case stage.Left > 0 || rule == lexicon.ByFunctionCharacter || rule == lexicon.ByPhrase:
		case stage.Name == "counted":
			return "The lexicon leaves nothing in pieces; -l names another."
		case rule == lexicon.ByProposal:
			return "Every frequent string has a function character: lower thresholds.max_wfp, or use --method learned."
		case rule == lexicon.ByCount || record.Settings.Method == configs.MethodClassic:
			return fmt.Sprintf("Give it more text, or set --min-count below %d.", limits.MinCount)
		default:
			return fmt.Sprintf("Give it more text, or set --min-confidence below %g.", limits.MinConfidence)
		}
	}
	return "What was accepted was known already."
}
