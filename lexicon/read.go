package lexicon

import (
	"bytes"
	"os"
	"strconv"
	"strings"

	"example.com/shengci/internal/arrowfile"
)

// ReadEntries reads a lexicon file, and tells its format by its content.
func ReadEntries(path string, warn func(string)) ([]Entry, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if arrowfile.Is(data) {
		reader, err := entryFormat().NewReader(bytes.NewReader(data), path)
		if err != nil {
			return nil, err
		}
		return reader.All()
	}
	var entries []Entry
	for line := range strings.Lines(strings.TrimPrefix(string(data), "\uFEFF")) {
		fields := strings.Fields(line)
		if len(fields) == 0 {
			continue
		}
		entry := Entry{Word: fields[0], Origin: User}
		for _, field := range fields[1:] {
			if count, err := strconv.ParseInt(field, 10, 64); err == nil {
				entry.Count = count
			} else {
				entry.Tag = field
			}
		}
		entries = append(entries, entry)
	}
	return entries, nil
}

// MaxWordLength is the most characters that a word in a lexicon file may have.
const MaxWordLength = 200
