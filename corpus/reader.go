package corpus

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"example.com/shengci/corpus/internal/markup"
	"example.com/shengci/corpus/internal/parquetfile"
	"example.com/shengci/corpus/internal/social"
	"example.com/shengci/corpus/internal/unwrap"
	"example.com/shengci/internal/base/window"
	"example.com/shengci/internal/format/arrowfile"
	"example.com/shengci/internal/format/charset"
	"example.com/shengci/internal/format/table"
	"example.com/shengci/internal/format/unpack"
)

// reader is one worker. It keeps its buffers from file to file.
type reader struct {
	opts     *Options
	encoding charset.Encoding
	file     meter
	layers   [unpack.MaxNesting + 1]window.Window // the bytes at each depth of nesting
	decoder  charset.Reader
	cleaner  cleaner
	text     window.Window
	scanner  markup.Scanner
	records  records
	out      output
	served   served
	piece    Piece
	divider  *divider // nil unless the file is text that is read in pieces, or may be
}

func newReader(ctx context.Context, opts *Options, encoding charset.Encoding) *reader {
	return &reader{
		opts: opts, encoding: encoding,
		file: meter{ctx: ctx, progress: opts.Progress},
		out:  output{ctx: ctx, opts: opts},
	}
}

func (r *reader) run(j job) {
	r.out.open(j.batches)
	var err error
	for i := 0; i < len(j.files) && err == nil; i++ {
		err = r.readFile(j.files[i])
	}
	r.file.show()
	r.out.close(err)
}

func (r *reader) readFile(file File) error {
	if err := r.file.open(file, r.opts.Stdin); err != nil {
		if !strings.Contains(file.Name, "/") {
			return cannotRead(file.Path, err)
		}
		r.out.skipFile(file.Name, withoutPath(err).Error())
		return r.out.stopped()
	}
	defer r.file.close()
	if r.divider, r.piece = r.divide(file), file.Piece; r.divider == nil {
		return r.readStream(&r.file, file.Name, 0)
	}
	defer r.divider.close()
	if r.divider.depth() > 0 {
		return r.readStream(r.file.budget.Unpacked(r.divider), file.Name, r.divider.depth())
	}
	return r.readStream(r.divider, file.Name, 0)
}

// placedError is an error that already names its file or member.
type placedError struct{ error }

func (e placedError) Unwrap() error { return e.error }

// readStream reads a file, a member or what a compression holds, depth layers down.
func (r *reader) readStream(source io.Reader, name string, depth int) error {
	err := unpack.ErrNesting
	if depth < len(r.layers) {
		in := &r.layers[depth]
		in.Reset(source)
		err = r.readLayer(in, name, depth)
	}
	if stop := r.out.stopped(); stop != nil {
		return stop
	}
	if _, placed := errors.AsType[placedError](err); err != nil && !placed {
		return placedError{cannotRead(name, err)}
	}
	return err
}

func (r *reader) readLayer(in *window.Window, name string, depth int) error {
	prefix := in.Peek(window.Size)
	if err := in.Err(); err != nil {
		return err
	}
	if format := unpack.Format(prefix); format != "" {
		layer, err := unpack.Open(format, in)
		if err != nil {
			return err
		}
		defer layer.Close()
		return r.readStream(r.file.budget.Unpacked(layer), name, depth+1)
	}
	switch {
	case isTar(prefix):
		return r.readTar(in, name, depth)
	case isWARC(prefix):
		return r.readWARC(in, name, depth)
	case isZip(prefix):
		return r.readWhole(in, name, depth, r.readZip)
	case parquetfile.Is(prefix):
		return r.readWhole(in, name, depth, r.readParquet)
	case isArrowFile(prefix), isArrowStream(prefix) && r.piece != Piece{}:
		return r.readWhole(in, name, depth, r.readArrowFile)
	case isArrowStream(prefix):
		batches, err := arrowfile.NewBatches(in)
		if err != nil {
			return err
		}
		return r.readArrow(batches, name)
	}
	if kind := foreignKind(prefix); kind != "" {
		r.out.skipFile(name, kind+", which is not supported: convert or unpack it first")
		return nil
	}
	return r.readText(in, name, depth)
}

// IsBinary reports whether a file that starts with these bytes is anything but text: an archive, a document, or other data.
func IsBinary(head []byte) bool {
	return unpack.Format(head) != "" || isTar(head) || isWARC(head) || isZip(head) || parquetfile.Is(head) ||
		isArrowFile(head) || isArrowStream(head) || foreignKind(head) != "" || charset.Detect(head, false).Binary
}

// foreignKind names the formats that hold text which users may expect to be read.
func foreignKind(prefix []byte) string {
	for _, kind := range [...]struct{ magic, name string }{
		{"%PDF-", "a PDF file"},
		{`{\rtf`, "an RTF file"},
		{"\xD0\xCF\x11\xE0", "an old or encrypted Office file"},
		{"Rar!\x1A\x07", "a RAR archive"},
		{"7z\xBC\xAF\x27\x1C", "a 7z archive"},
		{"\x04\x22\x4D\x18", "an LZ4 file"},
		{"FEA1\x00", "a Feather file of version 1"},
		{"ORC\x0A", "an ORC file"},
		{"Obj\x01", "an Avro file"},
		{"SQLite format 3\x00", "an SQLite database"},
	} {
		if hasMagic(prefix, kind.magic) {
			return kind.name
		}
	}
	return ""
}

func hasMagic(prefix []byte, magic string) bool {
	return len(prefix) >= len(magic) && string(prefix[:len(magic)]) == magic
}

func (r *reader) readText(in *window.Window, name string, depth int) error {
	r.decoder.Reset(in, r.encoding)
	r.decoder.Declare(r.served.charset)
	r.cleaner = cleaner{}
	r.text.Reset((*cleanText)(r))
	prefix := r.text.Peek(window.Size)
	if r.decoder.Guess().Binary {
		if ext := strings.ToLower(path.Ext(name)); depth == 0 && (isCompressed(ext) || ext == ".zip" || ext == ".tar") {
			return fmt.Errorf("damaged archive: it does not start as a %s file does", ext)
		}
		r.out.skipFile(name, "binary data, not text")
		return r.text.Err()
	}
	r.out.beginSource(name)
	if r.divider != nil && depth == r.divider.depth() {
		r.out.divider = r.divider
	}
	r.out.sourceDate = cmp.Or(r.out.sourceDate, r.served.date)
	read, err := r.readFormat(prefix, cmp.Or(r.served.extension, extension(name)))
	if err := cmp.Or(r.text.Err(), err); err != nil {
		return err
	}
	r.out.NextDocument()
	guess := r.decoder.Guess()
	if !guess.Sure {
		r.out.unsure("unsure of the encoding, read as %s; if that is wrong, name it with --encoding", guess.Name)
	}
	if count, line := r.decoder.Bad(); count > 0 {
		r.out.badBytes(count, r.out.place("line", line), guess.Name)
	}
	r.out.countFile(read)
	return nil
}

// readFormat reads r.text to its end, and reports false if it skipped the file instead.
func (r *reader) readFormat(prefix []byte, extension string) (bool, error) {
	if r.isJSON(prefix, extension) {
		return r.readJSON(prefix), nil
	}
	if isWiki(prefix) {
		return true, r.readWiki()
	}
	if isFeed(prefix) {
		return r.readFeed(), nil
	}
	mayBeWrapped := extension != ".md"
	if mayBeWrapped {
		if format := unwrap.SniffFormat(prefix); format != nil {
			r.readLayout(format)
			return true, nil
		}
	}
	if extension == ".csv" || extension == ".tsv" || extension != ".md" && table.Is(prefix, r.opts.isTextName) {
		return r.readDelimited()
	}
	dialect := markup.Sniff(prefix, extension)
	var habit *unwrap.Layout
	if mayBeWrapped && dialect < markup.Page {
		r.out.learnCut(prefix)
		habit = unwrap.SniffHabit(prefix)
	}
	switch {
	case habit != nil:
		r.readLayout(habit)
	case dialect != markup.Plain:
		r.readMarkup(dialect)
	default:
		r.out.social.Learn(prefix, social.Text)
		r.suggestJoining(prefix)
		r.readPlain()
	}
	return true, nil
}

func (r *reader) readMarkup(dialect markup.Dialect) {
	r.scanner.Scan(&r.text, dialect, &r.out)
	r.out.NextDocument()
	if hidden := r.scanner.Hidden(); isMuch(hidden, r.out.written) {
		r.out.unsure("about %d Chinese characters lie in scripts, styles and comments, which are not read", hidden)
	}
}

// cleanText is a reader as the source of its own text window.
type cleanText reader

func (c *cleanText) Read(p []byte) (int, error) {
	if err := c.out.stopped(); err != nil {
		return 0, err
	}
	n, err := c.decoder.Read(p)
	return len(c.cleaner.clean(p[:n])), err
}

// extension returns the lower-case extension of name under those of its compression.
func extension(name string) string {
	for {
		ext := path.Ext(name)
		if lower := strings.ToLower(ext); !isCompressed(lower) {
			return lower
		}
		name = strings.TrimSuffix(name, ext)
	}
}

func isCompressed(extension string) bool {
	switch extension {
	case ".gz", ".tgz", ".zst", ".zstd", ".bz2", ".xz":
		return true
	}
	return false
}
