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
	"example.com/shengci/lexicon"
)

// entry is what one row of an imported file says.
type entry struct {
	runs.Decision
	// untouched is the part of that which is as WriteWorkbook wrote it.
	untouched runs.Decision
	// listsClass marks a row of a text export, whose class may be the run's own.
	listsClass bool
}

// news returns what the entry would change. What came back untouched must not undo a decision made since.
func (e entry) news(stands runs.Decision, runsClass lexicon.Class) runs.Decision {
	news, after := e.Decision, stands.Then(e.Decision)
	isSame := after.Verdict == stands.Verdict && after.Replacement == stands.Replacement
	if isSame || e.untouched.Verdict != "" && stands.Verdict != "" {
		news.Verdict, news.Replacement = "", ""
	}
	if after.Class == stands.Class || e.listsClass && e.Class == runsClass {
		news.Class = ""
	}
	if after.Note == stands.Note || e.untouched.Note != "" && stands.Note != "" {
		news.Note = ""
	}
	return news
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
			case !e.IsEmpty():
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

// parseEntry gives an empty entry for a row that says nothing.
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
	}
	e := entry{Decision: decision}
	if exportedForm(decision) == exported {
		e.untouched.Verdict = decision.Verdict
	}
	e.Note = runs.CleanNote(under(noteHeading))
	if exportedNote := runs.CleanNote(under(exportedNoteHeading)); e.Note == exportedNote {
		e.untouched.Note = e.Note
	} else if e.Note == "" && noteHeading.index(sheet.Header) >= 0 {
		e.Note = string(runs.Cleared)
	}
	e.listsClass = exportedClassHeading.index(sheet.Header) < 0 && slices.ContainsFunc(sheet.Header, label{"kind", "类别"}.is)
	switch class, known := runs.ParseClass(under(classHeading)); {
	case known && string(class) == under(exportedClassHeading):
	case known:
		e.Class = class
	case exportedClassHeading.index(sheet.Header) < 0: // a table of someone's own may mean something else by "class"
	default:
		e.Class = lexicon.Class(under(classHeading))
	}
	if e.IsEmpty() || e.Word == "" && e.Verdict == "" {
		return entry{}, nil
	}
	return e, e.Check()
}
