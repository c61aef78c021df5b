package scan

import (
	"context"

	"golang.org/x/sync/errgroup"

	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/run/runs"
)

// Fingerprints gives each file's hash, or 0 for one that cannot be read twice.
var Fingerprints = define("fingerprint", func(s *Setup, _ *Pass, _ Nothing) (Scan, func(context.Context) ([]uint64, error)) {
	var hashes []uint64
	return Scan{
		Map: func(ctx context.Context, part *Part) error {
			hashes = make([]uint64, len(part.Files))
			var group errgroup.Group
			for worker := range s.Memory.Workers {
				group.Go(func() error {
					buffer := make([]byte, 1<<17)
					for i := worker; i < len(hashes) && ctx.Err() == nil; i += s.Memory.Workers {
						if part.Files[i].Size > 0 { // a pipe can be read only once
							hashes[i] = runs.HashFile(part.Files[i].Path, runs.Whole, buffer)
						}
					}
					return ctx.Err()
				})
			}
			return group.Wait()
		},
		Encode: func(_ context.Context, out *sections.Writer) error {
			sections.Put(out, "hashes", hashes)
			return nil
		},
		Merge: sections.Handlers{"hashes": sections.Into(&hashes)},
	}, resultAt(&hashes)
})
