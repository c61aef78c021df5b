package spell_test

import (
	"iter"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/pinyin"
	"example.com/shengci/internal/format/gold"
	"example.com/shengci/lexicon"
	"example.com/shengci/segment/spell"
)

// slip is a planted error: the character meant at an index of a line, and the span of its gold word.
type slip struct {
	at, start, end int
	meant          rune
}

// plant replaces about one Han character in 200 by another of the same syllable,
// drawn by its frequency in the text, as an input method would offer it.
func plant(sentences []gold.Sentence) (lines [][]rune, slips map[int][]slip, characters int) {
	syllables, homophones := map[rune]string{}, map[string][]rune{}
	for _, sentence := range sentences {
		for _, r := range sentence.Raw() {
			if readings := pinyin.Readings(r); han.Is(r) && readings != nil {
				syllables[r] = pinyin.Plain(readings[0])
				homophones[syllables[r]] = append(homophones[syllables[r]], r)
				characters++
			}
		}
	}
	random, slips := rand.New(rand.NewPCG(1999, 0)), map[int][]slip{}
	for number, sentence := range sentences {
		var line []rune
		for _, word := range sentence.Words {
			start, planted := len(line), false
			line = append(line, []rune(word)...)
			for at := start; at < len(line) && !planted; at++ {
				meant := line[at]
				if random.IntN(200) != 0 {
					continue
				}
				others := slices.DeleteFunc(slices.Clone(homophones[syllables[meant]]), func(r rune) bool { return r == meant })
				if planted = len(others) > 0; planted {
					line[at] = others[random.IntN(len(others))]
					slips[number] = append(slips[number], slip{at, start, len(line), meant})
				}
			}
		}
		lines = append(lines, line)
	}
	return lines, slips, characters
}

func (s slip) isMendedBy(suggestion spell.Suggestion, line []rune) bool {
	start := suggestion.Column - 1
	end := start + len([]rune(suggestion.Replace))
	return start <= s.at && s.at < end && suggestion.With == string(line[start:s.at])+string(s.meant)+string(line[s.at+1:end])
}

// outcome counts a check of text with planted slips. A slip is detected when a unit touches its gold word.
func outcome(findings iter.Seq[spell.Finding], lines [][]rune, slips map[int][]slip) (detected, mended int) {
	isDetected, isMended := map[[2]int]bool{}, map[[2]int]bool{}
	for f := range findings {
		number, start := f.Line-1, f.Column-1
		for _, s := range slips[number] {
			if start >= s.end || s.start >= start+len([]rune(f.Unit)) {
				continue
			}
			isDetected[[2]int{number, s.at}] = true
			if len(f.Suggestions) > 0 && s.isMendedBy(f.Suggestions[0], lines[number]) {
				isMended[[2]int{number, s.at}] = true
			}
		}
	}
	return len(isDetected), len(isMended)
}

// TestCheckFigures prints the figures in docs/segmenters.md.
func TestCheckFigures(t *testing.T) {
	data := os.Getenv("SHENGCI_DATA")
	if data == "" {
		t.Skip("SHENGCI_DATA does not name a folder of gold sets")
	}
	for _, set := range []string{"pku", "cityu", "sxu", "derm"} {
		sentences, err := gold.Read(t.Context(), filepath.Join(data, "gold", set, "gold.txt"), gold.Options{})
		if err != nil {
			t.Fatal(err)
		}
		lines, slips, characters := plant(sentences)
		var right, wrong strings.Builder
		for i, line := range lines {
			right.WriteString(sentences[i].Raw() + "\n")
			wrong.WriteString(string(line) + "\n")
		}
		planted := len(slices.Concat(slices.Collect(maps.Values(slips))...))
		words, err := lexicon.Load(nil, nil)
		if err != nil {
			t.Fatal(err)
		}
		alarms := map[bool]int{}
		for _, likely := range []bool{true, false} {
			check := func(text string) iter.Seq[spell.Finding] {
				checker, err := spell.New(words, spell.Options{Sample: text, Likely: likely})
				if err != nil {
					t.Fatal(err)
				}
				return checker.Check(text)
			}
			detected, mended := outcome(check(wrong.String()), lines, slips)
			alarms[likely] = len(slices.Collect(check(right.String())))
			t.Logf("%-5s likely=%-5v false alarms %.2f per 1,000; of %d slips, caught %.0f%%; first suggestion right %.0f%%",
				set, likely, 1000*float64(alarms[likely])/float64(characters), planted,
				100*float64(detected)/float64(planted), 100*float64(mended)/float64(detected))
		}
		if 10*alarms[true] > alarms[false] {
			t.Errorf("%s: the default keeps over a tenth of the false alarms: %v", set, alarms)
		}
	}
}
