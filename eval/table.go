package eval

import (
	"fmt"
	"strings"
)

const segmentationHeading = "segmentation  precision  recall       F  unknown recall  known recall\n"

func (s Segmentation) row(name string) string {
	return fmt.Sprintf("%-12s  %9.4f  %6.4f  %6.4f  %14.4f  %12.4f\n",
		name, s.Precision, s.Recall, s.F, s.UnknownRecall, s.KnownRecall)
}

func (s Segmentation) footing() string {
	return fmt.Sprintf("gold words: %d, of which unknown: %d (%.1f%%)\n",
		s.GoldWords, s.UnknownWords, 100*share(s.UnknownWords, s.GoldWords))
}

// String lays the scores out as a table.
func (s Segmentation) String() string { return segmentationHeading + s.row("words") + s.footing() }

// String lays the scores out as tables.
func (r *Run) String() string {
	var out strings.Builder
	out.WriteString("new words      listed   right  wanted  precision  recall       F  average precision  first 100\n")
	for _, row := range []struct {
		name string
		List
	}{{"accepted", r.Accepted}, {"all ranked", r.Ranked}, {"repeated", r.RankedRepeated}} {
		fmt.Fprintf(&out, "%-12s  %7d %7d %7d  %9.4f  %6.4f  %6.4f  %17.4f  %9.2f\n",
			row.name, row.Listed, row.Right, row.Wanted, row.Precision, row.Recall, row.F,
			row.AveragePrecision, row.PrecisionAt100)
	}
	for _, sweep := range []struct {
		name   string
		points []Point
	}{{"confidence", r.ByConfidence}, {"count", r.ByCount}} {
		fmt.Fprintf(&out, "\n%-12s  accepted   right  precision  recall       F  fallout\n", sweep.name)
		for _, p := range sweep.points {
			fmt.Fprintf(&out, ">= %-9g  %8d %7d  %9.4f  %6.4f  %6.4f  %7.4f\n",
				p.Threshold, p.Accepted, p.Right, p.Precision, p.Recall, p.F, p.Fallout)
		}
	}
	out.WriteString("\n" + segmentationHeading + r.Before.row("before") + r.After.row("after") + r.After.footing())
	return out.String()
}
