package corpus

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/window"
)

var errLong = fmt.Errorf("the record is over the limit of %d MiB", window.MaxRecord>>20)

// jsonStream finds the records in JSON Lines, in lists, and in an object that wraps
// lists, as {"total": 2, "data": [...]} does. Only one record at a time is in memory.
type jsonStream struct {
	in     *window.Window
	parser jsonParser
	open   []byte // the brackets around the records
	// found is called with each record parsed, or why it was not and how it starts.
	found func(line int, err error, start byte) (goOn bool)
}

func (j *jsonStream) inside() byte {
	if len(j.open) == 0 {
		return 0
	}
	return j.open[len(j.open)-1]
}

func (j *jsonStream) run() {
	const mark = "\uFEFF" // where files were concatenated
	wrapper := j.startsWithWrapper()
	firstLine := j.in.Line()
	goOn := true
	for goOn {
		text := j.in.Peek(len(mark))
		if len(text) == 0 {
			break
		}
		switch b := text[0]; {
		case b <= ' ' || b == ',':
			j.in.Advance(1)
		case hasMagic(text, mark):
			j.in.Advance(len(mark))
		case b == ']' && j.inside() == '[' || b == '}' && j.inside() == '{':
			j.open = j.open[:len(j.open)-1]
			j.in.Advance(1)
		case len(j.open) < maxJSONDepth && (b == '[' || b == '{' && (wrapper || j.inside() == '{')):
			j.open, wrapper = append(j.open, b), false
			j.in.Advance(1)
		case j.inside() == '{':
			goOn = j.wrapperMember(b)
		case b == '{' || j.inside() == '[':
			goOn = j.record(b, "")
		default:
			line := j.in.Line()
			goOn = j.lose(line, errSyntax, b)
			wrapper = line == firstLine && j.startsWithWrapper() // a comment or a code fence came first
		}
	}
	if goOn && len(j.open) > 0 {
		j.found(j.in.Line(), errShort, j.inside())
	}
}

// startsWithWrapper reports whether the input is one object with no text but in its lists.
func (j *jsonStream) startsWithWrapper() bool {
	prefix := bytes.TrimRight(bytes.TrimSpace(j.in.Bytes()), "`\n") // a code fence may close it
	if !hasMagic(prefix, "{") {
		return false
	}
	// The wrapper's own names must not be taken for the records'.
	probe := j.parser
	probe.field = j.parser.probe
	probe.into.reset(0)
	size, err := probe.parse(prefix, "")
	return probe.hasList && !probe.hasBody && (err != nil || size == len(prefix))
}

// attempt calls parse on more and more of the input until it has enough.
func (j *jsonStream) attempt(parse func([]byte) (int, error)) error {
	for {
		size, err := parse(j.in.Bytes())
		switch {
		case err == nil:
			j.in.Advance(size)
			return nil
		case !errors.Is(err, errShort) || j.in.Ended():
			return err
		case !j.in.More() && !j.in.Ended():
			return errLong
		}
	}
}

// record reads an object, or a string in a list, as the field at path.
func (j *jsonStream) record(first byte, path string) bool {
	line := j.in.Line()
	if first != '{' && path == "" {
		path = "text"
	}
	if err := j.attempt(func(data []byte) (int, error) {
		j.parser.into.reset(line)
		return j.parser.parse(data, path)
	}); err != nil {
		return j.lose(line, err, first)
	}
	return first != '{' && first != '"' || j.found(line, nil, first)
}

// wrapperMember reads a name, and its value unless that is a list or an object to go into.
func (j *jsonStream) wrapperMember(first byte) bool {
	p, line := &j.parser, j.in.Line()
	var next byte
	if err := j.attempt(func(data []byte) (int, error) {
		p.data, p.at, p.path = data, 0, p.path[:0]
		err := p.key()
		if next = p.next(); err == nil && next == 0 {
			err = errShort
		}
		return p.at, err
	}); err != nil {
		return j.lose(line, err, first)
	}
	if next == '{' || next == '[' {
		return true
	}
	if role := p.probe(p.path).role; role == title || role == body || role == chosen {
		return j.record(next, string(p.path))
	}
	// Prose under any other name is text, as a title is. A status such as 成功 is not.
	probe := *p
	probe.field = p.probe
	if err := j.attempt(func(data []byte) (int, error) {
		probe.into.reset(line)
		return probe.parse(data, "title")
	}); err != nil {
		return j.lose(line, err, first)
	}
	const shortestProse = 8
	return han.Count(probe.into.text) < shortestProse || probe.into.values[0].field.role == unused || j.found(line, nil, first)
}

// lose reports a bad record and moves to where the next one seems to start.
func (j *jsonStream) lose(line int, err error, first byte) bool {
	if len(j.open) == 0 {
		// The indented lines and the closing brace of a pretty-printed record go with it.
		for j.in.SkipPast("\n") {
			if next := j.in.Peek(1); len(next) == 0 || strings.IndexByte(" \t}", next[0]) < 0 {
				break
			}
		}
		return j.found(line, err, first)
	}
	for {
		if !j.in.SkipPast(",") {
			j.open = nil
			break
		}
		const indentReach = 256
		ahead := j.in.Peek(indentReach)
		if rest := bytes.TrimLeft(ahead[:min(len(ahead), indentReach)], " \t\n"); hasMagic(rest, "{") ||
			first == '"' && hasMagic(rest, `"`) {
			break
		}
	}
	return j.found(line, err, first)
}

func (r *reader) newJSONStream(in *window.Window) *jsonStream {
	return &jsonStream{in: in, parser: jsonParser{into: &r.records.current, field: r.records.field, probe: r.records.probe}}
}

// isJSON reports whether a text is JSON records. Prose that opens with a bracket is not.
func (r *reader) isJSON(prefix []byte, extension string) bool {
	opens := opensJSON(prefix)
	// A file may start with a comment or, if it was split by size, inside a record.
	if _, second, _ := bytes.Cut(prefix, []byte{'\n'}); !opens && !opensJSON(second) {
		return false
	}
	if extension == ".json" || extension == ".jsonl" || extension == ".ndjson" {
		return true
	}
	var sample window.Window
	sample.Over(prefix)
	r.records.begin(&r.out, "line")
	stream := r.newJSONStream(&sample)
	stream.parser.field = stream.parser.probe
	good, prose, proseBytes, left := 0, 0, 0, len(prefix)
	stream.found = func(_ int, err error, start byte) bool {
		switch {
		case err == nil, errors.Is(err, errShort) && !r.text.Ended():
			good++
		case start != '{' || !opens && good == 0:
			prose, proseBytes = prose+1, proseBytes+left-len(sample.Bytes())
		}
		left = len(sample.Bytes())
		return true
	}
	stream.run()
	return good > prose && 3*proseBytes < len(prefix)
}

func opensJSON(prefix []byte) bool {
	head := bytes.TrimLeft(prefix, " \t\n")
	if len(head) == 0 || head[0] != '{' && head[0] != '[' {
		return false
	}
	next := bytes.TrimLeft(head[1:], " \t\n")
	if head[0] == '{' {
		return hasMagic(next, `"`) || hasMagic(next, "}")
	}
	next = bytes.TrimLeft(next, "[ \t\n")
	return len(next) > 0 && strings.IndexByte(`"{]`, next[0]) >= 0
}

func (r *reader) readJSON(prefix []byte) bool {
	if read := sniffFrame(prefix); read != nil {
		return r.readFrame(read)
	}
	s := &r.records
	s.begin(&r.out, "line")
	stream := r.newJSONStream(&r.text)
	ended := 0 // the line on which the last record did
	stream.found = func(line int, err error, _ byte) bool {
		switch {
		case err != nil:
			s.skip(line, 1, err.Error())
		case r.divider != nil && len(stream.open) == 0 && line > ended:
			s.takeAt(r.placeOf(line))
		default:
			s.take()
		}
		if r.divider != nil {
			ended = r.text.Line()
		}
		return r.text.Err() == nil
	}
	stream.run()
	return r.text.Err() == nil && s.finish()
}
