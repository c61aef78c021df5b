package scan

import (
	"context"

	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/stage/passages"
)

// Ledger is how the search for repeats meets the rest of the run. A task has none of it.
type Ledger struct {
	// Recall gives mark what earlier runs have read.
	Recall func(mark func(passages.Mark)) error
	// Keep takes the hashes that a later run must recall, in order.
	Keep func(hashes []uint64) error
	// Drop takes the place of each repeat.
	Drop func(place uint64)
}

// GobEncode sends none of it.
func (Ledger) GobEncode() ([]byte, error) { return nil, nil }

// GobDecode leaves it empty.
func (*Ledger) GobDecode([]byte) error { return nil }

// dropsPerSection bounds the places that are held at once.
const dropsPerSection = 1 << 16

// Repeats reads the files, and finds the reprints and boilerplate in them.
var Repeats = define("repeats", func(s *Setup, _ *Pass, ledger Ledger) (Scan, func(context.Context) (Nothing, error)) {
	repeats := passages.NewRepeats(s.Memory.Counts, s.Scratch)
	marker := repeats.NewMarker()
	return Scan{
		Map: func(ctx context.Context, part *Part) error {
			if err := part.fill(ctx, marker.Add); err != nil || ledger.Recall == nil {
				return err
			}
			return ledger.Recall(marker.Add)
		},
		Shuffle: &Shuffle{
			Encode: func(_ context.Context, out *sections.Writer, from, to int) error {
				marker.Flush()
				return repeats.Marks(from, to, func(marks []passages.Mark) { sections.Put(out, "marks", marks) })
			},
			Merge: sections.Handlers{"marks": sections.EachValue(marker.Add)},
		},
		Encode: func(ctx context.Context, out *sections.Writer) error {
			marker.Flush()
			return resolve(ctx, repeats, out)
		},
		Merge: sections.Handlers{"seen": sections.Each(ledger.Keep), "drops": sections.EachValue(ledger.Drop)},
		Close: repeats.Close,
	}, resultAt(new(Nothing))
})

func resolve(ctx context.Context, repeats *passages.Repeats, out *sections.Writer) error {
	var drops []uint64
	putDrops := func() {
		sections.Put(out, "drops", drops)
		drops = drops[:0]
	}
	return repeats.Resolve(ctx, func(place uint64) {
		drops = append(drops, place)
		if len(drops) == dropsPerSection {
			putDrops()
		}
	}, func(seen []uint64) error {
		putDrops()
		sections.Put(out, "seen", seen)
		return out.Err()
	})
}
