//go:build unix

package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// median is NaN for no values, so that whatever is worked out from a missing row is too.
func median(values []float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[len(sorted)/2] + sorted[(len(sorted)-1)/2]) / 2
}

func timesTable(rows []row, results map[string]result) string {
	var table strings.Builder
	table.WriteString("\n| row | command | median, s | least to most | runs | CPU, s | peak, MB | in gzips |\n" +
		"|---|---|--:|--:|--:|--:|--:|--:|\n")
	for _, r := range rows {
		switch got := results[r.name]; {
		case got.err != nil:
			fmt.Fprintf(&table, "| %s | %s | failed | | | | | |\n", r.name, r.about)
		case len(got.wall) > 0:
			fmt.Fprintf(&table, "| %s | %s | %.3f | %.3f to %.3f | %d | %.2f | %.0f | %.2f |\n",
				r.name, r.about, median(got.wall),
				slices.Min(got.wall), slices.Max(got.wall), len(got.wall), median(got.cpu),
				float64(got.peakBytes)/1e6, median(got.wall)/median(results["gzip"].wall))
		}
	}
	return table.String()
}

// ratiosTable sets the medians against the project's targets, which are for a corpus
// of about ten million characters. It leaves out those whose rows were not timed.
func ratiosTable(results map[string]result) string {
	var table strings.Builder
	table.WriteString("\n| row | measure | measured | target | met |\n|---|---|--:|--:|---|\n")
	seconds := func(name string) float64 {
		if results[name].err != nil {
			return math.NaN()
		}
		return median(results[name].wall)
	}
	put := func(name, measure string, value float64, bound string, target float64) {
		if !math.IsNaN(value+target) && !math.IsNaN(seconds(name)) {
			met := map[bool]string{true: "yes", false: "no"}[bound == "≥" && value >= target || bound == "≤" && value <= target]
			fmt.Fprintf(&table, "| %s | %s | %.2f | %s %g | %s |\n", name, measure, value, bound, target, met)
		}
	}
	faster := func(name, than string, target float64) {
		put(name, "times as fast as "+than, seconds(than)/seconds(name), "≥", target)
	}
	gzips := func(name string, target float64) {
		put(name, "time in gzips", seconds(name)/seconds("gzip"), "≤", target)
	}
	share := func(name, of string, target float64) {
		put(name, "share of the time of "+of, seconds(name)/seconds(of), "≤", target)
	}

	for _, name := range []string{"discover-2", "discover-files"} {
		faster(name, "hanlp-discover", 23)
		put(name, "times as fast as the fastest discovery peer",
			min(seconds("hanlp-discover"), seconds("jieba-hmm"))/seconds(name), "≥", 5)
		share(name, was+name, 0.6)
		if before := results[was+name].peakBytes; before > 0 {
			put(name, "share of the memory of "+was+name, float64(results[name].peakBytes)/float64(before), "≤", 1)
		}
		gzips(name, 2.3)
	}
	share("day", "discover-files", max(0.2, math.Round(150*seconds("example")/seconds("discover-files"))/100))
	share("month", "discover-files", 0.5)
	for _, name := range []string{"classic-2", "classic-files"} {
		faster(name, "hanlp-discover", 50)
		share(name, was+name, 0.8)
		gzips(name, 0.9)
	}
	share("fmm-1", was+"fmm-1", 0.9)
	share("segment-1", was+"segment-1", 0.9)
	faster("fmm-1", "rjieba", 5)
	gzips("fmm-1", 0.36)
	faster("segment-1", "rjieba", 3)
	gzips("segment-1", 0.5)
	gzips("sentence", 0.07)
	for _, job := range []string{"discover", "classic", "fmm", "segment"} {
		faster(job+"-2", job+"-1", 1.7)
	}
	return table.String()
}
