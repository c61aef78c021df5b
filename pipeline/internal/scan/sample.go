package scan

import (
	"context"
	"errors"

	"example.com/shengci/internal/format/sections"
	"example.com/shengci/internal/stage/passages"
)

// SampleCharacters is about how much text a sample has.
const SampleCharacters = 900_000

// Sample is given a share, and gives about that share of the passages as one block.
var Sample = define("sample", func(_ *Setup, _ *Pass, share float64) (Scan, func(context.Context) ([]byte, error)) {
	var sample []byte
	return Scan{
		Map: func(ctx context.Context, part *Part) (err error) {
			if err := part.clean(ctx); err != nil {
				return err
			}
			sample, err = part.store.Sample(share)
			return err
		},
		Encode: func(_ context.Context, out *sections.Writer) error {
			for _, p := range passages.Parse(nil, sample) {
				sections.Put(out, "passage", passages.Append(nil, p))
			}
			return nil
		},
		Merge: sections.Handlers{"passage": func(data []byte) error {
			parsed := passages.Parse(nil, data)
			if len(parsed) != 1 {
				return errors.New("a row of the sample is not one passage")
			}
			sample = passages.AddToSample(sample, parsed[0])
			return nil
		}},
	}, resultAt(&sample)
})
