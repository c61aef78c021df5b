package corpus

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"

	"example.com/shengci/internal/format/charset"
)

const (
	// maxWorkers bounds the text in flight. So many outrun any consumer.
	maxWorkers = 8
	// A job is a run of files, so that small ones share the cost of handing over.
	jobFiles = 256
	jobBytes = 192 << 10

	shownGuesses = 3
)

// ErrNoText matches Read's error when nothing failed, but all the files or all their records had to be skipped.
var ErrNoText = errors.New("no text could be read")

type noText struct{ error }

func (noText) Is(target error) bool { return target == ErrNoText }

// job is some consecutive files and the batches that a worker makes of them.
type job struct {
	files   []File
	batches chan *batch
}

// Read calls emit with the documents of files, in order, from the calling goroutine. It
// stops at the first error, whether emit's, a damaged file's or the context's. If all that
// there was to read had to be skipped, the error says why.
//
// No goroutine outlives Read, except one left waiting on a pipe that cannot be
// interrupted; that one ends when its read returns.
func Read(ctx context.Context, files []File, opts Options, emit func(Document) error) (Summary, error) {
	encoding, err := charset.Lookup(opts.Encoding)
	if err != nil {
		return Summary{}, err
	}
	var running sync.WaitGroup
	defer running.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	workers := min(cmp.Or(max(opts.Workers, 0), runtime.GOMAXPROCS(0)), maxWorkers, len(files))
	todo, inOrder := make(chan job), make(chan job, workers)
	running.Go(func() { deal(ctx, files, todo, inOrder) })
	for range workers {
		running.Go(func() {
			r := newReader(ctx, &opts, encoding)
			for j := range todo {
				r.run(j)
			}
		})
	}

	c := collector{opts: &opts, emit: emit}
	for j := range inOrder {
		for b := range j.batches {
			if err := c.take(ctx, b); err != nil {
				return c.summary, err
			}
		}
	}
	if ctx.Err() != nil {
		return c.summary, context.Cause(ctx)
	}
	err = c.finish()
	return c.summary, err
}

// deal gives each job to a worker and then queues it for the collector.
func deal(ctx context.Context, files []File, todo, inOrder chan<- job) {
	defer close(todo)
	defer close(inOrder)
	for len(files) > 0 {
		n, size := 1, files[0].Size
		for n < min(len(files), jobFiles) && size+files[n].Size <= jobBytes {
			n, size = n+1, size+files[n].Size
		}
		j := job{files: files[:n], batches: make(chan *batch, 1)}
		files = files[n:]
		if !send(ctx, todo, j) || !send(ctx, inOrder, j) {
			return
		}
	}
}

func send[T any](ctx context.Context, to chan<- T, value T) bool {
	if ctx.Err() != nil {
		return false
	}
	select {
	case to <- value:
		return true
	case <-ctx.Done():
		return false
	}
}

// collector hands batches on in order, which makes every "first" independent of the workers.
type collector struct {
	opts    *Options
	emit    func(Document) error
	summary Summary
	shown   int
	fields  fieldUse
}

func (c *collector) take(ctx context.Context, b *batch) error {
	defer b.release()
	c.summary.add(b.summary)
	c.summary.LeftOut = c.summary.LeftOut.Plus(socialOf(b.leftOut))
	c.fields.add(b.fields)
	for _, guess := range b.guesses {
		c.warn(guess)
	}
	start := 0
	for _, p := range b.parts {
		if ctx.Err() != nil {
			break
		}
		document := Document{
			Source: p.source, Date: p.date, Text: b.text[start:p.end:p.end], Continued: p.continued,
			Offset: p.place.offset, Skip: p.place.skip,
		}
		if err := c.emit(document); err != nil {
			return err
		}
		start = p.end
	}
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return b.err
}

func (c *collector) warn(guess string) {
	if c.opts.Warn == nil || c.shown == shownGuesses {
		c.summary.UnshownGuesses.add(Tally{1, guess})
		return
	}
	c.shown++
	c.opts.Warn(guess)
}

func (c *collector) finish() error {
	unmatched, err := c.fields.check(c.opts)
	if err != nil {
		return noText{err}
	}
	for _, warning := range unmatched {
		if c.opts.Strict {
			return errors.New(warning)
		}
		c.shown = 0
		c.warn(warning)
	}
	if lost := cmp.Or(c.summary.SkippedFiles.First, c.summary.SkippedRecords.First); lost != "" && c.summary.Documents == 0 {
		return noText{fmt.Errorf("no text could be read: %s", lost)}
	}
	return nil
}
