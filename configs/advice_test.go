package configs

import (
	"strings"
	"testing"
)

func TestErrorsSayWhatToWrite(t *testing.T) {
	for text, want := range map[string]string{
		"method = “classic”":                 `line 1 (method = “classic”): found "“", as an input method types it: write straight quotes`,
		`lexicons = ["甲，乙"，"丙"]`:             `found "，"`,
		`lexicons = "none"`:                  `lexicons takes a list of texts in quotes: write lexicons = ["none"]`,
		`lexicons = ["C:\words.txt"]`:        "single quotes",
		"method = classic":                   `method = "learned"`,
		"passes: 3":                          "passes takes a whole number",
		"[thresholds]\nmin_count = 2.5":      "thresholds.min_count takes a whole number",
		"[thresholds]\nmin_confidence = '高'": "thresholds.min_confidence takes a number",
		"[corpus] # files\nstrict = True":    "write strict = true or strict = false",
		"[tables.surnames]\nadd = \"邝\"":     `write add = ["邝"]`,
		"corpus = 3":                         "write [corpus] on a line of its own",
	} {
		config := Default()
		if err := config.apply([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
