package spell_test

import (
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/han"
	"example.com/shengci/internal/base/pinyin"
	"example.com/shengci/internal/format/gold"
	"example.com/shengci/lexicon"
	"example.com/shengci/pipeline"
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

// TestCheckFigures prints the table in docs/check.md. A slip is detected when a
// unit touches its gold word, and any other unit is a false alarm.
func TestCheckFigures(t *testing.T) {
	data := os.Getenv("SHENGCI_DATA")
	if data == "" {
		t.Skip("SHENGCI_DATA does not name a folder of gold sets")
	}
	for _, set := range []string{"pku", "cityu", "sxu"} {
		sentences, err := gold.Read(t.Context(), filepath.Join(data, "gold", set, "gold.txt"), gold.Options{})
		if err != nil {
			t.Fatal(err)
		}
		lines, slips, characters := plant(sentences)
		var text strings.Builder
		for _, line := range lines {
			text.WriteString(string(line) + "\n")
		}
		planted := len(slices.Concat(slices.Collect(maps.Values(slips))...))
		given := filepath.Join(data, "gold", set, "lexicon.txt")
		alarms := map[string]int{}
		for _, setting := range [][2]string{{"set's", given}, {"discovered", discover(t, text.String(), given)}} {
			words, err := lexicon.Load([]string{setting[1]}, nil)
			if err != nil {
				t.Fatal(err)
			}
			for _, likely := range []bool{false, true} {
				checker, err := spell.New(words, spell.Options{Sample: text.String(), Likely: likely})
				if err != nil {
					t.Fatal(err)
				}
				detected, mended, falseAlarms := map[[2]int]bool{}, map[[2]int]bool{}, 0
				for f := range checker.Check(text.String()) {
					number, start, hit := f.Line-1, f.Column-1, false
					for _, s := range slips[number] {
						if start < s.end && s.start < start+len([]rune(f.Unit)) {
							hit, detected[[2]int{number, s.at}] = true, true
							if len(f.Suggestions) > 0 && s.isMendedBy(f.Suggestions[0], lines[number]) {
								mended[[2]int{number, s.at}] = true
							}
						}
					}
					if !hit {
						falseAlarms++
					}
				}
				if !likely {
					alarms[setting[0]] = falseAlarms
				}
				t.Logf("%-5s %-10s likely=%-5v slips %d  detected %.1f%%  first suggestion right %.1f%%  false alarms %.1f per 1,000", set, setting[0], likely, planted,
					100*float64(len(detected))/float64(planted), 100*float64(len(mended))/float64(len(detected)), 1000*float64(falseAlarms)/float64(characters))
			}
		}
		if alarms["discovered"] >= alarms["set's"] {
			t.Errorf("%s: discovery did not cut the false alarms: %v", set, alarms)
		}
	}
}

// discover grows a lexicon from the text with its slips in it, as a user would have to.
func discover(t *testing.T, text, known string) (lexiconPath string) {
	t.Helper()
	settings, run := configs.Default(), filepath.Join(t.TempDir(), "run")
	settings.Lexicons = []string{known}
	job := pipeline.Job{Corpus: []string{"-"}, Stdin: strings.NewReader(text), Output: run, Settings: &settings}
	if _, err := pipeline.Discover(t.Context(), job); err != nil {
		t.Fatal(err)
	}
	return filepath.Join(run, "lexicon.arrow")
}
