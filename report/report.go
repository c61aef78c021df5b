// Package report shows a run to people and takes their verdicts back: as one HTML
// file, as a workbook for Excel, or on a review server. A run is named by its folder.
package report

import (
	"io"

	"example.com/shengci/internal/run/page"
	"example.com/shengci/internal/run/runs"
)

// WritePage writes the run's report, with the verdicts given so far, as one
// HTML file that works offline.
func WritePage(w io.Writer, run string) error { return writePage(w, run, "") }

func writePage(w io.Writer, run, endpoint string) error {
	opened, err := runs.Open(run)
	if err != nil {
		return err
	}
	lists, decisions, err := opened.Standing()
	if err != nil {
		return err
	}
	return page.WriteLive(w, opened.Record, lists, decisions, endpoint)
}
