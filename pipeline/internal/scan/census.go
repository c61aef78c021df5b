package scan

import (
	"context"
	"encoding/json"

	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/stage/passages"
)

// Reading is how much was read, and what went wrong with it.
type Reading struct {
	Files    int64
	Census   passages.Census
	Warnings []string
}

// Census counts the text that is left without its repeats.
var Census = define("census", func(*Setup, *Pass, Nothing) (Scan, func(context.Context) (Reading, error)) {
	var all Reading
	return Scan{
		Map: func(ctx context.Context, part *Part) error {
			err := part.clean(ctx)
			all = part.reading
			return err
		},
		Encode: func(_ context.Context, out *sections.Writer) error {
			warnings := all.Warnings
			all.Warnings = nil
			out.PutJSON("reading", all)
			for _, warning := range warnings { // a row each keeps a row's JSON whole
				out.PutJSON("reading", Reading{Warnings: []string{warning}})
			}
			return nil
		},
		Merge: sections.Handlers{"reading": func(data []byte) error {
			var part Reading
			err := json.Unmarshal(data, &part)
			all.Files, all.Warnings = all.Files+part.Files, append(all.Warnings, part.Warnings...)
			all.Census.Merge(part.Census)
			return err
		}},
	}, resultAt(&all)
})
