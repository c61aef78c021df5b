package corpus

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"mime"
	"net/textproto"
	"strconv"
	"strings"

	"example.com/shengci/internal/base/window"
)

// A WARC file is a run of records, each a version line, headers, an empty line, and
// Content-Length bytes. In a response those bytes are an HTTP message, with headers of its own.

// served is what a crawler recorded, or a book says, about the page that is being read.
type served struct{ charset, extension, date string }

func isWARC(prefix []byte) bool {
	return (hasMagic(prefix, "WARC/1.") || hasMagic(prefix, "WARC/0.")) &&
		strings.Contains(string(prefix[:min(len(prefix), 12)]), "\n")
}

func (r *reader) readWARC(in *window.Window, name string, depth int) error {
	defer func() { r.served = served{} }()
	var block window.Window
	held := segments{read: func(block *window.Window, header textproto.MIMEHeader) error {
		return r.readWARCRecord(block, header, name, depth)
	}}
	for number := 1; r.out.stopped() == nil; number++ {
		for next := in.Peek(1); len(next) > 0 && (next[0] == '\r' || next[0] == '\n'); next = in.Peek(1) {
			in.Advance(1)
		}
		if len(in.Peek(1)) == 0 {
			return cmp.Or(in.Err(), held.flush())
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
		if err := held.take(&block, header, size); err != nil {
			return err
		}
		if _, err := io.Copy(io.Discard, content); err != nil || content.N > 0 {
			return cmp.Or(err, damaged("WARC", io.ErrUnexpectedEOF))
		}
	}
	return nil
}

// segments joins a record to the continuation records that follow it in the same file.
// A segment whose neighbours lie in other files, or past the limit of a record, is read by itself.
type segments struct {
	read   func(*window.Window, textproto.MIMEHeader) error
	origin textproto.MIMEHeader // nil if none is held
	joined []byte
	count  int
}

func (s *segments) take(block *window.Window, header textproto.MIMEHeader, size int64) error {
	number, _ := strconv.Atoi(header.Get("WARC-Segment-Number"))
	if number == 0 {
		return s.read(block, header)
	}
	fits := size <= int64(window.MaxRecord-len(s.joined))
	if !fits || number != s.count+1 || header.Get("WARC-Segment-Origin-ID") != s.origin.Get("WARC-Record-ID") {
		if err := s.flush(); err != nil {
			return err
		}
		if number > 1 || !fits {
			return s.read(block, header)
		}
	}
	if number == 1 {
		s.origin = header
	}
	data, err := io.ReadAll(block)
	if s.joined, s.count = append(s.joined, data...), number; err != nil || header.Get("WARC-Segment-Total-Length") == "" {
		return err
	}
	return s.flush()
}

func (s *segments) flush() error {
	if s.origin == nil {
		return nil
	}
	var block window.Window
	block.Over(s.joined)
	origin := s.origin
	*s = segments{read: s.read}
	return s.read(&block, origin)
}

// readHeader reads a first line and the headers under it, which must end within window.Size.
func readHeader(in *window.Window) (first string, header textproto.MIMEHeader, err error) {
	held := in.Peek(window.Size)
	header, size := textproto.MIMEHeader{}, 0
	var last []string
	for line := range bytes.Lines(held[:min(len(held), window.Size)]) {
		text := strings.TrimSpace(string(line))
		if size == 0 {
			first = text
		} else if isFolded := line[0] == ' ' || line[0] == '\t'; isFolded && last != nil {
			last[len(last)-1] = strings.TrimSpace(last[len(last)-1] + " " + text)
		} else if name, value, found := strings.Cut(text, ":"); found {
			header.Add(name, strings.TrimSpace(value))
			last = header.Values(name)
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
	case "response", "resource", "conversion", "continuation":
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
