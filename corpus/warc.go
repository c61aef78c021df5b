package corpus

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/zlib"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http/httputil"
	"net/textproto"
	"strconv"
	"strings"

	"github.com/andybalholm/brotli"

	"example.com/shengci/internal/base/window"
)

// A WARC file is a run of records, each a version line, headers, an empty line, and
// Content-Length bytes. In a response those bytes are an HTTP message, with headers of its own.

// served is what a crawler recorded about the page that is being read.
type served struct{ charset, extension, date string }

func isWARC(prefix []byte) bool {
	return (hasMagic(prefix, "WARC/1.") || hasMagic(prefix, "WARC/0.")) &&
		strings.Contains(string(prefix[:min(len(prefix), 12)]), "\n")
}

func (r *reader) readWARC(in *window.Window, name string, depth int) error {
	defer func() { r.served = served{} }()
	var block window.Window
	for number := 1; r.out.stopped() == nil; number++ {
		for held := in.Peek(1); len(held) > 0 && (held[0] == '\r' || held[0] == '\n'); held = in.Peek(1) {
			in.Advance(1)
		}
		if len(in.Peek(1)) == 0 {
			return in.Err()
		}
		version, header, err := readHeader(in)
		size, sizeErr := strconv.ParseInt(header.Get("Content-Length"), 10, 64)
		if err == nil && (!strings.HasPrefix(version, "WARC/") || sizeErr != nil || size < 0) {
			err = fmt.Errorf("found %.20q, expected a version and a Content-Length", version)
		}
		if err != nil {
			return cmp.Or(in.Err(), damaged("WARC", fmt.Errorf("record %d: %w", number, err)))
		}
		content := &io.LimitedReader{R: in, N: size}
		block.Reset(content)
		if err := r.readWARCRecord(&block, header, name, depth); err != nil {
			return err
		}
		if _, err := io.Copy(io.Discard, content); err != nil || content.N > 0 {
			return cmp.Or(err, damaged("WARC", io.ErrUnexpectedEOF))
		}
	}
	return nil
}

// readHeader reads a first line and the headers under it, which must end within window.Size.
func readHeader(in *window.Window) (first string, header textproto.MIMEHeader, err error) {
	held := in.Peek(window.Size)
	header, size := textproto.MIMEHeader{}, 0
	for line := range bytes.Lines(held[:min(len(held), window.Size)]) {
		text := strings.TrimSpace(string(line))
		if size == 0 {
			first = text
		} else if name, value, found := strings.Cut(text, ":"); found {
			header.Add(name, strings.TrimSpace(value))
		}
		if size += len(line); text == "" {
			in.Advance(size)
			return first, header, nil
		}
	}
	if len(held) < window.Size {
		return first, header, io.ErrUnexpectedEOF
	}
	return first, header, fmt.Errorf("its headers are over the limit of %d KiB", window.Size>>10)
}

func (r *reader) readWARCRecord(block *window.Window, record textproto.MIMEHeader, archive string, depth int) error {
	switch record.Get("WARC-Type") {
	case "response", "resource", "conversion":
	default:
		return nil
	}
	_, address, _ := strings.Cut(strings.Trim(record.Get("WARC-Target-URI"), "<>"), "://")
	name, header := archive+"/"+readableName(address), record
	if hasMagic(block.Peek(len("HTTP/")), "HTTP/") {
		status, response, err := readHeader(block)
		if err != nil {
			r.out.skipFile(name, "the response cannot be read: "+err.Error())
			return nil
		}
		if _, code, _ := strings.Cut(status, " "); !strings.HasPrefix(code, "2") {
			return nil
		}
		header = response
	}
	kind, parameters, _ := mime.ParseMediaType(header.Get("Content-Type"))
	if isNoProse(kind) {
		return nil
	}
	r.served = served{charset: parameters["charset"], date: dateInField(record.Get("WARC-Date"))}
	if strings.Contains(kind, "html") {
		r.served.extension = ".html"
	}
	body := &cutOff{Reader: r.file.budget.Unpacked(decodedBody(block, header))}
	err := r.readStream(body, name, depth+1)
	// Crawlers cut long pages short. One such must not end the run.
	if lost := cmp.Or(body.err, err); lost != nil && r.out.stopped() == nil && block.Err() == nil {
		r.out.NextDocument()
		r.out.lose(&r.out.batch.summary.SkippedRecords, 1, name+": the rest of the page is lost: "+lost.Error())
		return r.file.budget.Spend(0)
	}
	return err
}

func isNoProse(mediaType string) bool {
	family, kind, _ := strings.Cut(mediaType, "/")
	return family == "image" || family == "audio" || family == "video" || family == "font" ||
		kind == "css" || kind == "dns" || strings.Contains(kind, "script") || strings.Contains(kind, "font")
}

// decodedBody undoes the encodings that cannot be told by content. Some crawlers undo them and leave the headers.
func decodedBody(block *window.Window, header textproto.MIMEHeader) (body io.Reader) {
	line, _, _ := bytes.Cut(block.Peek(window.Size), []byte("\r\n"))
	size, _, _ := bytes.Cut(line, []byte{';'})
	_, notHex := strconv.ParseUint(string(size), 16, 32)
	if body = block; notHex == nil && strings.EqualFold(header.Get("Transfer-Encoding"), "chunked") {
		body = httputil.NewChunkedReader(block)
	}
	buffered := bufio.NewReader(body)
	head, _ := buffered.Peek(1)
	switch encoding := strings.ToLower(header.Get("Content-Encoding")); {
	case encoding == "br" && !hasMagic(head, "<"):
		return brotli.NewReader(buffered)
	case encoding == "deflate" && hasMagic(head, "\x78"):
		if inflated, err := zlib.NewReader(buffered); err == nil {
			return inflated
		}
	}
	return buffered
}

// cutOff ends a stream at its first error, which it keeps.
type cutOff struct {
	io.Reader
	err error
}

func (c *cutOff) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		c.err, err = err, io.EOF
	}
	return n, err
}
