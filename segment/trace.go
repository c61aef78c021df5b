package segment

import (
	"fmt"
	"io"
	"strings"
	"sync"

	"example.com/shengci/internal/base/terminal"
)

// Trace describes, for people, how mmseg, binding or boc settles each ambiguity.
// With one Cutter the descriptions come in the order of the text.
type Trace struct {
	mutex   sync.Mutex
	output  io.Writer
	rules   []string
	settled []int
}

// NewTrace returns a Trace that writes to output.
func NewTrace(output io.Writer) *Trace { return &Trace{output: output} }

// Summary says how many ambiguities each of the algorithm's rules has settled, a line a rule.
func (t *Trace) Summary() string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	var lines strings.Builder
	total := 0
	for i, rule := range t.rules {
		fmt.Fprintf(&lines, "%8d  %s\n", t.settled[i], rule)
		total += t.settled[i]
	}
	return fmt.Sprintf("ambiguities: %d\n%s", total, &lines)
}

// follow names the rules that an algorithm will report by number.
func (t *Trace) follow(rules ...string) *Trace {
	if t != nil {
		t.rules, t.settled = rules, make([]int, len(rules))
	}
	return t
}

// reading is one way to cut an ambiguous stretch: where its words end, and how it scored.
type reading struct {
	ends   []int
	score  string
	chosen bool
}

// record writes the readings of the stretch at text[start], of which the rule chose one.
func (t *Trace) record(text []rune, start int, readings []reading, rule int) {
	var lines strings.Builder
	end := start
	for _, r := range readings {
		words, from, mark := make([]string, len(r.ends)), start, ' '
		for i, to := range r.ends {
			words[i], from = string(text[from:to]), to
		}
		if r.chosen {
			mark = '*'
		}
		fmt.Fprintf(&lines, "  %c %s  %s\n", mark, r.score, terminal.Line(strings.Join(words, " ")))
		end = max(end, from)
	}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.settled[rule]++
	fmt.Fprintf(t.output, "%s: %s\n%s", terminal.Line(string(text[start:end])), t.rules[rule], &lines)
}
