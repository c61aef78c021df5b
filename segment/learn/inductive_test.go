package learn

import (
	"slices"
	"strings"
	"testing"
)

// figure2 is the paper's example text.
const figure2 = "中国民営科技企業経過多年的発展，目前正歩入高速発展的時期。民営科技活動，已経覆蓋了国民経済主要行業，成為中国発展高科技産業的生力軍。"

// pieces reads a proposal such as "科技 (経過) 多", with unsegmented stretches in brackets.
func pieces(text string) (proposal []Piece) {
	for word := range strings.FieldsSeq(text) {
		proposal = append(proposal, Piece{strings.Trim(word, "()"), word[0] == '('})
	}
	return proposal
}

func classes(d *dictionary) string {
	var rows []string
	for _, p := range d.sorted() {
		rows = append(rows, p.Word+":"+classNames[p.Class])
	}
	slices.Sort(rows)
	return strings.Join(rows, " ")
}

func TestFigures3To5(t *testing.T) {
	d := newDictionary(nil)
	found := d.extractRepeats([]string{figure2})
	if got := classes(d); got != "中国:S1 国民:S1 民営科技:S1 発展:S1 科技:S1" {
		t.Errorf("Figure 3: got %s", got)
	}
	d.splitNested(found)
	if got := classes(d); got != "中国:S1 国民:S1 民営:S3 発展:S1 科技:S2" {
		t.Errorf("Figure 4: got %s", got)
	}
	d = newDictionary(nil)
	proposal := d.propose([]string{figure2})[0]
	if got := proposal[len(proposal)-4:]; !slices.Equal(got, pieces("発展 高 科技 (産業的生力軍。)")) || d.patterns["高"].Class != s2 {
		t.Errorf("Figure 5: got %v", got)
	}
}

func TestOneOccurrenceInsideAnEarlierPatternIsEnough(t *testing.T) {
	d := newDictionary([]pattern{{Word: "民営科技", FR: 2, Class: s1}})
	if got := d.propose([]string{"高新科技産業"})[0]; !slices.Equal(got, pieces("(高新) 科技 (産業)")) || classes(d) != "民営:S3 科技:S2" {
		t.Errorf("got %v with %s", got, classes(d))
	}
}

func TestFigures6And7(t *testing.T) {
	d := newDictionary([]pattern{
		{Word: "中", FR: 60, Class: s2}, {Word: "国民", FR: 25, Class: s2}, {Word: "営", FR: 1, Class: s2},
		{Word: "科技", FR: 12, CS: 12, Class: s2}, {Word: "企業", FR: 1, Class: cw}, {Word: "民営", FR: 6, Class: s3},
	})
	tally := d.feedback([][]Piece{pieces("中 国民 営 科技 企業 (経過)")}, [][]string{strings.Fields("中国 民営 科技 企業 経過")})
	want := []pattern{
		{"科技", 13, 13, 0, cw}, {"民営", 7, 0, 0, cw}, {"企業", 2, 1, 0, cw}, {"中国", 1, 0, 0, cw}, {"経過", 1, 0, 0, cw},
		{"中", 60, 0, 1, s2},  // LEF 20
		{"国民", 25, 0, 1, s3}, // LEF -5; 営, at -39, is deleted
	}
	if got := d.sorted(); !slices.Equal(got, want) || tally != (Tally{Correct: 2, Wrong: 2, Unsegmented: 1}) {
		t.Errorf("got %v and %+v", got, tally)
	}
}

func TestPreference(t *testing.T) {
	for _, c := range []struct {
		why         string
		left, right pattern
		want        string
	}{
		{"class before LEF", pattern{FR: 99, Class: s1}, pattern{Class: s2}, "(甲) 乙丙"},
		{"LEF", pattern{FR: 50, ES: 1}, pattern{FR: 1}, "(甲) 乙丙"},
		{"fewer errors", pattern{FR: 51, ES: 1}, pattern{FR: 1}, "(甲) 乙丙"},
		{"more often correct", pattern{FR: 4}, pattern{FR: 3, CS: 1}, "(甲) 乙丙"},
		{"leftmost", pattern{FR: 1}, pattern{FR: 1}, "甲乙 (丙)"},
	} {
		c.left.Word, c.right.Word = "甲乙", "乙丙"
		if got := newDictionary([]pattern{c.left, c.right}).appendMatches(nil, "甲乙丙"); !slices.Equal(got, pieces(c.want)) {
			t.Errorf("%s: got %v", c.why, got)
		}
	}
}

func TestCombiningMarksStayWithTheirLetter(t *testing.T) {
	if got := newDictionary([]pattern{{Word: "ก"}}).appendMatches(nil, "กินก"); !slices.Equal(got, pieces("(กิน) ก")) {
		t.Errorf("got %v", got)
	}
}
