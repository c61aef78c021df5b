package corpus

import (
	"cmp"
	"slices"

	"example.com/shengci/corpus/internal/social"
	"example.com/shengci/internal/base/han"
)

// plan settles the fields' roles and releases the records that were held for it.
func (s *records) plan() {
	s.textDepth, s.dateDepth = maxJSONDepth, maxJSONDepth
	for _, r := range s.sample {
		for _, v := range r.values {
			if v.field.role == body && v.end > v.start {
				s.textDepth = min(s.textDepth, v.field.depth)
			} else if v.field.role == date {
				s.dateDepth = min(s.dateDepth, v.field.depth)
			}
		}
	}
	for _, f := range s.fields {
		if s.tooDeep(f) {
			f.role = unused
		}
	}
	if len(s.out.opts.TextFields) == 0 {
		s.guess()
	}
	s.planned = true
	var text []byte
	for _, r := range s.sample {
		for _, v := range r.values {
			if s.isText(&r, v) {
				text = append(append(text, r.bytes(v)...), '\n')
			}
		}
	}
	s.out.learnCut(text)
	s.out.social.Learn(text, social.Records)
	for i := range s.sample {
		s.emit(&s.sample[i])
	}
	s.sample = nil
	s.reportUnread()
}

// isText reports whether a value is read.
func (s *records) isText(r *record, v value) bool {
	const shortestProse = 4
	if v.field.role == unused {
		return s.takesAnyProse && !v.field.isLabel() && han.Count(r.bytes(v)) >= shortestProse
	}
	return v.field.role != date
}

// reportUnread warns, once, if much of the file's Chinese text is in fields that are left out.
func (s *records) reportUnread() {
	if s.hasWarned || len(s.out.opts.TextFields) > 0 || !isMuch(s.unread, s.readBytes) {
		return
	}
	var left []string
	for _, f := range s.fields {
		if 10*f.unread >= s.unread {
			left = append(left, f.path)
		}
	}
	s.hasWarned = true
	s.out.unsure("much of its Chinese text is in fields that are not read (%s); to read it, name the fields with --text-field",
		cmp.Or(quoteAll(left), "of many names"))
}

// guess falls back on the fields with the most Han text where the usual names hold little of it.
func (s *records) guess() {
	// Text is scattered if it is nested, or under names that are ids.
	const manyFields = 64
	scattered := 0
	for _, r := range s.sample {
		for _, v := range r.values {
			v.field.han, v.field.values = v.field.han+han.Count(r.bytes(v)), v.field.values+1
			if v.field.role == unused && (v.field.depth > 0 || len(s.fields) > manyFields) && !v.field.isLabel() {
				scattered += han.Count(r.bytes(v))
			}
		}
	}
	usual, most := 0, &field{}
	for _, f := range s.fields {
		if f.role == unused && f.han > most.han {
			most = f
		} else if f.role != unused && f.role != date {
			usual += f.han
		}
	}
	hasBody := slices.ContainsFunc(s.fields, func(f *field) bool { return f.role == body && f.han > 0 })
	s.takesAnyProse = scattered > usual && scattered >= most.han
	switch {
	case most.han <= usual:
	case hasBody && s.takesAnyProse:
		s.out.unsure("most of its text is nested, as in %q, so all of that was read; --text-field names fields", most.path)
	case hasBody:
		s.hasWarned = true
		s.out.unsure("the field %q was left out but has more Chinese text than those read; "+
			"to read it, name the fields with --text-field", most.path)
	default:
		var guessed []string
		for _, f := range s.fields {
			if f == most || f.role == unused && 4*f.han >= most.han && !f.isLabel() {
				f.role, guessed = chosen, append(guessed, f.path)
			}
		}
		if len(s.fields) > 1 {
			s.out.unsure("guessed that the text is in %s; if not, name the fields with --text-field (there are %s)",
				quoteAll(guessed), s.listFields())
		}
	}
}

func (s *records) listFields() string {
	var paths []string
	for _, f := range s.fields {
		paths = append(paths, f.path)
	}
	return quoteAll(paths)
}
