package eval

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/segment"
)

// RunOptions says how to score a run.
type RunOptions struct {
	// Lexicons are the known words, as lexicon.Load takes them. None means those that the run started from.
	Lexicons []string
	// Algorithm, if set, replaces the run's segmenter.
	Algorithm string
	// InGold judges only the strings that occur in the gold text, for a run over other text than that.
	InGold bool
	// Warn receives notes for the user, and may be nil.
	Warn func(string)
}

// Run scores a run's words, with people's decisions applied, and its lexicon.
type Run struct {
	// Accepted scores the accepted words in the run's order, and Ranked every candidate in order of confidence.
	Accepted List `json:"accepted"`
	Ranked   List `json:"ranked"`
	// RankedRepeated is Ranked among the strings that occur twice or more in the gold text.
	RankedRepeated List `json:"ranked_repeated"`
	// ByConfidence and ByCount take as accepted every candidate that reaches a threshold.
	ByConfidence []Point `json:"by_confidence"`
	ByCount      []Point `json:"by_count"`
	// Before scores the segmentation with the known words, and After that with the run's lexicon.
	Before Segmentation `json:"before"`
	After  Segmentation `json:"after"`
}

// ScoreRun scores the run in the folder dir.
func (t *Text) ScoreRun(dir string, options RunOptions) (*Run, error) {
	if options.Warn == nil {
		options.Warn = func(string) {}
	}
	run, err := runs.Open(dir)
	if err != nil {
		return nil, err
	}
	lists, err := run.Decided()
	if err != nil {
		return nil, err
	}
	entries, err := run.Lexicon()
	if err != nil {
		return nil, err
	}
	before, known, err := StartingWords(dir, options.Lexicons, options.Warn)
	if err != nil {
		return nil, err
	}
	scores := t.scoreCandidates(lists.Words, known, options)

	settings := run.Record.Settings
	settings.Segment.Algorithm = cmp.Or(options.Algorithm, settings.Segment.Algorithm)
	cutting, err := segment.OptionsFrom(settings)
	if err != nil {
		return nil, err
	}
	if scores.Before, err = t.ScoreLexicon(before, cutting, known); err != nil {
		return nil, err
	}
	scores.After, err = t.ScoreLexicon(lexicon.New(slices.Values(entries)), cutting, known)
	return scores, err
}

// StartingWords returns the lexicon that the run in dir started from, or the one that lexicons name.
// It prefers the lexicons' own files, because a run gives their words new counts. warn may be nil.
func StartingWords(dir string, lexicons []string, warn func(string)) (*lexicon.Lexicon, Known, error) {
	run, err := runs.Open(dir)
	if err != nil {
		return nil, nil, err
	}
	names := lexicons
	if len(names) == 0 {
		names = run.Record.Settings.Lexicons
	}
	words, err := runs.LoadLexicon(names, warn)
	if len(lexicons) > 0 || err == nil && words.Len() == run.Record.KnownWords {
		if err != nil {
			return nil, nil, err
		}
		known, err := LoadKnown(names)
		return words, known, err
	}
	if warn != nil {
		warn("the lexicons that the run started from have moved or changed, so their words are taken from the run, " +
			"with its counts; -l names them")
	}
	entries, err := run.Entries()
	if err != nil {
		return nil, nil, err
	}
	known := Known{}
	given := slices.DeleteFunc(entries, func(entry lexicon.Entry) bool { return entry.Run > 0 })
	for _, entry := range given {
		known[entry.Word] = true
	}
	return lexicon.New(slices.Values(given)), known, nil
}

func (t *Text) scoreCandidates(candidates []lexicon.Candidate, known Known, options RunOptions) *Run {
	var accepted, ranked []string
	for _, c := range candidates {
		if c.Accepted {
			accepted = append(accepted, c.Word)
		}
	}
	slices.SortStableFunc(candidates, func(a, b lexicon.Candidate) int { return cmp.Compare(b.Confidence, a.Confidence) })
	for _, c := range candidates {
		ranked = append(ranked, c.Word)
	}
	key := t.Key(known)
	occurrences := t.Occurrences(slices.AppendSeq(slices.Clone(ranked), maps.Keys(key.Words)))
	present := key.Only(func(word string) bool { return occurrences[word] > 0 })
	if options.InGold {
		key = present
	} else if absent := key.Score(accepted).Listed - present.Score(accepted).Listed; absent > 0 {
		options.Warn(fmt.Sprintf("accepted words that never occur in the gold text count as wrong: %d; "+
			"--in-gold leaves them out", absent))
	}
	return &Run{
		Accepted:       key.Score(accepted),
		Ranked:         key.Score(ranked),
		RankedRepeated: key.Only(func(word string) bool { return occurrences[word] > 1 }).Score(ranked),
		ByConfidence: key.Sweep(candidates, []float64{0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9},
			func(c *lexicon.Candidate, least float64) bool { return c.Confidence >= least }),
		ByCount: key.Sweep(candidates, []float64{1, 2, 3, 4, 5, 7, 10, 20, 50},
			func(c *lexicon.Candidate, least float64) bool { return float64(c.Count) >= least }),
	}
}
