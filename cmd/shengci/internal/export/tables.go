package export

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.com/shengci/internal/base/cell"
	"example.com/shengci/internal/base/terminal"
	"example.com/shengci/internal/run/phrases"
	"example.com/shengci/lexicon"
	"example.com/shengci/report"
)

// row is a candidate as jsonl has it. Tables have its first example only, and no tallies.
type row struct {
	Word         string        `json:"word"`
	Count        int64         `json:"count"`
	Kind         lexicon.Kind  `json:"kind"`
	Accepted     bool          `json:"accepted"`
	Confidence   float64       `json:"confidence"`
	Score        float64       `json:"score"`
	Documents    int64         `json:"documents"`
	RawCount     int64         `json:"raw_count"`
	Pinyin       string        `json:"pinyin"`
	Split        string        `json:"split"`
	FirstSeen    string        `json:"first_seen"`
	Pass         int           `json:"pass"`
	Run          int           `json:"run"`
	Rule         lexicon.Rule  `json:"rule"`
	Reasons      []string      `json:"reasons"`
	Months       []tally       `json:"months"`
	Left         []tally       `json:"left"`
	Right        []tally       `json:"right"`
	Examples     []example     `json:"examples"`
	Class        lexicon.Class `json:"class"`
	Novelty      float64       `json:"novelty"`
	Rise         string        `json:"rise"`
	Stayed       float64       `json:"stayed"`
	Collocates   []collocate   `json:"collocates"`
	Note         string        `json:"note"`
	Variants     []string      `json:"variants"`
	Gloss        string        `json:"gloss"`
	Abbreviation string        `json:"abbreviation"`
	Definition   string        `json:"definition"`
}

type collocate struct {
	Text    string  `json:"text"`
	Count   int64   `json:"count"`
	LogDice float32 `json:"log_dice"`
	After   bool    `json:"after"`
}

type tally struct {
	Text  string `json:"text"`
	Count int64  `json:"count"`
}

type example struct {
	Before string `json:"before"`
	After  string `json:"after"`
	Source string `json:"source"`
	Date   string `json:"date"`
}

func (l list) row(c lexicon.Candidate) row {
	toTally := func(t lexicon.Tally) tally { return tally(t) }
	return row{
		Word: c.Word, Count: c.Count, Kind: c.Kind, Accepted: c.Accepted,
		Confidence: finite(c.Confidence), Score: finite(c.Score), Documents: c.Documents, RawCount: c.RawCount,
		Pinyin: phrases.Pinyin(&c), Split: c.Split, FirstSeen: c.FirstSeen,
		Pass: c.Pass, Run: c.Run, Rule: c.Rule, Reasons: append([]string{}, c.Reasons...),
		Months: convert(c.Months, toTally), Left: convert(c.Left, toTally), Right: convert(c.Right, toTally),
		Examples: convert(c.Examples, func(e lexicon.Example) example { return example(e) }),
		Class:    c.Class, Novelty: finite(c.Novelty), Rise: c.Rise, Stayed: finite(c.Stayed),
		Collocates: convert(c.Collocates, func(c lexicon.Collocate) collocate {
			return collocate(c)
		}), Note: l.decided[c.Word].Note,
		Variants: append([]string{}, c.Variants...), Gloss: c.Gloss, Abbreviation: c.Abbreviation, Definition: c.Definition,
	}
}

// finite keeps out what JSON has no number for.
func finite(x float64) float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return 0
	}
	return x
}

func convert[From, To any](from []From, f func(From) To) []To {
	to := make([]To, len(from))
	for i := range from {
		to[i] = f(from[i])
	}
	return to
}

func writeJSONL(w *bufio.Writer, list list) error { return writeObjects(w, list, "\n") }

func writeJSON(w *bufio.Writer, list list) error {
	fmt.Fprintln(w, "[")
	err := writeObjects(w, list, ",\n")
	fmt.Fprintln(w, "]")
	return err
}

func writeObjects(w *bufio.Writer, list list, between string) error {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	for i, c := range list.candidates {
		line.Reset()
		if err := encoder.Encode(list.row(c)); err != nil {
			return err
		}
		if i < len(list.candidates)-1 {
			line.Truncate(line.Len() - len("\n"))
			line.WriteString(between)
		}
		// JSON escapes only some of the characters that steer a terminal.
		for _, r := range line.String() {
			if r >= 0x7F && isControl(r) {
				fmt.Fprintf(w, `\u%04x`, r)
			} else {
				_, _ = w.WriteRune(r) // Flush reports an error
			}
		}
	}
	return nil
}

func writeWorkbook(w *bufio.Writer, list list) error {
	return report.WriteWorkbook(w, list.run.Dir, list.candidates)
}

func writeTSV(w *bufio.Writer, list list) error {
	table := csv.NewWriter(w)
	table.Comma = '\t'
	return writeTable(table, list)
}

func writeCSV(w *bufio.Writer, list list) error {
	fmt.Fprint(w, "\uFEFF") // or Excel takes the file for the system's code page
	return writeTable(csv.NewWriter(w), list)
}

func writeTable(table *csv.Writer, list list) error {
	text := func(s string) string { return cell.Escape(terminal.Line(s)) }
	whole := func(n int64) string { return strconv.FormatInt(n, 10) }
	err := table.Write([]string{
		"word", "count", "kind", "accepted", "confidence", "score", "documents", "raw_count",
		"pinyin", "split", "first_seen", "pass", "run", "rule", "example", "source", "class", "novelty", "rise", "stayed", "note",
		"variants", "gloss", "abbreviation", "definition",
	})
	for i := 0; i < len(list.candidates) && err == nil; i++ {
		r := list.row(list.candidates[i])
		var sentence, source string
		if len(r.Examples) > 0 {
			sentence, source = r.Examples[0].Before+r.Word+r.Examples[0].After, r.Examples[0].Source
		}
		err = table.Write([]string{
			text(r.Word), whole(r.Count), text(string(r.Kind)), strconv.FormatBool(r.Accepted),
			strconv.FormatFloat(r.Confidence, 'f', 4, 64), strconv.FormatFloat(r.Score, 'f', 4, 64),
			whole(r.Documents), whole(r.RawCount), text(r.Pinyin), text(r.Split), text(r.FirstSeen),
			strconv.Itoa(r.Pass), strconv.Itoa(r.Run), text(string(r.Rule)), text(sentence), text(source),
			text(string(r.Class)), strconv.FormatFloat(r.Novelty, 'f', 2, 64), text(r.Rise),
			strconv.FormatFloat(r.Stayed, 'f', 2, 64),
			text(r.Note), text(strings.Join(r.Variants, " ")), text(r.Gloss), text(r.Abbreviation), text(r.Definition),
		})
	}
	table.Flush()
	return table.Error()
}
