package wikitext

import "bytes"

// appendLines takes off the marks of headings, lists, rules and tables. Each cell gets a line.
func appendLines(out, text []byte) []byte {
	tables := 0
	add := func(line []byte) {
		if line = bytes.TrimSpace(line); len(line) > 0 {
			out = append(append(out, line...), '\n')
		}
	}
	for line := range bytes.Lines(text) {
		switch line = bytes.TrimSpace(bytes.TrimLeft(line, "*#:; \t")); {
		case starts(line, "{|"):
			tables++
		case starts(line, "|}"):
			tables = max(tables-1, 0)
			add(line[len("|}"):])
		case starts(line, "|-"):
		// A template may have opened the table, so a bar is enough.
		case starts(line, "|"), starts(line, "!") && tables > 0:
			for cell := range bytes.SplitSeq(bytes.ReplaceAll(bytes.TrimPrefix(line[1:], []byte{'+'}), []byte("!!"), twoBars), twoBars) {
				add(cell[bytes.IndexByte(cell, '|')+1:]) // after its attributes
			}
		case starts(line, "=") && line[len(line)-1] == '=':
			add(bytes.Trim(line, "="))
		case starts(line, "----"):
			add(bytes.TrimLeft(line, "-"))
		default:
			add(line)
		}
	}
	return out
}

var twoBars = []byte("||")
