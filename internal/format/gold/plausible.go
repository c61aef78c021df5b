package gold

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"example.com/shengci/internal/base/han"
)

// checkPlausible refuses words that no standard would give, since a score from them would mean nothing.
func checkPlausible(sentences []Sentence) error {
	const (
		leastToJudge  = 30
		longestMean   = 5
		mostWithMarks = 0.2
	)
	var words, chinese, characters, singles, marked int
	example := ""
	for _, sentence := range sentences {
		for _, word := range sentence.Words {
			length := han.Count(word)
			if words++; length == 0 {
				continue
			}
			chinese, characters = chinese+1, characters+length
			if utf8.RuneCountInString(word) == 1 {
				singles++
			}
			if strings.ContainsFunc(word, isMark) {
				if marked++; marked == 1 {
					example = fmt.Sprintf("line %d has the word %.30q", sentence.Line, word)
				}
			}
		}
	}
	first := fmt.Sprintf("line %d was read as %.40q", sentences[0].Line, strings.Join(sentences[0].Words, " | "))
	switch {
	case marked > 1 && float64(marked) > mostWithMarks*float64(chinese):
		return fmt.Errorf("its layout is not one that is read, for %s: put spaces between the words", example)
	case characters > longestMean*chinese:
		return fmt.Errorf("it is not segmented, or not by spaces, / or |: %s", first)
	case chinese < leastToJudge:
		return nil
	case singles == chinese:
		return errors.New("every character stands alone, so it does not say where words end: " + first)
	case words == len(sentences):
		return errors.New("it has one word a line and no sentences, as a word list has: " + first)
	}
	return nil
}

// isMark knows the characters of markup and of tags, which no Chinese word has.
func isMark(r rune) bool {
	return r < utf8.RuneSelf && !han.IsAlphanumeric(r) && !strings.ContainsRune(".-%+&", r)
}
