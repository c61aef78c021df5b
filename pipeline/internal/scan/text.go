package scan

import (
	"context"

	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/stage/passages"
)

// Keeper takes the blocks of the text, in order. A task has none, and sends them on.
type Keeper struct {
	Keep func(block []byte) error
}

// GobEncode sends none of it.
func (Keeper) GobEncode() ([]byte, error) { return nil, nil }

// GobDecode leaves it empty.
func (*Keeper) GobDecode([]byte) error { return nil }

// Copy hands over the text as it was read. It must come before any scan of the clean text.
var Copy = define("text", func(_ *Setup, _ *Pass, keeper Keeper) (Scan, func(context.Context) (Nothing, error)) {
	var read *Part
	each := func(ctx context.Context, visit func([]byte) error) error {
		var buffer []byte
		for i := 0; i < read.store.Len() && ctx.Err() == nil; i++ {
			block, err := read.store.Get(i, &buffer)
			if err == nil {
				err = visit(block)
			}
			if err != nil {
				return err
			}
		}
		return ctx.Err()
	}
	return Scan{
		Map: func(ctx context.Context, part *Part) error {
			read = part
			if keeper.Keep != nil {
				return each(ctx, keeper.Keep)
			}
			return part.fill(ctx, func(passages.Mark) {})
		},
		Encode: func(ctx context.Context, out *sections.Writer) error {
			return each(ctx, func(block []byte) error {
				sections.Put(out, "block", block)
				return out.Err()
			})
		},
		Merge: sections.Handlers{"block": keeper.Keep},
	}, resultAt(new(Nothing))
})
