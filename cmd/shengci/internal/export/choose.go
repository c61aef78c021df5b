package export

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/shengci/cmd/shengci/internal/period"
	"example.com/shengci/internal/learned/tags"
	"example.com/shengci/internal/run/novelty"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

// Selection narrows an export. Its zero value lets all the words through.
type Selection struct {
	// List is one of Lists.
	List    string
	Classes []string
	NoNames bool
	// Period bounds the first use.
	period.Period
	// Run is the number of the run that added a word, or "last".
	Run           string
	MinCount      int64
	MinConfidence float64
}

// Lists names what can be exported.
func Lists() []string { return []string{"words", "terms", "both"} }

// Classes names the classes.
func Classes() (names []string) {
	for _, class := range tags.Classes() {
		names = append(names, string(class))
	}
	return names
}

func (s Selection) check() error {
	for _, class := range s.Classes {
		if !slices.Contains(Classes(), class) {
			return fmt.Errorf("unknown class %q: choose %s", class, strings.Join(Classes(), ", "))
		}
	}
	number, err := strconv.Atoi(s.Run)
	switch {
	case s.List != "" && !slices.Contains(Lists(), s.List):
		return fmt.Errorf("unknown list %q: choose %s", s.List, strings.Join(Lists(), ", "))
	case s.Run != "" && s.Run != "last" && (err != nil || number < 1):
		return fmt.Errorf("--run is %q: give a number from 1, or last", s.Run)
	case s.MinCount < 0:
		return fmt.Errorf("--min-count is %d: give 0 or more", s.MinCount)
	case !(s.MinConfidence >= 0 && s.MinConfidence <= 1):
		return fmt.Errorf("--min-confidence is %g: give a number from 0 to 1", s.MinConfidence)
	}
	return s.Check()
}

// checkRun says what the run lacks for the options.
func (o Options) checkRun(run *runs.Run, lists runs.Lists) error {
	hasClasses := len(lists.Words) == 0 || slices.ContainsFunc(lists.Words, func(c lexicon.Candidate) bool {
		return c.Class != ""
	})
	number, _ := strconv.Atoi(o.Run) // Check has seen it
	switch months := len(run.Record.Corpus.Months); {
	case months == 0 && (o.Since != "" || o.Until != "" || o.Sort == "novelty"):
		return errors.New("the corpus has no dates, so nothing shows when a word arose; " +
			"a date in each file's name, or --date-field, gives them")
	case !hasClasses && (o.NoNames || len(o.Classes) > 0):
		return fmt.Errorf("%s has no classes: run discover again to get them", run.Dir)
	case number > run.Record.Run:
		return fmt.Errorf("--run is %d, but the last run in %s is %d", number, run.Dir, run.Record.Run)
	}
	return nil
}

func (s Selection) lets(c *lexicon.Candidate, run int) bool {
	switch {
	case s.NoNames && tags.IsName(c.Class), len(s.Classes) > 0 && !slices.Contains(s.Classes, string(c.Class)):
		return false
	case !s.Holds(c.FirstSeen):
		return false
	}
	return (run == 0 || c.Run == run) && c.Count >= s.MinCount && c.Confidence >= s.MinConfidence
}

func choose(run *runs.Run, options Options, warn func(string)) ([]lexicon.Candidate, error) {
	lists, err := run.Decided()
	if err != nil {
		return nil, err
	}
	if err := options.checkRun(run, lists); err != nil {
		return nil, err
	}
	if options.Sort == "novelty" && !slices.ContainsFunc(lists.Words, func(c lexicon.Candidate) bool { return c.Rise != "" }) {
		novelty.Rate(lists, run.Record.Corpus.Months) // an older run has none stored
	}
	candidates := options.list(lists)
	number, _ := strconv.Atoi(options.Run)
	if options.Run == "last" {
		number = run.Record.Run
	}
	options.advise(run, candidates, warn)
	candidates = slices.DeleteFunc(candidates, func(c lexicon.Candidate) bool {
		return !c.Accepted && !options.All || !options.lets(&c, number)
	})
	switch options.Sort {
	case "confidence":
		candidates = sortedBy(candidates, func(c *lexicon.Candidate) float64 { return c.Confidence })
	case "count":
		candidates = sortedBy(candidates, func(c *lexicon.Candidate) int64 { return c.Count })
	case "novelty":
		candidates = sortedBy(candidates, func(c *lexicon.Candidate) float64 { return c.Novelty })
	}
	if options.Top > 0 {
		candidates = candidates[:min(options.Top, len(candidates))]
	}
	return candidates, nil
}

// advise says why there may be less than was asked for.
func (o Options) advise(run *runs.Run, candidates []lexicon.Candidate, warn func(string)) {
	wantsTerms := o.List == "terms" || o.List == "both"
	switch {
	case wantsTerms && run.Record.Terms == nil:
		warn(run.Dir + " has no terms: run discover again, with the learned method or with terms.find = \"always\"")
	case o.All:
	case runs.CountAccepted(candidates) == 0:
		item := map[bool]string{true: "term", false: "word"}[o.List == "terms"]
		warn("the run accepted no " + item + "; --all lists the candidates that it turned down")
	case o.MinConfidence > 0 && o.MinConfidence < run.Record.Thresholds.MinConfidence:
		warn(fmt.Sprintf("the run's own cut-off is %g; add --all for the candidates below it",
			run.Record.Thresholds.MinConfidence))
	}
	if o.Sort == "novelty" && len(run.Record.Corpus.Months) == 1 {
		warn("all of the corpus is from one month, so no word can show a rise")
	}
}

// list merges both lists by importance, the accepted first. A string in both keeps its better place.
func (s Selection) list(lists runs.Lists) []lexicon.Candidate {
	switch s.List {
	case "terms":
		return lists.Terms
	case "both":
		all := sortedBy(slices.Concat(lists.Words, lists.Terms), func(c *lexicon.Candidate) float64 { return c.Score })
		all = sortedBy(all, func(c *lexicon.Candidate) int { return map[bool]int{true: 1}[c.Accepted] })
		listed := map[string]bool{}
		return slices.DeleteFunc(all, func(c lexicon.Candidate) bool {
			isAgain := listed[c.Word]
			listed[c.Word] = true
			return isAgain
		})
	}
	return lists.Words
}

// sortedBy puts the largest key first. It sorts indexes, as a candidate is costly to move.
func sortedBy[K cmp.Ordered](candidates []lexicon.Candidate, key func(*lexicon.Candidate) K) []lexicon.Candidate {
	order, keys := make([]int, len(candidates)), make([]K, len(candidates))
	for i := range order {
		order[i], keys[i] = i, key(&candidates[i])
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(keys[b], keys[a]), a-b) })
	sorted := make([]lexicon.Candidate, len(order))
	for i, from := range order {
		sorted[i] = candidates[from]
	}
	return sorted
}
