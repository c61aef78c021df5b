package markup

import "bytes"

// rubyState says where the scanner is in <ruby>岚<rp>(</rp><rt>lán</rt></ruby>. A ruby leaves no
// gap, since it often holds one character of a word. HTML lets the end tags inside it be left out.
type rubyState struct{ inRuby, inReading bool }

// ruby takes a tag of size bytes, at the start of text, if it is a ruby's or stands inside one.
func (s *Scanner) ruby(t tag, size int, text []byte) bool {
	var buffer [16]byte
	switch name := string(lower(buffer[:0], t.name)); {
	case name == "ruby":
		// One that never ends would take all the text after its first reading.
		s.rubyState = rubyState{inRuby: !t.closing && (bytes.Contains(text, []byte("/ruby")) || bytes.Contains(text, []byte("/RUBY")))}
	case !s.inRuby:
		return false
	case name == "rt" || name == "rp" || name == "rtc":
		s.inReading = !t.closing && !t.empty
	case name == "rb":
		s.inReading = false
	case roleOf(t.name) == block || roleOf(t.name) == hidden:
		s.rubyState = rubyState{}
		return false
	}
	s.drop(size, noGap)
	return true
}

// base returns what is text of some that stands in a ruby. Line breaks there only lay out the source.
func (s *Scanner) base(text []byte) []byte {
	if s.inReading {
		return nil
	}
	return bytes.Trim(text, " \t\n")
}
