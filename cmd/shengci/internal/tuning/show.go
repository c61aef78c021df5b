package tuning

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/atomicfile"
	"example.com/shengci/internal/base/chart"
)

func (w Wish) String() string {
	switch {
	case w.Precision > 0 && w.Recall > 0:
		return fmt.Sprintf("the best F at precision %g and recall %g or more", w.Precision, w.Recall)
	case w.Precision > 0:
		return fmt.Sprintf("the best recall at precision %g or more", w.Precision)
	case w.Recall > 0:
		return fmt.Sprintf("the best precision at recall %g or more", w.Recall)
	}
	return "the best F"
}

func (r *Result) basis() string {
	switch r.Basis {
	case Gold:
		return fmt.Sprintf("Measured against gold text with %d new words.", r.Evidence)
	case Decisions:
		return fmt.Sprintf("Measured against %d decisions. %s", r.Evidence, r.Coverage)
	case Sample:
		return fmt.Sprintf("Measured on a sample of %d words from all ranks.", r.Evidence)
	}
	return fmt.Sprintf("ESTIMATE from %d hidden known words; gold text or --sample gives a measurement.", r.Evidence)
}

func (r *Result) describe(t Trial) string {
	text := fmt.Sprintf("min_confidence %g, min_count %d", t.MinConfidence, t.MinCount)
	if r.Method == configs.MethodClassic {
		text = fmt.Sprintf("min_count %d, min_proposed_count %d, max_wfp %g", t.MinCount, t.MinProposedCount, t.MaxWFP)
	}
	text += fmt.Sprintf(": %d words, ", t.Words)
	if r.Basis == Estimate {
		text += "estimated "
	}
	if !t.isCovered() {
		return text + fmt.Sprintf("precision unknown: the verdicts cover %.0f%% of them", 100*(1-t.Uncovered))
	}
	text += fmt.Sprintf("precision %.3f", t.Precision)
	if t.Interval != nil {
		text += fmt.Sprintf(" (95%% interval %.2f to %.2f)", t.Interval[0], t.Interval[1])
	}
	text += fmt.Sprintf(", recall %.3f, F %.3f", t.Recall, t.F)
	if r.Basis == Gold {
		text += fmt.Sprintf(", segmentation F %.4f", t.SegmentationF)
	}
	return text
}

func (t Trial) points() []chart.Point {
	return []chart.Point{{Mean: 100 * t.Precision}, {Mean: 100 * t.Recall}, {Mean: 100 * t.Fallout}}
}

// String lays the sweeps out as tables, with their curves running down beside them.
func (r *Result) String() string {
	var out strings.Builder
	fmt.Fprintln(&out, r.basis())
	fmt.Fprintln(&out, "Each table varies one setting, with the others as chosen (>).")
	fmt.Fprintln(&out, "Curves: P precision, R recall, o fallout, * more than one. "+
		"A precision with ? rests on few words, or on part of the list.")
	for i, sweep := range r.Sweeps {
		segmented := i == 0 && r.Basis == Gold
		fmt.Fprintf(&out, "\n%-18s %7s  precision  recall      F  fallout  0%27s", sweep.Setting, "words", "1")
		if segmented {
			out.WriteString("  segment F")
		}
		for j, t := range sweep.Trials {
			mark, doubt := ' ', ' '
			if t.Thin {
				doubt = '?'
			}
			if t.Limits == r.Chosen.Limits {
				mark = '>'
			}
			fmt.Fprintf(&out, "\n%c %-16g %7d  %9.3f%c %6.3f  %5.3f  %7.3f  %s", mark, sweep.Values[j], t.Words,
				t.Precision, doubt, t.Recall, t.F, t.Fallout, chart.Strip("PRo", t.points()))
			if segmented {
				fmt.Fprintf(&out, "  %9.4f", t.SegmentationF)
			}
		}
		out.WriteByte('\n')
	}
	if len(r.Feedback) > 0 {
		out.WriteString("\nSegmentation F by the most probable chain, with the chosen words fed back\n" +
			"default_probability   prob1   prob2\n")
		for pair := range slices.Chunk(r.Feedback[1:], 2) {
			fmt.Fprintf(&out, "  %-17g  %.4f  %.4f\n", pair[0].DefaultProbability, pair[0].SegmentationF, pair[1].SegmentationF)
		}
		fmt.Fprintf(&out, "  %-17s  %.4f\n", "plain addition", r.Feedback[0].SegmentationF)
	}
	out.WriteByte('\n')
	for _, note := range r.Notes {
		fmt.Fprintln(&out, "Note:", note)
	}
	outcome := "Chosen: "
	if !r.Met {
		outcome = "Nearest:"
	}
	fmt.Fprintf(&out, "\nAim:     %s\nThe run: %s\n%s %s\n", r.Wish, r.describe(r.Current), outcome, r.describe(r.Chosen))
	return out.String()
}

// WriteChart draws each sweep's curves in an SVG file.
func (r *Result) WriteChart(path string) error {
	title := map[Basis]string{
		Gold: "Against gold text", Decisions: "Among the decided words", Sample: "On a sample",
		Estimate: "Estimate from hidden known words",
	}[r.Basis]
	var charts []chart.Chart
	for _, sweep := range r.Sweeps {
		chosen := slices.IndexFunc(sweep.Trials, func(t Trial) bool { return t.Limits == r.Chosen.Limits })
		c := chart.Chart{
			Title: title + ", by " + sweep.Setting, Across: sweep.Setting + " (dashed: chosen)",
			Names: []string{"precision", "recall", "fallout", "F"}, Xs: sweep.Values, Even: true, Marked: &chosen,
		}
		for _, t := range sweep.Trials {
			c.Points = append(c.Points, append(t.points(), chart.Point{Mean: 100 * t.F}))
		}
		charts = append(charts, c)
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(chart.SVG(charts...))
		return err
	})
}
