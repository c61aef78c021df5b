package spell

import (
	"encoding/json"
	"fmt"
	"io"
	"iter"

	"example.com/shengci/internal/base/terminal"
)

// Listing writes findings as they come: a line each, or as the elements of one JSON array.
type Listing struct {
	Output io.Writer
	JSON   bool
	count  int
}

// Add writes a file's findings.
func (l *Listing) Add(path string, findings iter.Seq[Finding]) error {
	for finding := range findings {
		text := fmt.Sprintf("%s:%s\n", terminal.Line(path), finding)
		if l.JSON {
			object, err := json.Marshal(struct {
				File string `json:"file"`
				Finding
			}{path, finding})
			if err != nil {
				return err
			}
			if text = ",\n" + string(object); l.count == 0 {
				text = "[\n" + string(object)
			}
		}
		if _, err := io.WriteString(l.Output, text); err != nil {
			return err
		}
		l.count++
	}
	return nil
}

// Close ends the listing, and returns the number of findings in it.
func (l *Listing) Close() (count int, err error) {
	switch {
	case l.JSON && l.count == 0:
		_, err = io.WriteString(l.Output, "[]\n")
	case l.JSON:
		_, err = io.WriteString(l.Output, "\n]\n")
	}
	return l.count, err
}
