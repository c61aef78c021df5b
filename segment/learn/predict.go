package learn

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// longestRepeat bounds a predicted pattern, in characters, and with it the time that a batch takes.
const longestRepeat = 16

// next returns the end of the character at text[i], with its combining marks,
// which no script parts from it.
func next(text string, i int) int {
	_, size := utf8.DecodeRuneInString(text[i:])
	for i += size; i < len(text); i += size {
		var r rune
		if r, size = utf8.DecodeRuneInString(text[i:]); !unicode.IsMark(r) {
			break
		}
	}
	return i
}

// substrings yields each string of n characters in text, with its offset.
func substrings(text string, n int) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		start, held := 0, 0
		for end := 0; end < len(text); {
			end = next(text, end)
			if held++; held >= n {
				if !yield(start, text[start:end]) {
					return
				}
				start = next(text, start)
			}
		}
	}
}

// propose segments a batch of lines: by the dictionary first, then by the
// patterns that it predicts from what is left.
func (d *dictionary) propose(lines []string) [][]Piece {
	proposals := make([][]Piece, len(lines))
	var left []string
	for i, line := range lines {
		for _, text := range strings.Fields(line) {
			proposals[i] = d.appendMatches(proposals[i], text)
		}
		for _, piece := range proposals[i] {
			if piece.Unsegmented {
				left = append(left, piece.Text)
			}
		}
	}
	d.splitNested(d.extractRepeats(left))
	for i, pieces := range proposals {
		proposals[i] = nil
		for _, piece := range pieces {
			if piece.Unsegmented {
				proposals[i] = d.appendMatches(proposals[i], piece.Text)
			} else {
				proposals[i] = append(proposals[i], piece)
			}
		}
	}
	for _, pieces := range proposals {
		d.extractLoneCharacters(pieces)
	}
	return proposals
}

// appendMatches cuts the dictionary's patterns out of text, the most preferred first.
func (d *dictionary) appendMatches(pieces []Piece, text string) []Piece {
	type match struct {
		*pattern
		start int
	}
	var matches []match
	for start := 0; start < len(text); start = next(text, start) {
		first, _ := utf8.DecodeRuneInString(text[start:])
		limit := min(len(text), start+d.longest[first])
		for end := start; end < limit; {
			end = next(text, end)
			if p := d.patterns[text[start:end]]; p != nil {
				matches = append(matches, match{p, start})
			}
		}
	}
	slices.SortFunc(matches, func(a, b match) int { return cmp.Or(a.compare(b.pattern), a.start-b.start) })
	taken := make([]bool, len(text))
	var chosen []match
	for _, m := range matches {
		if span := taken[m.start : m.start+len(m.Word)]; !slices.Contains(span, true) {
			for i := range span {
				span[i] = true
			}
			chosen = append(chosen, m)
		}
	}
	slices.SortFunc(chosen, func(a, b match) int { return a.start - b.start })
	done := 0
	for _, m := range chosen {
		if done < m.start {
			pieces = append(pieces, Piece{Text: text[done:m.start], Unsegmented: true})
		}
		pieces = append(pieces, Piece{Text: m.Word})
		done = m.start + len(m.Word)
	}
	if done < len(text) {
		pieces = append(pieces, Piece{Text: text[done:], Unsegmented: true})
	}
	return pieces
}

// extractRepeats registers as S1, and returns, the strings of two or more
// characters that occur twice in the unsegmented texts, or once there and once
// in an earlier pattern. A string that always has the same neighbour gives way to the longer one.
func (d *dictionary) extractRepeats(texts []string) []string {
	type repeat struct {
		count, inTexts int
		source, end    int  // of the last occurrence, so that overlapping ones count once
		before, after  rune // the one neighbour so far, or varied
	}
	const varied = -1
	sources := slices.Concat(texts, d.guessesSharing(texts))
	var found []string
	for n, more := 2, true; more && n <= longestRepeat; n++ {
		repeats := map[string]*repeat{}
		for source, text := range sources {
			for start, word := range substrings(text, n) {
				end := start + len(word)
				before, _ := utf8.DecodeLastRuneInString(text[:start])
				after, _ := utf8.DecodeRuneInString(text[end:])
				r := repeats[word]
				if r == nil {
					r = &repeat{before: before, after: after}
					repeats[word] = r
				} else if r.source == source && start < r.end {
					continue
				}
				r.count, r.source, r.end = r.count+1, source, end
				if source < len(texts) {
					r.inTexts++
				}
				if start == 0 || before != r.before {
					r.before = varied
				}
				if end == len(text) || after != r.after {
					r.after = varied
				}
			}
		}
		more = false
		for _, word := range slices.Sorted(maps.Keys(repeats)) {
			if r := repeats[word]; r.count > 1 && r.inTexts > 0 {
				more = true
				if r.before == varied && r.after == varied {
					d.register(word, s1).FR += r.inTexts
					found = append(found, word)
				}
			}
		}
	}
	return found
}

// splitNested replaces each S1 that holds one of the new patterns by that
// pattern, as S2, and the rest, as S3. What it cuts off can be split in turn.
func (d *dictionary) splitNested(found []string) {
	for outers := d.guessesSharing(found); len(outers) > 0; outers = outers[1:] {
		outer := d.patterns[outers[0]]
		if outer == nil || outer.Class == cw || outer.Class == s2 {
			continue
		}
		var inner *pattern
		for n := outer.length() - 1; n >= 2; n-- {
			for _, word := range substrings(outer.Word, n) {
				if p := d.patterns[word]; p != nil && p.Class != s3 && (inner == nil || p.compare(inner) < 0) {
					inner = p
				}
			}
		}
		if inner == nil {
			continue
		}
		d.register(inner.Word, s2)
		delete(d.patterns, outer.Word)
		for rest := range strings.SplitSeq(outer.Word, inner.Word) {
			if rest != "" {
				d.register(rest, s3).FR += outer.FR
				outers = append(outers, rest)
			}
		}
	}
}

// extractLoneCharacters makes an S2 of each character that has a word on both sides.
func (d *dictionary) extractLoneCharacters(pieces []Piece) {
	for i := 1; i+1 < len(pieces); i++ {
		piece := &pieces[i]
		if piece.Unsegmented && next(piece.Text, 0) == len(piece.Text) && !pieces[i-1].Unsegmented && !pieces[i+1].Unsegmented {
			piece.Unsegmented = false
			d.register(piece.Text, s2).FR++
		}
	}
}
