package corpus

import (
	"bytes"
	"context"
	"fmt"
	"sync"
	"unicode/utf8"
)

// partSize is where a long document is cut, and about where a batch is sent.
const partSize = 256 << 10

// batch is the unit that goes from a worker to the collector.
type batch struct {
	text    []byte
	parts   []part
	summary Summary
	guesses []string
	fields  fieldUse
	err     error
}

// part is a Document whose text runs from the previous part's end.
type part struct {
	source, date string
	end          int
	continued    bool
}

var batchPool = sync.Pool{New: func() any { return &batch{text: make([]byte, 0, 2*partSize+utf8.UTFMax)} }}

func (b *batch) release() {
	*b = batch{text: b.text[:0], parts: b.parts[:0]}
	batchPool.Put(b)
}

// output packs a worker's documents and troubles into batches. It is a markup.Sink.
type output struct {
	ctx   context.Context
	opts  *Options
	to    chan<- *batch
	batch *batch
	// refusal is the first trouble that Options.Strict forbids.
	refusal error

	source, sourceDate string
	date               string // the document's own
	start              int    // of the open part in batch.text
	continued          bool
	joiner             joiner
}

// stopped returns why reading should go no further, if it should not.
func (o *output) stopped() error {
	if o.refusal != nil {
		return o.refusal
	}
	return o.ctx.Err()
}

func (o *output) open(to chan<- *batch) {
	o.to, o.batch, o.start = to, batchPool.Get().(*batch), 0
}

func (o *output) flush() {
	send(o.ctx, o.to, o.batch)
	o.open(o.to)
}

func (o *output) close(err error) {
	o.batch.err = err
	send(o.ctx, o.to, o.batch)
	close(o.to)
	o.batch, o.refusal, o.continued = nil, nil, false
}

// beginSource names the file or member that the next documents come from.
func (o *output) beginSource(name string) {
	o.source, o.sourceDate = name, dateInPath(name)
}

// Write adds text to the open document.
func (o *output) Write(text []byte) {
	if o.opts.JoinLines {
		text = o.joiner.join(text)
	}
	o.add(text)
}

// Break adds a line break that JoinLines keeps.
func (o *output) Break() {
	o.Seal()
	o.add([]byte{'\n'})
}

// Seal keeps JoinLines from joining what follows to what went before.
func (o *output) Seal() {
	if o.opts.JoinLines {
		o.add(o.joiner.finish())
	}
}

// add cuts by the document's own length, so that the parts do not depend on the batching.
func (o *output) add(text []byte) {
	for o.refusal == nil {
		room := max(0, partSize-(len(o.batch.text)-o.start))
		for room < len(text) && !utf8.RuneStart(text[room]) {
			room++
		}
		if room >= len(text) {
			o.batch.text = append(o.batch.text, text...)
			return
		}
		o.batch.text = append(o.batch.text, text[:room]...)
		text = text[room:]
		o.endPart()
		o.continued = true
	}
}

func (o *output) endPart() {
	b := o.batch
	if len(b.text) == o.start || o.refusal != nil {
		return
	}
	if o.date == "" {
		o.date = o.sourceDate
	}
	if !o.continued {
		b.summary.Documents++
	}
	b.parts = append(b.parts, part{source: o.source, date: o.date, end: len(b.text), continued: o.continued})
	if o.start = len(b.text); o.start >= partSize || len(b.parts) >= maxBatchParts {
		o.flush()
	}
}

// maxBatchParts keeps a batch of very short records as small as any other.
const maxBatchParts = 2048

// NextDocument ends the open document. A blank one is no document.
func (o *output) NextDocument() {
	o.Seal()
	if b := o.batch; !o.continued && len(bytes.TrimLeft(b.text[o.start:], " \t\n")) == 0 {
		b.text = b.text[:o.start]
	}
	o.endPart()
	o.date, o.continued = "", false
}

// Dated gives the open document the date in value, unless it has one.
func (o *output) Dated(value []byte) {
	if o.date == "" && !o.continued && len(value) > 0 {
		o.date = dateInText(string(value))
	}
}

// Unclosed counts the text lost in markup that never ends.
func (o *output) Unclosed(construct string, line int) {
	o.lose(&o.batch.summary.SkippedRecords, 1, o.place("line", line)+construct+" is never closed, so the rest of the file is not text")
}

func (o *output) countFile(read bool) {
	if read {
		o.batch.summary.Files++
	}
}

func (o *output) skipFile(name, reason string) {
	o.lose(&o.batch.summary.SkippedFiles, 1, name+": "+reason)
}

func (o *output) badBytes(count int64, place, encoding string) {
	o.lose(&o.batch.summary.BadBytes, count, place+"not valid "+encoding+" (if the encoding is another, name it with --encoding)")
}

func (o *output) place(unit string, number int) string {
	return fmt.Sprintf("%s %s %d: ", o.source, unit, number)
}

func (o *output) lose(tally *Tally, count int64, first string) {
	if o.refusal != nil {
		return
	}
	tally.add(Tally{count, first})
	if o.opts.Strict {
		o.refusal = fmt.Errorf("%s; --strict forbids going on", first)
	}
}

func (o *output) unsure(format string, args ...any) {
	o.batch.guesses = append(o.batch.guesses, o.source+": "+fmt.Sprintf(format, args...))
}
