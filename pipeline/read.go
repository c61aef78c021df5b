package pipeline

import (
	"cmp"
	"context"
	"fmt"

	"example.com/shengci/internal/base/spill"
	"example.com/shengci/internal/run/phrases"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/pipeline/internal/scan"
)

// read takes in the files that the history has not seen, and drops their repeats.
func (r *run) read(ctx context.Context) (read scan.Reading, err error) {
	if err := r.corpus.Open(scan.Text{Files: r.files}); err != nil {
		return read, err
	}
	hashes, err := scan.Fingerprints.Run(ctx, r.corpus, nil, scan.Nothing{})
	if err != nil {
		return read, err
	}
	unread, err := r.history.Unread(r.files, hashes, r.Config.Lexicons, r.state, r.warn)
	if err != nil || len(unread.Files) == 0 && !r.hasChanged() {
		return read, err
	}
	r.record.Corpus.Files -= unread.Regrown
	if err := r.corpus.Open(unread.Text); err != nil {
		return read, err
	}
	if err := r.corpus.Divide(ctx); err != nil {
		return read, err
	}
	ledger := scan.Ledger{Recall: r.history.RecallText, Keep: r.state.PutSeen, Drop: r.corpus.Drop}
	if _, err := scan.Repeats.Run(ctx, r.corpus, nil, ledger); err != nil {
		return read, err
	}
	if err := r.keepText(ctx); err != nil {
		return read, err
	}
	read, err = scan.Census.Run(ctx, r.corpus, nil, scan.Nothing{})
	for _, warning := range read.Warnings {
		r.warn(warning)
	}
	return read, err
}

// hasChanged reports whether the same text may now give another list.
func (r *run) hasChanged() bool {
	was := r.history.Record
	hasUnjudged := was.Text != nil && (was.Text.JudgedHan != was.Corpus.Han || was.Format < runs.Format)
	return r.record.Verdicts != was.Verdicts || r.Config.Thresholds != was.Settings.Thresholds ||
		r.Config.Terms != was.Settings.Terms || r.job.Exact && hasUnjudged
}

// keepText starts to write the run's text. That goes on beside the stages, and textKept waits for it.
func (r *run) keepText(ctx context.Context) error {
	if r.record.Text == nil {
		return nil
	}
	file, err := r.folder.Create(runs.TextFile)
	if err != nil {
		return err
	}
	text := passages.NewFileWriter(file)
	blocks := spill.NewList(0, "")
	_, err = scan.Copy.Run(ctx, r.corpus, nil, scan.Keeper{Keep: text.AddBlock, Borrow: func(all *spill.List) { blocks = all }})
	if err != nil {
		return cmp.Or(err, text.Close())
	}
	r.textKept.Go(func() (err error) {
		if r.history.Adds() {
			err = r.history.CopyText(text)
		}
		if err == nil {
			err = blocks.Each(func(block []byte) error { return cmp.Or(ctx.Err(), text.AddBlock(block)) })
		}
		return cmp.Or(err, text.Close())
	})
	return nil
}

// unjudgedText returns all the stored text if this run has judged only its own, and otherwise nil.
func (r *run) unjudgedText() passages.Source {
	if !r.history.Adds() || r.record.Text == nil {
		return nil
	}
	return func(emit func(passages.Passage) error) error {
		if err := r.textKept.Wait(); err != nil {
			return err
		}
		return passages.ReadFile(r.folder.Path(runs.TextFile), emit)
	}
}

// keepHistory ends a run that has nothing to add.
func (r *run) keepHistory() (*Result, error) {
	_ = r.textKept.Wait() // it is dropped
	r.state.Abort()
	r.folder.Abort() // which drops the state that was begun
	lists := r.history.Earlier.Obeying(r.decisions)
	result := &Result{Candidates: lists.Words, Terms: lists.Terms, record: r.history.Record, idle: true}
	if r.history.IsIn(r.job.Output) {
		return result, runs.UpdateLexicon(r.job.Output)
	}
	folder, err := runs.Begin(r.job.Output)
	if err != nil {
		return nil, err
	}
	defer folder.Abort()
	if err := r.history.CopyTo(folder); err != nil {
		return nil, err
	}
	return result, r.commit(folder, r.history.Record)
}

func (r *run) nothingRead(read scan.Reading) (*Result, error) {
	names := phrases.FirstOf(r.job.Corpus)
	switch {
	case r.history.Record.Run > 0:
		return r.keepHistory()
	case read.Census.Documents == 0 && len(read.Warnings) > 0:
		return nil, fmt.Errorf("no text could be read in %s: %s", names, read.Warnings[len(read.Warnings)-1])
	case read.Files == 0:
		return nil, fmt.Errorf("no files to read in %s", names)
	case read.Census.Documents == 0:
		return nil, fmt.Errorf("no text in %s: it is empty", names)
	}
	return nil, fmt.Errorf("no Han text in %s; if it is Chinese, name its --encoding or --text-field", names)
}

func (r *run) addToRecord(read scan.Reading) {
	size := &r.record.Corpus
	census := passages.Census{Kept: size.Han, Repeated: size.RepeatedHan, Documents: size.Documents, Months: size.Months}
	census.Merge(read.Census)
	size.Files += read.Files
	size.Han, size.RepeatedHan, size.Documents, size.Months = census.Kept, census.Repeated, census.Documents, census.Months
	if r.record.Text != nil && !r.history.Adds() {
		r.record.Text.JudgedHan = size.Han
	}
}
