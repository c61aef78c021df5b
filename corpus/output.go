package corpus

import (
	"bytes"
	"context"
	"fmt"
	"sync"
	"unicode/utf8"

	"example.com/shengci/corpus/internal/social"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/format/gold"
)

// partSize is where a long document is cut, and about where a batch is sent.
const partSize = 256 << 10

// batch is the unit that goes from a worker to the collector.
type batch struct {
	text    []byte
	parts   []part
	summary Summary
	leftOut social.Counts
	guesses []string
	fields  fieldUse
	err     error
}

// part is a Document whose text runs from the previous part's end.
type part struct {
	source, date string
	end          int
	continued    bool
	place        place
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

	// cut is how the source's text is cut into words, if it is. It is known by the end of the first part.
	cut        gold.Cut
	isCutKnown bool
	social     social.Cleaner
	// written counts the bytes of the source's text so far.
	written int
	// divider is nil unless the source's lines are the file's. opening is the open part's.
	divider *divider
	opening place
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
	o.cut, o.isCutKnown, o.written, o.divider = gold.Cut{}, false, 0, nil
	o.social = social.Cleaner{}
}

// learnCut decides from a sample whether the source's words must be joined again.
func (o *output) learnCut(sample []byte) {
	const enough = 8 << 10
	if o.cut, o.isCutKnown = gold.SniffCut(sample[:min(len(sample), enough)]), true; o.cut != (gold.Cut{}) {
		o.unsure("it is already %s, so the text under that was read", o.cut)
	}
}

// mayEndBefore reports whether a part of some size may end before the byte b.
func (o *output) mayEndBefore(b byte, size int) bool {
	const longestToken = 256
	return utf8.RuneStart(b) && (o.cut == gold.Cut{} || o.cut.Separates(b) || size > partSize+longestToken)
}

// isMuch reports whether so many Han characters, left out beside so many bytes read, are worth a warning.
func isMuch(unreadHan, readBytes int) bool {
	const least, hanSize = 200, 3
	return unreadHan >= least && 2*unreadHan >= readBytes/hanSize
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

// add cuts by the document's own length, so that the parts do not depend on the batching. It keeps
// a line whole unless that fills a part alone, so that no line's cleaning depends on where the part began.
func (o *output) add(text []byte) {
	for o.refusal == nil {
		size := len(o.batch.text) - o.start
		room := max(0, partSize-size)
		for room < len(text) && !o.mayEndBefore(text[room], size+room) {
			room++
		}
		if room >= len(text) {
			o.batch.text = append(o.batch.text, text...)
			return
		}
		o.batch.text = append(o.batch.text, text[:room]...)
		text = text[room:]
		var unended []byte
		if end := o.start + bytes.LastIndexByte(o.batch.text[o.start:], '\n') + 1; end > o.start {
			o.batch.text, unended = o.batch.text[:end], bytes.Clone(o.batch.text[end:])
		}
		o.continuePart()
		o.batch.text = append(o.batch.text, unended...)
	}
}

// continuePart ends the open part, and goes on with the same document.
func (o *output) continuePart() { o.continued = o.endPart(false) || o.continued }

// endPart reports whether there was a part to end.
func (o *output) endPart(isLast bool) bool {
	b := o.batch
	text := han.Plain(b.text[o.start:])
	if !o.isCutKnown && len(text) > 0 {
		o.learnCut(text)
	}
	if o.cut != (gold.Cut{}) {
		text = o.cut.Undo(text)
	}
	if !o.opts.KeepSocial && len(text) > 0 {
		text = o.social.Clean(text, &b.leftOut)
	}
	if isLast && !o.continued && len(bytes.TrimLeft(text, " \t\n")) == 0 {
		text = nil
	}
	b.text, o.written = b.text[:o.start+len(text)], o.written+len(text)
	if len(b.text) == o.start || o.refusal != nil {
		return false
	}
	if o.date == "" {
		o.date = o.sourceDate
	}
	if !o.continued {
		b.summary.Documents++
	}
	b.parts = append(b.parts, part{source: o.source, date: o.date, end: len(b.text), continued: o.continued, place: o.opening})
	o.opening = place{}
	if o.start = len(b.text); o.start >= partSize || len(b.parts) >= maxBatchParts {
		o.flush()
	}
	return true
}

// maxBatchParts keeps a batch of very short records as small as any other.
const maxBatchParts = 2048

// NextDocument ends the open document. A blank one is no document.
func (o *output) NextDocument() {
	o.Seal()
	if b := o.batch; !o.continued && len(bytes.TrimLeft(b.text[o.start:], " \t\n")) == 0 {
		b.text = b.text[:o.start]
	}
	o.endPart(true)
	o.date, o.continued, o.opening = "", false, place{}
}

// Dated gives the open document the date in value, unless it has one.
func (o *output) Dated(value []byte) {
	if o.date == "" && !o.continued && len(value) > 0 {
		o.date = dateInText(string(value))
	}
}

// Unclosed counts the text lost in markup that never ends.
func (o *output) Unclosed(construct string, line int) {
	o.lose(&o.batch.summary.SkippedRecords, 1,
		o.place("line", line)+construct+" is never closed, so the rest of the file is not text")
}

func (o *output) countFile(read bool) {
	if read && o.divider.owns(1) {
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
