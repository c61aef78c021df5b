package keywords

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/run/page"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

// The obvious way to compare two runs is by their stored counts. But each cut its text with
// its own words: where a word was too rare to be found, its uses were counted for its pieces.
// So both texts are cut anew, with the words of both.

// side is a run that is compared.
type side struct {
	*runs.Run
	entries []lexicon.Entry
	lists   runs.Lists
}

func openSide(dir string) (s side, err error) {
	if s.Run, err = runs.Open(dir); err != nil {
		return s, err
	}
	if s.entries, err = s.Lexicon(); err != nil {
		return s, err
	}
	s.lists, err = s.Decided()
	return s, err
}

// Compare returns what is typical of the run in dir against reference: another run, or a lexicon with counts.
func Compare(ctx context.Context, dir, reference string, warn func(string)) (result page.Comparison, err error) {
	own, err := openSide(dir)
	if err != nil {
		return result, err
	}
	sides := []side{own}
	var counted [2]census
	if _, statErr := os.Stat(filepath.Join(reference, runs.RecordFile)); statErr == nil {
		other, err := openSide(reference)
		if err != nil {
			return result, err
		}
		sides = append(sides, other)
	} else if counted[1], err = censusOfLexicon(reference, warn); err != nil {
		return result, err
	}
	r, err := newRuler(sides)
	if err != nil {
		return result, err
	}
	for i, s := range sides {
		if s.Record.Text == nil {
			warn(s.Dir + " does not hold its text, so its counts are estimates from its lexicon; " +
				"run discover again for exact ones")
			counted[i] = s.estimate()
		} else if counted[i], err = r.count(ctx, s.Run); err != nil {
			return result, err
		}
	}
	return page.Comparison{
		Title: filepath.Base(filepath.Clean(dir)), Reference: filepath.Base(filepath.Clean(reference)),
		Language: own.Record.Settings.Report.Language, Tokens: int64(counted[0].tokens),
		ReferenceTokens: int64(counted[1].tokens),
		Keywords:        own.lessRejected(keywordsOf(counted[0], counted[1], r.listOf)),
	}, nil
}

// lessRejected drops what only the reference takes for a word, and a person has said is none.
func (s side) lessRejected(found []page.Keyword) []page.Keyword {
	isRejected := map[string]bool{}
	for _, c := range slices.Concat(s.lists.Words, s.lists.Terms) {
		isRejected[c.Word] = isRejected[c.Word] || c.Rule == lexicon.ByDecision && !c.Accepted
	}
	return slices.DeleteFunc(found, func(k page.Keyword) bool { return isRejected[k.Word] })
}

func censusOfLexicon(name string, warn func(string)) (census, error) {
	words, err := runs.LoadLexicon([]string{name}, warn)
	if err != nil {
		return census{}, err
	}
	c := census{uses: map[string]use{}}
	for entry := range words.Entries() {
		if entry.Count > 0 {
			c.uses[han.FoldString(entry.Word)] = use{count: float64(entry.Count)}
			c.tokens += float64(entry.Count)
		}
	}
	if c.tokens == 0 {
		return c, fmt.Errorf("%s has no counts, so it shows no rates: "+
			"name a run, or a lexicon with a count after each word", name)
	}
	return c, nil
}

// estimate goes by the weights, which owe most to the corpus and the rest to the starting lexicon.
func (s side) estimate() census {
	size := s.Record.Corpus
	c := census{uses: map[string]use{}, tokens: float64(size.Tokens), documents: size.Documents}
	for _, entry := range s.entries {
		if count := entry.Weight * c.tokens; count >= 1 && han.Contains(entry.Word) {
			c.uses[han.FoldString(entry.Word)] = use{count: count}
		}
	}
	for _, found := range slices.Concat(runs.Accepted(s.lists.Terms), runs.Accepted(s.lists.Words)) {
		c.uses[found.Word] = use{float64(found.Count), found.Documents}
	}
	return c
}
