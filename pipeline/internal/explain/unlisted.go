package explain

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/shengci/configs"
	"example.com/shengci/filters"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/learned/pool"
	"example.com/shengci/internal/run/phrases"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/ngram"
	"example.com/shengci/pipeline/internal/history"
	"example.com/shengci/pipeline/internal/scan"
)

const tooDoubtful = ", but its confidence is too near 0 for it to be listed."

// explainUnlisted speaks of a string that is in neither list.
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
	pass := &scan.Pass{Number: 1, Words: known}
	if err := setup.Prepare(pass); err != nil {
		return nil, err
	}
	count, least, err := history.CountOf(run, []rune(word))
	hasPool := config.Method == configs.MethodLearned || run.Record.Terms != nil
	_, isKnown := known.Find(word)
	why := whyNoCandidate(filters.NewRules(setup.Segmenting.Tables), word, hasPool)
	switch limits := run.Record.Thresholds; {
	case isKnown:
		why = "the lexicon already has it"
	case why != "":
	case count >= int64(limits.ListedCount) && hasPool:
		return []string{"Dropped: it occurs " + phrases.Counted(count, "time") + tooDoubtful}, err
	case count > 0:
		return []string{fmt.Sprintf("Dropped: its count of %d is below the minimum of %d.", count, limits.MinCount)}, err
	case !hasPool && !isClassicString(pass, setup.Shape(), word):
		why = fmt.Sprintf("it splits as %s, and the classic method counts up to four Han characters, one of them standing alone",
			strings.Join(pass.Segmenter.Words(word), " "))
	case least > 1:
		how := asCounted(word, hasPool)
		return []string{fmt.Sprintf("Dropped or never seen: it occurs fewer than %d times %s.", least, how)}, err
	default:
		why = "it does not occur in the corpus " + asCounted(word, hasPool)
	}
	return []string{"Never counted: " + why + "."}, err
}

// asCounted says which occurrences of a string count.
func asCounted(word string, hasPool bool) string {
	if hasPool && utf8.RuneCountInString(word) > pool.ShortLength {
		return "as a name, or as a run of words with no particle, pronoun or preposition"
	}
	return "with its two ends at the ends of tokens"
}

// whyNoCandidate returns "" for a string that some corpus could propose.
func whyNoCandidate(rules *filters.Rules, word string, hasPool bool) string {
	text := []rune(word)
	breaks := func(c rune) bool {
		return !han.Is(c) && !han.IsAlphanumeric(c) && (!hasPool || !strings.ContainsRune("·()-", c))
	}
	switch {
	case !han.Contains(word) && (!hasPool || !slices.ContainsFunc(text, han.IsLetter)):
		return "it has no Han character"
	case len(text) < 2:
		return "a candidate has two characters or more"
	case len(text) > pool.MaxLength:
		return fmt.Sprintf("a candidate has at most %d characters", pool.MaxLength)
	case slices.ContainsFunc(text, breaks):
		return "punctuation, spaces and symbols break a string"
	case rules.IsNumber(text):
		return "numbers and number phrases are never candidates"
	}
	return ""
}

func isClassicString(pass *scan.Pass, shape ngram.Shape, word string) bool {
	text := []rune(word)
	passage := &ngram.Passage{Text: text, Tokens: pass.Segmenter.NewCutter().Cut(nil, text)}
	return slices.ContainsFunc(ngram.NewSpanner(shape).Spans(passage), func(s ngram.Span) bool {
		return int(s.End-s.First) == len(passage.Tokens)
	})
}
