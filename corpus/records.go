package corpus

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/shengci/corpus/internal/markup"
	"example.com/shengci/corpus/internal/social"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/window"
	"example.com/shengci/internal/format/charset"
)

const (
	// The text fields of a file are chosen by its first records.
	sampleRecords = 64
	sampleBytes   = 1 << 20
	// maxFields bounds what is remembered of a file whose keys never repeat.
	maxFields = 4096
)

// record is a JSON object or a row. A field occurs once for each element of a list.
type record struct {
	number int
	text   []byte
	values []value
}

type value struct {
	field      *field
	start, end int
}

func (r *record) reset(number int) { r.number, r.text, r.values = number, r.text[:0], r.values[:0] }

// end makes a value of the text added since the last one.
func (r *record) end(f *field) {
	start := 0
	if len(r.values) > 0 {
		start = r.values[len(r.values)-1].end
	}
	r.values = append(r.values, value{f, start, len(r.text)})
}

func (r *record) add(f *field, text string) {
	r.text = append(r.text, text...)
	r.end(f)
}

func (r *record) bytes(v value) []byte { return r.text[v.start:v.end:v.end] }

// records turns the records of one file or sheet into documents.
type records struct {
	out   *output
	unit  string // what a record's number counts
	sheet string // as it follows the source in a message
	// dateText turns a date field's value into text, where the format stores it otherwise.
	dateText                func(string) string
	lastDateValue, lastDate string

	byPath map[string]*field
	fields []*field
	// How deep the usual names count: an article's text and date, but not its comments'.
	textDepth, dateDepth int

	sample     []record
	sampleSize int
	planned    bool
	// takesAnyProse says that the fields' names do not tell where the text is.
	takesAnyProse bool
	// anyText stands for the field of a value that is text, whatever its name.
	anyText field

	// unread counts the Han characters in the fields that are left out.
	unread, readBytes int
	hasWarned         bool

	read, lacking int64
	firstLacking  int
	lost          Tally
	firstLost     int

	current record
	value   window.Window
	scanner markup.Scanner
}

func (s *records) begin(out *output, unit string) {
	if s.byPath == nil {
		s.byPath = map[string]*field{}
	}
	clear(s.byPath)
	if cap(s.current.text) > sampleBytes {
		s.current = record{}
	}
	*s = records{
		out: out, unit: unit, dateText: strings.TrimSpace, anyText: field{role: chosen},
		byPath: s.byPath, fields: s.fields[:0], current: s.current,
	}
}

// field returns the field at a dotted path.
func (s *records) field(path []byte) *field {
	if f, ok := s.byPath[string(path)]; ok {
		return f
	}
	f := s.probe(path)
	for _, wanted := range append([]string{s.out.opts.DateField}, s.out.opts.TextFields...) {
		if wanted != "" && names(wanted, f.path) {
			s.out.batch.fields.note(wanted)
		}
	}
	if len(s.fields) < maxFields {
		s.byPath[f.path], s.fields = f, append(s.fields, f)
	}
	return f
}

// probe returns a new field with the role that its name gives it.
func (s *records) probe(path []byte) *field {
	f := &field{path: string(path), depth: bytes.Count(path, []byte{'.'})}
	opts := s.out.opts
	name := strings.ToLower(f.path[strings.LastIndexByte(f.path, '.')+1:])
	f.role, f.isKind = usualRole(name), f.depth == 0 && isKindName(name)
	if f.role == date && opts.DateField != "" || f.role != date && len(opts.TextFields) > 0 || s.planned && s.tooDeep(f) {
		f.role = unused
	}
	if opts.DateField != "" && names(opts.DateField, f.path) {
		f.role = date
	}
	if slices.ContainsFunc(opts.TextFields, func(wanted string) bool { return names(wanted, f.path) }) {
		f.role = chosen
	}
	return f
}

func (s *records) tooDeep(f *field) bool {
	if f.role == date {
		return f.depth > s.dateDepth
	}
	return f.role != chosen && f.depth > s.textDepth
}

// takeAt is take for a record that starts its line, perhaps at a known place. The sample must be read whole.
func (s *records) takeAt(start place) {
	if s.planned {
		s.out.opening = start
	}
	s.take()
}

// take consumes s.current.
func (s *records) take() {
	r := &s.current
	if s.planned {
		s.emit(r)
		return
	}
	s.sample = append(s.sample, record{r.number, slices.Clone(r.text), slices.Clone(r.values)})
	if s.sampleSize += len(r.text); len(s.sample) == sampleRecords || s.sampleSize >= sampleBytes {
		s.plan()
	}
}

func (s *records) emit(r *record) {
	if !s.out.divider.owns(r.number) {
		return
	}
	if !s.out.opts.KeepSocial && slices.ContainsFunc(r.values, func(v value) bool {
		return v.field.isKind && social.IsSystemRow(r.bytes(v))
	}) {
		s.out.batch.leftOut[social.Notice]++
		s.out.NextDocument()
		return
	}
	var main value
	hasText := false
	for i, v := range r.values {
		switch {
		case v.field.role == date:
			s.date(r, v)
		case !s.isText(r, v):
			if !v.field.isLabel() {
				count := han.Count(r.bytes(v))
				s.unread, v.field.unread = s.unread+count, v.field.unread+count
			}
		default:
			hasText, s.readBytes = true, s.readBytes+v.end-v.start
			if v.field.role == unused {
				r.values[i].field = &s.anyText
			} else if v.field.role == body && v.end-v.start > main.end-main.start {
				main = v
			}
		}
	}
	if hasText {
		s.read++
	} else if s.lacking++; s.lacking == 1 {
		s.firstLacking = r.number
	}
	// Repeats are found before any value is cleaned in place.
	values := slices.DeleteFunc(r.values, func(v value) bool {
		switch v.field.role {
		case body, summary:
			return v.start == v.end || v.field != main.field && repeats(r.bytes(v), r.bytes(main))
		case title, chosen:
			return v.start == v.end
		}
		return true
	})
	slices.SortStableFunc(values, func(a, b value) int { return int(a.field.role) - int(b.field.role) })
	for i, v := range values {
		if i > 0 {
			s.out.Break()
		}
		s.write(r.bytes(v), r.number)
	}
	s.out.NextDocument()
	if s.out.opts.Strict && s.read > 0 {
		s.reportLost()
	}
}

// repeats reports whether main has the first words of text, as it has a teaser's.
func repeats(text, main []byte) bool {
	const enough = 12
	text = bytes.TrimLeftFunc(text, func(r rune) bool { return !han.Is(r) })
	end := 0
	for n := 0; n < enough && end < len(text) && text[end] >= utf8.RuneSelf; n++ {
		r, size := utf8.DecodeRune(text[end:])
		if r == '…' {
			break
		}
		end += size
	}
	// A word or two in common proves nothing, unless there is no more.
	return end > 0 && (end >= len("四个汉字") || han.Count(text[end:]) == 0) && bytes.Contains(main, text[:end])
}

func (s *records) date(r *record, v value) {
	value := bytes.TrimSpace(r.bytes(v))
	if s.out.date != "" || len(value) == 0 {
		return
	}
	if string(value) != s.lastDateValue {
		s.lastDateValue = string(value)
		s.lastDate = dateInField(s.dateText(s.lastDateValue))
	}
	if s.out.date = s.lastDate; s.out.date != "" || s.out.sourceDate != "" {
		return
	}
	unread := &s.out.batch.summary.UnreadDates
	if unread.Count++; unread.Count == 1 {
		unread.First = fmt.Sprintf("%s%.40q has no year or is ambiguous; write dates as 2024-02-08",
			s.out.place(s.unit, r.number), value)
	}
}

// write adds a value to the document, without any markup that it has.
func (s *records) write(text []byte, number int) {
	if !charset.ValidUTF8(text) {
		bad := 0
		for rest := text; len(rest) > 0; {
			r, size := utf8.DecodeRune(rest)
			if rest = rest[size:]; r == utf8.RuneError && size == 1 {
				bad++
			}
		}
		s.out.lose(&s.out.batch.summary.BadBytes, int64(bad), s.out.place(s.unit, number)+"a field is not valid Unicode")
		text = bytes.ToValidUTF8(text, []byte("\uFFFD"))
	}
	text = new(cleaner).clean(text)
	dialect := markup.Sniff(text, "")
	if dialect == markup.Plain {
		s.out.Write(text)
		return
	}
	s.value.Over(text)
	s.scanner.Scan(&s.value, min(dialect, markup.Page), fieldSink{s.out, s, number})
}

// fieldSink places the troubles of a value's markup at its record.
type fieldSink struct {
	*output
	records *records
	number  int
}

func (f fieldSink) Unclosed(construct string, _ int) {
	f.records.skip(f.number, 1, construct+" is never closed, so the rest of the field is not text")
}

// skip counts lost records. They wait, because the sample's are found out of order.
func (s *records) skip(number int, count int64, reason string) {
	if s.lost.Count == 0 || number < s.firstLost {
		s.firstLost, s.lost.First = number, s.out.place(s.unit, number)+reason
	}
	s.lost.Count += count
}

func (s *records) reportLost() {
	if s.lacking > 0 {
		s.skip(s.firstLacking, s.lacking, "it has no text field")
	}
	if s.lost.Count > 0 {
		s.out.lose(&s.out.batch.summary.SkippedRecords, s.lost.Count, s.lost.First)
	}
	s.lacking, s.lost = 0, Tally{}
}

// finish ends the file, and reports false if it was skipped for having no text field.
func (s *records) finish() bool {
	if !s.planned {
		s.plan()
	}
	if s.read > 0 || s.lacking == 0 || !s.out.divider.owns(1) {
		s.reportUnread()
		s.reportLost()
		return true
	}
	reason := "no record has a field with Chinese text"
	if wanted := s.out.opts.TextFields; len(wanted) > 0 {
		reason = "no record has the field " + quoteAll(wanted)
	}
	if len(s.fields) > 0 {
		reason += "; --text-field can name " + s.listFields()
	}
	name := s.out.source + s.sheet
	s.out.batch.fields.add(fieldUse{missing: name + ": " + reason})
	s.out.skipFile(name, reason)
	return false
}
