package main

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/shengci/internal/format/charset"
)

// checkWildcard notices -l dicts/*.dic, of which the shell gives -l only the first file and leaves the others as text.
// Where the ending is one that texts have too, it cannot be sure and only warns.
func checkWildcard(lexicons, texts []string, warn func(string)) error {
	for _, text := range texts {
		ending := strings.ToLower(filepath.Ext(text))
		at := slices.IndexFunc(lexicons, func(lexicon string) bool {
			return filepath.Dir(lexicon) == filepath.Dir(text) && strings.EqualFold(filepath.Ext(lexicon), ending) &&
				lexicon != text
		})
		if at < 0 || ending == "" {
			continue
		}
		advice := text + " looks like a word list, but stands where the text goes, as after -l with a wildcard: " +
			"give -l before each list, or name their folder with -l " + filepath.Dir(text)
		if slices.Contains([]string{".dic", ".dict", ".scel", ".yaml", ".u8"}, ending) {
			return usagef("%s", advice)
		}
		if lexicons[at] < text && hasAWordALine(text) {
			warn(advice)
		}
		return nil
	}
	return nil
}

func hasAWordALine(path string) bool {
	const sampleSize, longestMean = 4 << 10, 5
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	sample, _ := io.ReadAll(io.LimitReader(charset.NewReader(file, charset.Encoding{}), sampleSize))
	lines, wide := strings.Count(strings.TrimSpace(string(sample)), "\n")+1, (len(sample)-utf8.RuneCount(sample))/2
	return wide > 0 && wide <= longestMean*lines && !strings.ContainsAny(string(sample), "。，！？")
}
