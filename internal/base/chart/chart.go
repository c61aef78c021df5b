// Package chart draws curves of percentages, as SVG or for a terminal.
package chart

import (
	"bytes"
	"fmt"
	"html"
	"math"
	"slices"
	"strings"
)

// Point is a percentage, give or take Margin.
type Point struct{ Mean, Margin float64 }

// Chart is up to four curves over one axis.
type Chart struct {
	Title, Across string
	Names         []string
	Xs            []float64
	// Even gives each x a tick of its own, at even steps.
	Even bool
	// Marked, if not nil, is the index of an x to point out.
	Marked *int
	// Points has a row for each x, and in it a point for each name.
	Points [][]Point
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

const panelHeight = 410

// SVG draws the charts one under another.
func SVG(charts ...Chart) []byte {
	var out bytes.Buffer
	put := func(format string, args ...any) { fmt.Fprintf(&out, format+"\n", args...) }
	put(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 760 %d" font-family="sans-serif" font-size="13" fill="#333">`,
		panelHeight*len(charts))
	put(`<rect width="100%%" height="100%%" fill="#fff"/>`)
	for i, c := range charts {
		put(`<g transform="translate(0 %d)">`, panelHeight*i)
		c.draw(put)
		put(`</g>`)
	}
	put(`</svg>`)
	return out.Bytes()
}

func (c Chart) draw(put func(format string, args ...any)) {
	const left, top, width, height = 60.0, 70.0, 660.0, 280.0
	highest := 0.0
	for _, p := range slices.Concat(c.Points...) {
		highest = max(highest, p.Mean+p.Margin)
	}
	xStep, xEnd := axis(slices.Max(append([]float64{0}, c.Xs...)))
	yStep, yEnd := axis(min(highest, 100))
	y := func(value float64) float64 { return top + (1-min(1, max(0, value/yEnd)))*height }
	x := func(i int) float64 {
		if c.Even {
			return left + (float64(i)+0.5)/float64(len(c.Xs))*width
		}
		return left + c.Xs[i]/xEnd*width
	}
	tick := func(at float64, format string, value float64) {
		put(`<text x="%.1f" y="%g" text-anchor="middle" font-size="12">`+format+`</text>`, at, top+height+20, value)
	}

	put(`<title>%s</title><text x="%g" y="28" font-size="17">%[1]s</text>`, html.EscapeString(c.Title), left)
	for value := 0.0; value <= yEnd; value += yStep {
		put(`<path d="M%g %.1fh%g" stroke="#ddd"/><text x="%g" y="%.1f" text-anchor="end">%.0f%%</text>`,
			left, y(value), width, left-8, y(value)+4, value)
	}
	if c.Even {
		for i, value := range c.Xs {
			tick(x(i), "%g", value)
		}
	} else {
		for value := 0.0; value <= xEnd; value += xStep {
			tick(left+value/xEnd*width, "%.0f", value)
		}
	}
	if c.Marked != nil {
		put(`<path d="M%.1f %gv%g" stroke="#333" stroke-dasharray="4 4"/>`, x(*c.Marked), top, height)
	}
	put(`<text x="%g" y="%g" text-anchor="middle">%s</text>`, left+width/2, top+height+44, html.EscapeString(c.Across))
	for i, name := range c.Names {
		colour := [...]string{"#0072b2", "#d55e00", "#009e73", "#cc79a7"}[i]
		put(`<text x="%g" y="52" fill="%s">● %s</text>`, left+float64(i)*150, colour, html.EscapeString(name))
		var line strings.Builder
		for j, row := range c.Points {
			p, at := row[i], x(j)
			fmt.Fprintf(&line, "%.1f,%.1f ", at, y(p.Mean))
			put(`<circle cx="%.1f" cy="%.1f" r="2.5" fill="%s"/>`, at, y(p.Mean), colour)
			if p.Margin > 0 {
				put(`<path d="M%.1f %.1fV%.1f" stroke="%s"/>`, at, y(p.Mean-p.Margin), y(p.Mean+p.Margin), colour)
			}
		}
		put(`<polyline points="%s" fill="none" stroke="%s" stroke-width="2"/>`, strings.TrimSpace(line.String()), colour)
	}
}

// Strip draws one x's points along a line of text from 0% to 100%, each as its
// letter, or * where they meet. A strip on each row of a table makes the curves.
func Strip(letters string, points []Point) string {
	const steps = 25
	cells := bytes.Repeat([]byte{' '}, steps+1)
	for i, p := range points {
		if cell := &cells[int(math.Round(min(1, max(0, p.Mean/100))*steps))]; *cell == ' ' {
			*cell = letters[i]
		} else {
			*cell = '*'
		}
	}
	return "|" + string(cells) + "|"
}
