package learn

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/shengci/internal/base/chart"
)

// stretches sums the batches into at most n stretches of equal length.
func stretches(batches []Tally, n int) (sums []Tally) {
	for stretch := range slices.Chunk(batches, max(1, (len(batches)+n-1)/n)) {
		sums = append(sums, sum(stretch))
	}
	return sums
}

func bar(share float64) string {
	return strings.Repeat("█", int(math.Round(30*min(1, max(0, share)))))
}

// String draws the learning curve as a table with bars.
func (r *Result) String() string {
	var table strings.Builder
	if len(r.Batches) > 0 {
		const row = "%7v  %6.1f%%  %6.1f%%  %10.1f%%"
		table.WriteString("  words  correct    wrong  unsegmented\n")
		words := 0
		for _, t := range stretches(r.Batches, 20) {
			words += t.Words()
			line := fmt.Sprintf(row+"  %s",
				words, t.percent(t.Correct), t.percent(t.Wrong), t.percent(t.Unsegmented), bar(t.percent(t.Correct)/100))
			table.WriteString(strings.TrimRight(line, " ") + "\n")
		}
		t := sum(r.Batches)
		fmt.Fprintf(&table, row+"\n", "all", t.percent(t.Correct), t.percent(t.Wrong), t.percent(t.Unsegmented))
	}
	if len(r.Generations) > 0 {
		table.WriteString("generation  lexicon  blocks  error by matching  with binding force\n")
		worst := 1e-9
		for _, g := range r.Generations {
			worst = max(worst, g.Binding.Mean)
		}
		for i, g := range r.Generations {
			line := fmt.Sprintf("%10d  %7d  %6d  %8.2f%% ± %5.2f  %9.2f%% ± %5.2f  %s", i, g.LexiconWords, g.Blocks,
				g.Matching.Mean, g.Matching.Margin, g.Binding.Mean, g.Binding.Margin, bar(g.Binding.Mean/worst))
			table.WriteString(strings.TrimRight(line, " ") + "\n")
		}
	}
	if r.OpenBlocks > 0 {
		fmt.Fprintf(&table, "generation %d has %d of its %d blocks so far\n", len(r.Generations), r.OpenBlocks, generationBlocks)
	}
	return table.String()
}

func (r *Result) chart() chart.Chart {
	if r.Method == Generations {
		c := chart.Chart{Title: "Words missed, with 90% confidence intervals", Across: "generation",
			Names: []string{"with binding force", "matching alone"}}
		for i, g := range r.Generations {
			c.Xs = append(c.Xs, float64(i))
			c.Points = append(c.Points, []chart.Point{chart.Point(g.Binding), chart.Point(g.Matching)})
		}
		return c
	}
	c := chart.Chart{Title: "Inductive learning", Across: "words corrected", Names: []string{"correct", "wrong", "unsegmented"}}
	words := 0
	for _, t := range stretches(r.Batches, 60) {
		words += t.Words()
		c.Xs = append(c.Xs, float64(words))
		c.Points = append(c.Points, []chart.Point{
			{Mean: t.percent(t.Correct)}, {Mean: t.percent(t.Wrong)}, {Mean: t.percent(t.Unsegmented)},
		})
	}
	return c
}
