package pipeline

import (
	"context"
	"fmt"

	"example.com/shengci/corpus"
	"example.com/shengci/internal/run/phrases"
	"example.com/shengci/pipeline/internal/passages"
	"example.com/shengci/pipeline/internal/scan"
)

// read takes in the files that the history has not seen, and drops their repeats.
func (r *run) read(ctx context.Context) (read scan.Reading, err error) {
	files, err := corpus.List(r.job.Corpus, r.job.Output)
	if err != nil {
		return read, err
	}
	if err := r.corpus.Open(files); err != nil {
		return read, err
	}
	hashes, err := scan.Fingerprints.Run(ctx, r.corpus, nil, scan.Nothing{})
	if err != nil {
		return read, err
	}
	if err := r.corpus.Open(r.history.Unread(files, hashes, r.Config.Lexicons, r.state, r.warn)); err != nil {
		return read, err
	}
	ledger := scan.Ledger{Recall: r.history.RecallText, Keep: r.state.PutSeen, Drop: r.corpus.Drop}
	if _, err := scan.Repeats.Run(ctx, r.corpus, nil, ledger); err != nil {
		return read, err
	}
	read, err = scan.Census.Run(ctx, r.corpus, nil, scan.Nothing{})
	for _, warning := range read.Warnings {
		r.warn(warning)
	}
	return read, err
}

func (r *run) nothingRead(read scan.Reading) (*Result, error) {
	names := phrases.FirstOf(r.job.Corpus)
	switch {
	case r.history.Record.Run > 0:
		r.state.Abort()
		r.folder.Abort()
		if err := r.history.CopyTo(r.job.Output); err != nil {
			return nil, err
		}
		return &Result{Candidates: r.history.Candidates, Terms: r.history.Terms, record: r.history.Record, idle: true}, nil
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
}
