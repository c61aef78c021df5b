package scan

import (
	"cmp"
	"context"

	"example.com/shengci/internal/base/spill"
	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/stage/passages"
)

// Keeper takes the blocks of the text, in order. A task has none, and sends them on.
type Keeper struct {
	// Keep takes them from shards.
	Keep func(block []byte) error
	// Borrow takes them all at once on one machine. They last until the corpus is closed.
	Borrow func(*spill.List)
}

// GobEncode sends none of it.
func (Keeper) GobEncode() ([]byte, error) { return nil, nil }

// GobDecode leaves it empty.
func (*Keeper) GobDecode([]byte) error { return nil }

// Copy hands over the text as it was read. It must come before any scan of the clean text.
var Copy = define("text", func(_ *Setup, _ *Pass, keeper Keeper) (Scan, func(context.Context) (Nothing, error)) {
	var read *Part
	return Scan{
		Map: func(ctx context.Context, part *Part) error {
			read = part
			if keeper.Borrow != nil {
				keeper.Borrow(part.store.Snapshot())
				return nil
			}
			return part.fill(ctx, func(passages.Mark) {})
		},
		Encode: func(ctx context.Context, out *sections.Writer) error {
			return read.store.Each(func(block []byte) error {
				sections.Put(out, "block", block)
				return cmp.Or(out.Err(), ctx.Err())
			})
		},
		Merge: sections.Handlers{"block": keeper.Keep},
	}, resultAt(new(Nothing))
})
