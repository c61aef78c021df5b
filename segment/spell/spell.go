// Package spell is the spelling checker of Lee, Ng and Lu (1999). A wrong
// character seldom makes a word with its neighbours, so after segmenting, a run
// of single characters that do not often stand alone is suspicious.
package spell

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/terminal"
	"example.com/shengci/lexicon"
	"example.com/shengci/segment"
)

// Options tunes a Checker. The zero value is the paper's checker.
type Options struct {
	// Sample is some of the text to be checked. It shows the script, and gives the counts if the lexicon has none.
	Sample string
	// Likely keeps only the findings that a slip of sound explains better than an unknown word does.
	Likely bool
	// Warn receives notes for the user, and may be nil.
	Warn func(string)
}

// Finding is a suspicious unit. Lines and columns count from 1, columns in characters.
type Finding struct {
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Unit   string `json:"unit"`
	// Suggestions has the best first.
	Suggestions []Suggestion `json:"suggestions"`
}

// Suggestion is a known word to put in place of some text in or round a unit.
type Suggestion struct {
	Column  int    `json:"column"`
	Replace string `json:"replace"`
	With    string `json:"with"`
	Reason  Reason `json:"reason"`
	// Score is the natural logarithm of the estimated odds for the change.
	Score float64 `json:"score"`
}

// String gives the finding as line:column: unit: suggestions, safe for a terminal.
func (f Finding) String() string {
	text, separator := fmt.Sprintf("%d:%d: %s", f.Line, f.Column, f.Unit), ": "
	for _, s := range f.Suggestions {
		text, separator = text+separator+s.Replace+"→"+s.With, ", "
	}
	return terminal.Line(text)
}

// Checker finds suspicious units. It is not safe for concurrent use.
type Checker struct {
	options Options
	cutter  *segment.Cutter
	// known is the lexicon, and accepted the user's and the temporary dictionary.
	known, accepted dictionary
	// doubtful holds the rare discovered words, or is nil.
	doubtful *lexicon.Lexicon
	script   script
	// common are the characters that raise no suspicion on their own.
	common    []rune
	commonSet han.Set
	sounds    sounds
	doubts    doubts
}

// New returns a Checker over the given words.
func New(words *lexicon.Lexicon, options Options) (*Checker, error) {
	words, doubtful := withoutDoubtful(words)
	counted, estimated, err := segment.WithCounts(words, options.Sample)
	if err != nil {
		return nil, err
	}
	if estimated && options.Warn != nil {
		options.Warn("the lexicon has no counts, so they are estimated from the text")
	}
	segmenter, err := segment.New(counted, segment.Options{Algorithm: "boc"})
	if err != nil {
		return nil, err
	}
	c := &Checker{
		options: options, cutter: segmenter.NewCutter(), script: scriptOf(options.Sample), sounds: sounds{},
		known: dictionary{Lexicon: counted, toll: tollFor(counted)}, doubtful: doubtful, doubts: newDoubts(options.Sample),
	}
	c.known.countUnlisted(c.cutter, options.Sample)
	c.common = c.commonCharacters(estimated)
	c.commonSet = han.NewSet(string(c.common))
	return c, nil
}

// mostDoubtful is the count up to which a discovered word may be a slip that discovery took for a word.
const mostDoubtful = 2

// withoutDoubtful sets those words apart. They excuse their characters unless a slip of sound is likely.
func withoutDoubtful(words *lexicon.Lexicon) (sure, doubtful *lexicon.Lexicon) {
	isDoubtful := func(e lexicon.Entry) bool { return e.Origin == lexicon.Discovered && e.Count <= mostDoubtful }
	var rare []lexicon.Entry
	for entry := range words.Entries() {
		if isDoubtful(entry) {
			rare = append(rare, entry)
		}
	}
	if rare == nil {
		return words, nil
	}
	return lexicon.New(slices.Values(slices.DeleteFunc(slices.Collect(words.Entries()), isDoubtful))),
		lexicon.New(slices.Values(rare))
}

// Accept makes the words known: they are no longer suspected, and can be suggested.
func (c *Checker) Accept(words ...string) {
	var entries []lexicon.Entry
	if c.accepted.Lexicon != nil {
		entries = slices.Collect(c.accepted.Entries())
	}
	for _, word := range words {
		entries = append(entries, lexicon.Entry{Word: word, Weight: c.known.TypicalCost().Probability()})
	}
	c.accepted = dictionary{Lexicon: lexicon.New(slices.Values(entries)), toll: c.known.toll}
}

// Check yields the suspicious units of text, in order.
func (c *Checker) Check(text string) iter.Seq[Finding] {
	return func(yield func(Finding) bool) {
		for number, typed := range splitLines(text) {
			l := newLine(number+1, typed)
			for u := range c.units(l, 0) {
				if !yield(l.finding(u)) {
					return
				}
			}
		}
	}
}

// splitLines keeps each line's end, whether LF, CR LF or CR.
func splitLines(text string) (lines []string) {
	for text != "" {
		end := strings.IndexAny(text, "\r\n") + 1
		if end == 0 {
			end = len(text)
		} else if strings.HasPrefix(text[end-1:], "\r\n") {
			end++
		}
		lines, text = append(lines, text[:end]), text[end:]
	}
	return lines
}

// line is a line without its end, as it was typed and as it is matched.
type line struct {
	number      int
	typed, text []rune
}

func newLine(number int, typed string) line {
	typed = strings.TrimRight(typed, "\r\n")
	return line{number, []rune(typed), han.AppendFolded(nil, []byte(typed))}
}

type span struct{ start, end int }

type unit struct {
	span
	changes []change
	// listed marks a slip that the lexicon has as a word.
	listed bool
	// excused marks a unit that lies within doubtful words.
	excused bool
}

func (l line) finding(u unit) Finding {
	f := Finding{l.number, u.start + 1, string(l.typed[u.start:u.end]), make([]Suggestion, len(u.changes))}
	for i, ch := range u.changes {
		f.Suggestions[i] = Suggestion{
			ch.start + 1, string(l.typed[ch.start:ch.end]), ch.word, ch.reason, float64(int(ch.score*100)) / 100,
		}
	}
	return f
}

// units yields the suspicious units of a line, from a position on.
func (c *Checker) units(l line, from int) iter.Seq[unit] {
	return func(yield func(unit) bool) {
		report := func(u unit) bool {
			isExcused := u.excused && !u.listed && !slices.ContainsFunc(u.changes, change.isPlausible)
			return u.start == u.end || isExcused || c.options.Likely && !c.isLikelySlip(l, u) || yield(u)
		}
		var held unit
		for _, u := range c.suspects(l.text, from) {
			u.changes = c.suggest(l.text, u.span)
			// One slip can break a word into several units: 按步 and 班, round 就.
			switch {
			case held.bestCovers(u.span):
				held.end, held.excused = u.end, held.excused && u.excused
			case held.start < held.end && u.bestCovers(held.span):
				held.end, held.excused, held.changes = u.end, held.excused && u.excused, u.changes
			case !report(held):
				return
			default:
				held = u
			}
		}
		report(held)
	}
}

func (u unit) bestCovers(other span) bool {
	return len(u.changes) > 0 && u.changes[0].start <= other.start && other.end <= u.changes[0].end
}

func (c *Checker) suspects(text []rune, from int) (suspects []unit) {
	accepted, excused := covered(text, c.accepted.Lexicon), covered(text, c.doubtful)
	start, inRun := from, false
	for _, token := range c.cutter.Cut(nil, text[from:]) {
		word := span{start, from + int(token.End)}
		start = word.end
		stray := word.end-word.start == 1 && han.Is(text[word.start]) && !c.commonSet.Has(text[word.start]) &&
			!accepted[word.start]
		switch {
		case stray && inRun && suspects[len(suspects)-1].excused == excused[word.start]:
			suspects[len(suspects)-1].end = word.end
		case stray, token.ID >= 0 && slices.Contains(accepted[word.start:word.end], false) &&
			c.isListedSlip(int(token.ID), text[word.start:word.end]):
			suspects = append(suspects, unit{span: word, listed: !stray, excused: excused[word.start]})
		}
		inRun = stray
	}
	return suspects
}

// covered marks every occurrence of the words, which may be nil, however the line is segmented.
func covered(text []rune, words *lexicon.Lexicon) []bool {
	marks := make([]bool, len(text))
	var matches []lexicon.Match
	for at := 0; at < len(text) && words != nil; at++ {
		matches = words.AppendMatches(matches[:0], text[at:])
		if longest := matches[len(matches)-1]; longest.ID >= 0 {
			for i := range int(longest.Length) {
				marks[at+i] = true
			}
		}
	}
	return marks
}
