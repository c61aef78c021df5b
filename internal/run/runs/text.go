package runs

import (
	"fmt"

	"example.com/shengci/internal/stage/passages"
)

// StoredText returns the text that the run read, repeats included.
func (r *Run) StoredText() (passages.Source, error) {
	if r.Record.Text == nil {
		return nil, fmt.Errorf("%s does not hold its text: run discover again, without corpus.forget_text", r.Dir)
	}
	return func(emit func(passages.Passage) error) error {
		return r.Read(TextFile, func(path string) error { return passages.ReadFile(path, emit) })
	}, nil
}
