package unwrap

import (
	"strings"
	"unicode/utf8"
)

// A chat log puts a time and a speaker above each message, or before it:
//
//	2024-03-01 10:00:07 岚汐酱(10000)      岚汐酱 (2024/3/1 10:00):
//	[2024/3/1 10:00] 岚汐酱: 吃了吗          10:00<TAB>岚汐酱<TAB>吃了吗
//
// Where the times have no dates, a line of its own gives each day's. A time may also stand alone,
// under its speaker's name, or above messages that each open with one.

const (
	chatDate    = `(?:\d{1,4}[-/.年]\d{1,2}[-/.月]\d{1,4}日?|\d{1,2}[-/月]\d{1,2}日?)`
	chatWeekday = `(?:\s*[(（]?(?:星期|[周週])?[一二三四五六日天][)）]?)?`
	chatTime    = `(?:[上中下]午|[早晚]上|凌晨|傍晚)?\s*\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?(?:\s*[AaPp][Mm]\b|Z|[+-]\d\d:?\d\d)?`
	// frame is what stands around a stamp.
	frame = " \t\u3000[]()（）【】-—–,:：|"
	// A stamp starts within stampReach bytes of its line's start, and a name has at most longestName characters.
	stampReach, longestName = 160, 48
)

var (
	stamp    = pattern(`(?:(` + chatDate + `)` + chatWeekday + `[\s,T]*)?` + chatTime)
	dayLine  = pattern(`^[-—=\s]*(` + chatDate + `)` + chatWeekday + `[-—=\s]*$`)
	speaker  = pattern(`^(?:<[^<>]{1,32}>\s|[^:：\t。，！？]{1,32}(?:[:：]|\t))\s*`)
	preamble = pattern(`^(?:={8,}|消息(?:记录|分组|对象)[:：（].*|\[LINE\].*|(?:保存|儲存)日期[:：].*)$`)
	account  = pattern(`[(（]\d{4,}[)）]|<\S+@\S+>`)
)

// stamped is a line with a time in it.
type stamped struct{ before, date, after string }

func findStamp(line string) (s stamped, found bool) {
	head := line[:min(len(line), stampReach)]
	if strings.IndexByte(head, ':') < 0 {
		return s, false
	}
	at := stamp().FindStringSubmatchIndex(head)
	if at == nil {
		return s, false
	}
	if at[2] >= 0 {
		s.date = line[at[2]:at[3]]
	}
	s.before, s.after = strings.Trim(line[:at[0]], frame), strings.TrimLeft(line[at[1]:], frame)
	return s, true
}

// name returns what a header has beside its stamp, and reports whether that could be a name.
func (s stamped) name() (string, bool) {
	name := s.before + s.after
	isOneSided := s.before == "" || s.after == ""
	return name,
		isOneSided && utf8.RuneCountInString(name) <= longestName && (!isSentenceLike(name) || account().MatchString(name))
}

func chat(lines []string) *Layout {
	var stamps, headers, dated, leading, spoken, withAccount int
	names := map[string]bool{}
	for i, line := range lines {
		s, found := findStamp(line)
		if !found {
			continue
		}
		if stamps++; s.before == "" && s.after != "" {
			leading++
		}
		if speaker().MatchString(s.after) {
			spoken++
		}
		name, isName := s.name()
		next, nextHasStamp := findStamp(lines[min(i+1, len(lines)-1)])
		if isAboveMessage := !nextHasStamp || s.date != "" && next.date == ""; isName && isAboveMessage {
			headers, names[name] = headers+1, true
			if s.date != "" {
				dated++
			}
			if account().MatchString(name) {
				withAccount++
			}
		}
	}
	// Headlines with their times look like headers too, but no two are the same.
	arePeople := 2*withAccount > headers || 4*len(names) <= 3*headers || headers > 1 && meanLength(names) <= shortName
	switch {
	case 2*headers > stamps && 12*headers >= len(lines) && arePeople:
		read := underHeaders(2*dated > headers)
		if !names[""] {
			return chatLayout(read)
		}
		layout := chatLayout(withoutSpeakers(read, lines))
		if haveNamesAbove(lines) {
			layout.take = withoutLinesAboveStamps(layout.take)
		}
		return layout
	case leading >= 3 && 2*leading > len(lines):
		return chatLayout(afterStamps(2*spoken > stamps))
	}
	return nil
}

// shortName is the most characters that nicknames and labels have on average.
const shortName = 6

func meanLength(values map[string]bool) int {
	sum := 0
	for value := range values {
		sum += utf8.RuneCountInString(value)
	}
	return sum / max(len(values), 1)
}

// message returns a line's text, and its date if it has one.
type message func(line string) (text, date string)

func underHeaders(haveDates bool) message {
	return func(line string) (text, date string) {
		s, found := findStamp(line)
		// A message may name a time too, but seldom as the headers do.
		if _, isName := s.name(); found && isName && (s.date != "" || !haveDates) {
			return "", s.date
		}
		return line, ""
	}
}

// withoutSpeakers also takes off the names that open messages, if many of the sample's do.
func withoutSpeakers(read message, lines []string) message {
	var names column
	for _, line := range lines {
		if _, found := findStamp(line); !found && speaker().MatchString(line) {
			names.add(strings.TrimRight(speaker().FindString(line), frame))
		}
	}
	if 3*names.rows < len(lines) || !names.isLabel() {
		return read
	}
	return func(line string) (text, date string) {
		if text, date = read(line); !isBareStamp(text) {
			text = text[len(speaker().FindString(text)):]
		}
		return text, date
	}
}

func isBareStamp(line string) bool {
	s, found := findStamp(line)
	return found && s.after == "" && (s.before == "" || strings.HasSuffix(s.before, "天"))
}

func haveNamesAbove(lines []string) bool {
	var names column
	for i := 1; i < len(lines); i++ {
		if isBareStamp(lines[i]) {
			names.add(lines[i-1])
		}
	}
	return names.rows > 1 && names.isLabel() && !isBareStamp(lines[0])
}

func withoutLinesAboveStamps(take func(string, Sink)) func(string, Sink) {
	held := ""
	return func(line string, out Sink) {
		if !isBareStamp(line) {
			take(held, out)
		}
		held = line
	}
}

func afterStamps(haveSpeakers bool) message {
	return func(line string) (text, date string) {
		s, found := findStamp(line)
		if !found || s.before != "" {
			return line, ""
		}
		if haveSpeakers {
			s.after = s.after[len(speaker().FindString(s.after)):]
		}
		return s.after, s.date
	}
}

func chatLayout(read message) *Layout {
	return &Layout{Note: "read as a chat log, without its times and speakers", IsChat: true, take: func(line string, out Sink) {
		text, date := read(line)
		if day := dayLine().FindStringSubmatch(line); day != nil {
			text, date = "", day[1]
		}
		if date != "" {
			out.Date(date)
		}
		if text != "" && !preamble().MatchString(text) {
			out.Line(text)
		}
	}}
}
