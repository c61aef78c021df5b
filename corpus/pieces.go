package corpus

import (
	"bytes"
	"cmp"
	"io"

	"example.com/shengci/corpus/internal/parquetfile"
	"example.com/shengci/internal/format/unpack"
)

// Text is decoded and cleaned far ahead of the documents that it becomes, so their bytes on disk are
// not known. But their lines are. So the file's line breaks are counted as they are read.

// place is a byte of a file or, if skip is above 0, of what the frame at offset unpacks to.
type place struct{ offset, skip int64 }

// lineStart is the first byte of a line, by the line's number.
type lineStart struct {
	line int
	place
}

// divider reads a file or a Piece, and tells at which lines it could be cut.
type divider struct {
	file *io.SectionReader
	// compression is "" unless the file is made of frames.
	compression string
	frames      *unpack.Frames
	piece       Piece
	every       int64

	at     place
	breaks int
	// headLines counts those of the Piece's head, once it is read.
	headLines int
	starts    []lineStart
	last      int64
}

// divide returns nil unless an open file is text that is read in pieces, or may be.
func (r *reader) divide(file File) *divider {
	if r.file.disk == nil || file.Piece == (Piece{}) && r.opts.OffsetEvery <= 0 {
		return nil
	}
	head := headOf(r.file.disk)
	if parquetfile.Is(head) || isArrowFile(head) || isArrowStream(head) {
		return nil
	}
	d := &divider{file: io.NewSectionReader(&r.file, 0, file.Size), piece: file.Piece, every: r.opts.OffsetEvery}
	if d.piece.To = cmp.Or(d.piece.To, file.Size); unpack.HasFrames(unpack.Format(head)) {
		d.compression = unpack.Format(head)
	}
	r.file.budget.Earn(file.Size)
	return d
}

// afterHead returns a divider that only disowns the first records.
func afterHead(records int) *divider { return &divider{headLines: records} }

// depth is how many layers down the bytes lie that Read gives.
func (d *divider) depth() int { return min(len(d.compression), 1) }

func (d *divider) Read(p []byte) (n int, err error) {
	end := place{d.piece.To, d.piece.ToSkip}
	if d.inHead() {
		end = place{d.piece.Head, d.piece.HeadSkip}
	}
	switch {
	case d.at == end:
		return 0, io.EOF
	case d.compression == "":
		n, err = d.readBytes(p, end.offset)
	default:
		n, err = d.readFrames(p, end)
	}
	d.breaks += bytes.Count(p[:n], []byte{'\n'})
	if d.inHead() && d.at == end {
		d.close()
		d.at, d.headLines = place{d.piece.From, d.piece.FromSkip}, d.breaks
	}
	return n, err
}

func (d *divider) readBytes(p []byte, end int64) (int, error) {
	n, err := d.file.ReadAt(p[:min(int64(len(p)), end-d.at.offset)], d.at.offset)
	if n > 0 {
		err = nil
	}
	after := d.at.offset + int64(bytes.LastIndexByte(p[:n], '\n')+1)
	if after > d.at.offset && d.every > 0 && after-d.last >= d.every {
		d.last, d.starts = after, append(d.starts, lineStart{d.breaks + bytes.Count(p[:n], []byte{'\n'}) + 1, place{after, 0}})
	}
	d.at.offset += int64(n)
	return n, err
}

func (d *divider) readFrames(p []byte, end place) (int, error) {
	if d.frames == nil {
		d.frames = unpack.NewFrames(d.compression, d.file, d.at.offset)
		if _, err := io.CopyN(io.Discard, d.frames, d.at.skip); err != nil {
			return 0, err
		}
	}
	n, err := d.frames.Read(p)
	d.at = place{d.frames.Start, d.frames.Given}
	if over := d.at.skip - end.skip; d.at.offset == end.offset && over > 0 {
		n, d.at = n-int(over), end
	}
	if d.every > 0 && d.at.offset-d.last >= d.every {
		d.offerLines(p[:n])
	}
	return n, err
}

// offerLines takes the first few lines of a frame, since one of them should start a record, and little lies before it.
func (d *divider) offerLines(text []byte) {
	const enough = 64
	start := lineStart{d.breaks + 1, place{d.at.offset, d.at.skip - int64(len(text))}}
	for line := range bytes.Lines(text) {
		if start.line++; start.line > d.breaks+enough || line[len(line)-1] != '\n' {
			return
		}
		start.skip += int64(len(line))
		d.last, d.starts = start.offset, append(d.starts, start)
	}
}

func (d *divider) close() {
	if d.frames != nil {
		d.frames.Close()
		d.frames = nil
	}
}

func (d *divider) inHead() bool { return d.piece.From > 0 && d.headLines == 0 }

// owns reports whether a line lies past the head.
func (d *divider) owns(line int) bool { return d == nil || !d.inHead() && line > d.headLines }

// placeOf returns the zero place for most lines, and for all of a frame's but one. They must be asked for in order.
func (d *divider) placeOf(line int) (found place) {
	for d != nil && len(d.starts) > 0 && (d.starts[0].line <= line || d.starts[0].offset == found.offset) {
		if d.starts[0].line == line {
			found = d.starts[0].place
		}
		d.starts = d.starts[1:]
	}
	return found
}

// placeOf returns where a line of the text starts in the file, if a Piece would read on from there as this reader does.
func (r *reader) placeOf(line int) place {
	found := r.out.divider.placeOf(line)
	if found.offset == 0 || r.cleaner.hasOtherBreaks || !r.decoder.IsSteady() {
		return place{}
	}
	return found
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
		if start := r.placeOf(line); start.offset > 0 {
			r.out.continuePart()
			r.out.opening = start
		}
		size := bytes.IndexByte(text, '\n') + 1
		if text = text[:cmp.Or(size, len(text))]; r.divider.owns(line) {
			r.out.Write(text)
		}
		r.text.Advance(len(text))
		line += min(size, 1)
	}
}
