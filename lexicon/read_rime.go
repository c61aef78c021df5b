package lexicon

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// isRime reports whether the first line that is no comment starts a YAML header.
func isRime(text string) bool {
	for line := range strings.Lines(text) {
		if line = trim(line); line != "" && line[0] != '#' && line != "---" {
			key, _, found := strings.Cut(line, ":")
			return found && isName(key) && strings.Contains("\n"+text[:min(len(text), 1<<20)], "\nname:")
		}
	}
	return false
}

// readRime reads a Rime dictionary: a YAML header that ends at "...", and then
// lines of tab-separated columns, which are text, code and weight unless it says otherwise.
func (r *entryReader) readRime(text string) error {
	lines := strings.Split(text, "\n")
	end := slices.IndexFunc(lines, func(line string) bool { return trim(line) == "..." })
	if end < 0 {
		return errors.New(`found a Rime header with no "..." line to end it`)
	}
	header := struct {
		Columns []string
		Imports []string `yaml:"import_tables"`
	}{Columns: []string{"text", "code", "weight"}}
	if err := yaml.Unmarshal([]byte(strings.Join(lines[:end], "\n")), &header); err != nil {
		return fmt.Errorf("bad Rime header: %w", err)
	}
	wordAt, weightAt := slices.Index(header.Columns, "text"), slices.Index(header.Columns, "weight")
	if wordAt < 0 {
		return fmt.Errorf("found the Rime columns %q, expected one named \"text\"", header.Columns)
	}
	r.imports = header.Imports
	comments := true
	for i := end + 1; i < len(lines); i++ {
		if line := trim(lines[i]); line == "" || comments && lines[i][0] == '#' {
			comments = comments && line != "# no comment"
			continue
		}
		cells := strings.Split(lines[i], "\t")
		entry := Entry{Word: cellAt(cells, wordAt)}
		// A percentage is a share of a weight that another file has.
		if weight := cellAt(cells, weightAt); !strings.HasSuffix(weight, "%") {
			entry.Count = r.count(i+1, weight)
		}
		r.add(i+1, entry)
	}
	return nil
}
