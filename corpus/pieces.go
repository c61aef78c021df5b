package corpus

import (
	"bytes"
	"cmp"
	"io"
)

// Text is decoded and cleaned far ahead of the documents that it becomes, so their bytes on disk are
// not known. But their lines are. So the file's line breaks are counted as they are read.

// lineStart is the first byte of a line, by the line's number.
type lineStart struct {
	line   int
	offset int64
}

// divider reads a file or a Piece, and tells at which lines it could be cut.
type divider struct {
	file  io.ReaderAt
	piece Piece
	every int64

	at     int64
	breaks int
	// headLines counts those of the Piece's head, once it is read.
	headLines int
	starts    []lineStart
	last      int64
}

func (d *divider) Read(p []byte) (int, error) {
	end := d.piece.To
	if d.inHead() {
		end = d.piece.Head
	}
	if d.at == end {
		return 0, io.EOF
	}
	n, err := d.file.ReadAt(p[:min(int64(len(p)), end-d.at)], d.at)
	if n > 0 {
		err = nil
	}
	d.breaks += bytes.Count(p[:n], []byte{'\n'})
	if after := bytes.LastIndexByte(p[:n], '\n') + 1; after > 0 && d.every > 0 && d.at+int64(after)-d.last >= d.every {
		d.last = d.at + int64(after)
		d.starts = append(d.starts, lineStart{d.breaks + 1, d.last})
	}
	if d.at += int64(n); d.inHead() && d.at == end {
		d.at, d.headLines = d.piece.From, d.breaks
	}
	return n, err
}

func (d *divider) inHead() bool { return d.piece.From > 0 && d.headLines == 0 }

// owns reports whether a line lies past the head.
func (d *divider) owns(line int) bool { return d == nil || !d.inHead() && line > d.headLines }

// offsetOf returns 0 for most lines. They must be asked for in order.
func (d *divider) offsetOf(line int) int64 {
	for d != nil && len(d.starts) > 0 && d.starts[0].line <= line {
		start := d.starts[0]
		if d.starts = d.starts[1:]; start.line == line {
			return start.offset
		}
	}
	return 0
}

// divide returns the reader of an open file's bytes.
func (r *reader) divide(file File) io.Reader {
	r.divider = nil
	if r.file.disk == nil || file.Piece == (Piece{}) && r.opts.OffsetEvery <= 0 {
		return &r.file
	}
	r.divider = &divider{file: &r.file, piece: file.Piece, every: r.opts.OffsetEvery}
	if file.Piece.To == 0 {
		r.divider.piece.To = file.Size
	}
	r.file.budget.Earn(file.Size)
	return r.divider
}

// offsetOf returns where a line of the text starts in the file, if a Piece would read on from there as this reader does.
func (r *reader) offsetOf(line int) int64 {
	offset := r.out.divider.offsetOf(line)
	if offset == 0 || r.cleaner.hasOtherBreaks || !r.decoder.IsSteady() {
		return 0
	}
	return offset
}

// readPlain reads text with no markup.
func (r *reader) readPlain() {
	if r.out.divider == nil || r.opts.JoinLines {
		for text := r.text.Peek(1); len(text) > 0; text = r.text.Peek(1) {
			r.out.Write(text)
			r.text.Advance(len(text))
		}
		return
	}
	r.out.continued = r.divider.piece.From > 0
	for line, text := 1, r.text.Peek(1); len(text) > 0; text = r.text.Peek(1) {
		if offset := r.offsetOf(line); offset > 0 {
			r.out.continued = r.out.endPart() || r.out.continued
			r.out.offset = offset
		}
		size := bytes.IndexByte(text, '\n') + 1
		if text = text[:cmp.Or(size, len(text))]; r.divider.owns(line) {
			r.out.Write(text)
		}
		r.text.Advance(len(text))
		line += min(size, 1)
	}
}
