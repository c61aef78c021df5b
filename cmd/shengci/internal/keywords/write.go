package keywords

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"example.com/shengci/internal/base/cell"
	"example.com/shengci/internal/base/terminal"
	"example.com/shengci/internal/run/page"
)

// Formats lists the formats of keywords.
func Formats() []string { return []string{"table", "words", "tsv", "jsonl"} }

const tsvHeader = "word\tlist\tcount\treference_count\trate\treference_rate\tlog_ratio\tlog_likelihood\tdocuments\tspread\treference_spread"

// Write prints a line for each keyword.
func Write(w io.Writer, found []page.Keyword, format string) error {
	out := bufio.NewWriter(w)
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	widest := len("word")
	for _, k := range found {
		widest = max(widest, terminal.Columns(terminal.Line(k.Word)))
	}
	switch format {
	case "tsv":
		fmt.Fprintln(out, tsvHeader)
	case "table":
		fmt.Fprintf(out, "%-*s  list     count  per million  in reference  log ratio  likelihood  documents  in reference\n",
			widest, "word")
	}
	for _, k := range found {
		k.Word = terminal.Line(k.Word)
		switch format {
		case "jsonl":
			_ = encoder.Encode(k) // Flush reports an error
		case "tsv":
			fmt.Fprintf(out, "%s\t%s\t%d\t%d\t%.2f\t%.2f\t%.2f\t%.2f\t%d\t%s\t%s\n",
				cell.Field(k.Word), k.List, k.Count, k.ReferenceCount,
				k.Rate, k.ReferenceRate, k.LogRatio, k.LogLikelihood, k.Documents, share(k.Spread), share(k.ReferenceSpread))
		case "table":
			fmt.Fprintf(out, "%s%*s  %-5s %8d  %11.1f  %12.1f  %9.1f  %10.1f  %9s  %12s\n",
				k.Word, widest-terminal.Columns(k.Word), "",
				k.List, k.Count, k.Rate, k.ReferenceRate, k.LogRatio, k.LogLikelihood,
				percent(k.Spread), percent(k.ReferenceSpread))
		default:
			fmt.Fprintln(out, k.Word)
		}
	}
	return out.Flush()
}

func share(spread *float64) string {
	if spread == nil {
		return ""
	}
	return strconv.FormatFloat(*spread, 'f', -1, 64)
}

func percent(spread *float64) string {
	if spread == nil {
		return "-"
	}
	return fmt.Sprintf("%.1f%%", *spread*100)
}
