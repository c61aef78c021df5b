package page

import (
	"encoding/json"
	"io"
	"math"
	"strings"

	"example.com/shengci/internal/run/phrases"
	"example.com/shengci/lexicon"
)

// The page's data is a run of columns, which script/data.js reads. A column is
// a form feed, its name and its cells; the name and each cell end in a line
// feed. A cell that is a list ends each item with a tab:
//
//	\f word \n 碳中和 \n 网约车 \n
//	\f left \n 实现 \t 9 \t 走向 \t 2 \t \n \n
//
// Most columns have a cell for each row. "summary" has one cell of JSON.
// "phrases" and "places" hold the strings that "why" and "examples" refer to by
// number. Unlike JSON, this needs no escaping, and the script can leave a cell
// unparsed until its word is opened. Data and script travel in one file, so the
// format needs no version.

type place struct{ source, date string }

// numbering gives each distinct key a number, in order of first use.
type numbering[K comparable] struct {
	numbers map[K]int64
	keys    []K
}

func (n *numbering[K]) of(key K) int64 {
	number, seen := n.numbers[key]
	if !seen {
		if n.numbers == nil {
			n.numbers = map[K]int64{}
		}
		number = int64(len(n.keys))
		n.numbers[key] = number
		n.keys = append(n.keys, key)
	}
	return number
}

func writeData(w io.Writer, s summary, rows []*lexicon.Candidate) error {
	summaryJSON, err := json.Marshal(s)
	if err != nil {
		return err
	}
	p := newPacker(w)
	p.column("summary", 1, func(int) { p.text(string(summaryJSON)) })
	writeFacts(p, rows)
	writeExplanations(p, s, rows)
	writeTallies(p, s.Months, rows)
	writeExamples(p, rows)
	return p.close()
}

func writeFacts(p *packer, rows []*lexicon.Candidate) {
	n := len(rows)
	p.column("word", n, func(i int) { p.text(rows[i].Word) })
	p.column("split", n, func(i int) { p.text(rows[i].Split) })
	p.column("pinyin", n, func(i int) { p.text(phrases.Pinyin(rows[i])) })
	p.column("kind", n, func(i int) { p.text(string(rows[i].Kind)) })
	p.column("class", n, func(i int) { p.text(string(rows[i].Class)) })
	p.column("rise", n, func(i int) { p.text(rows[i].Rise) })
	p.column("novelty", n, func(i int) { p.number(int64(100 * rows[i].Novelty)) })
	p.column("rawCount", n, func(i int) { p.number(rows[i].RawCount) })
	p.column("count", n, func(i int) { p.number(rows[i].Count) })
	p.column("documents", n, func(i int) { p.number(rows[i].Documents) })
	// Rounded down, so that the script's rounding to hundredths agrees with the verdict's sentence.
	p.column("confidence", n, func(i int) { p.number(int64(1000 * rows[i].Confidence)) })
	p.column("pass", n, func(i int) { p.number(int64(rows[i].Pass)) })
	p.column("firstSeen", n, func(i int) { p.text(rows[i].FirstSeen) })
	p.column("variants", n, func(i int) { p.text(strings.Join(rows[i].Variants, " ")) })
	p.column("gloss", n, func(i int) { p.text(rows[i].Gloss) })
	p.column("abbreviation", n, func(i int) { p.text(rows[i].Abbreviation) })
	p.column("definition", n, func(i int) { p.text(rows[i].Definition) })
	p.column("accepted", n, func(i int) {
		if rows[i].Accepted {
			p.unit('1')
		}
	})
}

// writeExplanations lists, for each row, the sentence on its verdict and then its
// reasons. A phrase is its English, its Chinese, and the sign of the way it points.
func writeExplanations(p *packer, s summary, rows []*lexicon.Candidate) {
	var english numbering[string]
	var chinese, signs []string
	refer := func(sign string, say func(language string) string) {
		p.numberItem(english.of(say("en")))
		if len(chinese) < len(english.keys) {
			chinese, signs = append(chinese, say("zh")), append(signs, sign)
		}
	}
	p.column("why", len(rows), func(i int) {
		record := s.Record
		if i >= s.WordRows {
			record = record.ForTerms()
		}
		refer("", func(language string) string { return phrases.Verdict(*rows[i], record, language) })
		for _, code := range phrases.Agreeing(*rows[i]) {
			sign := code[len(strings.TrimRight(code, "+-")):]
			refer(sign, func(language string) string { return phrases.Reason(code, language) })
		}
	})
	p.column("phrases", len(chinese), func(i int) {
		p.textItem(english.keys[i])
		p.textItem(chinese[i])
		p.textItem(signs[i])
	})
}

// writeTallies lists pairs of a neighbour, or a month's number, and its count.
// A collocate also has its logDice in tenths, and its side.
func writeTallies(p *packer, months []month, rows []*lexicon.Candidate) {
	neighbours := func(tallies []lexicon.Tally) {
		for _, tally := range tallies {
			p.textItem(tally.Text)
			p.numberItem(tally.Count)
		}
	}
	p.column("left", len(rows), func(i int) { neighbours(rows[i].Left) })
	p.column("right", len(rows), func(i int) { neighbours(rows[i].Right) })
	p.column("collocates", len(rows), func(i int) {
		for _, collocate := range rows[i].Collocates {
			p.textItem(collocate.Text)
			p.numberItem(collocate.Count)
			p.numberItem(int64(math.Round(10 * float64(collocate.LogDice))))
			p.textItem(map[bool]string{false: "left", true: "right"}[collocate.After])
		}
	})
	numbers := monthNumbers(months)
	p.column("months", len(rows), func(i int) {
		for _, tally := range rows[i].Months {
			if number, known := numbers[tally.Text]; known {
				p.numberItem(int64(number))
				p.numberItem(tally.Count)
			}
		}
	})
}

// writeExamples lists triples of the text before, the text after and the number of the place.
func writeExamples(p *packer, rows []*lexicon.Candidate) {
	var places numbering[place]
	p.column("examples", len(rows), func(i int) {
		for _, example := range rows[i].Examples {
			p.textItem(example.Before)
			p.textItem(example.After)
			p.numberItem(places.of(place{example.Source, example.Date}))
		}
	})
	p.column("places", len(places.keys), func(i int) {
		p.textItem(places.keys[i].source)
		p.textItem(places.keys[i].date)
	})
}
