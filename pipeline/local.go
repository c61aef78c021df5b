package pipeline

import (
	"context"
	"sync"
	"sync/atomic"

	"example.com/shengci/corpus"
	"example.com/shengci/internal/concord"
	"example.com/shengci/internal/passages"
	"example.com/shengci/internal/spill"
	"example.com/shengci/ngram"
	"example.com/shengci/rank"
)

// local is the source for a corpus, or one shard of it, on this machine.
type local struct {
	*run
	store   *passages.Store
	scanner *passages.Scanner
}

func (l *local) newStore(shard int) {
	l.store = &passages.Store{
		List: spill.NewList(l.memory.text, l.scratch), Shard: shard, Workers: l.memory.workers, KeepRepeats: l.config.Corpus.KeepRepeats,
	}
}

func (l *local) read(ctx context.Context, files []corpus.File) (reading, error) {
	l.newStore(0)
	repeats := passages.NewRepeats(l.memory.counts, l.scratch)
	defer repeats.Close()
	marker := repeats.NewMarker()
	read, err := l.fill(ctx, files, marker.Add)
	if err == nil && l.earlier != nil {
		err = l.earlier.markSeen(marker.Add)
	}
	if err != nil {
		return read, err
	}
	marker.Flush()
	if err := repeats.Resolve(ctx, l.store.Drop, l.state.putSeen); err != nil {
		return read, err
	}
	read.Census, err = l.store.Clean(ctx)
	return read, err
}

func (l *local) fill(ctx context.Context, files []corpus.File, mark func(passages.Mark)) (read reading, err error) {
	var size int64
	var done atomic.Int64
	for _, file := range files {
		size += file.Size
	}
	settings := l.config.Corpus
	options := corpus.Options{
		Encoding: settings.Encoding, TextFields: settings.TextFields, DateField: settings.DateField,
		JoinLines: settings.JoinLines, Strict: settings.Strict, Stdin: l.job.Stdin, Workers: l.memory.workers, Warn: l.warn,
		Progress: func(bytes int64) { l.progress("reading", done.Add(bytes), size) },
	}
	err = l.store.Fill(ctx, func(ctx context.Context, emit func(corpus.Document) error) error {
		if len(files) == 0 {
			return nil
		}
		summary, err := corpus.Read(ctx, files, options, emit)
		read = reading{Files: summary.Files, Warnings: summary.Warnings()}
		return err
	}, mark)
	return read, err
}

func (l *local) sample(_ context.Context, share float64) ([]byte, error) {
	return l.store.Sample(share)
}

// scan reads the corpus as p segments it, with one piece of state for each worker, and returns those.
func scan[State, Result any](ctx context.Context, l *local, p *pass, stage string,
	newState func() State, work func(State, []passages.Segmented, *Result) error, consume func([]passages.Segmented, *Result),
) (states []State, err error) {
	if l.scanner == nil {
		l.scanner = passages.NewScanner(l.store, p.segmenter, spill.NewList(l.memory.tokens, l.scratch))
	}
	l.scanner.Progress = func(done, all int64) { l.progress(p.stage(stage), done, all) }
	var mutex sync.Mutex
	err = passages.Scan(ctx, l.scanner, func() func([]passages.Segmented, *Result) error {
		state := newState()
		mutex.Lock()
		defer mutex.Unlock()
		states = append(states, state)
		return func(block []passages.Segmented, result *Result) error { return work(state, block, result) }
	}, consume)
	return states, err
}

func (l *local) tally(ctx context.Context, p *pass) (*ngram.Tally, error) {
	l.dropScanner()
	tallies, err := scan(ctx, l, p, "segmenting", func() *ngram.Tally { return ngram.NewTally(p.words.Len()) },
		func(tally *ngram.Tally, block []passages.Segmented, _ *struct{}) error {
			for i := range block {
				tally.Add(&block[i].Passage)
			}
			return nil
		}, nil)
	for _, other := range tallies[1:] {
		tallies[0].Merge(other)
	}
	return tallies[0], err
}

func (l *local) count(ctx context.Context, p *pass) (ngram.Frequent, error) {
	counter := ngram.NewCounter(l.memory.counts, l.scratch)
	defer counter.Close()
	if err := l.countInto(ctx, p, counter); err != nil {
		return ngram.Frequent{}, err
	}
	l.progress(p.stage("adding up"), 0, 0)
	return l.commonest(ctx, counter)
}

func (s *setup) commonest(ctx context.Context, counter *ngram.Counter) (ngram.Frequent, error) {
	commonest := ngram.NewCommonest(1, s.config.Thresholds.MaxCandidates)
	err := counter.Each(ctx, s.memory.workers, commonest.Add)
	return commonest.Result(), err
}

func (l *local) countInto(ctx context.Context, p *pass, counter *ngram.Counter) error {
	type worker struct {
		spanner *ngram.Spanner
		adder   ngram.Adder
	}
	workers, err := scan(ctx, l, p, "counting", func() worker { return worker{ngram.NewSpanner(p.shape), counter.NewAdder()} },
		func(w worker, block []passages.Segmented, _ *struct{}) error {
			for i := range block {
				w.adder.AddSpans(&block[i].Passage, w.spanner.Spans(&block[i].Passage))
			}
			return counter.Err()
		}, nil)
	for _, w := range workers {
		w.adder.Flush()
	}
	return err
}

func (l *local) observe(ctx context.Context, p *pass, repeated []ngram.Counted, onceRoom int) (*rank.Table, error) {
	table := rank.NewTable(repeated, onceRoom)
	_, err := scan(ctx, l, p, "weighing", func() *rank.Observer { return p.ranker.NewObserver(table) },
		func(observer *rank.Observer, block []passages.Segmented, sightings *rank.Sightings) error {
			sightings.Reset()
			for i := range block {
				observer.Observe(&block[i].Passage, sightings)
			}
			return nil
		}, func(_ []passages.Segmented, sightings *rank.Sightings) { table.Add(sightings) })
	return table, err
}

func (l *local) follow(ctx context.Context, p *pass, c *concord.Concordance) error {
	_, err := scan(ctx, l, p, "finding examples", c.NewFinder, (*concord.Finder).Find, c.Add)
	c.Flush()
	return err
}

func (l *local) dropScanner() {
	if l.scanner != nil {
		l.scanner.Close()
		l.scanner = nil
	}
}

func (l *local) close() {
	if l.dropScanner(); l.store != nil {
		l.store.Close()
		l.store = nil
	}
}
