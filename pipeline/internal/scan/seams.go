package scan

import (
	"context"
	"encoding/json"

	"example.com/shengci/corpus"
	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/stage/passages"
)

// Seams is given about how many are wanted in a file, and gives the seams of each part, which must be one file.
var Seams = define("seams", func(_ *Setup, _ *Pass, wanted int64) (Scan, func(context.Context) ([][]passages.Seam, error)) {
	const closest = 128 << 10
	var finder passages.SeamFinder
	var all [][]passages.Seam
	return Scan{
		Map: func(ctx context.Context, part *Part) error {
			if index, known := corpus.IndexOf(part.Files[0]); known {
				for _, offset := range index.Offsets {
					finder.Seams = append(finder.Seams, passages.Seam{Offset: offset, Tail: index.Tail})
				}
				return nil
			}
			part.offsetEvery = max(part.Files[0].Size/wanted, closest)
			return part.read(ctx, finder.Add)
		},
		Encode: func(_ context.Context, out *sections.Writer) error {
			sections.Put(out, "file", []bool{true})
			for _, seam := range finder.Seams {
				out.PutJSON("seam", seam)
			}
			return nil
		},
		Merge: sections.Handlers{
			"file": sections.EachValue(func(bool) { all = append(all, nil) }),
			"seam": func(data []byte) error {
				var seam passages.Seam
				err := json.Unmarshal(data, &seam)
				all[len(all)-1] = append(all[len(all)-1], seam)
				return err
			},
		},
	}, resultAt(&all)
})
