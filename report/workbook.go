package report

import (
	"fmt"
	"io"

	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
	"example.com/shengci/report/internal/xlsx"
)

const sheetName = "shengci"

// WriteWorkbook writes candidates, in the order given, as an xlsx workbook with
// their examples, and verdicts, classes and notes that Import reads back. The run supplies
// the verdicts so far and the language of the headings. No cell is a formula.
func WriteWorkbook(w io.Writer, run string, candidates []lexicon.Candidate) error {
	if len(candidates) > xlsx.MaxRows {
		return fmt.Errorf("%d words are more than the %d that a worksheet holds: use --top", len(candidates), xlsx.MaxRows)
	}
	opened, err := runs.Open(run)
	if err != nil {
		return err
	}
	decisions, err := opened.Decisions()
	if err != nil {
		return err
	}
	columns := workbookColumns(candidates, decisions, opened.Record.Settings.Report.Language)
	return xlsx.Write(w, sheetName, columns, len(candidates))
}
