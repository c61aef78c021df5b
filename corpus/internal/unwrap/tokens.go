package unwrap

import (
	"strings"

	"example.com/shengci/internal/format/gold"
)

// tokens reads CoNLL-U and other files with a token a line.
func tokens(lines []string) *Layout {
	const widestLine = 200
	if len(lines[len(lines)/2]) > widestLine && len(lines[len(lines)/3]) > widestLine ||
		!gold.HasTokenALine(strings.Join(lines, "\n")) {
		return nil
	}
	var sentence []byte
	return &Layout{Note: "it has a token a line, so the tokens were joined into text", take: func(line string, out Sink) {
		if strings.HasPrefix(line, "# ") || strings.HasPrefix(line, "-DOCSTART-") || gold.IsNoWord(line) {
			return
		}
		token, _, ok := gold.TokenOf(line)
		if len(token) > 1 && gold.NeedsSpace(sentence, token) {
			sentence = append(sentence, ' ')
		}
		if sentence = append(sentence, token...); !ok || token == "。" || len(sentence) > longestLine {
			out.Line(string(sentence))
			sentence = sentence[:0]
		}
		if !ok {
			out.Line(line)
		}
	}}
}
