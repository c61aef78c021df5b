package report

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/shengci/internal/base/cell"
	"example.com/shengci/internal/base/window"
	"example.com/shengci/internal/format/charset"
	"example.com/shengci/internal/format/table"
	"example.com/shengci/internal/run/runs"
)

// entry is the verdict in one row of an imported file.
type entry struct {
	runs.Decision
	// untouched says that the row is as WriteWorkbook wrote it.
	untouched bool
}

// readEntries reads every sheet that has the headings, wherever its columns have been moved.
// Text with no headings is read as decisions.tsv is.
func readEntries(file io.Reader) (entries []entry, hasHeadings bool, err error) {
	text, err := eachTable(file, func(sheet *table.Table) error {
		if wordHeading.index(sheet.Header) < 0 || verdictHeading.index(sheet.Header) < 0 {
			return nil
		}
		hasHeadings = true
		for {
			row, err := sheet.Next()
			if errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return err
			}
			switch e, err := parseEntry(sheet, row.Cells); {
			case err != nil && sheet.Sheet == "":
				return fmt.Errorf("line %d: %w", row.Number, err)
			case err != nil:
				return fmt.Errorf("sheet %s, row %d: %w", sheet.Sheet, row.Number, err)
			case e.Verdict != "":
				entries = append(entries, e)
			}
		}
	})
	if err != nil || hasHeadings {
		return entries, hasHeadings, err
	}
	decisions, err := runs.ParseDecisions(text)
	if len(decisions) == 0 && err == nil {
		err = errors.New(`found no row with the headings "word" and "verdict", and no line with a word and its verdict`)
	}
	for _, decision := range decisions {
		entries = append(entries, entry{Decision: decision})
	}
	return entries, false, err
}

// eachTable reads a workbook's sheets, or TSV or CSV in whatever encoding a spreadsheet saved it. It returns the text of those.
func eachTable(file io.Reader, each func(*table.Table) error) (text string, err error) {
	buffered := bufio.NewReader(file)
	magic, _ := buffered.Peek(4) // an error comes up again with the next read
	switch {
	case bytes.Equal(magic, []byte("PK\x03\x04")):
		return "", table.Workbook(buffered, verdictHeading.is, each)
	case bytes.Equal(magic, []byte("\xD0\xCF\x11\xE0")):
		return "", errors.New("found an xls workbook, or one with a password: save it as xlsx with none")
	}
	decoder := charset.NewReader(buffered, charset.Encoding{})
	decoded, err := io.ReadAll(decoder)
	if err != nil {
		return "", err
	}
	if bad, line := decoder.Bad(); bad > 0 {
		return "", fmt.Errorf("line %d is not %s text", line, decoder.Guess().Name)
	}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(decoded))
	sheet, err := table.Delimited(window.New(strings.NewReader(text)), verdictHeading.is)
	if err != nil {
		return "", err
	}
	return text, each(sheet)
}

func (l label) is(heading string) bool {
	return strings.EqualFold(heading, l.en) || heading == l.zh || runs.ColumnOf(heading) == l.en
}

func (l label) index(headings []string) int { return slices.IndexFunc(headings, l.is) }

// parseEntry gives no verdict for a row that says nothing.
func parseEntry(sheet *table.Table, row []string) (entry, error) {
	under := func(heading label) string {
		switch i := heading.index(sheet.Header); {
		case i < 0 || i >= len(row):
			return ""
		case sheet.Sheet == "":
			return cell.Unescape(strings.TrimSpace(row[i]))
		default:
			return strings.TrimSpace(row[i])
		}
	}
	said, exported := under(verdictHeading), under(exportedHeading)
	decision := runs.Decision{Word: under(wordHeading), Verdict: runs.Verdict(said), Replacement: under(replacementHeading)}
	if decision.Replacement == decision.Word {
		decision.Replacement = ""
	}
	switch verdict, known := runs.ParseVerdict(said); {
	case decision.Replacement != "" && (known || said == ""):
		decision.Verdict = runs.Reject // people write accept, too, meaning the word as mended
	case known:
		decision.Verdict = verdict
	case said == "" && exported != "":
		decision.Verdict = runs.Cleared
	case said == "":
		return entry{}, nil
	}
	return entry{decision, exportedForm(decision) == exported}, decision.Check()
}
