package corpus

import (
	"fmt"
	"net/mail"
	"path"
	"strconv"
	"strings"
	"time"

	"example.com/shengci/internal/base/han"
)

// Four digits outside these years are taken for some other number.
const (
	firstYear = 1800
	lastYear  = 2099
)

// dateInPath returns the date that lies deepest in a slash-separated name,
// as in 2024/02/08/a.txt, 2024-02/08.txt or news_20240208.md.
func dateInPath(name string) string {
	// A bare 200105.txt is more often a serial number than a month.
	base := path.Base(name)
	if digits := leadingDigits(base); len(digits) == 6 && strings.HasPrefix(base[6:]+".", ".") {
		name = name[:len(name)-len(base)]
	}
	found := ""
	for {
		date, rest := nextDate(name)
		if date == "" {
			return found
		}
		if !strings.HasPrefix(found, date) {
			found = date
		}
		// The first date in a name stands; a deeper name may overrule it.
		_, name, _ = strings.Cut(rest, "/")
	}
}

// dateInText returns the first date in a field's value, an id or a URL.
func dateInText(text string) string {
	text = strings.TrimSpace(han.FoldString(text))
	date, _ := nextDate(text)
	if len(date) < len(time.DateOnly) && len(leadingDigits(text)) != len("YYYY") {
		return "" // a month alone is too easily a serial number
	}
	return date
}

// dateInField also reads what only a date field can be trusted to mean:
// Unix times, English month names, and the year last where the order is plain.
func dateInField(value string) string {
	value = strings.TrimSpace(han.FoldString(value))
	whole, _, _ := strings.Cut(value, ".")
	if n, err := strconv.ParseInt(whole, 10, 64); err == nil && len(whole) >= 9 && len(whole) <= 13 {
		// Ten or twelve digits from 19 or 20 on are a date and an hour, unless 2030 has come.
		if date, _ := nextDate(whole); date != "" && len(whole)%2 == 0 {
			return date
		}
		if len(whole) > 10 {
			n /= 1000
		}
		return time.Unix(n, 0).UTC().Format(time.DateOnly)
	}
	if date, _ := nextDate(value); date != "" {
		return date
	}
	words := strings.FieldsFunc(value, func(r rune) bool { return han.IsSpace(r) || strings.ContainsRune(",/-.", r) })
	for ; len(words) >= 3; words = words[1:] {
		found := ""
		for _, layout := range [...]string{"2 1 2006", "1 2 2006", "2 Jan 2006", "Jan 2 2006",
			"2 January 2006", "January 2 2006"} {
			if t, err := time.Parse(layout, strings.Join(words[:3], " ")); err == nil {
				date := t.Format(time.DateOnly)
				if found != "" && found != date {
					return ""
				}
				found = date
			}
		}
		if found != "" {
			return found
		}
	}
	if t, err := mail.ParseDate(value); err == nil { // as in RSS, where a year may have two digits
		return t.Format(time.DateOnly)
	}
	return ""
}

// nextDate finds the first year that a month follows, and returns the text after the date.
func nextDate(text string) (date, rest string) {
	for i := 0; i < len(text); i++ {
		digits := leadingDigits(text[i:])
		if digits == "" {
			continue
		}
		inWord := i > 0 && han.IsLetter(rune(text[i-1]&0x7F)) && text[i-1] < 0x80
		i += len(digits)
		if len(digits) < 4 || number(digits[:4]) < firstYear || number(digits[:4]) > lastYear {
			continue
		}
		var month, day string
		switch rest = text[i:]; len(digits) {
		case 4:
			if month, rest = nextPart(rest, "年"); len(month) == 4 { // 2024/0208
				month, day = month[:2], month[2:]
			} else if after, found := nextPart(rest, "月"); len(after) > 0 && len(after) <= 2 {
				day, rest = after, found
			}
		case 6:
			if inWord {
				continue // part of a hash
			}
			month = digits[4:]
			if after, found := nextPart(rest, ""); len(after) == 2 {
				day, rest = after, found
			}
		case 8, 10, 12, 14:
			month, day = digits[4:6], digits[6:8]
		}
		if date = formatDate(number(digits[:4]), month, day); date != "" {
			return date, rest
		}
		if date = formatDate(number(digits[:4]), month, ""); date != "" &&
			len(digits) <= 6 && len(day) > 0 && !strings.Contains(text[i:], month+day) {
			return date, rest // 2024-02/77.txt
		}
	}
	return "", ""
}

// nextPart returns the digits after a separator, which may follow the unit of the part before.
func nextPart(text, unit string) (digits, rest string) {
	rest = strings.TrimPrefix(text, unit)
	if rest != "" && strings.IndexByte("-/._", rest[0]) >= 0 || len(rest) < len(text) && strings.HasPrefix(rest, " ") {
		rest = rest[1:]
	}
	if digits = leadingDigits(rest); len(rest) == len(text) || digits == "" {
		return "", text
	}
	return digits, rest[len(digits):]
}

func formatDate(year int, month, day string) string {
	m := number(month)
	if len(month) > 2 || m < 1 || m > 12 {
		return ""
	}
	if day == "" {
		return fmt.Sprintf("%d-%02d", year, m)
	}
	t := time.Date(year, time.Month(m), number(day), 0, 0, 0, 0, time.UTC)
	if t.Day() != number(day) {
		return ""
	}
	return t.Format(time.DateOnly)
}

func leadingDigits(text string) string {
	n := 0
	for n < len(text) && han.IsDigit(rune(text[n])) {
		n++
	}
	return text[:n]
}

func number(digits string) (n int) {
	for _, digit := range digits {
		n = 10*n + int(digit-'0')
	}
	return n
}
