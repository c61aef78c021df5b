package segment

import (
	"slices"
	"strings"

	"example.com/shengci/internal/base/han"
)

// longestLink bounds how far a link is followed, which keeps cutting linear.
const longestLink = 2000

// linkEnd returns the end of the web address whose first run of letters is text[at:run], or else run.
func linkEnd(text []rune, at, run int) int {
	hasScheme := run+3 < len(text) && text[run] == ':' && text[run+1] == '/' && text[run+2] == '/'
	if !hasScheme && (run-at <= len("www.") || !slices.Equal(text[at:at+len("www.")], []rune("www."))) {
		return run
	}
	end, open := run, 0
	for next := run; next < min(len(text), at+longestLink); next++ {
		switch c := text[next]; {
		case c <= ' ' || c > '~' || strings.ContainsRune("<>\"[]{}|\\^`", c) || c == ')' && open == 0:
			return end
		case c == '(':
			open++
		case c == ')':
			end, open = next+1, open-1
		case han.IsAlphanumeric(c) && !runContinues(text, next+1) || c == '/' || c == '=':
			end = next + 1 // any other mark at its end is the sentence's
		}
	}
	return end
}

// dateEnd returns the end of a date such as 2024-03-01 or 2024/3/1 whose year is text[at:run], or else run.
func dateEnd(text []rune, at, run int) int {
	const yearDigits = 4
	if run-at != yearDigits || run == len(text) || text[run] != '-' && text[run] != '/' {
		return run
	}
	end := run
	for _, most := range [...]int{12, 31} {
		if end == len(text) || text[end] != text[run] {
			return run
		}
		from, value := end+1, 0
		for end = from; end < len(text) && end < from+3 && han.IsDigit(text[end]); end++ {
			value = 10*value + int(text[end]-'0')
		}
		if value < 1 || value > most || end > from+2 {
			return run
		}
	}
	end, _ = runEnd(text, end-1) // a time may follow a T
	return end
}
