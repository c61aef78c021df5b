package scan

import (
	"context"
	"errors"
	"maps"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"example.com/shengci/corpus"
)

// read emits the documents of the part's files.
func (p *Part) read(ctx context.Context, emit func(corpus.Document) error) error {
	if len(p.Files) == 0 {
		return nil
	}
	var size int64
	var done atomic.Int64
	for _, file := range p.Files {
		size += file.Size
	}
	settings := p.setup.Config.Corpus
	options := corpus.Options{
		Encoding: settings.Encoding, TextFields: settings.TextFields, DateField: settings.DateField,
		JoinLines: settings.JoinLines, KeepSocial: settings.KeepSocial, Strict: settings.Strict, OffsetEvery: p.offsetEvery,
		Stdin: p.setup.Stdin, Workers: p.setup.Memory.Workers, Warn: p.setup.Warn,
		Progress: func(bytes int64) { p.setup.Progress("reading", done.Add(bytes), size) },
	}
	if options.Warn == nil {
		var mutex sync.Mutex
		options.Warn = func(message string) {
			mutex.Lock()
			defer mutex.Unlock()
			p.reading.Warnings = append(p.reading.Warnings, message)
		}
	}
	summary, err := corpus.Read(ctx, p.Files, options, skipping(maps.Clone(p.Skip), emit))
	if isTask := p.setup.Warn == nil; isTask && errors.Is(err, corpus.ErrNoText) {
		err = nil // another shard may have some
	}
	p.reading.LeftOut = summary.LeftOut
	p.reading.Files, p.reading.Warnings = summary.Files, append(p.reading.Warnings, summary.Warnings()...)
	return err
}

// skipping leaves out so many bytes of each source's text.
func skipping(skip map[string]int64, emit func(corpus.Document) error) func(corpus.Document) error {
	isCut := false
	return func(d corpus.Document) error {
		if left := skip[d.Source]; left > 0 {
			size := int(min(left, int64(len(d.Text))))
			for size < len(d.Text) && !utf8.RuneStart(d.Text[size]) {
				size++
			}
			skip[d.Source], d.Text, isCut = left-int64(size), d.Text[size:], true
		}
		if len(d.Text) == 0 {
			return nil
		}
		d.Continued, isCut = d.Continued && !isCut, false
		return emit(d)
	}
}
