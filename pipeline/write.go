package pipeline

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"example.com/shengci/internal/run/page"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/stage/weights"
	"example.com/shengci/lexicon"
)

// write puts the run's files in place, all at once.
func (r *run) write(ctx context.Context) error {
	if err := r.textKept.Wait(); err != nil {
		return err
	}
	r.corpus.Close()
	r.MakeRoom()
	lists := r.passes.Lists
	grown := r.withTerms(r.passes.Grown, lists)
	r.progress("writing", 0, 0)
	if r.record.Terms != nil {
		r.record.Terms.Accepted = runs.CountAccepted(lists.Terms)
	}
	var group errgroup.Group
	group.SetLimit(r.Memory.Workers)
	create := func(name string, write func(io.Writer) error) {
		group.Go(func() error {
			file, err := r.folder.Create(name)
			if err != nil {
				return err
			}
			buffered := bufio.NewWriterSize(file, 1<<18)
			return cmp.Or(write(buffered), buffered.Flush(), file.Close())
		})
	}
	// The slowest go first, so that the others fill the time beside them.
	create(runs.LexiconFile, func(w io.Writer) error { return lexicon.WriteEntries(w, grown) })
	create(runs.ReportFile, func(w io.Writer) error { return page.Write(w, r.record, lists, r.decisions) })
	create(runs.CandidatesFile, func(w io.Writer) error { return lexicon.WriteCandidates(w, lists.Words) })
	if r.record.Terms != nil {
		create(runs.TermsFile, func(w io.Writer) error { return lexicon.WriteCandidates(w, lists.Terms) })
	}
	group.Go(r.state.Finish)
	if err := cmp.Or(group.Wait(), ctx.Err()); err != nil {
		return err
	}
	if err := r.commit(r.folder, r.record); err != nil {
		return err
	}
	result := &Result{Candidates: lists.Words, Terms: lists.Terms, record: r.record}
	isAccepted := map[string]bool{}
	for _, c := range runs.Accepted(lists.Words) {
		isAccepted[c.Word] = true
		if c.Run == r.record.Run {
			result.Added = append(result.Added, c)
		}
	}
	result.Dropped = slices.DeleteFunc(slices.Clone(runs.Accepted(r.history.Earlier.Words)), func(c lexicon.Candidate) bool {
		return isAccepted[c.Word]
	})
	r.result = result
	return nil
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
			for _, entry := range weights.AppendSpellings(nil, entry, term.Variants) {
				if term.Rule != lexicon.ByDecision && !yield(entry) { // a person's terms are among the words
					return
				}
			}
		}
	}
}

// commit loses nothing: neither the continued run's verdicts, nor a run that is replaced without being continued.
func (r *run) commit(folder *runs.Writer, record runs.Record) (err error) {
	if err := r.history.CarryDecisions(r.job.Output); err != nil {
		return err
	}
	kept := ""
	if !r.history.IsIn(r.job.Output) {
		if kept, err = folder.KeepEarlier(); err != nil {
			return fmt.Errorf("cannot set aside the run in %s, so it stays: %w", r.job.Output, err)
		}
	}
	if err := folder.Commit(record); err != nil {
		return err
	}
	// It is no warning of the record's, whose bytes follow from the input alone.
	if kept != "" && r.job.Warn != nil {
		r.job.Warn(fmt.Sprintf("replaced the run in %s, which is kept in %s; "+
			"to get it back with this text added, run 'shengci discover %s --continue %[2]s -o %[1]s'",
			r.job.Output, kept, strings.Join(r.job.Corpus, " ")))
	}
	return nil
}
