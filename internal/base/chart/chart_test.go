package chart

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"
)

func TestStrip(t *testing.T) {
	// A cell is 4%.
	got, want := Strip("ABCD", []Point{{Mean: 0}, {Mean: 12}, {Mean: 100}, {Mean: 250}}), "|A  B"+strings.Repeat(" ", 21)+"*|"
	if got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSVGPlacesPoints(t *testing.T) {
	c := Chart{Title: "a < b", Names: []string{"x"}, Xs: []float64{2, 10}, Points: [][]Point{{{Mean: 0}}, {{Mean: 100}}}}
	even := c
	even.Even = true
	var drawn struct {
		Lines []struct {
			Points string `xml:"points,attr"`
		} `xml:"g>polyline"`
		Titles []string `xml:"g>title"`
	}
	if err := xml.Unmarshal(SVG(c, even), &drawn); err != nil {
		t.Fatal(err)
	}
	// The plot runs from 60 to 720 across, and from 350 up to 70.
	if len(drawn.Lines) != 2 || drawn.Lines[0].Points != "192.0,350.0 720.0,70.0" || drawn.Lines[1].Points != "225.0,350.0 555.0,70.0" ||
		!slices.Equal(drawn.Titles, []string{"a < b", "a < b"}) {
		t.Errorf("got %+v", drawn)
	}
}
