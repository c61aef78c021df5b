package scan

import (
	"context"
	"fmt"
	"sync"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/spill"
	"example.com/shengci/internal/learned/tagger"
	"example.com/shengci/internal/stage/passages"
	"example.com/shengci/segment"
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
	// stream has the tokens of the segmenter. It keeps its layers only if isKept, as a task scans but once.
	stream    *passages.Stream
	segmenter *segment.Segmenter
	isKept    bool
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

// fill reads the files unless it has done so, and gives mark, which may be nil, each unit of their text.
func (p *Part) fill(ctx context.Context, mark func(passages.Mark)) error {
	if p.filled {
		return nil
	}
	digest := uint64(0)
	err := p.store.Fill(ctx, p.Stored, p.read, func(m passages.Mark) {
		if digest += m.Digest(); mark != nil {
			mark(m)
		}
	})
	if err == nil && p.Digest != nil && *p.Digest != digest {
		return fmt.Errorf("a file of shard %d, from %s on, has changed since the run began", p.store.Shard, p.Files[0].Name)
	}
	p.Digest, p.filled = &digest, true
	return err
}

// clean leaves the text in the store, without its repeats.
func (p *Part) clean(ctx context.Context) (err error) {
	if err = p.fill(ctx, nil); err == nil && !p.cleaned {
		p.reading.Census, err = p.store.Clean(ctx)
		p.cleaned = true
	}
	return err
}

// blocks is what a scan does with each block of segmented passages.
type blocks[Worker, Result any] struct {
	stage  string
	layers passages.Layers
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
	if err := p.openStream(pass, b.layers); err != nil {
		return nil, err
	}
	stage := pass.Stage(b.stage) // the stream outlives the scan, and must not keep b's tables alive
	p.stream.Progress = func(done, all int64) { p.setup.Progress(stage, done, all) }
	var mutex sync.Mutex
	err = passages.Scan(ctx, p.stream, b.layers, func() func([]passages.Segmented, *Result) error {
		worker := b.newWorker()
		mutex.Lock()
		defer mutex.Unlock()
		workers = append(workers, worker)
		return func(block []passages.Segmented, result *Result) error { return b.work(worker, block, result) }
	}, b.consume)
	return workers, err
}

func (p *Part) openStream(pass *Pass, layers passages.Layers) (err error) {
	s := p.setup
	if p.segmenter != pass.Segmenter {
		p.closeStream()
		if p.stream, p.segmenter = passages.NewStream(p.store, pass.Segmenter), pass.Segmenter; p.isKept {
			p.stream.Keep(s.Memory.Stream, s.Scratch)
		}
	}
	if layers == 0 {
		return nil
	}
	if p.stream.Tagger, err = tagger.Fitted(); err != nil {
		return err
	}
	isDefault := s.Config.Segment == configs.Default().Segment && len(s.Config.Tables) == 0
	p.stream.SharesTokens = isDefault && pass.Words == p.stream.Tagger.Words
	return nil
}

func (p *Part) closeStream() {
	if p.stream != nil {
		p.stream.Close()
		p.stream, p.segmenter = nil, nil
	}
}

// Close frees the text and its stream. It may be called twice.
func (p *Part) Close() {
	p.closeStream()
	if p.store != nil {
		p.store.Close()
		p.store = nil
	}
}
