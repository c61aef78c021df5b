package configs

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func loadText(t *testing.T, text string) (Config, string, error) {
	t.Helper()
	folder := t.TempDir()
	path := filepath.Join(folder, "my.toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	config, err := Load(path)
	return config, folder, err
}

func TestFileChangesOnlyWhatItNames(t *testing.T) {
	config, folder, err := loadText(t, "\uFEFFlexicons = ['a.txt', 'builtin']\r\n[thresholds]\r\nmin_count = 7\r\n")
	if err != nil {
		t.Fatal(err)
	}
	if config.Thresholds.MinCount != 7 || config.Thresholds.MaxWFP != Default().Thresholds.MaxWFP {
		t.Errorf("thresholds = %+v", config.Thresholds)
	}
	if want := []string{filepath.Join(folder, "a.txt"), "builtin"}; !slices.Equal(config.Lexicons, want) {
		t.Errorf("lexicons = %q, want %q", config.Lexicons, want)
	}
}

func TestBadSettingsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"[thresholds]\nmin_cuont = 3":       `line 2: unknown setting "thresholds.min_cuont"`,
		"method = 'magic'":                  `method is "magic"`,
		"passes = 'two'":                    "line 1 (passes = 'two')",
		"passes = \n":                       "line 1",
		"[thresholds]\nmin_confidence = 40": "thresholds.min_confidence is 40",
		"[thresholds]\nmax_wfp = nan":       "thresholds.max_wfp is NaN",
		"[tables.surname]\nadd = ['邝']":     `unknown table "surname"`,
		"[tables.barred]\nadd = ['甲乙']":     `tables.barred has "甲乙"`,
	} {
		if _, _, err := loadText(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestTablesCanBeReplacedAndExtended(t *testing.T) {
	config, _, err := loadText(t, "[tables]\nprefixes = {replace = ['阿'], add = ['老']}\nsuffixes.replace = []\nsurnames = {add = ['第五'], remove = ['王']}")
	if err != nil {
		t.Fatal(err)
	}
	tables, _ := config.CharacterTables()
	if !slices.Equal(tables.Prefixes, []string{"阿", "老"}) || len(tables.Suffixes) != 0 {
		t.Errorf("prefixes %q, suffixes %q", tables.Prefixes, tables.Suffixes)
	}
	for surname, want := range map[string]bool{"第五": true, "王": false, "张": true, "張": true, "歐陽": true} {
		if slices.Contains(tables.Surnames, surname) != want {
			t.Errorf("surname %s: want %v", surname, want)
		}
	}
}

func TestPaperPreset(t *testing.T) {
	config, err := Load("paper")
	if err != nil || config.Method != MethodClassic || config.Thresholds.MinCount != 4 || config.Segment.Algorithm != "fewest" {
		t.Errorf("got %+v, %v", config, err)
	}
	if err := Default().Check(); err != nil {
		t.Error(err)
	}
}
