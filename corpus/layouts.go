package corpus

import (
	"strings"

	"example.com/shengci/corpus/internal/social"
	"example.com/shengci/corpus/internal/unwrap"
)

func (r *reader) readLayout(layout *unwrap.Layout) {
	if layout.Note != "" {
		r.out.unsure("%s", layout.Note)
	}
	source := social.Records
	if layout.IsChat {
		source = social.Chat
	}
	r.out.social.Learn(r.text.Bytes(), source)
	r.records.begin(&r.out, "line")
	layout.Read(&r.text, (*lineSink)(r))
	r.records.reportLost()
}

// lineSink is a reader as an unwrap.Sink.
type lineSink reader

func (s *lineSink) Line(text string) {
	if text = strings.TrimSpace(text); text != "" {
		s.records.write([]byte(text), s.text.Line()-1)
		s.out.Break()
	}
}

func (s *lineSink) Date(value string) {
	if date := dateInField(value); date != "" && date != s.out.date {
		s.out.NextDocument()
		s.out.date = date
	}
}

func (s *lineSink) NextDocument() { s.out.NextDocument() }
