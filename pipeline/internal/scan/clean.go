package scan

import (
	"cmp"
	"context"
	"encoding/json"

	"example.com/shengci/corpus"
	"example.com/shengci/internal/base/spill"
	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/stage/passages"
)

// Reading is how much was read, and what went wrong with it.
type Reading struct {
	Files    int64
	Census   passages.Census
	Warnings []string
	LeftOut  corpus.Social
}

// Keeper takes the blocks of the text as it was read, in order. A task has none, and sends them on if they are Wanted.
type Keeper struct {
	Wanted bool
	// Keep takes them from shards.
	Keep func(block []byte) error
	// Borrow takes them all at once on one machine. They last until the corpus is closed.
	Borrow func(*spill.List)
}

// Clean takes the repeats out of the text, and counts what is left. It must come before any other scan of that.
var Clean = define("clean", func(_ *Setup, _ *Pass, keeper Keeper) (Scan, func(context.Context) (Reading, error)) {
	var all Reading
	var asRead *spill.List
	return Scan{
		Map: func(ctx context.Context, part *Part) error {
			if err := part.fill(ctx, nil); err != nil {
				return err
			}
			if asRead = spill.NewList(0, ""); keeper.Wanted {
				asRead = part.store.Snapshot()
			}
			if keeper.Borrow != nil {
				keeper.Borrow(asRead)
			}
			err := part.clean(ctx)
			all = part.reading
			return err
		},
		Encode: func(ctx context.Context, out *sections.Writer) error {
			warnings := all.Warnings
			all.Warnings = nil
			out.PutJSON("reading", all)
			for _, warning := range warnings { // a row each keeps a row's JSON whole
				out.PutJSON("reading", Reading{Warnings: []string{warning}})
			}
			return asRead.Each(func(block []byte) error {
				sections.Put(out, "block", block)
				return cmp.Or(out.Err(), ctx.Err())
			})
		},
		Merge: sections.Handlers{"block": keeper.Keep, "reading": func(data []byte) error {
			var part Reading
			err := json.Unmarshal(data, &part)
			all.Files, all.Warnings = all.Files+part.Files, append(all.Warnings, part.Warnings...)
			all.LeftOut = all.LeftOut.Plus(part.LeftOut)
			all.Census.Merge(part.Census)
			return err
		}},
	}, resultAt(&all)
})
