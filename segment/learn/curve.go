package learn

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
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
			line := fmt.Sprintf(row+"  %s", words, t.percent(t.Correct), t.percent(t.Wrong), t.percent(t.Unsegmented), bar(t.percent(t.Correct)/100))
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

// chart is percentages against a count.
type chart struct {
	title, across string
	names         []string
	xs            []float64
	// points has a row for each x, and in it a point for each name.
	points [][]Estimate
}

func (r *Result) chart() chart {
	if r.Method == Generations {
		c := chart{title: "Words missed, with 90% confidence intervals", across: "generation", names: []string{"with binding force", "matching alone"}}
		for i, g := range r.Generations {
			c.xs, c.points = append(c.xs, float64(i)), append(c.points, []Estimate{g.Binding, g.Matching})
		}
		return c
	}
	c := chart{title: "Inductive learning", across: "words corrected", names: []string{"correct", "wrong", "unsegmented"}}
	words := 0
	for _, t := range stretches(r.Batches, 60) {
		words += t.Words()
		c.xs = append(c.xs, float64(words))
		c.points = append(c.points, []Estimate{{Mean: t.percent(t.Correct)}, {Mean: t.percent(t.Wrong)}, {Mean: t.percent(t.Unsegmented)}})
	}
	return c
}

// axis returns a round step, of at least 1, and the first multiple of it that reaches most.
func axis(most float64) (step, end float64) {
	for power := 1.0; ; power *= 10 {
		for _, factor := range []float64{1, 2, 5} {
			if step = factor * power; most <= 10*step {
				return step, step * max(1, math.Ceil(most/step))
			}
		}
	}
}

func (c chart) svg() []byte {
	const left, top, width, height = 60.0, 70.0, 660.0, 280.0
	highest := 0.0
	for _, p := range slices.Concat(c.points...) {
		highest = max(highest, p.Mean+p.Margin)
	}
	xStep, xEnd := axis(slices.Max(append([]float64{0}, c.xs...)))
	yStep, yEnd := axis(min(highest, 100))
	x := func(value float64) float64 { return left + value/xEnd*width }
	y := func(value float64) float64 { return top + (1-min(1, max(0, value/yEnd)))*height }

	var out bytes.Buffer
	put := func(format string, args ...any) { fmt.Fprintf(&out, format+"\n", args...) }
	put(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 760 410" font-family="sans-serif" font-size="13" fill="#333">`)
	put(`<title>%s</title><rect width="760" height="410" fill="#fff"/><text x="%g" y="28" font-size="17">%[1]s</text>`, c.title, left)
	for value := 0.0; value <= yEnd; value += yStep {
		put(`<path d="M%g %.1fh%g" stroke="#ddd"/><text x="%g" y="%.1f" text-anchor="end">%.0f%%</text>`, left, y(value), width, left-8, y(value)+4, value)
	}
	for value := 0.0; value <= xEnd; value += xStep {
		put(`<text x="%.1f" y="%g" text-anchor="middle">%.0f</text>`, x(value), top+height+20, value)
	}
	put(`<text x="%g" y="%g" text-anchor="middle">%s</text>`, left+width/2, top+height+44, c.across)
	for i, name := range c.names {
		colour := [...]string{"#0072b2", "#d55e00", "#009e73"}[i]
		put(`<text x="%g" y="52" fill="%s">● %s</text>`, left+float64(i)*150, colour, name)
		var line strings.Builder
		for j, row := range c.points {
			p, at := row[i], x(c.xs[j])
			fmt.Fprintf(&line, "%.1f,%.1f ", at, y(p.Mean))
			put(`<circle cx="%.1f" cy="%.1f" r="2.5" fill="%s"/>`, at, y(p.Mean), colour)
			if p.Margin > 0 {
				put(`<path d="M%.1f %.1fV%.1f" stroke="%s"/>`, at, y(p.Mean-p.Margin), y(p.Mean+p.Margin), colour)
			}
		}
		put(`<polyline points="%s" fill="none" stroke="%s" stroke-width="2"/>`, strings.TrimSpace(line.String()), colour)
	}
	put(`</svg>`)
	return out.Bytes()
}
