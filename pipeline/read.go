package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"example.com/shengci/internal/base/spill"
	"example.com/shengci/internal/run/phrases"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/pipeline/internal/scan"
)

// errNothingRead ends the stages of a run that has no new text.
var errNothingRead = errors.New("nothing was read")

// read takes in the files that the history has not seen, and finds their repeats.
func (r *run) read(ctx context.Context) error {
	if err := r.corpus.Open(scan.Text{Files: r.files}); err != nil {
		return err
	}
	hashes, err := scan.Fingerprints.Run(ctx, r.corpus, nil, scan.Nothing{})
	if err != nil {
		return err
	}
	unread, err := r.history.Unread(r.files, hashes, r.Config.Lexicons, r.state, r.warn)
	if err != nil || len(unread.Files) == 0 && !r.hasChanged() {
		return cmp.Or(err, errNothingRead)
	}
	r.record.Corpus.Files -= unread.Regrown
	if err := r.corpus.Open(unread.Text); err != nil {
		return err
	}
	if err := r.corpus.Divide(ctx); err != nil {
		return err
	}
	ledger := scan.Ledger{Recall: r.history.RecallText, Keep: r.state.PutSeen, Drop: r.corpus.Drop}
	_, err = scan.Repeats.Run(ctx, r.corpus, nil, ledger)
	return err
}

// dropRepeats also starts to write the text as it was read. That goes on beside the stages, and textKept waits for it.
func (r *run) dropRepeats(ctx context.Context) (err error) {
	var keeper scan.Keeper
	if r.record.Text != nil {
		file, err := r.folder.Create(runs.TextFile)
		if err != nil {
			return err
		}
		text, blocks := passages.NewFileWriter(file), spill.NewList(0, "")
		keeper = scan.Keeper{Wanted: true, Keep: text.AddBlock, Borrow: func(all *spill.List) { blocks = all }}
		defer func() { r.textKept.Go(func() error { return r.keepText(ctx, text, blocks) }) }()
	}
	r.reading, err = scan.Clean.Run(ctx, r.corpus, nil, keeper)
	for _, warning := range r.reading.Warnings {
		r.warn(warning)
	}
	if err != nil || r.reading.Census.Kept == 0 {
		return cmp.Or(err, errNothingRead)
	}
	r.addToRecord(r.reading)
	return nil
}

func (r *run) keepText(ctx context.Context, text *passages.FileWriter, blocks *spill.List) error {
	err := r.history.CopyText(text)
	if err == nil {
		err = blocks.Each(func(block []byte) error { return cmp.Or(ctx.Err(), text.AddBlock(block)) })
	}
	return cmp.Or(err, text.Close())
}

// sample draws text for a lexicon that has no counts to get them from.
func (r *run) sample(ctx context.Context) (err error) {
	if !r.words.HasFrequencies() {
		r.passes.Sample, err = scan.Sample.Run(ctx, r.corpus, nil, scan.SampleCharacters/float64(r.reading.Census.Kept))
	}
	return err
}

// hasChanged reports whether the same text may now give another list.
func (r *run) hasChanged() bool {
	was := r.history.Record
	hasUnjudged := was.Text != nil && (was.Text.JudgedHan != was.Corpus.Han || was.Format < runs.Format)
	return r.record.Verdicts != was.Verdicts || r.Config.Thresholds != was.Settings.Thresholds ||
		r.Config.Terms != was.Settings.Terms || r.Config.Corpus.KeepVariants != was.Settings.Corpus.KeepVariants ||
		r.job.Exact && hasUnjudged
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

func (r *run) nothingRead() (*Result, error) {
	names, read := phrases.FirstOf(r.job.Corpus), r.reading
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
	size.LeftOut = read.LeftOut
	size.Han, size.RepeatedHan, size.Documents, size.Months = census.Kept, census.Repeated, census.Documents, census.Months
	if r.record.Text != nil && !r.history.Adds() {
		r.record.Text.JudgedHan = size.Han
	}
}
