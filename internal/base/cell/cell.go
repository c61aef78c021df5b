// Package cell keeps a spreadsheet from taking users' text in CSV or TSV for a formula.
package cell

import "strings"

// Escape puts an apostrophe before text that could start a formula.
func Escape(text string) string {
	if risky(text) {
		return "'" + text
	}
	return text
}

// Unescape undoes Escape.
func Unescape(text string) string {
	if rest, ok := strings.CutPrefix(text, "'"); ok && risky(rest) {
		return rest
	}
	return text
}

// risky looks past apostrophes, so that text which starts with one comes back whole.
func risky(text string) bool {
	return strings.IndexAny(strings.TrimLeft(text, "' \t\r\n"), "=+-@＝＋－＠") == 0
}

// Field is Escape for a cell of TSV, where a quotation mark could be taken for the start of a long cell.
func Field(text string) string {
	text = Escape(text)
	if strings.Contains(text, `"`) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
