// Package ordered runs one step of a stream on many goroutines and keeps its order.
package ordered

import (
	"context"

	"golang.org/x/sync/errgroup"
)

// Stages describes a stream of jobs. Jobs are recycled, so that their buffers
// are too, and only a few for each worker exist at a time.
type Stages[Job any] struct {
	Workers int
	// Produce fills jobs: it takes each from next, and hands it on with send.
	// Both return the context's error once the stream has stopped.
	Produce func(ctx context.Context, next func() (*Job, error), send func(*Job) error) error
	// NewWorker returns the function with which one goroutine works on jobs.
	NewWorker func() func(*Job) error
	// Consume receives finished jobs in the order they were sent. It may be nil.
	Consume func(*Job) error
}

type ticket[Job any] struct {
	job  *Job
	done chan struct{}
}

// Run returns when every stage has ended. The first error stops them all.
func (s Stages[Job]) Run(ctx context.Context) error {
	workers := max(s.Workers, 1)
	inFlight := 2*workers + 2
	free := make(chan *Job, inFlight)
	for range inFlight {
		free <- new(Job)
	}
	// No send on these can block, as no more than inFlight jobs exist.
	toWork, toConsume := make(chan ticket[Job], inFlight), make(chan ticket[Job], inFlight)
	group, ctx := errgroup.WithContext(ctx)

	group.Go(func() error {
		defer close(toWork)
		defer close(toConsume)
		next := func() (*Job, error) {
			select {
			case job := <-free:
				return job, ctx.Err()
			case <-ctx.Done():
				return nil, ctx.Err()
			}
		}
		return s.Produce(ctx, next, func(job *Job) error {
			t := ticket[Job]{job, make(chan struct{})}
			toWork <- t
			toConsume <- t
			return ctx.Err()
		})
	})
	for range workers {
		group.Go(func() error {
			work := s.NewWorker()
			for t := range toWork {
				if err := ctx.Err(); err != nil {
					return err
				}
				if err := work(t.job); err != nil {
					return err
				}
				close(t.done)
			}
			return nil
		})
	}
	group.Go(func() error {
		for t := range toConsume {
			select {
			case <-t.done:
			case <-ctx.Done():
				return ctx.Err()
			}
			if s.Consume != nil {
				if err := s.Consume(t.job); err != nil {
					return err
				}
			}
			free <- t.job
		}
		return nil
	})
	return group.Wait()
}

// Count returns a Produce function that sends count jobs, each set up by fill with its number.
func Count[Job any](count int, fill func(*Job, int)) func(context.Context, func() (*Job, error), func(*Job) error) error {
	return func(_ context.Context, next func() (*Job, error), send func(*Job) error) error {
		for i := range count {
			job, err := next()
			if err != nil {
				return err
			}
			fill(job, i)
			if err := send(job); err != nil {
				return err
			}
		}
		return nil
	}
}
