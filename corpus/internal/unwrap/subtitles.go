package unwrap

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"sync"

	"example.com/shengci/internal/base/han"
)

// pattern compiles on first use, so that other commands start no slower.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

const cueTime = `\d+:\d+(?::\d+)?(?:[.,:]\d+)?`

var (
	// SRT, WebVTT and transcripts have an arrow, SBV a comma, and MicroDVD frame numbers.
	timing = pattern(`^\[?` + cueTime + `\s*-{1,2}>\s*` + cueTime + `\]?|^\d+:\d+:\d+\.\d+,\d+:\d+:\d+\.\d+$|^\{\d+\}\{\d+\}`)
	// Styles and karaoke times stand inside words, so they leave no gap.
	styling   = pattern(`<rt>.*?</rt>|</?(?:[a-zA-Z]|\d+[:,])[^<>]*>|\{[\\a-zA-Z][^{}]*\}`)
	lyricTime = pattern(`\[\d+:\d+(?:[.:]\d+)?\]`)
	// A lyric's tags, such as [ar:歌手], and its credits.
	lyricLabel = pattern(`^\[[a-zA-Z#]+:.*\]$|^(?:作?[词詞曲]|[编編]曲|演唱|[制製]作人?|混音|[监監][制製]|和[声聲]|[录錄]音)\s*[:：]`)
	overrides  = pattern(`\{[^{}]*\}`)
	drawing    = pattern(`\\p\s*(\d+)`)
)

func isTiming(line string) bool {
	return line != "" && line[0] < 0x80 && timing().MatchString(line)
}

func writeCue(text string, out Sink) {
	text = html.UnescapeString(styling().ReplaceAllString(text, ""))
	for line := range strings.SplitSeq(strings.NewReplacer(`\N`, "\n", `\n`, "\n", `\h`, " ").Replace(text), "\n") {
		out.Line(line)
	}
}

// cues reads blocks of an optional name, a timing, and text.
func cues(lines []string) *Layout {
	const timingWithin = 4
	isVTT := strings.HasPrefix(lines[0], "WEBVTT")
	opens := slices.ContainsFunc(lines[:min(len(lines), timingWithin)], isTiming)
	if !isVTT && (!opens || 8*count(lines, isTiming) < len(lines)) {
		return nil
	}
	// held may turn out to be the next cue's name or number.
	held, inCue, inComment := "", false, false
	return &Layout{take: func(line string, out Sink) {
		if isTiming(line) {
			held, inCue, inComment = "", true, false
			if rest := line[len(timing().FindString(line)):]; han.Contains(rest) {
				writeCue(rest, out)
			}
			return
		}
		if held != "" {
			writeCue(held, out)
			held = ""
		}
		keyword, _, _ := strings.Cut(line, " ")
		switch {
		case line == "":
			inCue, inComment = false, false
		case inComment, isVTT && !inCue && slices.Contains([]string{"WEBVTT", "NOTE", "STYLE", "REGION"}, keyword):
			inComment = true
		case !inCue || strings.Trim(line, "0123456789") == "":
			held = line
		default:
			writeCue(line, out)
		}
	}}
}

// script reads ASS and SSA, where the text is the last field of each Dialogue line.
func script(lines []string) *Layout {
	isDialogue := func(line string) bool { return strings.HasPrefix(line, "Dialogue:") && strings.Count(line, ",") > 1 }
	if !strings.EqualFold(lines[0], "[Script Info]") && lines[0] != "[Events]" && 2*count(lines, isDialogue) < len(lines) {
		return nil
	}
	fields := 10
	return &Layout{take: func(line string, out Sink) {
		switch {
		case strings.HasPrefix(line, "Format:") && strings.HasSuffix(line, "Text"):
			fields = strings.Count(line, ",") + 1
		case strings.HasPrefix(line, "Dialogue:"):
			all := strings.SplitN(line, ",", fields)
			writeCue(dialogueText(all[len(all)-1]), out)
		}
	}}
}

// dialogueText leaves out the overrides, and the drawing commands that stand between \p1, or above, and \p0.
func dialogueText(field string) string {
	var text strings.Builder
	isDrawing, from := false, 0
	for _, block := range append(overrides().FindAllStringIndex(field, -1), []int{len(field), len(field)}) {
		if isDrawing {
			text.WriteByte(' ')
		} else {
			text.WriteString(field[from:block[0]])
		}
		for _, scale := range drawing().FindAllStringSubmatch(field[block[0]:block[1]], -1) {
			isDrawing = strings.Trim(scale[1], "0") != ""
		}
		from = block[1]
	}
	return text.String()
}

// lyrics reads LRC.
func lyrics(lines []string) *Layout {
	timed := count(lines, func(line string) bool { return line[0] == '[' && strings.Contains(lyricTime().FindString(line), ".") })
	if timed == 0 || 2*(timed+count(lines, lyricLabel().MatchString)) <= len(lines) {
		return nil
	}
	return &Layout{take: func(line string, out Sink) {
		if line = strings.TrimSpace(lyricTime().ReplaceAllString(line, "")); !lyricLabel().MatchString(line) {
			writeCue(line, out)
		}
	}}
}
