package pipeline

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"iter"
	"slices"

	"golang.org/x/sync/errgroup"

	"example.com/shengci/internal/run/page"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

// write puts the run's files in place, all at once.
func (r *run) write(ctx context.Context, lists runs.Lists, grown iter.Seq[lexicon.Entry]) (*Result, error) {
	r.progress("writing", 0, 0)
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
	// The slowest goes first, so that the others fill the time beside it.
	create(runs.LexiconFile, func(w io.Writer) error { return lexicon.WriteEntries(w, grown) })
	create(runs.CandidatesFile, func(w io.Writer) error { return lexicon.WriteCandidates(w, lists.Words) })
	if r.record.Terms != nil {
		create(runs.TermsFile, func(w io.Writer) error { return lexicon.WriteCandidates(w, lists.Terms) })
	}
	create(runs.ReportFile, func(w io.Writer) error { return page.Write(w, r.record, lists, r.decisions) })
	group.Go(r.state.Finish)
	if err := cmp.Or(group.Wait(), ctx.Err()); err != nil {
		return nil, err
	}
	if err := r.history.CarryDecisions(r.job.Output); err != nil {
		return nil, err
	}
	if err := r.folder.Commit(r.record); err != nil {
		return nil, err
	}
	added := slices.DeleteFunc(slices.Clone(runs.Accepted(lists.Words)), func(c lexicon.Candidate) bool { return c.Run != r.record.Run })
	return &Result{Candidates: lists.Words, Terms: lists.Terms, Added: added, record: r.record}, nil
}
