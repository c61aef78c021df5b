package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/xuri/excelize/v2"

	"example.com/shengci/internal/learned/tags"
	"example.com/shengci/internal/run/phrases"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

const (
	sheetName    = "shengci"
	textFormat   = 49 // Excel's "@": what is typed into the cell stays text too
	headerColour = "F1EFE9"
	inputColour  = "FFF8DC"
	wordColour   = "B3372A"
)

// WriteWorkbook writes candidates, in the order given, as an xlsx workbook with
// their examples, and verdicts, classes and notes that Import reads back. The run supplies
// the verdicts so far and the language of the headings. No cell is a formula.
func WriteWorkbook(w io.Writer, run string, candidates []lexicon.Candidate) error {
	if len(candidates) >= excelize.TotalRows {
		return fmt.Errorf("%d words are more than the %d that a worksheet holds: use --top",
			len(candidates), excelize.TotalRows-1)
	}
	opened, err := runs.Open(run)
	if err != nil {
		return err
	}
	decisions, err := opened.Decisions()
	if err != nil {
		return err
	}
	language := opened.Record.Settings.Report.Language
	columns := workbookColumns(candidates, decisions, language)

	book := excelize.NewFile()
	defer book.Close()
	if err := prepareSheet(book, columns, len(candidates), language); err != nil {
		return err
	}
	sheet, err := book.NewStreamWriter(sheetName)
	if err != nil {
		return err
	}
	styles, err := writeHeadings(book, sheet, columns, language)
	if err != nil {
		return err
	}
	cells := make([]any, len(columns))
	for row := range candidates {
		for i, column := range columns {
			value := column.value(&candidates[row])
			if value == "" {
				value = nil // blank, which to a filter or a formula is not the same as empty text
			}
			cells[i] = excelize.Cell{StyleID: styles[i], Value: value}
		}
		if err := sheet.SetRow(fmt.Sprint("A", row+2), cells); err != nil {
			return err
		}
	}
	if err := sheet.Flush(); err != nil {
		return err
	}
	return book.Write(w)
}

// prepareSheet adds the filter buttons, and the menus of verdicts and classes.
func prepareSheet(book *excelize.File, columns []column, rows int, language string) error {
	if err := book.SetSheetName(book.GetSheetName(0), sheetName); err != nil {
		return err
	}
	corner, err := excelize.CoordinatesToCellName(len(columns), rows+1)
	if err != nil {
		return err
	}
	if err := book.SetSheetDimension(sheetName, "A1:"+corner); err != nil {
		return err
	}
	if err := book.AutoFilter(sheetName, "A1:"+corner, nil); err != nil {
		return err
	}
	var verdicts, classes []string
	for _, verdict := range []runs.Verdict{runs.Accept, runs.Reject, runs.Unsure} {
		verdicts = append(verdicts, verdictName(verdict, language))
	}
	for _, class := range tags.Classes() {
		classes = append(classes, phrases.Class(class, language))
	}
	return cmp.Or(addMenu(book, columns, verdictHeading, verdicts), addMenu(book, columns, classHeading, classes))
}

func addMenu(book *excelize.File, columns []column, heading label, choices []string) error {
	name, err := excelize.ColumnNumberToName(1 + slices.IndexFunc(columns, func(c column) bool { return c.heading == heading }))
	if err != nil {
		return err
	}
	menu := excelize.NewDataValidation(true)
	menu.SetSqref(fmt.Sprintf("%s2:%[1]s%d", name, excelize.TotalRows))
	if err := menu.SetDropList(choices); err != nil {
		return err
	}
	return book.AddDataValidation(sheetName, menu)
}

// writeHeadings lays out the columns, and returns the style of each one's cells.
func writeHeadings(book *excelize.File, sheet *excelize.StreamWriter, columns []column, language string) ([]int, error) {
	headingStyle, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}, Fill: solid(headerColour)})
	if err != nil {
		return nil, err
	}
	styles := make([]int, len(columns))
	headings := make([]any, len(columns))
	// excelize lists each column before those that it has, and Excel writes them in order.
	for i, column := range slices.Backward(columns) {
		if styles[i], err = book.NewStyle(&column.style); err != nil {
			return nil, err
		}
		if err := sheet.SetColWidth(i+1, i+1, column.width); err != nil {
			return nil, err
		}
		if err := sheet.SetColVisible(i+1, i+1, !column.hidden); err != nil {
			return nil, err
		}
		headings[i] = excelize.Cell{StyleID: headingStyle, Value: column.heading.in(language)}
	}
	panes := excelize.Panes{Freeze: true, XSplit: 1, YSplit: 1, TopLeftCell: "B2", ActivePane: "bottomRight"}
	if err := sheet.SetPanes(&panes); err != nil {
		return nil, err
	}
	return styles, sheet.SetRow("A1", headings)
}

func solid(colour string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
}
