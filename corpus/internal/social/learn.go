package social

import (
	"bytes"

	"example.com/shengci/internal/base/han"
)

const (
	sampleSize = 32 << 10
	// A source is posts if its sample has so many marks, and one in so many bytes.
	leastMarks, bytesPerMark = 3, 2 << 10
	// A stock phrase follows other text in so many posts.
	leastStockUses = 5
)

// Learn sees from the start of a source how its marks are used. It forgets any earlier source.
func (c *Cleaner) Learn(sample []byte, source Source) {
	*c = Cleaner{source: source, isTaught: true, isPosts: source == Chat}
	sample = sample[:min(len(sample), sampleSize)]
	c.hasNotices = source != Text || hasNoticeVerb(sample)
	if !c.isPosts && !c.isSuspect(sample) && !opensWithRareMarks(sample) {
		return
	}
	posts, codes, repeats := 0, map[string]int{}, map[string]int{}
	for line := range bytes.Lines(sample) {
		line = trimmed(line)
		if c.isPost(line) {
			posts++
		}
		countCodes(line, codes)
		countRepeats(line, repeats)
	}
	for code, uses := range codes {
		// A word in brackets is used outside them too.
		if uses >= leastMarks && bytes.Count(sample, []byte(code)) < 2*uses {
			posts += uses
		}
	}
	c.echoed = map[string]bool{}
	for character, uses := range repeats {
		c.echoed[character] = uses > 1
	}
	if c.isPosts = c.isPosts || posts >= leastMarks && posts*bytesPerMark >= len(sample); c.isPosts && source != Chat {
		c.stock = c.stockOf(sample)
	}
}

// opensWithRareMarks looks only at the very start, for what would cost too much to look for in all prose.
func opensWithRareMarks(text []byte) bool {
	head := text[:min(len(text), 1<<10)]
	return has(head, "#(", "］") || hasNoticeVerb(head)
}

// countCodes counts the codes that stand as no part of a sentence does: at the edge of a clause, or in a line with no full stop.
func countCodes(line []byte, uses map[string]int) {
	for at := range marks(line) {
		end, name := codeAt(line, at)
		if end == 0 || !isFeeling(name) || at == 0 && end < len(line) {
			continue
		}
		if !isInsideClause(line, at, end) || !isSentence(line) {
			uses[string(name)]++
		}
	}
}

func countRepeats(line []byte, uses map[string]int) {
	if !hasRepeat(line) {
		return
	}
	for at := 0; at < len(line); at++ {
		if end := repeatAt(line, at); end > 0 {
			uses[string(line[at:at+hanSize])]++
			at = end - 1
		}
	}
}

// stockOf finds the phrases that end many posts, set apart, and that nobody uses in a sentence.
func (c *Cleaner) stockOf(sample []byte) map[string]bool {
	const shortest, longest = 4, 12
	last, apart := map[string]int{}, map[string]int{}
	for line := range bytes.Lines(sample) {
		line = trimmed(line)
		line = line[bytes.LastIndexByte(line, '\t')+1:] // after any labels
		var phrases [][]byte
		from := 0
		for _, cut := range c.cuts(line, true) {
			phrases, from = append(phrases, bytes.Fields(line[from:cut.from])...), cut.to
		}
		phrases = append(phrases, bytes.Fields(line[from:])...)
		for i, phrase := range phrases {
			size := han.Count(phrase)
			if size < shortest || size > longest || len(phrase) > hanSize*size {
				continue
			}
			if apart[string(phrase)]++; i > 0 && i == len(phrases)-1 && !isSpeaker(phrases[i-1]) {
				last[string(phrase)]++
			}
		}
	}
	stock := map[string]bool{}
	for phrase, uses := range last {
		if uses >= leastStockUses && bytes.Count(sample, []byte(phrase)) == apart[phrase] {
			stock[phrase] = true
		}
	}
	return stock
}

func isSpeaker(phrase []byte) bool {
	return bytes.HasSuffix(phrase, []byte(":")) || bytes.HasSuffix(phrase, []byte("："))
}
