package pipeline

import (
	"context"
	"iter"
	"sync"

	"example.com/shengci/internal/run/page"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/stage/tags"
	"example.com/shengci/lexicon"
	"example.com/shengci/pipeline/internal/classes"
	"example.com/shengci/pipeline/internal/judge"
	"example.com/shengci/pipeline/internal/scan"
)

// teachers is what the lexicon's tags teach.
type teachers struct {
	tagger     *tags.Tagger
	classifier *classes.Classifier
	err        error
}

// learnTags starts learning beside the passes, whose serial stretches leave a core idle. It returns a function that waits for that.
func (r *run) learnTags(first *scan.Pass) func() teachers {
	learned := sync.OnceValue(func() (t teachers) {
		if t.tagger, t.err = tags.NewTagger(r.words); t.err == nil {
			t.classifier = classes.Learn(t.tagger, r.Segmenting.Tables, first.Words, first.SegmentedSample())
		}
		return t
	})
	go learned()
	return learned
}

// describe gives the words their classes, and finds the terms if the settings ask. last is the last pass.
func (r *run) describe(
	ctx context.Context, last judge.Brief, t teachers, words []lexicon.Candidate,
) (lists runs.Lists, err error) {
	if t.err != nil {
		return lists, t.err
	}
	r.progress("classifying", 0, 0)
	last.Pass.SegmentedSample = nil // all learning is done, and the terms need its room
	label := func(list []lexicon.Candidate) {
		accepted := runs.CountAccepted(list)
		_, rejectedRows := page.Rows(accepted, len(list)-accepted, r.Config.Report.MaxRows)
		t.classifier.Label(list[:accepted+rejectedRows], r.Memory.Workers)
	}
	lists.Words = words
	label(words)
	if !judge.WantsTerms(r.Config) {
		return lists, nil
	}
	if r.history.LacksTerms() {
		r.warn("the run that is continued has no terms; a full run, or --exact if it holds its text, finds them")
		return lists, nil
	}
	search := judge.TermSearch{
		Brief: last, Tagger: t.tagger, Known: r.words, Words: runs.Accepted(words),
		Record: r.record, State: r.state, Stored: r.unjudgedText(),
	}
	lists.Terms, r.record.Terms, err = search.Run(ctx)
	label(lists.Terms)
	return lists, err
}

// withTerms adds the accepted terms to the grown lexicon, if the settings ask. With no count, each is kept whole.
func (r *run) withTerms(grown iter.Seq[lexicon.Entry], lists runs.Lists) iter.Seq[lexicon.Entry] {
	if !r.Config.Terms.InLexicon {
		return grown
	}
	return func(yield func(lexicon.Entry) bool) {
		for entry := range grown {
			if !yield(entry) {
				return
			}
		}
		for _, term := range runs.Accepted(lists.Terms) {
			entry := lexicon.Entry{Word: term.Word, Origin: lexicon.Discovered, FirstSeen: term.FirstSeen, Run: term.Run}
			if term.Rule != lexicon.ByDecision && !yield(entry) { // a person's terms are among the words
				return
			}
		}
	}
}
