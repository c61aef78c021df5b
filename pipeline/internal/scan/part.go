package scan

import (
	"context"
	"fmt"
	"sync"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/spill"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/internal/stage/passages"
)

// Part is the files that one machine reads: the corpus, or a shard of it. It reads them,
// drops their repeats and segments them when a scan first needs that, and keeps the outcome.
type Part struct {
	Text
	// Digest sums the text's marks once it is read. If it is set beforehand, the text must match it.
	Digest *uint64

	setup           *Setup
	store           *passages.Store
	reading         Reading
	filled, cleaned bool
	offsetEvery     int64
	// scanner has the tokens of scanned.
	scanner *passages.Scanner
	scanned *Pass
}

// NewPart returns the shard with the given number, as yet with no files.
func NewPart(setup *Setup, shard int, edges passages.Edges) *Part {
	return &Part{setup: setup, store: &passages.Store{
		List: spill.NewList(setup.Memory.Text, setup.Scratch), Shard: shard, Edges: edges,
		Workers: setup.Memory.Workers, KeepRepeats: setup.Config.Corpus.KeepRepeats,
	}}
}

// Drop marks the repeat at a place. It must come before any scan of the clean text.
func (p *Part) Drop(place uint64) { p.store.Drop(place) }

// fill reads the files, and gives mark each unit of their text.
func (p *Part) fill(ctx context.Context, mark func(passages.Mark)) error {
	digest := uint64(0)
	err := p.store.Fill(ctx, p.Stored, p.read, func(m passages.Mark) {
		mark(m)
		digest += m.Digest()
	})
	if err == nil && p.Digest != nil && *p.Digest != digest {
		return fmt.Errorf("a file of shard %d, from %s on, has changed since the run began", p.store.Shard, p.Files[0].Name)
	}
	p.Digest, p.filled = &digest, true
	return err
}

// clean leaves the text in the store, without its repeats.
func (p *Part) clean(ctx context.Context) (err error) {
	if !p.filled {
		err = p.fill(ctx, func(passages.Mark) {})
	}
	if err == nil && !p.cleaned {
		p.reading.Census, err = p.store.Clean(ctx)
		p.cleaned = true
	}
	return err
}

// blocks is what a scan does with each block of segmented passages.
type blocks[Worker, Result any] struct {
	stage string
	// marked asks for the tagger's marks.
	marked bool
	// newWorker makes the state of one goroutine, and work uses it.
	newWorker func() Worker
	work      func(Worker, []passages.Segmented, *Result) error
	// consume takes the results in order. It may be nil.
	consume func([]passages.Segmented, *Result)
}

// read goes through the part as the pass segments it, and returns the workers.
func (b blocks[Worker, Result]) read(ctx context.Context, p *Part, pass *Pass) (workers []Worker, err error) {
	if err := p.clean(ctx); err != nil {
		return nil, err
	}
	if p.scanned != pass {
		p.dropTokens()
		tokens := spill.NewList(p.setup.Memory.Tokens, p.setup.Scratch)
		p.scanner, p.scanned = passages.NewScanner(p.store, pass.Segmenter, tokens), pass
	}
	if b.marked && p.scanner.Marking == nil {
		if p.scanner.Marking, err = p.setup.newMarking(pass); err != nil {
			return nil, err
		}
	}
	stage := pass.Stage(b.stage) // the scanner outlives the scan, and must not keep b's tables alive
	p.scanner.Progress = func(done, all int64) { p.setup.Progress(stage, done, all) }
	var mutex sync.Mutex
	err = passages.Scan(ctx, p.scanner, func() func([]passages.Segmented, *Result) error {
		worker := b.newWorker()
		mutex.Lock()
		defer mutex.Unlock()
		workers = append(workers, worker)
		return func(block []passages.Segmented, result *Result) error { return b.work(worker, block, result) }
	}, b.consume)
	return workers, err
}

func (s *Setup) newMarking(pass *Pass) (*passages.Marking, error) {
	model, err := tagger.Fitted()
	if err != nil {
		return nil, err
	}
	isDefault := s.Config.Segment == configs.Default().Segment && len(s.Config.Tables) == 0
	return &passages.Marking{
		Model: model, SharesTokens: isDefault && pass.Words == model.Words, Marks: spill.NewList(s.Memory.Marks, s.Scratch),
	}, nil
}

func (p *Part) dropTokens() {
	if p.scanner != nil {
		p.scanner.Close()
		p.scanner, p.scanned = nil, nil
	}
}

// Close frees the text and its tokens. It may be called twice.
func (p *Part) Close() {
	p.dropTokens()
	if p.store != nil {
		p.store.Close()
		p.store = nil
	}
}
